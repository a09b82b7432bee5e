// Every component of the dashboard starts here, and shares one set of modules from the server.
export default function (component) {
  const { pages, version } = component.data;
  const home = location.pathname.replace(new RegExp(`(/(${pages.join("|")}))?/?$`), "");
  const loading = import(`${location.origin}${home}/live/${version}/dashboard.js`);
  loading.then((dashboard) => dashboard.render(component));
  return () => loading.then((dashboard) => dashboard.removed(component));
}

// Joins the widgets to Streamlit. None is updated while the server is behind the hand.
import { CopyBox } from "./copy.js";
import { Editor } from "./editor.js";
import { Grid } from "./grid.js";
import { History } from "./history.js";
import { moves } from "./moves.js";
import { Pictures } from "./pictures.js";
import { Reveal } from "./reveal.js";
import { isCurrent, Sliders } from "./sliders.js";

globalThis.vegaLoaded = import("./vega.js"); // only charts wait for it

const parts = new Map();

function refresh() {
  for (const part of parts.values()) {
    if (part.isDue && isCurrent(part.component.data)) {
      part.isDue = false;
      part.widget.update(part.component.data);
    }
  }
}

moves.addEventListener("restore", () => {
  for (const part of parts.values()) part.isDue = true;
  refresh();
});

// Sent last, so it says that the whole page has caught up.
class End {
  update({ kind, token }) {
    document.body.classList.remove("sliding", "by-slider");
    // Replacing, where Streamlit would push, keeps one visit to one history entry.
    const address = new URL(location.href);
    if (!address.searchParams.has("s") && address.pathname.endsWith(kind)) {
      address.searchParams.set("s", token);
      history.replaceState({}, "", address);
    }
  }

  dispose() {}
}

const WIDGETS = {
  pictures: Pictures,
  editor: Editor,
  grid: Grid,
  history: History,
  sliders: Sliders,
  reveal: Reveal,
  copy: CopyBox,
  end: End,
};

export function render(component) {
  const { parentElement, data } = component;
  if (data.session !== moves.session) Object.assign(moves, { session: data.session, made: [] });
  if (!parts.has(parentElement)) {
    const part = { component };
    parts.set(parentElement, part);
    part.widget = new WIDGETS[data.widget](parentElement, part);
    part.widget.update(data);
    if (!isCurrent(data)) part.widget.fade?.();
    return;
  }
  Object.assign(parts.get(parentElement), { component, isDue: true });
  refresh();
}

export function removed({ parentElement }) {
  if (parentElement.isConnected) return;
  parts.get(parentElement)?.widget.dispose();
  parts.delete(parentElement);
}

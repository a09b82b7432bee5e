// A chart or a drawing as a titled file. It is drawn afresh, dark on white, only when asked for.
import { chartSvg } from "./chart.js";

const PAPER = { fontFamily: "sans-serif", color: "#1f2430" };
const SLIDE_PIXELS = 2400;
const MARGIN = 16;

function svgElement(tag, attributes, parent) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  return parent ? parent.appendChild(made) : made;
}

// Returns the height at which the words end.
function write(page, words, top, width, size, weight) {
  const letters = Math.floor(width / (0.58 * size));
  const lines =
    words.match(new RegExp(`\\S.{0,${letters - 1}}(?=\\s|$)|\\S{${letters}}`, "g")) ?? [];
  lines.forEach((line, index) => {
    const y = top + size * (1 + 1.35 * index);
    const style = { "font-size": size, "font-weight": weight, fill: PAPER.color };
    svgElement("text", { x: MARGIN, y, ...style }, page).textContent = line;
  });
  return top + 1.35 * size * lines.length;
}

async function titled(item, spec) {
  const source = item.svg ?? (await chartSvg(item, spec, PAPER));
  const picture = new DOMParser().parseFromString(source, "image/svg+xml").documentElement;
  for (const unseen of picture.querySelectorAll('[opacity="0"], [data-row], animate'))
    unseen.remove();
  // A white copy keeps lines from a drawing's labels. Not every editor knows paint-order.
  for (const label of item.svg ? picture.querySelectorAll("text") : []) {
    const halo = label.parentNode.insertBefore(label.cloneNode(true), label);
    halo.setAttribute("style", "stroke: #fff; stroke-width: 4");
  }
  const [width, height] = ["width", "height"].map((side) => Number(picture.getAttribute(side)));
  const page = svgElement("svg", { "font-family": PAPER.fontFamily, color: PAPER.color });
  svgElement("rect", { width: "100%", height: "100%", fill: "#fff" }, page);
  const top = write(page, item.title, MARGIN, width, 17, 600) + 6;
  svgElement("g", { transform: `translate(${MARGIN} ${top})` }, page).append(picture);
  picture.setAttribute("overflow", "visible");

  const bottom = write(
    page,
    item.caption.replace(item.hint, ""),
    top + height + 10,
    width,
    12,
    400,
  );
  const size = [width + 2 * MARGIN, Math.ceil(bottom + MARGIN)];
  page.setAttribute("width", size[0]);
  page.setAttribute("height", size[1]);
  page.setAttribute("viewBox", `0 0 ${size.join(" ")}`);
  return new XMLSerializer().serializeToString(page);
}

async function asPng(svg) {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  await image.decode();
  const height = Math.round((SLIDE_PIXELS * image.height) / image.width);
  const canvas = new OffscreenCanvas(SLIDE_PIXELS, height);
  canvas.getContext("2d").drawImage(image, 0, 0, SLIDE_PIXELS, height);
  return canvas.convertToBlob();
}

async function save(ending, item, spec) {
  const svg = await titled(item, spec);
  const file = ending === "png" ? await asPng(svg) : new Blob([svg], { type: "image/svg+xml" });
  const words = item.title.toLowerCase().match(/[a-z0-9]+/g) ?? ["chart"];
  const link = document.createElement("a");
  link.download = `${words.join("-").slice(0, 60)}.${ending}`;
  link.href = URL.createObjectURL(file);
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

// `shown` gives the item that is on show, and its spec if it is a chart.
export function downloadButtons(shown) {
  const buttons = Object.assign(document.createElement("div"), { className: "downloads" });
  for (const ending of ["svg", "png"]) {
    const button = buttons.appendChild(document.createElement("button"));
    button.textContent = `↓ ${ending.toUpperCase()}`;
    button.ariaLabel = `Download as ${ending.toUpperCase()}`;
    button.onclick = () => save(ending, ...shown());
  }
  return buttons;
}

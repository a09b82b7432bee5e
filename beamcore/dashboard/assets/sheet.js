// The drawing as a surface: what lies at a place, and the guides and the box that are laid over it.
import { Cell } from "./cell.js";
import { filled } from "./inspector.js";
import { moves } from "./moves.js";
import { pixelsOf } from "./snapping.js";

const SVG = "http://www.w3.org/2000/svg";

export class Sheet {
  constructor(root) {
    this.root = Object.assign(root, { tabIndex: 0, role: "application" });
    root.ariaLabel = "Drawing. With a tool in hand, the arrows move a cursor and Enter places it.";
    this.guide = document.createElementNS(SVG, "path");
    this.guide.classList.add("guide");
  }

  get svg() {
    return this.root.querySelector("svg");
  }

  get targets() {
    return [...this.root.querySelectorAll("[data-part]")];
  }

  // From the window's pixels to the drawing's.
  pixels({ x, y }) {
    const point = new DOMPoint(x, y).matrixTransform(this.svg.getScreenCTM().inverse());
    return [point.x, point.y];
  }

  covers({ x, y }) {
    const box = this.root.getBoundingClientRect();
    return x >= box.left && x <= box.right && y >= box.top && y <= box.bottom;
  }

  at({ x, y }) {
    const under = document.elementsFromPoint(x, y).filter((each) => this.root.contains(each));
    const first = (selector) => under.find((each) => each.matches(selector));
    return { label: first("[data-cells]"), target: first("[data-part]") };
  }

  // Those whose middles lie between two corners.
  within(...corners) {
    const isBetween = (at, way) => (at - corners[0][way]) * (at - corners[1][way]) <= 0;
    return this.targets.filter((each) => {
      const box = each.getBoundingClientRect();
      return isBetween(box.x + box.width / 2, "x") && isBetween(box.y + box.height / 2, "y");
    });
  }

  // Its markup is replaced by `change`, which must not cost a keyboard its place.
  redraw(change) {
    const held = this.root.contains(document.activeElement) && document.activeElement.dataset.grip;
    const done = change();
    if (held) this.focus(held);
    this.svg?.append(this.guide);
    return done;
  }

  focus(grip) {
    const target = grip && this.targets.find((each) => each.dataset.grip === grip);
    (target || this.root).focus({ preventScroll: true });
  }

  highlight(selection) {
    for (const each of this.targets)
      each.classList.toggle("selected", selection.includes(each.dataset.part));
  }

  outline(path = "") {
    this.guide.setAttribute("d", path);
  }

  // A ring at each position, and a line between them.
  point(plane, ...positions) {
    const places = positions.filter(Boolean).map((at) => pixelsOf(plane, at));
    const rings = places.map(([x, y]) => `M${x - 6} ${y}a6 6 0 1 0 0-.1z`);
    this.outline(places.length ? `M${places.join("L")}${rings.join("")}` : "");
  }

  // Type over a value where it is written.
  typeOver(label, text) {
    const paths = label.dataset.cells.split(" ");
    const cell = new Cell(this.root, null, (typed) =>
      moves.send({ do: "set", values: filled(paths, typed) }),
    );
    const [own, whole] = [label, this.root].map((each) => each.getBoundingClientRect());
    const left = Math.min(Math.max(own.x + own.width / 2 - whole.x, 48), whole.width - 48);
    cell.box.style.cssText = `left: ${left}px; top: ${own.y + own.height / 2 - whole.y}px`;
    cell.box.ariaLabel = `In place of ${label.textContent}`;
    cell.show(text);
    this.typing = cell;
    cell.box.addEventListener("blur", () => {
      this.typing = null;
      queueMicrotask(() => cell.box.remove());
    });
    cell.box.addEventListener("keydown", ({ key }) => {
      if (key === "Enter" || key === "Escape") this.focus();
    });
    cell.box.focus({ preventScroll: true });
  }
}

// The places on a page that show a frame's items. All markup comes escaped from the server.
import { Chart } from "./chart.js";
import { downloadButtons } from "./download.js";

const CALM = matchMedia("(prefers-reduced-motion: reduce)");

export function element(tag, className, parent) {
  const made = Object.assign(document.createElement(tag), { className });
  return parent ? parent.appendChild(made) : made;
}

class Slot {
  shown = null;
  held = null;
  #markup = null;
  #isHeld = false;

  constructor(parent, item, onPick) {
    this.root = element(
      "div",
      `slot ${item.spec ? "chart" : item.svg === undefined ? "" : "drawing"}`,
      parent,
    );
    this.root.dataset.id = item.id;
    if (item.title) this.title = element("h3", "heading", this.root);
    this.body = element("div", "body", this.root);
    if (item.title) this.caption = element("p", "caption", this.root);
    if (item.title)
      this.root.append(downloadButtons(() => [this.shown, specs.get(this.shown.spec)]));
    const pick = (row) => row >= 0 && onPick(Number(row));
    if (item.spec) {
      this.chart = new Chart(this.body, pick);
      this.body.role = "img";
      this.resizing = new ResizeObserver(() => this.redraw());
      this.resizing.observe(this.body);
      // The style sheet gives colour a transition, so that a change of theme is heard here.
      this.body.ontransitionend = () => this.redraw();
    } else {
      this.content = element("div", "content", this.body);
      this.body.onclick = (event) => pick(event.target.closest("[data-row]")?.dataset.row);
    }
    if (item.id === "notes") {
      // Measuring at each frame would lay the page out twice.
      this.resizing = new ResizeObserver(() => requestAnimationFrame(() => this.#fit()));
      this.resizing.observe(this.content);
    }
  }

  redraw() {
    return this.shown && this.show(this.shown);
  }

  show(item) {
    this.shown = item;
    this.root.classList.remove("stale");
    if (this.title && this.title.textContent !== item.title) this.title.textContent = item.title;
    if (this.caption && this.caption.textContent !== item.caption)
      this.caption.textContent = item.caption;
    if (this.chart) {
      const spec = specs.get(item.spec);
      this.body.ariaLabel = item.title;
      this.body.classList.toggle("stacked", Boolean(spec.vconcat));
      this.body.style.setProperty("--drawn", spec.height);
      return this.chart.draw(item, spec, this.held);
    }
    const markup = item.svg ?? item.html;
    if (markup !== this.#markup) {
      this.content.innerHTML = this.#markup = markup;
      const svg = this.content.querySelector("svg");
      this.body.style.setProperty("--drawn", svg?.getAttribute("width"));
      this.#animate();
    }
    return null;
  }

  #fit() {
    if (this.#isHeld && this.content.offsetHeight > this.body.offsetHeight)
      this.content.classList.add("cramped");
  }

  // Each frame of a drag would start a swing afresh.
  #animate() {
    const svg = this.content?.querySelector("svg");
    if (this.#isHeld || CALM.matches) svg?.pauseAnimations();
    else svg?.unpauseAnimations();
  }

  // Fix the axes and the height, and leave the present picture behind as a ghost.
  async hold(domains) {
    this.held = domains ?? null;
    this.#isHeld = true;
    this.#animate();
    if (!this.chart) this.body.style.height = `${this.body.offsetHeight}px`;
    if (!this.shown?.ghost) return this.redraw();
    await this.redraw();
    this.ghost?.remove();
    this.ghost = this.chart ? this.chart.snapshot() : this.content.cloneNode(true);
    this.ghost?.classList.add("ghost");
    this.ghost?.setAttribute("aria-hidden", "true");
    return this.ghost && this.body.prepend(this.ghost);
  }

  letGo() {
    this.held = null;
    this.#isHeld = false;
    this.#animate();
    this.body.style.height = "";
    this.content?.classList.remove("cramped");
    this.ghost?.remove();
  }

  dispose() {
    this.resizing?.disconnect();
    this.chart?.dispose();
    this.root.remove();
    slots.delete(this);
  }
}

const slots = new Set();
const specs = new Map();

export function learnSpecs(byKey) {
  for (const [key, spec] of Object.entries(byKey)) specs.set(key, spec);
}

export function addSlot(parent, item, onPick = () => {}) {
  const slot = new Slot(parent, item, onPick);
  slots.add(slot);
  return slot;
}

// Whatever the frame does not hold is marked as stale.
export async function showFrame(items) {
  const byId = new Map(items.map((item) => [item.id, item]));
  const readings = byId.get("readings")?.texts;
  if (readings) document.dispatchEvent(new CustomEvent("beamcore-readings", { detail: readings }));
  await Promise.all(
    [...slots].map((slot) => {
      const item = byId.get(slot.root.dataset.id);
      return item ? slot.show(item) : slot.root.classList.add("stale");
    }),
  );
  document.dispatchEvent(new Event("beamcore-frame"));
}

export function holdStill(domains) {
  return Promise.all([...slots].map((slot) => slot.hold(domains[slot.root.dataset.id])));
}

export function letGo() {
  for (const slot of slots) slot.letGo();
}

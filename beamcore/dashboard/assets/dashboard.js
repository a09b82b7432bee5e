// Joins the sliders and the stage to Streamlit.
//
// A released slider is a numbered move. Moves are sent again until the server has acknowledged
// them, and until then whatever it sends is out of date and is not shown.
import { CopyBox } from "./copy.js";
import { Fetcher } from "./fetcher.js";
import { Panel, Slider } from "./slider.js";
import { addSlot, element, learnSpecs, showFrame } from "./stage.js";

globalThis.vegaLoaded = import("./vega.js"); // only charts wait for it

const PHONE = matchMedia("(max-width: 768px)");
const parts = new Map();
let moves = [];
let session = null;

const isCurrent = (data) =>
  !Slider.active && moves.every((move) => move.serial <= data.acknowledged);

function refresh() {
  for (const part of parts.values()) {
    if (part.isDue && isCurrent(part.component.data)) {
      part.isDue = false;
      part.widget.update(part.component.data);
    }
  }
}

class Pictures {
  slots = [];

  constructor(parent, part) {
    this.root = element("div", "", parent);
    this.pick = (row) =>
      part.component.data.clickable && part.component.setTriggerValue("row", row);
  }

  update({ items, specs, layout, clickable }) {
    learnSpecs(specs);
    this.root.className = `${layout} ${clickable ? "clickable" : ""}`;
    const shape = items.map((item) => item.id).join();
    if (shape !== this.shape) {
      this.dispose();
      this.slots = items.map((item) => addSlot(this.root, item, this.pick));
      this.shape = shape;
    }
    this.slots.forEach((slot, index) => {
      slot.letGo();
      slot.show(items[index]);
    });
  }

  dispose() {
    for (const slot of this.slots) slot.dispose();
  }
}

class Sliders {
  #fetcher = null;

  constructor(parent, part) {
    this.part = part;
    this.panel = new Panel(parent, this);
    // A phone's sidebar slides out of sight, and would take the dock with it.
    this.dock = () =>
      (PHONE.matches ? document.querySelector(".stApp") : parent).append(this.panel.root);
    PHONE.addEventListener("change", this.dock);
    this.dock();
  }

  update(data) {
    this.data = data;
    this.panel.set(data.sliders);
  }

  framesFor(slider) {
    const { study, basis, acknowledged } = this.data;
    const waiting = moves.filter((move) => move.serial > acknowledged);
    const question = { study, basis, moves: waiting, path: slider.data.path };
    const key = JSON.stringify([question, slider.data.stops]);
    if (this.#fetcher?.key !== key && (!Slider.active || Slider.active === slider)) {
      this.#fetcher?.drop();
      this.#fetcher = Object.assign(new Fetcher(question, slider.data.stops), { key });
    }
    return !Slider.active || Slider.active === slider ? this.#fetcher : { aim() {} };
  }

  began() {
    document.body.classList.add("sliding");
  }

  ended(slider, index) {
    if (index === null) {
      for (const part of parts.values()) part.isDue = true;
      return refresh();
    }
    const near = this.#fetcher.nearest(index);
    slider.box.value = slider.data.texts[index];
    showFrame(near?.index === index ? near.items : []);
    return this.#send({ path: slider.data.path, value: slider.data.stops[index] });
  }

  typed(slider, text) {
    this.began();
    this.#send({ path: slider.data.path, text });
  }

  #send(move) {
    const serial = Math.max(Date.now(), (moves.at(-1)?.serial ?? 0) + 1);
    moves = [...moves.filter((each) => each.serial > this.data.acknowledged), { ...move, serial }];
    this.#fetcher?.drop();
    this.part.component.setStateValue("moves", { session, moves });
  }

  dispose() {
    Slider.active?.end();
    moves = [];
    PHONE.removeEventListener("change", this.dock);
    this.#fetcher?.drop();
    this.panel.dispose();
    document.body.classList.remove("sliding");
  }
}

// Sent last, so it says that the whole page has caught up.
class End {
  update({ kind, token }) {
    document.body.classList.remove("sliding");
    // Replacing, where Streamlit would push, keeps one visit to one history entry.
    const address = new URL(location.href);
    if (!address.searchParams.has("s") && address.pathname.endsWith(kind)) {
      address.searchParams.set("s", token);
      history.replaceState({}, "", address);
    }
  }

  dispose() {}
}

const WIDGETS = { pictures: Pictures, sliders: Sliders, copy: CopyBox, end: End };

export function render(component) {
  const { parentElement, data } = component;
  if (data.session !== session) [session, moves] = [data.session, []];
  if (!parts.has(parentElement)) {
    const part = { component };
    parts.set(parentElement, part);
    part.widget = new WIDGETS[data.widget](parentElement, part);
    part.widget.update(data);
    if (!isCurrent(data)) showFrame([]);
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

// Joins the sliders and the stage to Streamlit.
//
// A released slider is a numbered move. Moves are sent again until the server has acknowledged
// them, and until then whatever it sends is out of date and is not shown.
import { CopyBox } from "./copy.js";
import { Fetcher, pause } from "./fetcher.js";
import { Panel, Slider } from "./slider.js";
import { addSlot, element, learnSpecs, showFrame } from "./stage.js";

globalThis.vegaLoaded = import("./vega.js"); // only charts wait for it

const PHONE = matchMedia("(max-width: 768px)");
const IDLE_MS = 300;
const LONGEST_AHEAD_MS = 10_000;
const MOST_FETCHED_AHEAD = 5; // sliders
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
  #fetchers = new Map();
  #question = null;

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
    this.#fetchAhead(data);
  }

  // While nothing else is happening, so that a drag that starts at once has frames to show.
  async #fetchAhead(data) {
    await pause(IDLE_MS);
    const onShow = [...this.panel.sliders.values()].filter((each) => each.root.offsetHeight);
    const turns = data.fetches_ahead ? onShow.slice(0, MOST_FETCHED_AHEAD) : [];
    const deadline = performance.now() + LONGEST_AHEAD_MS;
    const isWanted = () => this.data === data && isCurrent(data) && !document.hidden;
    while (turns.length && isWanted() && performance.now() < deadline) {
      const slider = turns.shift();
      if (await this.framesFor(slider).fetchAhead(slider.index)) turns.push(slider);
    }
  }

  framesFor(slider) {
    if (Slider.active && Slider.active !== slider) return { aim() {} };
    const { study, basis, acknowledged } = this.data;
    const question = { study, basis, moves: moves.filter((move) => move.serial > acknowledged) };
    const { path, stops } = slider.data;
    const key = JSON.stringify(question);
    if (key !== this.#question) this.#drop();
    this.#question = key;
    if (!this.#fetchers.has(path))
      this.#fetchers.set(path, new Fetcher({ ...question, path }, stops));
    return this.#fetchers.get(path);
  }

  #drop() {
    for (const fetcher of this.#fetchers.values()) fetcher.drop();
    this.#fetchers.clear();
  }

  began() {
    document.body.classList.add("sliding");
  }

  ended(slider, index) {
    if (index === null) {
      for (const part of parts.values()) part.isDue = true;
      return refresh();
    }
    const near = this.framesFor(slider).nearest(index);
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
    this.#drop();
    this.part.component.setStateValue("moves", { session, moves });
  }

  dispose() {
    Slider.active?.end();
    [moves, this.data] = [[], null];
    PHONE.removeEventListener("change", this.dock);
    this.#drop();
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

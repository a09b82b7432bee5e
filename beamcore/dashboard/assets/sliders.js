// The sidebar's sliders, joined to the server's frames and to the queue of moves.
import { Fetcher, pause } from "./fetcher.js";
import { moves } from "./moves.js";
import { Panel, Slider } from "./slider.js";
import { showFrame } from "./stage.js";

const PHONE = matchMedia("(max-width: 768px)");
const IDLE_MS = 300;
const LONGEST_AHEAD_MS = 10_000;
const MOST_FETCHED_AHEAD = 5; // sliders

export const isCurrent = (data) =>
  !Slider.active && !moves.isHeld && !moves.after(data.acknowledged).length;

export class Sliders {
  #fetchers = new Map();
  #question = null;

  constructor(parent) {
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
    const { study, disowned, basis, acknowledged } = this.data;
    const waiting = moves.after(acknowledged);
    // Frames cannot replay an edit of the drawing. Until it is taken, the page follows on release.
    const question = { study: waiting.some((move) => move.do) ? "" : study, basis, moves: waiting };
    const { path, stops } = slider.data;
    const key = JSON.stringify(question);
    if (key !== this.#question) this.#drop();
    this.#question = key;
    if (question.study && disowned && [slider.data, ...waiting].some((each) => each.disowns))
      question.study = disowned;
    if (!this.#fetchers.has(path))
      this.#fetchers.set(path, new Fetcher({ ...question, path }, stops));
    return this.#fetchers.get(path);
  }

  #drop() {
    for (const fetcher of this.#fetchers.values()) fetcher.drop();
    this.#fetchers.clear();
  }

  began() {
    document.body.classList.add("sliding", "by-slider");
  }

  ended(slider, index) {
    if (index === null) return moves.restore();
    const near = this.framesFor(slider).nearest(index);
    slider.box.value = slider.data.texts[index];
    showFrame(near?.index === index ? near.items : []);
    return this.#send(slider, { value: slider.data.stops[index] });
  }

  typed(slider, text) {
    this.began();
    this.#send(slider, { text });
  }

  #send({ data: { path, disowns } }, move) {
    this.#drop();
    moves.send({ path, disowns, ...move });
  }

  dispose() {
    Slider.active?.end();
    this.data = null;
    PHONE.removeEventListener("change", this.dock);
    this.#drop();
    this.panel.dispose();
  }
}

// One slider's frames from the server: the one that is wanted first, then those nearest to it.
import { learnSpecs } from "./stage.js";

const LANES = 2; // one request is answered while the other travels
const PER_REQUEST = 4;
const MOST_BYTES = 12e6;
const BACK_OFF_MS = 250;

export class Fetcher {
  isStuck = false;
  #frames = new Map();
  #asked = new Set();
  #abort = new AbortController();
  #lanes = 0;
  #bytes = 0;
  #heading = 0;
  #looksAhead = true;

  // `question` names the study and the slider; `stops` are the slider's values.
  constructor(question, stops) {
    Object.assign(this, { question, stops, target: null });
    this.isStuck = !question.study;
    this.held = this.isStuck ? Promise.resolve({}) : this.#fetchDomains();
  }

  async #post(route, more) {
    const body = JSON.stringify({ ...this.question, ...more });
    const options = { method: "POST", body, signal: this.#abort.signal };
    const response = await fetch(new URL(`../${route}`, import.meta.url), options);
    if (!response.ok) throw new Error(response.statusText);
    const text = await response.text();
    this.#bytes += text.length;
    return JSON.parse(text);
  }

  async #fetchDomains() {
    // The last stop may have no curves at all: it is past the critical load, for one.
    const values = [0, 1, 0.8].map(
      (share) => this.stops[Math.round(share * (this.stops.length - 1))],
    );
    const answer = await this.#post("axes", { values }).catch(() => ({ domains: {} }));
    this.#looksAhead = !answer.is_slow;
    return answer.domains;
  }

  domains() {
    return this.held;
  }

  aim(index) {
    if (this.target !== null && index !== this.target)
      this.#heading = Math.sign(index - this.target);
    this.target = index;
    while (this.#lanes < LANES && !this.isStuck && this.#missing().length) this.#run();
  }

  nearest(index) {
    let best = null;
    for (const found of this.#frames.keys()) {
      if (best === null || Math.abs(found - index) < Math.abs(best - index)) best = found;
    }
    return best === null ? null : { index: best, items: this.#frames.get(best) };
  }

  // Stops that the hand is moving towards count as nearer.
  #missing() {
    const isOpen = (index) => !this.#frames.has(index) && !this.#asked.has(index);
    if (!this.#looksAhead || this.#bytes > MOST_BYTES) {
      return isOpen(this.target) && !this.#asked.size ? [this.target] : [];
    }
    const cost = (index) => {
      const offset = index - this.target;
      return Math.abs(offset) * (offset * this.#heading < 0 ? 4 : 1);
    };
    const open = [...this.stops.keys()].filter(isOpen);
    return open.sort((a, b) => cost(a) - cost(b)).slice(0, PER_REQUEST);
  }

  async #run() {
    this.#lanes += 1;
    try {
      await this.held;
      for (let indices = this.#missing(); indices.length; indices = this.#missing()) {
        await this.#fetchFrames(indices);
      }
    } catch {
      this.isStuck = true; // the page then follows on release
    }
    this.#lanes -= 1;
  }

  async #fetchFrames(indices) {
    for (const index of indices) this.#asked.add(index);
    const values = indices.map((index) => this.stops[index]);
    const answer = await this.#post("frames", { values, is_wanted: indices[0] === this.target });
    for (const index of indices) this.#asked.delete(index);
    learnSpecs(answer.specs);
    if (this.#bytes > MOST_BYTES) this.#frames.clear();
    for (const [place, items] of answer.frames.entries()) this.#frames.set(indices[place], items);
    if (answer.is_slow) this.#looksAhead = false;
    if (!answer.frames.length) await new Promise((resume) => setTimeout(resume, BACK_OFF_MS));
  }

  drop() {
    this.#abort.abort();
    this.#frames.clear();
    this.isStuck = true;
  }
}

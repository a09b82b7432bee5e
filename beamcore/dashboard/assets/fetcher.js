// One slider's frames from the server: where the hand will be first, then the stops nearest to that.
import { learnSpecs } from "./stage.js";

const PER_REQUEST = 8; // the server solves them together
const SPREAD = 36;
const MOST_BYTES = 12e6;
const TRAIL_MS = 150; // over which the hand's pace is taken
const BACK_OFF_MS = 250;

export const pause = (ms) => new Promise((resume) => setTimeout(resume, ms));

export class Fetcher {
  isStuck = false;
  #frames = new Map();
  #asked = new Set();
  #abort = new AbortController();
  #isRunning = false;
  #bytes = 0;
  #domains = null;
  #trail = [];
  #lagMs = 60;
  #looksAhead = true;

  // `question` names the study and the slider; `stops` are the slider's values.
  constructor(question, stops) {
    Object.assign(this, { question, stops, target: null });
    this.isStuck = !question.study;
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
    this.#domains ??= this.isStuck ? Promise.resolve({}) : this.#fetchDomains();
    return this.#domains;
  }

  // One request while the page is idle. An even spread comes early, for a quick hand.
  // Says whether to go on.
  async fetchAhead(index) {
    const stride = Math.ceil(this.stops.length / SPREAD);
    const cost = (stop) => Math.abs(stop - index) * ((stop - index) % stride ? 2 : 1);
    const open = this.#open().sort((a, b) => cost(a) - cost(b));
    if (!open.length || this.#bytes > MOST_BYTES / 8) return false;
    const served = await this.#fetchFrames(open.slice(0, PER_REQUEST)).catch(() => 0);
    if (served) await this.domains();
    return served > 0;
  }

  aim(index) {
    const now = performance.now();
    this.#trail = [
      ...this.#trail.filter(({ time }) => now - time < TRAIL_MS),
      { time: now, index },
    ];
    this.target = index;
    if (!this.#isRunning && !this.isStuck && this.#missing().length) this.#run();
  }

  nearest(index) {
    let best = null;
    for (const found of this.#frames.keys()) {
      if (best === null || Math.abs(found - index) < Math.abs(best - index)) best = found;
    }
    return best === null ? null : { index: best, items: this.#frames.get(best) };
  }

  // In stops: how far the hand will go while a frame is on its way.
  get #lead() {
    if (!this.#trail.length) return 0;
    const [first, last] = [this.#trail[0], this.#trail.at(-1)];
    return (
      ((last.index - first.index) * this.#lagMs) / Math.max(last.time - first.time, TRAIL_MS / 2)
    );
  }

  #open() {
    return [...this.stops.keys()].filter(
      (index) => !this.#frames.has(index) && !this.#asked.has(index),
    );
  }

  #missing() {
    const open = this.#open();
    if (!this.#looksAhead || this.#bytes > MOST_BYTES) {
      return open.includes(this.target) && !this.#asked.size ? [this.target] : [];
    }
    const lead = this.#lead;
    const cost = (index) => {
      const offset = index - this.target - lead;
      return Math.abs(offset) * (offset * lead < 0 ? 4 : 1);
    };
    return open.sort((a, b) => cost(a) - cost(b)).slice(0, PER_REQUEST);
  }

  async #run() {
    this.#isRunning = true;
    try {
      await this.domains();
      for (let indices = this.#missing(); indices.length; indices = this.#missing()) {
        if (!(await this.#fetchFrames(indices))) await pause(BACK_OFF_MS);
      }
    } catch {
      this.isStuck = true; // the page then follows on release
    }
    this.#isRunning = false;
  }

  async #fetchFrames(indices) {
    for (const index of indices) this.#asked.add(index);
    const values = indices.map((index) => this.stops[index]);
    const isWanted =
      indices[0] === this.target || (this.#lead !== 0 && !this.#frames.has(this.target));
    const began = performance.now();
    const answer = await this.#post("frames", { values, is_wanted: isWanted }).finally(() => {
      for (const index of indices) this.#asked.delete(index);
    });
    this.#lagMs = Math.min((this.#lagMs + performance.now() - began) / 2, 2 * TRAIL_MS);
    learnSpecs(answer.specs);
    if (this.#bytes > MOST_BYTES) this.#frames.clear();
    for (const [place, items] of answer.frames.entries()) this.#frames.set(indices[place], items);
    if (answer.frames.length) this.#looksAhead = !answer.is_slow;
    return answer.frames.length;
  }

  drop() {
    this.#abort.abort();
    this.#frames.clear();
    this.isStuck = true;
  }
}

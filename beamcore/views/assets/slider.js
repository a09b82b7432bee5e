// One slider: a handle that runs over its stops, a box, and a play button.
import { element, holdStill, letGo, showFrame } from "./stage.js";

const SECONDS_TO_PLAY = 6;
const nextPaint = () => new Promise(requestAnimationFrame);

// `host` supplies frames and takes the result:
//   framesFor(slider) gives { aim(index), nearest(index), domains(), isStuck }
//   began(slider), ended(slider, index or null) and typed(slider, text) report a gesture.
export class Slider {
  static active = null;
  #gesture = null;

  constructor(parent, host) {
    this.host = host;
    this.root = element("div", "slider", parent);
    this.label = element("label", "", this.root);
    this.box = element("input", "box", this.root);
    this.play = Object.assign(element("button", "play", this.root), { type: "button" });
    this.handle = Object.assign(element("input", "handle", this.root), {
      type: "range",
      min: 0,
      step: 1,
    });
    this.note = Object.assign(element("p", "note", this.root), { role: "status" });
    this.#listen();
  }

  set(data) {
    this.data = data;
    this.label.textContent = this.label.title = this.handle.ariaLabel = data.label;
    this.box.ariaLabel = `${data.label}, typed`;
    this.play.ariaLabel = `Play ${data.label}`;
    this.handle.max = data.stops.length - 1;
    this.#place(data.index);
    this.handle.ariaValueText = data.text;
    if (!this.isTyping) this.box.value = data.refused ?? data.text;
    this.root.classList.remove("carried");
    this.note.textContent = data.note ?? "";
    this.note.classList.toggle("problem", Boolean(data.isProblem));
  }

  // Another slider can change this one's value. Its handle is then faded, being out of date.
  read(text) {
    const isCarried = Slider.active !== this && text !== this.data.texts[this.index];
    if (isCarried || Slider.active === this || this.root.classList.contains("carried"))
      this.box.value = text;
    this.root.classList.toggle("carried", isCarried);
  }

  #place(index) {
    this.handle.value = index;
    this.root.style.setProperty("--at", index / (this.handle.max || 1));
  }

  #listen() {
    const { handle, box } = this;
    this.root.onpointerenter = handle.onfocus = () => this.host.framesFor(this).aim(this.index);
    handle.onpointerdown = () => {
      this.#begin({ holds: true });
      const done = new AbortController();
      for (const name of ["pointerup", "pointercancel", "touchend", "blur"]) {
        const release = (event) => {
          // A touch that scrolls nothing still cancels its pointer, and goes on as a touch.
          if (event.pointerType === "touch" && name === "pointercancel") return;
          done.abort();
          this.end();
        };
        window.addEventListener(name, release, { signal: done.signal });
      }
    };
    handle.onkeydown = (event) => {
      this.isKeyDown = event.key !== "Tab";
    };
    handle.onkeyup = handle.onblur = () => {
      this.isKeyDown = false;
      if (this.#gesture && !this.#gesture.holds) this.end();
    };
    handle.oninput = () => {
      if (!this.#gesture || this.#gesture.plays) this.#begin({ holds: false });
      this.#gesture.hasMoved = true;
      this.#place(this.index);
    };
    handle.onchange = () => !this.isKeyDown && this.end();
    this.play.onclick = () =>
      this.#gesture?.plays ? this.end() : this.#begin({ holds: true, plays: true });
    box.oninput = () => {
      this.isTyping = true;
    };
    box.onchange = () => {
      this.isTyping = false;
      Slider.active?.end();
      this.host.typed(this, box.value);
    };
    box.onblur = () => {
      this.isTyping = false;
    };
  }

  get index() {
    return Number(this.handle.value);
  }

  #begin(how) {
    const wanted = this.index;
    Slider.active?.end();
    Slider.active = this;
    this.#place(wanted);
    this.host.began(this);
    this.#gesture = { ...how, hasMoved: false, frames: this.host.framesFor(this) };
    this.root.classList.toggle("playing", Boolean(how.plays));
    this.#follow(this.#gesture);
  }

  // The box shows the value of the frame on show, which may trail the handle.
  async #follow(gesture) {
    const { frames } = gesture;
    const isOn = () => this.#gesture === gesture;
    frames.aim(this.index);
    if (gesture.holds) {
      const domains = await frames.domains();
      if (isOn()) await holdStill(domains);
      if (!isOn() && !Slider.active) letGo();
    }
    const last = this.data.stops.length - 1;
    let [shown, due] = [null, 0];
    while (isOn()) {
      if (
        gesture.plays &&
        performance.now() >= due &&
        (shown === this.index || !gesture.hasMoved)
      ) {
        if (gesture.hasMoved && this.index === last) return this.end();
        this.#place(this.index === last ? 0 : this.index + 1);
        gesture.hasMoved = true;
        due = performance.now() + (1000 * SECONDS_TO_PLAY) / last;
      }
      if (gesture.plays && frames.isStuck) return this.end();
      frames.aim(this.index);
      const near = gesture.hasMoved && frames.nearest(this.index);
      const distance = (index) => (index === null ? Infinity : Math.abs(index - this.index));
      if (near && distance(near.index) < distance(shown)) {
        shown = near.index;
        this.box.value = this.handle.ariaValueText = this.data.texts[shown];
        await showFrame(near.items);
      }
      if (frames.isStuck && gesture.hasMoved) {
        this.box.value = this.data.texts[this.index];
        await showFrame([]);
      }
      await nextPaint();
    }
    return null;
  }

  end() {
    const gesture = this.#gesture;
    if (!gesture) return;
    this.#gesture = Slider.active = null;
    this.root.classList.remove("playing");
    this.host.ended(this, gesture.hasMoved ? this.index : null);
  }
}

// The sliders of a page, with the list from which a phone picks the one that it has room for.
export class Panel {
  sliders = new Map();

  constructor(parent, host) {
    this.host = host;
    this.root = element("div", "sliders", parent);
    this.picker = Object.assign(element("select", "slider-picker", this.root), {
      ariaLabel: "Slider",
    });
    this.picker.onchange = () => this.#pick(this.picker.value);
    document.addEventListener("beamcore-readings", this);
  }

  handleEvent({ detail: readings }) {
    for (const [path, slider] of this.sliders) if (readings[path]) slider.read(readings[path]);
  }

  dispose() {
    document.removeEventListener("beamcore-readings", this);
    this.root.remove();
  }

  set(list) {
    const paths = list.map((data) => data.path);
    if (paths.join() !== [...this.sliders.keys()].join()) {
      for (const slider of this.sliders.values()) slider.root.remove();
      this.sliders = new Map(paths.map((path) => [path, new Slider(this.root, this.host)]));
    }
    for (const data of list) this.sliders.get(data.path).set(data);
    const picked = paths.includes(this.picker.value) ? this.picker.value : paths[0];
    this.picker.replaceChildren(...list.map((data) => new Option(data.label, data.path)));
    this.#pick(picked);
  }

  #pick(picked) {
    this.picker.value = picked;
    for (const [path, slider] of this.sliders)
      slider.root.classList.toggle("picked", path === picked);
  }
}

// Shows a step of the working a line at a time, for a lecture. A presenter's clicker works too.
import { button } from "./palette.js";
import { element } from "./stage.js";

const KEYS = { ArrowRight: 1, PageDown: 1, ArrowLeft: -1, PageUp: -1 };

export class Reveal {
  shown = 1;

  constructor(parent) {
    this.root = element("div", "reveal", parent);
    this.rule = element("style", "", this.root);
    this.next = button(this.root, "Next line", () => this.#show(this.shown + 1));
    this.back = button(this.root, "Back", () => this.#show(this.shown - 1));
    this.all = button(this.root, "Show all", () => this.#show(this.count));
    this.place = Object.assign(element("span", "", this.root), { role: "status" });
    this.root.onkeydown = (event) => {
      if (!(event.key in KEYS)) return;
      event.preventDefault();
      this.#show(this.shown + KEYS[event.key]);
    };
  }

  update({ lines, count }) {
    Object.assign(this, { shown: lines === this.lines ? this.shown : 1, lines, count });
    this.#mark();
  }

  #show(shown) {
    this.shown = shown;
    this.#mark();
    this.root.scrollIntoView({ block: "nearest" });
  }

  // A disabled button would lose the focus, and with it the keys.
  #mark() {
    this.shown = Math.min(Math.max(this.shown, 1), this.count);
    this.rule.textContent = `div.st-key-${this.lines} > :nth-child(-n + ${this.shown}) { display: flex; }`;
    this.back.ariaDisabled = this.shown === 1;
    this.next.ariaDisabled = this.all.ariaDisabled = this.shown === this.count;
    this.place.textContent = `${this.shown} of ${this.count}`;
  }

  dispose() {}
}

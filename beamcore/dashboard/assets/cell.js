// A box for one value, in the inspector, on the drawing or in a table.
import { element } from "./stage.js";

export class Cell {
  #shown = "";

  // `entered(text)` hears of each new value, once.
  constructor(parent, choices, entered) {
    this.box = element(choices ? "select" : "input", "cell", parent);
    Object.assign(this, { choices, entered });
    if (choices) {
      this.box.onchange = () => this.enter();
      return;
    }
    Object.assign(this.box, { autocomplete: "off", spellcheck: false, maxLength: 500 });
    this.box.autocapitalize = "none";
    this.box.onfocus = () => this.box.select();
    this.box.onblur = () => this.enter();
    this.box.onkeydown = ({ key }) => {
      if (key === "Enter") this.enter();
      if (key === "Escape") this.forget();
      if (key === "Enter" || key === "Escape") this.box.select();
    };
  }

  enter() {
    if (this.box.value === this.#shown) return;
    this.#shown = this.box.value;
    this.entered(this.#shown);
  }

  forget() {
    this.box.value = this.#shown;
  }

  // A key that was pressed before this box had the focus.
  catchUp(key) {
    const { box } = this;
    if (key === "Enter") box.dispatchEvent(new KeyboardEvent("keydown", { key }));
    else if (!this.choices) box.setRangeText(key, box.selectionStart, box.selectionEnd, "end");
  }

  // Whatever is being typed stays.
  show(text, isFaulty = false) {
    const { box, choices } = this;
    box.ariaInvalid = isFaulty;
    if (box.value !== this.#shown) return;
    if (choices && (text !== this.#shown || !box.length)) {
      const options = Object.entries(
        Object.hasOwn(choices, text) ? choices : { [text]: text, ...choices },
      );
      box.replaceChildren(...options.map(([value, label]) => new Option(label, value)));
    }
    const isNew = text !== this.#shown;
    if (isNew || choices) box.value = this.#shown = text;
    if (isNew && !choices && box === document.activeElement) box.select();
  }
}

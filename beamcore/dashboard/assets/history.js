// Undo and Redo, as buttons and as keys. The browser's own undo would revert whichever box it liked.
import { moves } from "./moves.js";
import { iconButton } from "./palette.js";
import { element } from "./stage.js";

const ICONS = {
  undo: "M7 3L3 7l4 4M3 7h9a4.5 4.5 0 0 1 0 9h-6",
  redo: "M13 3l4 4l-4 4M17 7h-9a4.5 4.5 0 0 0 0 9h6",
};

export class History {
  #typing = null; // a box with text that has not been entered, and what it held before
  #listening = new AbortController();

  constructor(parent) {
    const root = element("div", "history", parent);
    this.buttons = {
      undo: iconButton(root, "Undo", ICONS.undo),
      redo: iconButton(root, "Redo", ICONS.redo),
    };
    for (const [way, button] of Object.entries(this.buttons)) {
      button.title += way === "undo" ? " (Ctrl+Z)" : " (Ctrl+Shift+Z)";
      button.onclick = () => moves.send({ do: way });
    }
    const options = { capture: true, signal: this.#listening.signal };
    const on = (name, listener) => window.addEventListener(name, listener, options);
    on("keydown", (event) => this.#pressed(event));
    on("beforeinput", ({ target }) => {
      if (this.#typing?.box !== target) this.#typing = { box: target, before: target.value };
    });
    on("focusout", () => {
      this.#typing = null;
    });
    // The server's count is behind the hand, which may want to step back at once.
    const enable = ({ detail }) => {
      this.buttons[detail.do === "undo" ? "redo" : "undo"].ariaDisabled = false;
    };
    moves.addEventListener("move", enable, options);
  }

  #pressed(event) {
    const { target } = event;
    const key = event.key?.toLowerCase();
    const hasCommand = (event.ctrlKey || event.metaKey) && !event.altKey;
    if (key === "enter" && (hasCommand || target.tagName !== "TEXTAREA")) this.#typing = null;
    if (!hasCommand || !["z", "y"].includes(key) || target.closest?.("[aria-modal], .stDialog"))
      return;
    if (this.#typing?.box === target && target.value !== this.#typing.before) return;
    event.preventDefault();
    this.#typing = null;
    moves.send({ do: key === "y" || event.shiftKey ? "redo" : "undo" });
  }

  update(steps) {
    for (const [way, button] of Object.entries(this.buttons)) button.ariaDisabled = !steps[way];
  }

  dispose() {
    this.#listening.abort();
  }
}

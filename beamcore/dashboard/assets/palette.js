// The tools beside the drawing. One is clicked and then used, or is dragged onto the drawing.
import { element } from "./stage.js";

export function button(parent, label, onclick) {
  const made = element("button", "", parent);
  return Object.assign(made, { type: "button", textContent: label, onclick });
}

// `outline` is one of the server's or the scripts' own paths.
export function iconButton(parent, label, outline) {
  return Object.assign(button(parent, ""), {
    className: "icon",
    ariaLabel: label,
    title: label,
    innerHTML: `<svg viewBox="0 0 20 20" aria-hidden="true"><path d="${outline}"/></svg>`,
  });
}

export class Palette {
  tool = null;
  #buttons = new Map();

  constructor(parent, tools, onChange) {
    this.root = Object.assign(element("div", "palette", parent), { role: "toolbar" });
    this.root.ariaLabel = "Drawing tools";
    this.onChange = onChange;
    this.first = tools.find((tool) => tool.stays) ?? null;
    for (const tool of tools) {
      const made = iconButton(this.root, tool.label, tool.icon);
      made.dataset.gesture = tool.gesture;
      this.#buttons.set(made, tool);
    }
    this.reset();
  }

  reset() {
    this.tool = this.usual = this.first;
  }

  toolAt(target) {
    return this.#buttons.get(target.closest("button"));
  }

  // With no tool, the one that stays in hand.
  take(tool) {
    if (tool?.stays) this.usual = tool;
    this.tool = tool ?? this.usual;
    this.onChange();
  }

  show(isOpen) {
    for (const [made, tool] of this.#buttons) {
      if (tool.gesture !== "look") made.ariaPressed = isOpen && tool === this.tool;
    }
  }
}

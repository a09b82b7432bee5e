// A link in a box, which copies itself when it appears and when its button is pressed.
import { element } from "./stage.js";

async function copied(input) {
  input.select();
  try {
    await navigator.clipboard.writeText(input.value);
    return true;
  } catch {
    // Browsers withhold the clipboard from plain http on a local network.
    return document.execCommand("copy");
  }
}

export class CopyBox {
  constructor(parent) {
    this.root = element("div", "copy", parent);
    this.input = Object.assign(element("input", "", this.root), {
      readOnly: true,
      ariaLabel: "Link",
    });
    this.button = Object.assign(element("button", "", this.root), {
      type: "button",
      textContent: "Copy",
    });
    this.button.onclick = () => this.copy();
  }

  async copy() {
    this.button.textContent = (await copied(this.input)) ? "Link copied" : "Copy";
  }

  update({ link }) {
    if (this.input.value === link) return;
    this.input.value = link;
    this.copy();
  }

  dispose() {}
}

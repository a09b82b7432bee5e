// A group of drawings, charts or headlines.
import { addSlot, element, learnSpecs } from "./stage.js";

export class Pictures {
  slots = [];

  constructor(parent, part) {
    this.root = element("div", "", parent);
    this.pick = (row) =>
      part.component.data.clickable && part.component.setTriggerValue("row", row);
  }

  update({ items, specs = {}, layout, clickable }) {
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

  fade() {
    for (const slot of this.slots) slot.root.classList.add("stale");
  }

  dispose() {
    for (const slot of this.slots) slot.dispose();
  }
}

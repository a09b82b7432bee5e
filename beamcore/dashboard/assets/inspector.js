// The values of whatever is selected, in one row above the drawing. Several parts are set at once.
import { Cell } from "./cell.js";
import { moves } from "./moves.js";
import { button, iconButton } from "./palette.js";
import { element } from "./stage.js";

const BIN = "M3 5h14M8 5v-2h4v2M5 5l1 12h8l1-12";
const CROSS = "M5 5l10 10M15 5l-10 10";

export const filled = (paths, text) => Object.fromEntries(paths.map((path) => [path, text]));

export class Inspector {
  #boxes = [];

  constructor(parent, editor) {
    this.editor = editor;
    this.root = Object.assign(element("div", "inspector", parent), { role: "group" });
    this.root.ariaLabel = "Values";
    this.name = element("strong", "", this.root);
    this.fields = element("div", "fields", this.root);
    this.more = button(this.root, "More", () => this.#unfold(!this.isUnfolded));
    this.bin = iconButton(this.root, "Delete", BIN);
    this.bin.onclick = () => editor.remove();
    this.cross = iconButton(this.root, "Deselect", CROSS);
    this.cross.onclick = () => editor.select([]);
    // A box that has wrapped out of sight may still be tabbed to.
    this.fields.onscroll = () => this.fields.scrollTop && this.#unfold(true);
    this.root.addEventListener("keydown", ({ key }) => key === "Escape" && editor.sheet.focus());
  }

  #unfold(isUnfolded) {
    this.more.ariaExpanded = this.isUnfolded = isUnfolded;
    this.more.textContent = isUnfolded ? "Less" : "More";
    this.root.classList.toggle("unfolded", isUnfolded);
  }

  show({ parts, forms, texts, outcome, faulty }, selection, isOpen) {
    const picked = selection.filter((part) => !parts[part]?.isWhole && parts[part]);
    const chosen = picked.length ? picked : [""].filter((whole) => parts[whole]);
    const own = chosen.map((part) => forms[parts[part].form]);
    const form = (own[0] ?? []).filter(
      ({ key, unit, needsBoard }) =>
        (isOpen || !needsBoard) &&
        (chosen.length === 1 || unit || key === "type") &&
        own.every((boxes) => boxes.some((each) => each.key === key && each.unit === unit)),
    );
    this.#build(form, chosen);
    const table = chosen[0]?.split(".")[0];
    this.name.textContent =
      chosen.length > 1 ? `${chosen.length} ${table}` : parts[chosen[0]]?.name;
    this.#boxes.forEach(({ cell, paths, label }, index) => {
      const refused = outcome.typed[paths[0]];
      const isFaulty = refused !== undefined || faulty.includes(paths[0]);
      const values = new Set(paths.map((path) => texts[path] ?? ""));
      cell.box.placeholder = values.size > 1 ? "mixed" : (form[index].blank ?? "");
      cell.show(refused ?? (values.size > 1 ? "" : [...values][0]), isFaulty);
      const shown = cell.box.value || cell.box.placeholder;
      // A capital, as in a section's name, is wider than a digit.
      cell.box.style.setProperty("--letters", shown.length + shown.split(/[A-Z]/).length - 1);
      label.classList.toggle("folded", form[index].isFolded && !isFaulty);
    });
    this.bin.hidden = this.cross.hidden = !picked.length;
    const hasMore = form.some((field) => field.isFolded) || this.isUnfolded;
    this.more.hidden = !hasMore;
    this.more.hidden &&= this.fields.scrollHeight <= this.fields.clientHeight;
  }

  // A box that is still wanted stays where it is, with whatever is being typed in it.
  #build(form, chosen) {
    const old = new Map(this.#boxes.map((box) => [box.key, box]));
    this.#boxes = form.map((field) => {
      const paths = chosen.map((part) => (part ? `${part}.${field.key}` : field.key));
      const key = [field.label, field.unit, ...paths].join();
      return old.get(key) ?? { key, paths, ...this.#box(field, paths) };
    });
    for (const box of old.values()) {
      if (this.#boxes.includes(box)) continue;
      box.cell.forget(); // half a number is worse than none
      box.label.remove();
    }
    this.#boxes.forEach(({ label }, index) => {
      const there = this.fields.children[index];
      if (there !== label) this.fields.insertBefore(label, there ?? null);
    });
  }

  #box(field, paths) {
    const label = element("label", "");
    label.append(field.label);
    const cell = new Cell(label, field.choices, (text) =>
      moves.send({ do: field.do ?? "set", values: filled(paths, text) }),
    );
    cell.box.ariaLabel = field.unit ? `${field.label} (${field.unit})` : field.label;
    element("small", "", label).textContent = field.unit;
    return { cell, label };
  }

  get focused() {
    return this.#boxes.find(({ cell }) => cell.box === document.activeElement)?.cell;
  }

  // The box of this cell, or else the first.
  focus(path) {
    const found = this.#boxes.find(({ paths }) => paths.includes(path));
    const first = this.#boxes.find(({ label }) => label.offsetParent);
    (found ?? first)?.cell.box.focus({ preventScroll: true });
  }
}

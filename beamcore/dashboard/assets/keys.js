// The drawing by keyboard: Tab to a part and nudge it, or take a tool and steer a cursor.
import { moves } from "./moves.js";
import { gripEdit, positionAt, snapped } from "./snapping.js";

// Which axis, and which way on the screen.
const ARROWS = {
  ArrowLeft: ["x", -1],
  ArrowRight: ["x", 1],
  ArrowUp: ["y", -1],
  ArrowDown: ["y", 1],
};
const STRIDE = 4; // steps, with Shift

function stepped(axis, value, sense) {
  return snapped(axis, value + sense * Math.sign(axis.perPixel) * axis.step);
}

export class Keys {
  #cursor = null;
  #anchor = null; // where the stroke that is being drawn began

  constructor(editor) {
    const { sheet, palette } = editor;
    Object.assign(this, { editor, sheet, palette });
    sheet.root.onkeydown = (event) => {
      if (event.target.matches("input")) return;
      const { key, ctrlKey, metaKey } = event;
      const act = this.#action(event);
      const isText = !ctrlKey && !metaKey && (key.length === 1 || key === "Enter");
      if (!act && !isText) return;
      event.preventDefault();
      editor.hasHand = true;
      // By its turn, a new load's value or a clicked one may have asked for these keys.
      editor.inTurn(() => {
        const cell = isText && (sheet.typing ?? editor.inspector.focused);
        return cell ? cell.catchUp(key) : act?.();
      });
    };
    sheet.root.addEventListener("focusin", ({ target }) => {
      const { part } = target.dataset;
      if (part && !editor.selection.includes(part) && !this.isKept) editor.select([part]);
    });
    // A pointer's press has been dealt with before its click, which has a count.
    palette.root.onclick = (event) => {
      const tool = event.detail === 0 && !event.pointerType && palette.toolAt(event.target);
      if (!tool) return;
      editor.enter();
      editor.inTurn(() => {
        this.#anchor = null;
        if (editor.take(tool)) this.#steer("x", 0);
      });
    };
    palette.root.addEventListener("keydown", ({ key }) => key === "Escape" && palette.take(null));
  }

  #action({ key, target, shiftKey, ctrlKey, metaKey }) {
    const { editor } = this;
    const { grip } = target.dataset;
    if (ctrlKey || metaKey) return key === "a" && (() => editor.selectAll());
    if (key === "Delete" || key === "Backspace") return () => editor.remove();
    if (key === "Escape") return () => this.#escape();
    if (key === "Enter" || key === " ") {
      if (grip && key === " ") return () => this.#keep();
      return grip || !this.#isPlacing ? () => editor.inspector.focus() : () => this.#place(key);
    }
    if (!(key in ARROWS)) return null;
    const [way, sense] = [ARROWS[key][0], ARROWS[key][1] * (shiftKey ? STRIDE : 1)];
    return grip ? () => this.#nudge(grip, way, sense) : () => this.#steer(way, sense);
  }

  get #isPlacing() {
    return this.palette.tool && this.palette.tool.gesture !== "move";
  }

  // Space keeps what is selected while Tab goes on, and then adds or drops the part that it is on.
  #keep() {
    const { part } = document.activeElement.dataset;
    if (this.isKept && part) this.editor.toggle(part);
    this.isKept = true;
  }

  #escape() {
    if (this.#anchor) this.#anchor = null;
    else if (this.palette.tool !== this.palette.usual) this.palette.take(null);
    else this.editor.select([]);
    this.isKept = false;
    this.sheet.outline();
    this.sheet.focus();
  }

  #nudge(name, way, sense) {
    const grip = this.editor.board.grips[name];
    if (!grip?.[way]) return;
    const values = grip.x?.isGrid ? { x: grip.x.value, y: grip.y.value } : {};
    moves.send(gripEdit(grip, { ...values, [way]: stepped(grip[way], grip[way].value, sense) }));
  }

  #steer(way, sense) {
    const { plane } = this.editor.board;
    if (!this.#isPlacing || !plane[way]) return;
    const side = way === "x" ? 0 : 1;
    const at = this.#cursor ?? positionAt(plane, [plane.x.origin, plane.y?.origin], 1);
    this.#cursor = at.with(side, stepped(plane[way], at[side], sense));
    this.sheet.point(plane, this.#anchor, this.#cursor);
  }

  // Enter goes on from where it was last pressed; Space starts afresh there.
  #place(key) {
    const { tool } = this.palette;
    this.#steer("x", 0);
    const from = key === "Enter" && tool.gesture === "stroke" && this.#anchor;
    const at = [...(from || []), ...this.#cursor];
    const waitsForEnd = tool.gesture === "stroke" && !tool.stays && !from;
    this.#anchor = waitsForEnd || tool.stays ? this.#cursor : null;
    if (!waitsForEnd) this.editor.add(at);
    if (this.#anchor) this.sheet.point(this.editor.board.plane, this.#cursor);
  }
}

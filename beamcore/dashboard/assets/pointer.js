// A mouse, a pen or a finger on the drawing. Each press waits for the drawing to catch up with the
// presses before it, so that a hasty hand means what a patient one does.
import { moves } from "./moves.js";
import { Trial } from "./previews.js";
import { gripEdit, positionAt, snapped } from "./snapping.js";

const SLACK = 4; // pixels that a click may stray
const [ALONG, ACROSS] = [150, 30]; // how far a drag is likely to go, for the charts' axes
const NARROW = 600; // a screen on which a finger covers two squares of the grid
const nextPaint = () => new Promise(requestAnimationFrame);
const isJoint = (part) => part.startsWith("joints.");
const placeOf = (event) => ({ x: event.clientX, y: event.clientY });

class Press {
  hasMoved = false;
  isOver = false;

  constructor(event) {
    this.start = this.now = placeOf(event);
    this.adds = event.shiftKey || event.ctrlKey || event.metaKey;
    this.isTouch = event.pointerType === "touch";
    this.coarseness = this.isTouch && innerWidth < NARROW ? 2 : 1;
    const done = new AbortController();
    const on = (name, listener) => window.addEventListener(name, listener, { signal: done.signal });
    const end = (isCancelled) => {
      Object.assign(this, { isOver: true, isCancelled });
      done.abort();
    };
    on("pointermove", (later) => {
      if (later.pointerId !== event.pointerId) return;
      this.now = placeOf(later);
      const gap = Math.hypot(this.now.x - this.start.x, this.now.y - this.start.y);
      this.hasMoved ||= gap > SLACK * this.coarseness;
    });
    on("pointerup", () => end(false));
    on("pointercancel", () => end(true));
    on("keydown", ({ key }) => key === "Escape" && end(true));
  }

  async whileDown(step) {
    while (!this.isOver) {
      if (this.hasMoved) step();
      await nextPaint();
    }
  }
}

export class Pointer {
  constructor(editor) {
    const { sheet, palette } = editor;
    Object.assign(this, { editor, sheet, palette });
    // A touch would stay with a target that the next frame replaces.
    const begin = (event, gesture) => {
      if (event.button || !event.isPrimary) return;
      event.target.closest("button, .slot").setPointerCapture(event.pointerId);
      editor.enter();
      const press = new Press(event);
      editor.inTurn(() => gesture(press));
    };
    sheet.root.onpointerdown = (event) => {
      if (!event.target.matches("input") && editor.isOpen)
        begin(event, (press) => this.#onSheet(press));
    };
    sheet.root.onmousedown = palette.root.onmousedown = (event) => {
      if (!event.target.matches("input")) event.preventDefault(); // the gesture places the focus
    };
    sheet.root.onpointermove = (event) => {
      if (!event.buttons && editor.isOpen) this.#hover(placeOf(event));
    };
    sheet.root.onpointerleave = (event) => event.buttons || sheet.outline();
    palette.root.onpointerdown = (event) => {
      const tool = palette.toolAt(event.target);
      if (tool) begin(event, (press) => this.#fromPalette(press, tool));
    };
  }

  #position(place, coarseness = 1) {
    return positionAt(this.editor.board.plane, this.sheet.pixels(place), coarseness);
  }

  #hover(place) {
    const { tool } = this.palette;
    if (tool && tool.gesture !== "move" && this.sheet.svg)
      this.sheet.point(this.editor.board.plane, this.#position(place));
  }

  async #fromPalette(press, tool) {
    const { editor, sheet } = this;
    const wasInHand = tool === this.palette.tool;
    if (!editor.take(tool)) return;
    await press.whileDown(() => sheet.covers(press.now) && this.#hover(press.now));
    if (press.isCancelled || tool.gesture === "move") return;
    if (sheet.covers(press.now)) editor.add(this.#position(press.now, press.coarseness), press);
    else if (wasInHand) this.palette.take(null);
  }

  async #onSheet(press) {
    const { editor, sheet } = this;
    const { tool } = this.palette;
    if (!sheet.svg) return;
    const { label, target } = sheet.at(press.start);
    const grip = editor.board.grips[target?.dataset.grip];
    const isPlacing = tool && !tool.stays;
    const startsBar = !grip || isJoint(target.dataset.part);
    if (isPlacing || (tool?.gesture === "stroke" && startsBar)) {
      const at = await this.#stroke(press, tool);
      if (press.isCancelled) return;
      // A click on the bare grid lets go of what is selected, unless that is the last joint placed.
      const isFree = editor.selection.every((part) => part === editor.made && isJoint(part));
      const isBare = isFree && !label && !target;
      if (isPlacing || press.hasMoved || isBare) return editor.add(at, press);
    } else if (grip) await this.#drag(press, target.dataset.part, grip);
    else await this.#enclose(press);
    if (!press.hasMoved && !press.isCancelled) editor.clicked(label, target, press.adds);
  }

  async #stroke(press, tool) {
    const ends = () =>
      (tool.gesture === "stroke" && press.hasMoved ? [press.start, press.now] : [press.now]).map(
        (place) => this.#position(place, press.coarseness),
      );
    await press.whileDown(() => this.sheet.point(this.editor.board.plane, ...ends()));
    this.sheet.outline();
    return ends().flat();
  }

  async #enclose(press) {
    const { sheet } = this;
    await press.whileDown(() => {
      const [[left, top], [right, bottom]] = [press.start, press.now].map((at) => sheet.pixels(at));
      sheet.outline(`M${left} ${top}H${right}V${bottom}H${left}z`);
    });
    sheet.outline();
    if (!press.hasMoved || press.isCancelled) return;
    const parts = sheet.within(press.start, press.now).map((each) => each.dataset.part);
    const bars = parts.filter((part) => part.startsWith("bars."));
    this.editor.select(bars.length ? bars : parts, press.adds);
  }

  // Along a member a drag goes one way only, so that a load's reach and its size change apart.
  async #drag(press, part, grip) {
    const { editor, sheet } = this;
    const { magnets } = editor.board.plane.x;
    const start = sheet.pixels(press.start);
    const shift = () => sheet.pixels(press.now).map((at, side) => at - start[side]);
    let ways = null;
    const valuesNow = () => {
      const [x, y] = shift();
      const isLocked = grip.x?.isAlong && grip.y;
      ways ??= isLocked ? [Math.abs(x) > Math.abs(y) ? "x" : "y"] : Object.keys(grip);
      const value = (way) => {
        const axis = grip[way];
        const pulls = [axis.value, ...(axis.isAlong ? magnets : [])];
        return snapped(axis, axis.value + { x, y }[way] * axis.perPixel, pulls, press.coarseness);
      };
      return Object.fromEntries(ways.map((way) => [way, value(way)]));
    };
    const extreme = (side) => {
      const far = (axis) =>
        snapped(axis, axis.value + side * (axis.isAlong ? ALONG : ACROSS) * axis.perPixel);
      return gripEdit(grip, Object.fromEntries(ways.map((way) => [way, far(grip[way])])));
    };
    let trial = null;
    await press.whileDown(() => {
      const edit = gripEdit(grip, valuesNow());
      if (!trial) editor.select([part]);
      trial ??= new Trial(editor, [extreme(-1), extreme(1)]);
      trial.show(edit);
    });
    trial?.end();
    if (!press.hasMoved) return;
    const values = valuesNow();
    const isNew = Object.keys(values).some((way) => values[way] !== grip[way].value);
    editor.select([part]);
    if (isNew && !press.isCancelled) moves.send(gripEdit(grip, values));
    else moves.restore();
  }
}

// The sketch as an editor, with the headlines beside it. The server draws it, and says what can be
// picked, dragged and typed; these scripts only turn gestures into moves.
import { Inspector } from "./inspector.js";
import { Keys } from "./keys.js";
import { moves } from "./moves.js";
import { button, Palette } from "./palette.js";
import { Pictures } from "./pictures.js";
import { Pointer } from "./pointer.js";
import { preview } from "./previews.js";
import { Sheet } from "./sheet.js";
import { element, learnSpecs, letGo, showFrame } from "./stage.js";

const partOf = (path) => path.split(".").slice(0, 2).join(".");

export class Editor {
  selection = [];
  #turn = Promise.resolve();
  #shown = 0; // the serial of the last move that the drawing shows
  #heard = 0; // and of the last whose outcome has been acted on
  #waiting = [];

  constructor(parent, part) {
    const { data } = part.component;
    Object.assign(moves, { channel: part, made: [] });
    Object.assign(this, { part, isOpen: !data.unfolds, root: element("div", "editor", parent) });
    this.#heard = data.board.outcome.serial;
    const bar = element("div", "toolbar", this.root);
    this.palette = new Palette(bar, data.tools, () => this.#showControls());
    if (data.unfolds) this.door = button(this.palette.root, "", () => this.#open(!this.isOpen));
    this.inspector = new Inspector(bar, this);
    this.pictures = new Pictures(this.root, part);
    this.pictures.update({ ...data, layout: "summary" });
    const [sketch, board] = this.pictures.slots.map((slot) => slot.root);
    this.note = Object.assign(element("p", "remark", board.parentElement), { role: "status" });
    this.sheet = new Sheet(board);
    board.onclick = () => this.isOpen || this.#open(true);
    sketch.onclick = ({ target }) => target.closest("[data-row]") || this.#open(true);
    new Pointer(this);
    new Keys(this);
    moves.addEventListener("move", this);
    window.addEventListener("pointerdown", this.#leave, true);
  }

  update(data) {
    if (data.openings !== this.openings) {
      const isOpen = !data.unfolds || data.board.isUnfinished;
      Object.assign(this, { openings: data.openings, selection: [], isOpen });
      this.palette.reset();
    }
    moves.made = moves.after(data.acknowledged);
    this.sheet.redraw(() => this.pictures.update({ ...data, layout: "summary" }));
    this.#caughtUp(data.board, moves.serial);
  }

  async handleEvent({ detail: move }) {
    if (["delete", "undo", "redo"].includes(move.do)) this.select([]);
    const { serial } = moves;
    const answer = move.do && (await preview(this.part.component.data));
    if (!answer || serial !== moves.serial || serial === this.#shown || moves.isHeld) return;
    letGo();
    this.#showFrame(answer);
    this.#caughtUp(answer.board, serial);
  }

  #showFrame({ items, specs }) {
    learnSpecs(specs);
    return this.sheet.redraw(() => showFrame(items));
  }

  #caughtUp(board, serial) {
    this.board = board;
    this.#shown = serial;
    const { made, serial: own } = board.outcome;
    const isNews = own > this.#heard;
    if (isNews) this.made = made;
    this.#heard = Math.max(this.#heard, own);
    this.select(isNews && made ? [partOf(made)] : this.selection);
    const wantsValue = isNews && made !== partOf(made) && !this.isByTouch;
    if (wantsValue && this.hasHand) this.inspector.focus(made);
    for (const resume of this.#waiting.splice(0)) resume();
  }

  // Gestures are taken one at a time, each on a drawing that shows those before it.
  inTurn(gesture) {
    this.#turn = this.#turn
      .then(async () => {
        while (this.#shown !== moves.serial) await new Promise((go) => this.#waiting.push(go));
        await gesture();
      })
      .catch(reportError);
  }

  #showControls() {
    const { board, palette, sheet } = this;
    const canDraw = Boolean(board.plane.x);
    const isOpen = this.isOpen && canDraw;
    const hasSketch = Boolean(this.pictures.slots[0].shown.svg);
    const { tool } = palette;
    this.root.classList.toggle("open", isOpen || !hasSketch);
    this.root.classList.toggle("large", isOpen && Boolean(this.door));
    this.root.classList.toggle("busy", Boolean(tool || this.selection.length));
    this.root.dataset.gesture = tool?.gesture ?? "";
    palette.root.hidden = !canDraw;
    palette.show(isOpen);
    if (this.door) this.door.textContent = isOpen ? "Done" : "Draw";
    this.inspector.show(board, this.selection, isOpen);
    sheet.highlight(this.selection);
    const { note, is_refused: isRefused, in_table: inTable } = board.outcome;
    const isPlacing = tool && !tool.stays;
    const said = inTable || isPlacing ? "" : note;
    this.note.textContent = said || (isOpen && tool?.hint) || "";
    this.note.classList.toggle("refusal", Boolean(said) && isRefused);
  }

  // A gesture that is dealt with late may move the focus only if the hand is still here.
  enter() {
    if (!this.isOpen) this.#open(true);
    this.hasHand = true;
    this.sheet.focus();
  }

  #leave = () => {
    this.hasHand = false;
  };

  #open(isOpen) {
    this.isOpen = isOpen;
    this.select([]);
  }

  // Says whether the tool is now in hand.
  take(tool) {
    if (tool.gesture === "look") moves.send({ do: "look", tool: tool.id });
    else this.palette.take(tool);
    return tool.gesture !== "look";
  }

  add(at, press) {
    this.isByTouch = press?.isTouch;
    moves.send({ do: "add", tool: this.palette.tool.id, at });
    this.selection = [];
    this.sheet.outline();
    this.palette.take(null);
  }

  // Parts of one table only, since they share the inspector.
  select(parts, adds = false) {
    const all = [...parts, ...(adds ? this.selection : [])].filter(
      (each) => this.board.parts[each],
    );
    const table = all[0]?.split(".")[0];
    this.selection = [...new Set(all)].filter((each) => each.startsWith(`${table}.`));
    this.#showControls();
  }

  toggle(part) {
    const others = this.selection.filter((each) => each !== part);
    if (others.length < this.selection.length) this.select(others);
    else this.select([part], true);
  }

  selectAll() {
    this.select(Object.keys(this.board.parts).filter((part) => part.startsWith("bars.")));
  }

  clicked(label, target, adds) {
    const [path] = label?.dataset.cells.split(" ") ?? [];
    if (adds && target) return this.toggle(target.dataset.part);
    if (!path) {
      this.select(target ? [target.dataset.part] : []);
      return this.hasHand && this.sheet.focus(target?.dataset.grip);
    }
    this.select([partOf(path)]);
    return this.hasHand && this.sheet.typeOver(label, this.board.texts[path] ?? "");
  }

  remove() {
    if (this.selection.length) moves.send({ do: "delete", parts: this.selection });
    this.sheet.focus();
  }

  // What a drag that is still under way would give.
  showTrial(answer) {
    const drawn = this.#showFrame(answer);
    this.sheet.highlight(this.selection);
    this.inspector.show(answer.board, this.selection, true);
    return drawn;
  }

  dispose() {
    moves.removeEventListener("move", this);
    window.removeEventListener("pointerdown", this.#leave, true);
    this.pictures.dispose();
    if (moves.channel !== this.part) return;
    Object.assign(moves, { channel: null, made: [], isHeld: false });
    document.body.classList.remove("sliding", "by-slider");
  }
}

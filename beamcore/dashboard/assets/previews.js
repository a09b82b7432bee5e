// What an edit will show, asked of the server directly: a run of the page takes ten times as long.
import { moves } from "./moves.js";
import { holdStill, letGo } from "./stage.js";

const MOST_WAITING = 16;

// `data` is the server's latest. Null means that the page's own run must be waited for.
export async function preview(data, more = {}) {
  const edits = moves.after(data.acknowledged);
  const canReplay = edits.every((move) => move.do && !["undo", "redo"].includes(move.do));
  if (!data.question || !canReplay || edits.length > MOST_WAITING) return null;
  try {
    const body = JSON.stringify({ ...data.question, edits, ...more });
    const response = await fetch(new URL("../edit", import.meta.url), { method: "POST", body });
    return response.ok ? await response.json() : null;
  } catch {
    return null;
  }
}

// One drag: a request at a time, always for where the hand is now.
export class Trial {
  #asked = null;
  #isAsking = false;
  #isOver = false;

  // `extremes` are the edits at the ends of its reach, which set the charts' axes.
  constructor(editor, extremes) {
    Object.assign(this, { editor, extremes });
    moves.isHeld = true;
    document.body.classList.add("sliding");
  }

  async show(trial) {
    const [key, { editor, extremes }] = [JSON.stringify(trial), this];
    if (this.#isAsking || this.#asked === key) return;
    [this.#asked, this.#isAsking, this.extremes] = [key, true, []];
    const answer = await preview(editor.part.component.data, { trial, extremes });
    if (answer?.domains && !this.#isOver) {
      await holdStill(answer.domains);
      if (this.#isOver && !moves.isHeld) letGo();
    }
    if (answer && !this.#isOver) await editor.showTrial(answer);
    this.#isAsking = false;
  }

  end() {
    this.#isOver = true;
    moves.isHeld = false;
  }
}

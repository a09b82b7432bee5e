// What an edit will show, asked of the server directly: a run of the page takes ten times as long.
import { moves } from "./moves.js";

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

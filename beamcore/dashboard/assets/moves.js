// Every gesture is a numbered move: a slider released, an edit, an undo. Moves are sent again until
// the server has acknowledged them, and until then whatever it sends is out of date and is not shown.

export const moves = Object.assign(new EventTarget(), {
  made: [],
  session: null,
  channel: null, // the component that carries them
  isHeld: false, // a drag on the drawing is under way

  after(acknowledged) {
    return this.made.filter((move) => move.serial > acknowledged);
  },

  send(move) {
    const serial = Math.max(Date.now(), this.serial + 1);
    this.serial = serial;
    this.made.push({ ...move, serial });
    document.body.classList.add("sliding");
    this.resend();
    this.dispatchEvent(new CustomEvent("move", { detail: move }));
  },
  serial: 0,

  resend() {
    const carrier = this.channel?.component;
    const waiting = carrier && this.after(carrier.data.acknowledged);
    carrier?.setStateValue("moves", { session: this.session, moves: waiting });
  },

  // Asks for the page to be shown as the server last sent it, after a gesture that came to nothing.
  restore() {
    this.dispatchEvent(new Event("restore"));
  },
});

// A table of the study, for typing and pasting. Each problem stands on its own cell.
import { Cell } from "./cell.js";
import { moves } from "./moves.js";
import { button, iconButton } from "./palette.js";
import { element } from "./stage.js";

const PER_PAGE = 50;
const CROSS = "M6 6l8 8M14 6l-8 8";

export class Grid {
  #lines = []; // the rows on show
  #page = 0;
  #isUnfolded = false;

  constructor(parent, part) {
    const { name, columns } = part.component.data;
    this.root = element("div", "grid", parent);
    const table = element("table", "", element("div", "sideways", this.root));
    table.ariaLabel = `Table of ${name}`;
    const head = table.createTHead().insertRow();
    element("td", "", head);
    this.headings = columns.map(() => element("th", "", head));
    element("td", "", head);
    this.body = table.createTBody();
    const foot = element("div", "foot", this.root);
    const after = (change) => () => {
      change();
      this.#show();
    };
    this.more = button(
      foot,
      "",
      after(() => {
        this.#isUnfolded = !this.#isUnfolded;
      }),
    );
    this.pager = Object.assign(element("select", "", foot), { ariaLabel: `Rows of ${name}` });
    this.pager.onchange = after(() => {
      this.#page = this.pager.selectedIndex;
    });
    this.clear = button(foot, "Clear", () => this.#remove([...this.data.rows.keys()]));
    this.note = Object.assign(element("span", "", foot), { role: "status" });
    this.root.onpaste = (event) => this.#paste(event);
    this.root.onkeydown = (event) => this.#step(event);
  }

  update(data) {
    this.data = { ...data, rows: data.rows.map((row) => [...row]) };
    this.#show();
  }

  #path = (row, column) => `${this.data.name}.${row}.${this.data.columns[column].key}`;

  #show() {
    const { name, columns, rows, problems, outcome, canGrow } = this.data;
    const count = rows.length + Number(canGrow);
    this.#showFoot(count);
    const first = this.#page * PER_PAGE;
    const wanted = Math.min(count - first, PER_PAGE);
    while (this.#lines.length > wanted) this.#lines.pop().root.remove();
    while (this.#lines.length < wanted) this.#lines.push(this.#line(this.#lines.length));
    const isHidden = columns.map((column) => column.isFolded && !this.#isUnfolded);
    columns.forEach(({ label, isNumber }, column) => {
      const className = isNumber ? "number" : "";
      Object.assign(this.headings[column], {
        textContent: label,
        className,
        hidden: isHidden[column],
      });
    });
    this.#lines.forEach(({ number, cells, bin }, index) => {
      const row = first + index;
      number.textContent = rows[row] ? row + 1 : "+";
      Object.assign(bin, { hidden: !rows[row], ariaLabel: `Delete row ${row + 1} of ${name}` });
      cells.forEach(({ holder, cell, fault }, column) => {
        const path = this.#path(row, column);
        const refused = outcome.in_table && !canGrow ? outcome.typed[path] : undefined;
        holder.hidden = isHidden[column];
        fault.textContent = problems[path] ?? (refused === undefined ? "" : outcome.note);
        cell.box.ariaLabel = `${columns[column].label}, row ${row + 1} of ${name}`;
        cell.box.disabled = rows[row]?.[column] === null;
        cell.show(refused ?? rows[row]?.[column] ?? "", Boolean(fault.textContent));
      });
    });
  }

  #showFoot(count) {
    const { columns, rows, problems, outcome, help } = this.data;
    const faulty = new Set(
      Object.keys(problems).map((path) => Math.floor(path.split(".")[1] / PER_PAGE)),
    );
    const pages = Array.from({ length: Math.ceil(count / PER_PAGE) }, (_, page) => {
      const range = `Rows ${page * PER_PAGE + 1} to ${Math.min((page + 1) * PER_PAGE, count)}`;
      return new Option(faulty.has(page) ? `${range}, with problems` : range);
    });
    this.#page = Math.max(Math.min(this.#page, pages.length - 1), 0);
    this.pager.replaceChildren(...pages);
    Object.assign(this.pager, { selectedIndex: this.#page, hidden: pages.length < 2 });
    this.more.hidden = !columns.some((column) => column.isFolded);
    this.more.textContent = this.#isUnfolded ? "Fewer columns" : "More columns";
    this.clear.hidden = rows.length < 2;
    const note = outcome.serial === this.sent ? outcome.note : "";
    this.note.textContent = note || help;
    this.note.className = note && outcome.is_refused ? "refusal" : "";
  }

  #line(index) {
    const root = this.body.insertRow();
    const row = () => this.#page * PER_PAGE + index;
    const number = element("th", "", root);
    const cells = this.data.columns.map(({ key, choices, isNumber }, column) => {
      const holder = element("td", isNumber ? "number" : "", root);
      holder.dataset.key = key;
      const cell = new Cell(holder, choices, (text) => this.#fill([[row(), column, text]]));
      return { holder, cell, fault: element("p", "fault", holder) };
    });
    const bin = iconButton(element("td", "", root), "Delete this row", CROSS);
    bin.onclick = () => this.#remove([row()]);
    return { root, number, cells, bin };
  }

  // The rows here change at once, so that the next gesture counts them as the server will.
  #fill(entries) {
    const { rows, columns } = this.data;
    const values = {};
    for (const [row, column, text] of entries) {
      while (rows.length <= row) rows.push(columns.map(() => ""));
      rows[row][column] = values[this.#path(row, column)] = text;
    }
    this.#send({ do: "set", values });
  }

  #remove(doomed) {
    const gone = new Set(doomed);
    this.data.rows = this.data.rows.filter((_, row) => !gone.has(row));
    this.data.problems = {};
    this.#send({ do: "delete", parts: doomed.map((row) => `${this.data.name}.${row}`) });
  }

  #send(move) {
    moves.send({ ...move, in_table: true });
    this.sent = moves.serial;
    this.#show();
  }

  #focused() {
    const isFocused = ({ cell }) => cell.box === document.activeElement;
    const line = this.#lines.findIndex(({ cells }) => cells.some(isFocused));
    return line < 0 ? [] : [line, this.#lines[line].cells.findIndex(isFocused)];
  }

  #step({ key, target }) {
    const [line, column] = this.#focused();
    const down = target.matches("input") && { Enter: 1, ArrowDown: 1, ArrowUp: -1 }[key];
    if (down) this.#lines[line + down]?.cells[column].cell.box.focus();
  }

  // Across the columns on show, and on into the folded ones after them.
  #paste(event) {
    const [line, start] = this.#focused();
    const text = event.clipboardData.getData("text").replace(/[\r\n]+$/, "");
    if (line === undefined || !/[\t\n]/.test(text)) return;
    event.preventDefault();
    const onward = [...this.headings.keys()].slice(start);
    const shown = onward.filter((column) => !this.headings[column].hidden);
    const columns = [...shown, ...onward.filter((column) => column > shown.at(-1))];
    const block = text.split(/\r?\n/).map((row) => row.split("\t"));
    const name = (words) => words.replace(/\(.*/, "").trim().toLowerCase();
    const { key, label } = this.data.columns[start];
    if (block.length > 1 && [key, label].map(name).includes(name(block[0][0]))) {
      return this.#refuse("Paste cells without their headings here. Open reads whole tables.");
    }
    if (block.some((cells) => cells.slice(columns.length).join("").trim())) {
      return this.#refuse("The paste is wider than the table from this cell on. Nothing changed.");
    }
    const first = this.#page * PER_PAGE + line;
    return this.#fill(
      block.flatMap((cells, row) =>
        cells.slice(0, columns.length).map((cell, place) => [first + row, columns[place], cell]),
      ),
    );
  }

  #refuse(textContent) {
    Object.assign(this.note, { textContent, className: "refusal" });
  }

  dispose() {}
}

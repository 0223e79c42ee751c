// The network's tables: those of boxes to type in, and those of results. Both sort.
import { element } from "./dom.js";

const FIRST_RESULTS = 500;
const PAGE = 40; // rows of boxes
const LITERAL = { autocomplete: "off", autocapitalize: "off", spellcheck: false };
const byName = new Intl.Collator("en", { numeric: true }).compare;

export const button = (words, onclick, more) => element("button", { type: "button", onclick, ...more }, words);
export const capital = (words) => words[0].toUpperCase() + words.slice(1);

// Changing words in place spares the browser from working out the page's styles again.
export function write(holder, words) {
  if (!holder.firstChild) holder.textContent = words;
  else if (holder.firstChild.data !== words) holder.firstChild.data = words;
}

export function headingOf(box, units, row) {
  const unit = row?.units?.[box.name] ?? box.units[Number(units === "us")];
  if (box.name === "setting" && !row) return `${box.label} (${units === "us" ? "ft, gpm" : "m, L/s"} or K)`;
  return unit ? `${box.label} (${unit})` : box.label;
}

// Blanks and dashes go last, whichever the way.
function sorted(items, textOf, numeric, way) {
  const keyed = items.map((item) => [numeric ? parseFloat(textOf(item)) : textOf(item), item]);
  const lacks = (value) => value === "" || Number.isNaN(value);
  keyed.sort(([a], [b]) => (lacks(a) || lacks(b) ? lacks(a) - lacks(b) : way * (numeric ? a - b : byName(a, b))));
  return keyed.map(([, item]) => item);
}

function sortingHeading(words, numeric, onSort) {
  const cell = element("th", { scope: "col", className: numeric ? "wb-number" : "" });
  const sort = () => {
    const way = cell.ariaSort === "ascending" ? -1 : 1;
    for (const other of cell.parentNode.children) other.ariaSort = null;
    cell.ariaSort = way > 0 ? "ascending" : "descending";
    onSort(way);
  };
  cell.append(button(words, sort, { className: "nw-sort" }));
  return cell;
}

function framed(title, head, body, more = {}) {
  const table = element("table", { ariaLabel: title }, element("thead", {}, head), body);
  return element("div", { className: "wb-table", role: "group", ariaLabel: title, ...more }, table);
}

function resultRow(row, numeric) {
  const cell = (text, column) =>
    column || !text
      ? element("td", { className: numeric[column] ? "wb-number" : "" }, text)
      : element("th", { scope: "row" }, text);
  return element("tr", { className: row[1] === "Σ" ? "nw-sum" : "" }, ...row.map(cell));
}

// A table whose order is its meaning.
export function plainTable(title, { headings, numeric, rows }) {
  const head = headings.map((text, k) => element("th", { scope: "col", className: numeric[k] ? "wb-number" : "" }, text));
  const body = element("tbody", {}, ...rows.map((row) => resultRow(row, numeric)));
  return [element("p", { className: "nw-title" }, title), framed(title, element("tr", {}, ...head), body, { tabIndex: 0 })];
}

// It keeps its order and its place as the results change. A row's name leads to the map.
export class ResultTable {
  #order = null;
  #all = false;

  constructor(holder, title, onPick) {
    this.noun = title.toLowerCase();
    this.link = element("a", {}, `Download the ${this.noun}' results as CSV`);
    [this.head, this.body] = [element("tr"), element("tbody")];
    const frame = framed(`Results at the ${this.noun}`, this.head, this.body, { tabIndex: 0 });
    this.more = button("", () => {
      this.#all = true;
      this.#fill();
      frame.focus();
    });
    this.body.addEventListener("click", ({ target }) => target.matches("th") && onPick(target.parentNode.dataset.id));
    const caption = element("p", { className: "wb-buttons" }, element("strong", {}, title), this.link);
    holder.append(caption, frame, element("p", {}, this.more));
  }

  show(table, stem) {
    const before = this.table?.headings;
    this.table = table;
    if (String(before) !== String(table.headings)) {
      this.#order = null;
      this.body.replaceChildren();
      const heading = (words, column) =>
        sortingHeading(words, table.numeric[column], (way) => {
          this.#order = [column, way];
          this.#fill();
        });
      this.head.replaceChildren(...table.headings.map(heading));
    }
    URL.revokeObjectURL(this.link.href);
    this.link.href = URL.createObjectURL(new Blob(["\ufeff", table.csv], { type: "text/csv" })); // the mark is for Excel
    this.link.download = `${stem}-${this.noun}-results.csv`;
    this.#fill();
  }

  clear() {
    [this.table, this.#all] = [null, false];
    this.body.replaceChildren();
  }

  // Each heading and value of one row, but for its name.
  valuesOf(id) {
    const row = this.table?.rows[this.table.ids.indexOf(id)] ?? [];
    return row.flatMap((text, k) => (k && text !== "-" ? [[this.table.headings[k], text]] : []));
  }

  #fill() {
    const { rows, numeric, ids } = this.table;
    let places = [...rows.keys()];
    if (this.#order) {
      const [column, way] = this.#order;
      places = sorted(places, (place) => rows[place][column], numeric[column], way);
    }
    const listed = places.slice(0, this.#all ? undefined : FIRST_RESULTS);
    const lines = [...this.body.rows];
    for (const spare of lines.slice(listed.length)) spare.remove();
    listed.forEach((place, k) => {
      const line = lines[k] ?? this.body.appendChild(resultRow(rows[place], numeric));
      rows[place].forEach((text, column) => write(line.cells[column], text));
      if (line.dataset.id !== ids[place]) line.dataset.id = ids[place];
    });
    this.more.hidden = listed.length === rows.length;
    write(this.more, `Show all ${rows.length} ${this.noun}`);
  }
}

// A box knows its row and its column, so one listener serves them all.
export function control(box, key, kind) {
  const made = box.options.length
    ? element("select", {}, ...box.options.map((option) => element("option", {}, option)))
    : element("input", { type: "text", placeholder: box.blank ?? "", ...LITERAL });
  Object.assign(made.dataset, { key, kind, box: box.name, holds: box.holds });
  return made;
}

// What is being typed is left alone, unless the change is `forced`, as by Undo.
export function fill(made, box, row, forced) {
  const text = row?.texts[box.name] || (box.options.length ? box.blank : "");
  if (made.value !== text && (forced || made !== document.activeElement)) made.value = text;
  const invalid = row?.faults?.includes(box.name) ? "true" : null;
  if (made.ariaInvalid !== invalid) made.ariaInvalid = invalid;
}

// The rows of one kind, a page at a time, and then an empty one to type in.
export class BoxTable {
  #lines = new Map();
  #rank = null;
  #page = 0;
  #layout = "";
  #shown = null;

  // With `newKey`, rows can be added and removed. `fixed` lists columns that are only read.
  constructor(kind, title, boxes, { newKey, onRemove, fixed = [] }) {
    Object.assign(this, { kind, title, boxes, newKey, onRemove, fixed });
    [this.head, this.body, this.range] = [element("tr"), element("tbody"), element("span")];
    const turn = (by) => () => {
      this.#page += by;
      this.show(...this.#shown);
    };
    this.pager = element("p", { className: "wb-buttons" }, button("Earlier", turn(-1)), button("Later", turn(1)), this.range);
    this.frame = framed(title, this.head, this.body);
    this.frame.classList.add("nw-boxes");
  }

  reset() {
    [this.#rank, this.#page, this.#layout] = [null, 0, ""];
  }

  turnTo(key) {
    const place = this.#ordered(this.#shown[0]).findIndex((row) => row.key === key);
    if (place >= 0) this.#page = Math.floor(place / PAGE);
    this.show(...this.#shown);
  }

  keysFrom(key) {
    const keys = [...this.#ordered(this.#shown[0]).map((row) => row.key), this.spare];
    return keys.slice(keys.indexOf(key));
  }

  #ordered(rows) {
    const rank = (row) => this.#rank.get(row.key) ?? rows.length;
    return this.#rank ? [...rows].sort((a, b) => rank(a) - rank(b)) : rows;
  }

  show(rows, unused, units, forced = false) {
    this.#shown = [rows, unused, units];
    const boxes = (this.columns = this.boxes.filter((box) => !unused.includes(box.name)));
    const layout = boxes.map((box) => headingOf(box, units)).join();
    if (layout !== this.#layout) this.#setOut(boxes, units);
    this.#layout = layout;

    if (this.newKey && (!this.spare || rows.some((row) => row.key === this.spare))) {
      if (this.spare) this.#page = Infinity; // follow the row that is being typed
      this.spare = this.newKey();
    }
    this.#page = Math.max(0, Math.min(this.#page, Math.ceil(rows.length / PAGE) - 1));
    const first = this.#page * PAGE;
    const listed = this.#ordered(rows).slice(first, first + PAGE);
    this.pager.hidden = rows.length <= PAGE;
    write(this.range, `${first + 1} to ${first + listed.length} of ${rows.length}`);

    const wanted = new Map(listed.map((row) => [row.key, row]));
    if (this.newKey) wanted.set(this.spare, null);
    for (const [key, line] of this.#lines) if (!wanted.has(key) && this.#lines.delete(key)) line.remove();
    let next = this.body.firstChild;
    for (const [key, row] of wanted) {
      const line = this.#lines.get(key) ?? this.#line(key, boxes);
      if (line === next) next = next.nextSibling;
      else this.body.insertBefore(line, next);
      const name = row ? `${row.kind} ${row.texts.id || "with no name"}` : `a new ${this.kind}`;
      boxes.forEach((box, column) => {
        const cell = line.cells[column];
        if (this.fixed.includes(box.name)) return write(cell, row.texts[box.name] ?? "");
        fill(cell.firstChild, box, row, forced);
        const label = `${headingOf(box, units, row)} of ${name}`;
        if (cell.firstChild.ariaLabel !== label) cell.firstChild.ariaLabel = label;
      });
      const remover = this.newKey && line.lastChild.firstChild;
      if (remover && remover.ariaLabel !== `Remove ${name}`) Object.assign(remover, { hidden: !row, ariaLabel: `Remove ${name}` });
    }
  }

  #setOut(boxes, units) {
    const heading = (box) =>
      sortingHeading(headingOf(box, units), false, (way) => {
        const rows = sorted(this.#shown[0], (row) => row.texts[box.name] ?? "", box.holds !== "text", way);
        [this.#rank, this.#page] = [new Map(rows.map((row, place) => [row.key, place])), 0];
        this.show(...this.#shown);
      });
    this.head.replaceChildren(...boxes.map(heading), ...(this.newKey ? [element("td")] : []));
    this.body.replaceChildren();
    this.#lines.clear();
  }

  #line(key, boxes) {
    const cells = boxes.map((box, column) => {
      const cell = column ? element("td") : element("th", { scope: "row" });
      if (!this.fixed.includes(box.name)) cell.append(control(box, key, this.kind));
      return cell;
    });
    const line = element("tr", {}, ...cells);
    const remove = () => {
      line.nextSibling.querySelector("input").focus();
      this.onRemove(key);
    };
    if (this.newKey) line.append(element("td", {}, button("×", remove, { className: "nw-remove" })));
    this.#lines.set(key, line);
    return line;
  }
}

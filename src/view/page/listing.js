// The plan or the judge output. Only the rows in sight exist, so any length scrolls smoothly.

import { clamp, countUpTo, unpackAll } from "./data.js";
import { make } from "./dom.js";

const ROW_HEIGHT = 21;
/** Browsers cannot make an element much taller. */
const TALLEST = 8e6;
/** In place of a line number, for the row that names the next file. */
const DIVIDER = -1;

export class Listing {
  /** Where each row starts in the text. A long line takes several. @type {number[]} */
  rowStarts = [];
  /** The line number of each row, or 0 if it goes on from the row above. @type {number[]} */
  lineNumbers = [];
  /** Where the comment on each row's line starts. @type {number[]} */
  comments = [];
  columns = 0;
  lit = -1;
  /** The passage that the keyboard is on. */
  cursor = -1;
  /** Where the chosen case starts in the text. @type {number | undefined} */
  anchor = undefined;

  /** @type {import("./data.js").SourceText} */
  source = {
    text: "",
    files: [],
    isPlan: true,
    fault: null,
    columns: { starts: "", ends: "", reachStarts: "", reachEnds: "" },
  };
  passages = unpackAll(this.source.columns);
  /** @type {number[]} */
  fileStarts = [];

  /** @param {(id: string) => HTMLElement} part @param {(passage: number) => void} chosen */
  constructor(part, chosen) {
    this.box = part("listing");
    this.rows = part("rows");
    this.heading = part("file");
    this.box.onscroll = () => this.draw();
    // Rows are rebuilt during play, so a press and its release may not meet one element.
    this.box.onpointerdown = ({ target }) => {
      const passage = target instanceof HTMLElement ? target.dataset.passage : undefined;
      this.box.onpointerup = () => {
        if (!passage) return;
        this.cursor = Number(passage);
        chosen(this.cursor);
      };
    };
    this.box.onfocus = () => {
      if (this.box.matches(":focus-visible")) this.point(Math.max(this.lit, 0));
    };
    this.box.onkeydown = (event) => {
      const move = { ArrowUp: -1, ArrowDown: 1 }[event.key];
      if (event.shiftKey || !(move || event.key === "Enter")) return;
      event.preventDefault();
      if (move) this.point(this.cursor + move);
      else if (this.cursor >= 0) chosen(this.cursor);
    };
    new ResizeObserver(() => this.wrap()).observe(this.box);
  }

  /** @param {import("./data.js").SourceText} source */
  load(source) {
    this.source = source;
    this.passages = unpackAll(source.columns);
    this.fileStarts = source.files.map(([start]) => start);
    this.columns = 0;
    this.lit = this.cursor = -1;
    this.anchor = undefined;
    this.wrap();
  }

  /** Moves the keyboard's cursor. @param {number} passage */
  point(passage) {
    const { starts } = this.passages;
    if (!starts.length) return;
    this.cursor = clamp(passage, 0, starts.length - 1);
    this.reveal(starts[this.cursor]);
  }

  /** @param {number} passage */
  textOf(passage) {
    return this.source.text.slice(this.passages.starts[passage], this.passages.ends[passage]);
  }

  /** Such as `line 4`, with the file's name if there are several. @param {number} passage */
  placeOf(passage) {
    const start = this.passages.starts[passage];
    let row = countUpTo(this.rowStarts, start) - 1;
    while (this.lineNumbers[row] === 0) row--;
    const file = this.fileAt(start).split(/[/\\]/).at(-1);
    return `${this.fileStarts.length > 1 ? `${file}:` : "line "}${this.lineNumbers[row]}`;
  }

  wrap() {
    const { text, isPlan } = this.source;
    const lines = text.replace(/\n$/, "").split("\n");
    const gutter = String(lines.length).length + 3;
    const probe = this.rows.appendChild(make("span", "", "0".repeat(10)));
    const fitting = Math.floor((10 * this.box.clientWidth) / (probe.offsetWidth || 80));
    // A listing that is out of sight has no width, and still has to know its lines.
    const columns = this.box.clientWidth ? Math.max(10, fitting - gutter - 1) : this.columns || 80;
    if (columns !== this.columns) {
      this.columns = columns;
      this.rowStarts = [];
      this.lineNumbers = [];
      this.comments = [];
      const firsts = new Set(this.fileStarts);
      let start = 0;
      let number = 0;
      for (const line of lines) {
        number = firsts.has(start) ? 1 : number + 1;
        if (number === 1 && start > 0) {
          this.rowStarts.push(start);
          this.lineNumbers.push(DIVIDER);
          this.comments.push(start);
        }
        const isCommented = isPlan && line.includes("#");
        const code = isCommented ? line.match(/^(?:[^"#]+|"(?:[^"\\]|\\.)*")*/)?.[0] : line;
        let at = 0;
        do {
          this.rowStarts.push(start + at);
          this.lineNumbers.push(at ? 0 : number);
          this.comments.push(start + (code ?? line).length);
          const room = at ? columns - 2 : columns;
          const space = line.length - at > room ? line.slice(at, at + room).lastIndexOf(" ") : 0;
          at += space > room / 3 ? space + 1 : room;
        } while (at < line.length);
        start += line.length + 1;
      }
      this.rowStarts.push(start);
      this.rows.style.setProperty("--gutter", `${gutter}ch`);
      this.rows.style.height = `${Math.min(TALLEST, this.lineNumbers.length * ROW_HEIGHT + 8)}px`;
    }
    this.reveal(this.passages.starts[this.lit] ?? this.source.fault?.[0] ?? this.anchor);
  }

  /** The pixels of text that pass for each pixel scrolled. */
  get gearing() {
    const whole = this.lineNumbers.length * ROW_HEIGHT + 8;
    const seen = this.box.clientHeight;
    return whole > TALLEST ? (whole - seen) / (TALLEST - seen) : 1;
  }

  /** @param {number} passage */
  light(passage) {
    if (passage === this.lit) return;
    this.lit = passage;
    this.reveal(this.passages.starts[passage]);
  }

  /** Scrolls a passage to the top, and comes back to it while nothing is lit. @param {number} passage */
  turnTo(passage) {
    this.anchor = this.passages.starts[passage];
    // The row above most often says what starts here.
    const row = countUpTo(this.rowStarts, this.anchor ?? 0) - 2;
    this.box.scrollTop = (row * ROW_HEIGHT) / this.gearing;
    this.draw();
  }

  /** @param {number | undefined} offset */
  reveal(offset) {
    const top = (countUpTo(this.rowStarts, offset ?? 0) - 1) * ROW_HEIGHT;
    const below = top - this.box.scrollTop * this.gearing;
    if (offset !== undefined && (below < 0 || below > this.box.clientHeight - ROW_HEIGHT)) {
      this.box.scrollTop = (top - this.box.clientHeight / 3) / this.gearing;
    }
    this.draw();
  }

  draw() {
    const { scrollTop, clientHeight } = this.box;
    const passed = scrollTop * this.gearing;
    const first = clamp(Math.floor(passed / ROW_HEIGHT), 0, this.lineNumbers.length - 1);
    const end = Math.min(this.lineNumbers.length, (passed + clientHeight) / ROW_HEIGHT);
    const rows = [];
    for (let index = first; index < end; index++) {
      const row = this.row(index);
      row.style.top = `${index * ROW_HEIGHT - passed + scrollTop}px`;
      rows.push(row);
    }
    this.rows.replaceChildren(...rows);
    this.heading.textContent = this.fileAt(this.rowStarts[first]);
    const current = this.rows.querySelector(".cursor");
    if (current) current.id = `${this.box.id}-cursor`;
    this.box.setAttribute("aria-activedescendant", current?.id ?? "");
  }

  /** @param {number} offset */
  fileAt(offset) {
    return this.source.files[countUpTo(this.fileStarts, offset) - 1]?.[1] ?? "";
  }

  /** Cuts a row wherever a passage, the fault or a comment starts or ends. @param {number} index */
  row(index) {
    const { starts, ends } = this.passages;
    const [faultStart, faultEnd] = this.source.fault ?? [0, 0];
    const number = this.lineNumbers[index];
    if (number === DIVIDER) return make("div", "row divider", this.fileAt(this.rowStarts[index]));
    const end = this.rowStarts[index + 1];
    const comment = this.comments[index];
    const row = make("div", "row", number ? "" : "  ");
    row.dataset.line = number ? String(number) : "";
    for (let at = this.rowStarts[index]; at < end;) {
      const passage = countUpTo(starts, at) - 1;
      const cuts = [ends[passage], starts[passage + 1], faultStart, faultEnd, comment];
      const next = Math.min(end, ...cuts.filter((cut) => cut > at));
      const piece = make("span", "", this.source.text.slice(at, next).replace("\n", ""));
      if (at < ends[passage]) {
        piece.dataset.passage = String(passage);
        piece.className = passage === this.lit ? "passage lit" : "passage";
        piece.role = "option";
        piece.classList.toggle("cursor", passage === this.cursor);
      }
      piece.classList.toggle("wrong", faultStart <= at && at < faultEnd);
      piece.classList.toggle("comment", at >= comment);
      row.append(piece);
      at = next;
    }
    return row;
  }

  /** Whether a step of `other` counts as one of `passage`. @param {number} passage @param {number} other */
  reaches(passage, other) {
    const { starts, reachStarts, reachEnds } = this.passages;
    return reachStarts[passage] <= starts[other] && starts[other] < reachEnds[passage];
  }
}

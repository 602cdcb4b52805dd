// Play: the choice of a graph for the game.

import { select } from "./elements.js";
import { game } from "./game.js";
import { pack, unpack } from "./packing.js";
import { recall, remember } from "./storage.js";

/** By rising difficulty. */
const BOARDS = Object.entries({
  "A crossing": "graph star(4)",
  "A ring": "graph cycle(6)",
  "A comb": "graph { 1 -- 2 -- 3 -- 4 -- 5, 2 -- 6 -- 7, 3 -- 8, 3 -- 9, 4 -- 10 }",
  "A binary tree": "graph tree(2, 3)",
  "Four, all joined": "graph complete(4)",
  "A grid": "graph grid(4, 3)",
  "A ternary tree": "graph tree(3, 3)",
  "A cube": "graph hypercube(3)",
  "The Petersen graph": `graph {
  1 -- 2 -- 3 -- 4 -- 5 -- 1, 6 -- 8 -- 10 -- 7 -- 9 -- 6
  1 -- 6, 2 -- 7, 3 -- 8, 4 -- 9, 5 -- 10
}`,
}).map(([title, line]) => ({ title, text: `${line}\n`, files: [] }));

/** The graph that came from Write or Solve, if one has. */
function ownBoard() {
  try {
    return unpack(recall("own-board"));
  } catch {
    return null;
  }
}

export class Play {
  /** A place in `BOARDS`, or "own". @type {string} */
  #choice = recall("board") ?? "0";

  /** @param {import("./screen.js").Doors} doors */
  constructor(doors) {
    this.doors = doors;
    select("boards").onchange = () => {
      this.#choice = select("boards").value;
      doors.refresh();
    };
  }

  show() {
    const own = ownBoard();
    const options = BOARDS.map(({ title }, place) => new Option(title, String(place)));
    select("boards").replaceChildren(...options, ...(own ? [new Option(own.title, "own")] : []));
    select("boards").value = this.#choice;
    remember("board", this.#choice);
    game.open({ key: `game:${this.#choice}`, work: this.shared(), write: this.doors.write });
    return ["board-bar", "rules", "controls", "moves"];
  }

  hide() {
    game.close();
  }

  /** @returns {import("./packing.js").Titled} */
  shared() {
    return BOARDS[Number(this.#choice)] ?? ownBoard() ?? BOARDS[0];
  }

  /** @param {import("./packing.js").Titled} work */
  open(work) {
    remember("own-board", pack(work));
    this.#choice = "own";
  }
}

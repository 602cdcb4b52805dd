// Searches for a place by its name or its id, or for a passage by its title.

import { byId, find } from "./dom.js";

/** Finds that are lit together. Enter still goes through all. */
const MOST_LIT = 200;

/** Without case or accents. @param {string} text */
function folded(text) {
  return text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase().trim();
}

/** @typedef {{lines: number[], points: number[], name: string, isExact: boolean}} Find */

export class Finder {
  /** Exact matches come first. @type {Find[]} */
  finds = [];
  current = 0;

  /** @param {import("./show.js").Show} show */
  constructor(show) {
    this.show = show;
    this.field = find("find", HTMLInputElement);
    this.field.oninput = () => this.search();
    this.field.onkeydown = ({ key, shiftKey }) => {
      if (key === "Enter") this.goTo(this.current + (shiftKey ? -1 : 1));
      if (key === "Escape") this.clear();
    };
  }

  clear() {
    this.field.value = "";
    this.search();
  }

  search() {
    const wanted = folded(this.field.value);
    const finds = wanted ? [...this.places(wanted), ...this.passages(wanted)] : [];
    this.finds = finds.sort((one, other) => Number(other.isExact) - Number(one.isExact));
    this.goTo(0);
  }

  /** @param {string} wanted @returns {Find[]} */
  places(wanted) {
    const { reel } = this.show.pane;
    return reel.places().flatMap((point) => {
      const name = reel.fullName(point);
      const own = folded(reel.name(point));
      const isExact = own === wanted || folded(name).endsWith(`(${wanted})`);
      // Nearly every long id holds any short number.
      const isFound = isExact || (wanted.length > 3 ? folded(name) : own).includes(wanted);
      return isFound ? [{ lines: [], points: [point], name, isExact }] : [];
    });
  }

  /** All the lines of one title are one find. @param {string} wanted @returns {Find[]} */
  passages(wanted) {
    const { reel } = this.show.pane;
    const lines = [...reel.tones.keys()].filter((line) =>
      folded(reel.title(line)).includes(wanted),
    );
    return [...Map.groupBy(lines, (line) => reel.title(line))].map(([name, lines]) => {
      return { lines, points: [], name, isExact: folded(name) === wanted };
    });
  }

  /** @param {number} index which wraps around */
  goTo(index) {
    const { show, finds } = this;
    this.current = (index + finds.length) % (finds.length || 1);
    const found = finds[this.current];
    const tally = found ? `${this.current + 1}/${finds.length}` : "none";
    byId("found").textContent = this.field.value.trim() ? tally : "";
    if (found)
      show.frame([...found.points, ...found.lines.flatMap((line) => show.pane.reel.ends(line))]);
    show.player.refresh();
  }

  /** The name of the current find, if there is one. */
  get name() {
    return this.finds[this.current]?.name;
  }

  /** @returns {?import("./picture.js").Highlight} */
  get highlight() {
    const found = this.finds[this.current];
    if (!found) return null;
    const lit = found.isExact ? [found] : [found, ...this.finds.slice(0, MOST_LIT)];
    const rings = found.points.map((point) => ({ point, colour: "ink", isDashed: false }));
    const [lines, points] = [lit.flatMap((one) => one.lines), lit.flatMap((one) => one.points)];
    return { lines, points, named: found.points, rings };
  }
}

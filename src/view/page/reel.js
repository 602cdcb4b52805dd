// Winds a scene to any step. It applies the recorded changes, and knows no rule of the game.

import { spacing, unpack, unpackAll } from "./data.js";

export class Reel {
  /** @param {import("./data.js").Scene} scene @param {import("./data.js").Stage} stage */
  constructor(scene, stage) {
    this.scene = scene;
    this.stage = stage;
    /** While the cards are shown, places go by their names there. */
    this.names = stage.names;
    this.columns = unpackAll(scene.columns);
    const { named, labelled, tones, paintLines, paintTones, from } = this.columns;
    /** Whether the names stand inside their vertices. */
    this.isTerse = labelled.length === 0;
    this.bends = new Set(unpack(this.stage.bends));
    this.steps = from.length;
    this.step = 0;
    this.tones = tones.slice();
    this.agents = new Int32Array(named.length);
    this.ways = new Map(scene.ways);
    this.witnessTones = unpack(scene.witness?.tones ?? "");
    const latest = tones.slice();
    /** What each paint covers, for winding back. */
    this.covered = paintLines.map((line, paint) => {
      const tone = latest[line];
      latest[line] = paintTones[paint];
      return tone;
    });
  }

  /** @param {number} step */
  seek(step) {
    const { painted, paintLines, paintTones } = this.columns;
    const now = painted[this.step - 1] ?? 0;
    const then = painted[step - 1] ?? 0;
    for (let paint = now; paint < then; paint++) this.tones[paintLines[paint]] = paintTones[paint];
    for (let paint = now - 1; paint >= then; paint--) {
      this.tones[paintLines[paint]] = this.covered[paint];
    }
    while (this.step < step) this.shift(this.step++, 1);
    while (this.step > step) this.shift(--this.step, -1);
  }

  /** @param {number} frame @param {number} direction */
  shift(frame, direction) {
    if (!this.scene.walker) return;
    const { from, to } = this.columns;
    if (from[frame] >= 0) this.agents[from[frame]] -= direction;
    if (to[frame] >= 0) this.agents[to[frame]] += direction;
  }

  /** @param {number} time in steps @returns {import("./picture.js").Moment} */
  moment(time) {
    const reached = Math.min(time, this.steps);
    this.seek(Math.floor(reached));
    const { step } = this;
    const walker = this.walker(reached - step);
    return {
      tones: this.tones,
      changes: this.scene.changes,
      badges: this.scene.badges.filter(({ steps }) => steps[0] <= step && step < steps[1]),
      way: reached === step ? this.ways.get(step) : [],
      agents: (point) => this.agents[point] - Number(point === walker?.from),
      walkers: walker ? [walker] : [],
    };
  }

  /** Whoever is on the way in the next step. @param {number} part of that step, from 0 up to 1 */
  walker(part) {
    const { painted, paintTones } = this.columns;
    const from = this.columns.from[this.step];
    const to = this.columns.to[this.step];
    if (!part || !this.scene.walker || from < 0 || to < 0) return null;
    const paint = painted[this.step - 1] ?? 0;
    const tone = paint < painted[this.step] ? paintTones[paint] : -1;
    return { from, to, part, tone, name: "" };
  }

  /** @param {number} point */
  name(point) {
    return this.names[this.columns.named[point]] ?? "";
  }

  /** The name, cut short for the picture. @param {number} point */
  label(point, longest = spacing.longestName) {
    const letters = [...this.name(point)];
    return letters.length > longest ? `${letters.slice(0, longest).join("")}…` : letters.join("");
  }

  /** With what a plan calls it, if that differs. @param {number} point */
  fullName(point) {
    const id = (this.stage.ids.length ? this.stage.ids : this.stage.names)[
      this.columns.named[point]
    ];
    if (this.bends.has(point)) return this.name(point);
    const name = this.name(point);
    return id && id !== name && !name.endsWith(`(${id})`) ? `${name} (${id})` : name;
  }

  /** Whether the names need no wide margin around the picture. */
  hasShortNames() {
    return this.names.every((name, point) => name.length <= 6 || this.bends.has(point));
  }

  /** What the file calls a line, if anything. @param {number} line */
  title(line) {
    return this.scene.titles[this.columns.titled[line]] ?? "";
  }

  /** The points that are drawn as vertices: all but the bends. */
  places() {
    return [...this.columns.named.keys()].filter((point) => !this.bends.has(point));
  }

  /** @param {number} line */
  ends(line) {
    return [this.columns.tails[line], this.columns.heads[line]];
  }

  /** The step's number, which counts from 1, and what happens in it. @param {number} step */
  caption(step) {
    if (step > this.steps) return `ended after step ${this.steps}`;
    const { phrase, from, to } = this.columns;
    const words = (this.scene.phrases[phrase[step - 1]] ?? "the start")
      .replace("\x01", () => this.name(from[step - 1]))
      .replace("\x02", () => this.name(to[step - 1]));
    return `step ${step} of ${this.steps}: ${words}`;
  }

  /** The least and the greatest corner around some points, or all. @param {Iterable<number>} points */
  bounds(points = this.agents.keys()) {
    const low = [Infinity, Infinity];
    const high = [-Infinity, -Infinity];
    for (const point of points) {
      for (const axis of [0, 1]) {
        low[axis] = Math.min(low[axis], this.stage.coordinates[2 * point + axis]);
        high[axis] = Math.max(high[axis], this.stage.coordinates[2 * point + axis]);
      }
    }
    return { low, high };
  }
}

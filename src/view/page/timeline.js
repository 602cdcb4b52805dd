// A row for each agent of an itinerary: when it clears, when it walks, and when it holds.

import { roundUp, spoken } from "./crew.js";
import { blank, font, shade } from "./dom.js";

/** Pixels for the names at the left, and for the times on top. */
const NAMES = 34;
const TIMES = 16;
/** Half the width of the slider's handle, so that this canvas lines up with the slider. */
const TIMELINE_INSET = 8;
/** A canvas cannot be much taller than this many rows. */
const MOST_ROWS = 400;

export class Timeline {
  /** @param {HTMLCanvasElement} canvas @param {import("./crew.js").Crew} crew */
  constructor(canvas, crew) {
    this.canvas = canvas;
    this.crew = crew;
    this.rows = crew.agents.slice(0, MOST_ROWS);
    canvas.style.setProperty("--rows", String(this.rows.length));
    canvas.ariaLabel = `When each agent moves: ${this.rows.map(({ name }) => name).join(", ")}`;
  }

  get width() {
    return this.canvas.clientWidth - NAMES - TIMELINE_INSET;
  }

  /** In ticks. @param {number} x */
  stepAt(x) {
    return Math.round(((x - NAMES) / this.width) * this.crew.ticks);
  }

  /** @param {number} clock @param {string} chosen the name of the agent who is followed, if any */
  draw(clock, chosen) {
    if (!this.canvas.clientWidth) return;
    const { crew, width } = this;
    const pitch = (this.canvas.clientHeight - TIMES) / this.rows.length;
    const context = blank(this.canvas);
    const xOf = (/** @type {number} */ time) => NAMES + (width * time) / (crew.duration || 1);

    context.font = font(11);
    context.fillStyle = shade("muted");
    const interval = Math.max(
      crew.tick,
      roundUp(((crew.duration || 1) * 90) / Math.max(width, 90)),
    );
    for (let time = 0; xOf(time) < NAMES + width - 60; time += interval) {
      context.fillRect(xOf(time), 2, 1, TIMES - 3);
      context.fillText(spoken(time), xOf(time) + 4, TIMES / 2);
    }

    const [ink, rule, clears, walks] = ["ink", "rule", "blue", "muted"].map(shade);
    context.font = font(Math.min(12, pitch), 600);
    this.rows.forEach(({ name, starts, ends, legs }, row) => {
      const middle = TIMES + pitch * (row + 0.5);
      context.fillStyle = shade("lit");
      if (name === chosen) context.fillRect(0, middle - pitch / 2, NAMES + width, pitch);
      context.fillStyle = ink;
      context.fillText(name, 0, middle);
      context.fillStyle = rule;
      context.fillRect(NAMES, middle, width, 1);
      starts.forEach((start, leg) => {
        // Clearing is thick and walking thin, so that they differ without colour too.
        const height = Math.round(pitch * (legs.cleans[leg] ? 0.67 : 0.22));
        const span = xOf(ends[leg]) - xOf(start);
        context.fillStyle = legs.cleans[leg] ? clears : walks;
        context.fillRect(xOf(start), middle - height / 2, span - Number(span > 5), height);
      });
    });
    context.fillStyle = ink;
    context.fillRect(xOf(clock) - 1, TIMES - 2, 2, pitch * this.rows.length + 2);
  }
}

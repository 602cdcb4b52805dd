// A row for each agent of an itinerary: when it clears, when it walks, and when it holds.

import { figure, roundUp } from "./crew.js";
import { blank, font, shade } from "./dom.js";

const ROW = 18;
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
    canvas.style.height = `${TIMES + ROW * this.rows.length}px`;
    canvas.ariaLabel = `When each agent moves: ${this.rows.map(({ name }) => name).join(", ")}`;
  }

  get width() {
    return this.canvas.clientWidth - NAMES - TIMELINE_INSET;
  }

  /** In ticks. @param {number} x */
  stepAt(x) {
    return Math.round(((x - NAMES) / this.width) * this.crew.ticks);
  }

  /** @param {number} clock */
  draw(clock) {
    const { crew, width } = this;
    const context = blank(this.canvas);
    const xOf = (/** @type {number} */ time) => NAMES + (width * time) / (crew.duration || 1);

    context.font = font(11);
    context.fillStyle = shade("muted");
    const interval = Math.max(
      crew.tick,
      roundUp(((crew.duration || 1) * 80) / Math.max(width, 80)),
    );
    for (let time = 0; xOf(time) < NAMES + width - 30; time += interval) {
      context.fillRect(xOf(time), 2, 1, TIMES - 3);
      context.fillText(figure(time), xOf(time) + 4, TIMES / 2);
    }

    const [ink, rule, clears, walks] = ["ink", "rule", "blue", "muted"].map(shade);
    context.font = font(12, 600);
    this.rows.forEach(({ name, starts, ends, legs }, row) => {
      const middle = TIMES + ROW * (row + 0.5);
      context.fillStyle = ink;
      context.fillText(name, 0, middle);
      context.fillStyle = rule;
      context.fillRect(NAMES, middle, width, 1);
      starts.forEach((start, leg) => {
        // Clearing is thick and walking thin, so that they differ without colour too.
        const height = legs.cleans[leg] ? 12 : 4;
        const span = xOf(ends[leg]) - xOf(start);
        context.fillStyle = legs.cleans[leg] ? clears : walks;
        context.fillRect(xOf(start), middle - height / 2, span - Number(span > 5), height);
      });
    });
    context.fillStyle = ink;
    context.fillRect(xOf(clock) - 1, TIMES - 2, 2, ROW * this.rows.length + 2);
  }
}

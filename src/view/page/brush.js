// Lines, discs and words on a canvas, in the colours of the palette.

import { pens } from "./data.js";
import { blank, font, shade } from "./dom.js";

/** A canvas fills many short paths far sooner than one long one. */
const BATCH = 16;

/** @typedef {[number, number, number, number]} Segment */

export class Brush {
  /** Clears the canvas. @param {HTMLCanvasElement} canvas */
  constructor(canvas) {
    this.context = blank(canvas);
    this.context.textAlign = "center";
  }

  /** @param {Segment[]} segments @param {string} colour @param {number} width */
  stroke(segments, colour, width) {
    const { context } = this;
    context.strokeStyle = shade(colour);
    context.lineWidth = width;
    for (let first = 0; first < segments.length; first += BATCH) {
      context.beginPath();
      for (const [ax, ay, bx, by] of segments.slice(first, first + BATCH)) {
        context.moveTo(ax, ay);
        context.lineTo(bx, by);
      }
      context.stroke();
    }
  }

  /** @param {Segment[]} segments @param {string} colour @param {number} width */
  bands(segments, colour, width) {
    this.context.lineCap = "round";
    this.stroke(segments, colour, width);
    this.context.lineCap = "butt";
  }

  /**
   * Dashes keep a least size, so that a thin line still shows its pattern.
   * @param {Segment[]} segments @param {number} tone @param {number} width the usual one
   */
  lines(segments, tone, width) {
    const pen = pens[tone];
    if (!pen.width) return;
    const dashes = [Math.max(1.8 * width, 3), Math.max(1.2 * width, 2.5)];
    this.context.setLineDash(pen.dashed ? dashes : []);
    this.stroke(segments, pen.colour, width * pen.width);
    this.context.setLineDash([]);
  }

  /**
   * @param {Segment[]} segments @param {string} colour @param {number} size
   * @param {number} inset how far each tip stays from the end of its segment
   */
  arrows(segments, colour, size, inset) {
    const { context } = this;
    context.fillStyle = shade(colour);
    for (const [ax, ay, bx, by] of segments) {
      const length = Math.hypot(bx - ax, by - ay) || 1;
      const dx = (bx - ax) / length;
      const dy = (by - ay) / length;
      const x = bx - dx * inset;
      const y = by - dy * inset;
      context.beginPath();
      context.moveTo(x, y);
      context.lineTo(x - size * (1.7 * dx + 0.8 * dy), y - size * (1.7 * dy - 0.8 * dx));
      context.lineTo(x - size * (1.7 * dx - 0.8 * dy), y - size * (1.7 * dy + 0.8 * dx));
      context.fill();
    }
  }

  /** @param {number} x @param {number} y @param {number} radius @param {string} fill @param {string} [rim] */
  disc(x, y, radius, fill, rim) {
    const { context } = this;
    context.beginPath();
    context.arc(x, y, radius, 0, 2 * Math.PI);
    context.fillStyle = shade(fill);
    context.fill();
    if (!rim) return;
    context.strokeStyle = shade(rim);
    context.lineWidth = Math.min(1.5, radius / 4);
    context.stroke();
  }

  /** @param {number} x @param {number} y @param {number} radius @param {string} colour @param {number[]} dashes */
  ring(x, y, radius, colour, dashes) {
    const { context } = this;
    context.beginPath();
    context.arc(x, y, radius, 0, 2 * Math.PI);
    context.setLineDash(dashes);
    context.strokeStyle = shade(colour);
    context.lineWidth = 2.5;
    context.stroke();
    context.setLineDash([]);
  }

  /** @param {import("./lettering.js").Box} box @param {string} colour */
  pill([left, top, right, bottom], colour) {
    const { context } = this;
    context.fillStyle = shade(colour);
    context.beginPath();
    context.roundRect(left, top, right - left, bottom - top, (bottom - top) / 2);
    context.fill();
  }

  /** @param {string} text @param {number} size */
  measure(text, size) {
    this.context.font = font(size, 500);
    return this.context.measureText(text).width;
  }

  /**
   * @param {string} text @param {{x: number, y: number}} centre @param {number} size
   * @param {string} colour @param {boolean} hasRim a rim of paper keeps words clear of lines
   */
  write(text, { x, y }, size, colour, hasRim = false) {
    const { context } = this;
    context.font = font(size, 500);
    if (hasRim) {
      context.lineWidth = 3;
      context.strokeStyle = shade("paper");
      context.strokeText(text, x, y + size * 0.06);
    }
    context.fillStyle = shade(colour);
    context.fillText(text, x, y + size * 0.06);
  }
}

// The agents over time, with the peak, the lower bound and the wasteful step.
// A second plan is a line over the bars.

import { clamp } from "./data.js";
import { blank, font, shade } from "./dom.js";
import { Lettering, boxAround, centreOf } from "./lettering.js";

/** Half the width of the slider's handle, so that this canvas lines up with the slider. */
const INSET = 8;
/** Pixels above the highest bar, for words. */
const HEADROOM = 19;

/** @param {import("./reel.js").Reel} reel */
function peakOf(reel) {
  return reel.columns.agents.reduce((most, agents) => Math.max(most, agents), 0);
}

/** A wrong plan has no peak to its credit. @param {import("./reel.js").Reel} reel */
function outcomeOf(reel) {
  return reel.scene.failed ? `wrong, stops at step ${reel.steps}` : `peak ${peakOf(reel)}`;
}

export class Chart {
  /** The steps of the statement last clicked. @type {(step: number) => boolean} */
  isMarked = () => false;

  /** @param {HTMLCanvasElement} canvas @param {import("./reel.js").Reel[]} reels the old one first */
  constructor(canvas, reels) {
    this.canvas = canvas;
    this.reels = reels;
    this.steps = Math.max(...reels.map((reel) => reel.steps));
    this.floor = reels[0].scene.floor;
    this.peaks = reels.map(peakOf);
    this.top = Math.max(1, this.floor ?? 0, ...this.peaks);
    const [outcome, newOutcome] = reels.map(outcomeOf);
    const { waste } = reels[0].scene;
    canvas.ariaLabel =
      reels.length > 1
        ? `Agents over time: old ${outcome}, new ${newOutcome}`
        : `Agents over time: ${outcome}, lower bound ${this.floor}` +
          (waste ? `, wasteful step ${waste.step}` : "");
  }

  get width() {
    return this.canvas.clientWidth - 2 * INSET;
  }

  /** @param {number} x */
  stepAt(x) {
    return Math.round(((x - INSET) / this.width) * this.steps);
  }

  /** @param {number} step */
  xOf(step) {
    return INSET + (this.width * step) / Math.max(this.steps, 1);
  }

  /** @param {number} agents */
  yOf(agents) {
    const base = this.canvas.clientHeight - 1;
    return base - ((base - HEADROOM) * agents) / this.top;
  }

  /** A bar holds the most of its steps, so that no peak falls between two pixels. @param {import("./reel.js").Reel} reel */
  *bars(reel) {
    const count = Math.min(this.steps, Math.floor(this.width));
    for (let bar = 0; bar < count; bar++) {
      const first = Math.floor((bar * this.steps) / count);
      const last = Math.min(reel.steps, Math.floor(((bar + 1) * this.steps) / count));
      if (first >= last) return;
      let most = 0;
      let isMarked = false;
      for (let frame = first; frame < last; frame++) {
        most = Math.max(most, reel.columns.agents[frame]);
        isMarked ||= this.isMarked(frame + 1);
      }
      const left = Math.round(this.xOf(first));
      const right = Math.round(this.xOf(last));
      yield { left, right, top: this.yOf(most), last, isMarked };
    }
  }

  /** @param {number} step */
  draw(step) {
    const context = blank(this.canvas);
    const base = this.yOf(0);
    const [muted, ink] = ["muted", "ink"].map(shade);
    for (const { left, right, top, last, isMarked } of this.bars(this.reels[0])) {
      const span = right - left - Number(right - left > 8);
      context.fillStyle = muted;
      context.globalAlpha = last <= step ? 0.6 : 0.22;
      context.fillRect(left, top, span, base - top);
      context.fillStyle = ink;
      context.globalAlpha = 1;
      if (isMarked) context.fillRect(left, base - 4, Math.max(span, 2), 5);
    }
    context.font = font(12, 600);
    if (this.reels.length > 1) this.drawNewPlan(context);
    else this.drawBound(context);
    for (const reel of this.reels) if (reel.scene.failed) this.drawCross(context, reel);
    context.fillStyle = ink;
    context.fillRect(this.xOf(step) - 1, HEADROOM - 2, 2, base - HEADROOM + 2);
  }

  /** Where a wrong plan ends. @param {CanvasRenderingContext2D} context @param {import("./reel.js").Reel} reel */
  drawCross(context, reel) {
    const x = this.xOf(reel.steps);
    const y = Math.min(this.yOf(reel.columns.agents.at(-1) ?? 0), this.yOf(0) - 6);
    context.beginPath();
    for (const slope of [5, -5]) {
      context.moveTo(x - 5, y - slope);
      context.lineTo(x + 5, y + slope);
    }
    context.lineWidth = 3;
    context.strokeStyle = shade("alarm");
    context.stroke();
  }

  /** @param {CanvasRenderingContext2D} context */
  drawBound(context) {
    const [reel] = this.reels;
    const [peak] = this.peaks;
    const { waste, failed } = reel.scene;
    const floor = this.floor ?? 0;
    context.fillStyle = shade("ink");
    for (let x = INSET; x < INSET + this.width; x += 8) {
      context.fillRect(x, Math.round(this.yOf(floor)), 4, 1);
    }

    const lettering = new Lettering(this.canvas.clientWidth, this.canvas.clientHeight);
    /** Writes at the nearest spot that has room. @param {string} text @param {number} x @param {number} y @param {string} colour */
    const write = (text, x, y, colour) => {
      const width = context.measureText(text).width + 8;
      const middle = clamp(x + width / 2 - 4, width / 2, lettering.width - width / 2);
      const shifts = [0, 30, -30, 60, -60, 90, -90, 130, -130, 170, -170];
      const boxes = [y, y + 21].flatMap((row) =>
        shifts.map((shift) => boxAround(middle + shift, row, width, 14)),
      );
      const box = lettering.take(boxes.find((choice) => lettering.isFree(choice)) ?? boxes[0]);
      context.lineWidth = 4;
      context.strokeStyle = shade("paper");
      context.fillStyle = shade(colour);
      context.strokeText(text, box[0] + 4, centreOf(box).y);
      context.fillText(text, box[0] + 4, centreOf(box).y);
    };
    /** Points at a step from above, with the words on the side that has room. @param {string} text @param {number} step @param {string} colour */
    const point = (text, step, colour) => {
      const x = this.xOf(step - 0.5);
      const width = context.measureText(`${text} ▾`).width;
      const y = this.yOf(this.top) - 9;
      if (lettering.isFree([x - 8, y - 7, x + width, y + 7])) write(`▾ ${text}`, x - 4, y, colour);
      else if (lettering.isFree([x - width, y - 7, x + 8, y + 7])) {
        write(`${text} ▾`, x + 4 - width, y, colour);
      } else write(text, x, y, colour);
    };
    const reached = reel.columns.agents.indexOf(peak) + 1;
    const marks = failed || !peak ? [] : [{ text: `peak ${peak}`, step: reached, colour: "ink" }];
    if (failed) marks.push({ text: outcomeOf(reel), step: reel.steps + 0.5, colour: "alarm" });
    if (waste) {
      const left = this.xOf(waste.step - 1);
      const width = Math.max(3, this.xOf(waste.step) - left - 1);
      const top = this.yOf(reel.columns.agents[waste.step - 1]);
      context.fillStyle = shade("alarm");
      context.fillRect(left, top, width, this.yOf(0) - top);
      context.fillRect(left + width / 2 - 0.5, HEADROOM - 4, 1, top - HEADROOM + 4);
      marks.unshift({ text: `wasteful step ${waste.step}`, step: waste.step, colour: "alarm" });
    }
    for (const { text, step, colour } of marks) point(text, step, colour);
    write(`lower bound ${floor}`, this.width, this.yOf(floor) - 9, "ink");
  }

  /** @param {CanvasRenderingContext2D} context */
  drawNewPlan(context) {
    context.beginPath();
    for (const { left, right, top } of this.bars(this.reels[1])) {
      context.lineTo(left, top);
      context.lineTo(right, top);
    }
    context.lineWidth = 2;
    context.strokeStyle = shade("blue");
    context.stroke();

    const { parting } = this.reels[1].scene;
    const keys = [
      ["muted", `▮ old: ${outcomeOf(this.reels[0])}`],
      ["blue", `— new: ${outcomeOf(this.reels[1])}`],
    ];
    if (parting !== null) {
      keys.push(["alarm", `┆ they part at step ${parting}`]);
      context.fillStyle = shade("alarm");
      for (let y = HEADROOM; y < this.yOf(0); y += 6) {
        context.fillRect(this.xOf(parting - 1) - 1, y, 2, 3);
      }
    }
    let left = INSET;
    for (const [colour, text] of keys) {
      const { width } = context.measureText(text);
      if (left + width > this.canvas.clientWidth) break;
      context.fillStyle = shade(colour);
      context.fillText(text, left, 7);
      left += width + 14;
    }
  }
}

// The agents over time, with the peak and the lower bound. A second plan is a line over the bars.

import { blank, font, shade } from "./dom.js";

/** Half the width of the slider's handle, so that this canvas lines up with the slider. */
const INSET = 8;
/** Pixels above the highest bar, for words. */
const HEADROOM = 19;

/** @param {import("./reel.js").Reel} reel */
function peakOf(reel) {
  return reel.columns.agents.reduce((most, agents) => Math.max(most, agents), 0);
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
    const [peak, newPeak] = this.peaks;
    canvas.ariaLabel =
      reels.length > 1
        ? `Agents over time: old peak ${peak}, new peak ${newPeak}`
        : `Agents over time: peak ${peak}, lower bound ${this.floor}`;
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
    context.fillStyle = ink;
    context.fillRect(this.xOf(step) - 1, HEADROOM - 2, 2, base - HEADROOM + 2);
  }

  /** @param {CanvasRenderingContext2D} context */
  drawBound(context) {
    const floor = this.floor ?? 0;
    const [peak] = this.peaks;
    context.fillStyle = shade("ink");
    for (let x = INSET; x < INSET + this.width; x += 8) {
      context.fillRect(x, Math.round(this.yOf(floor)), 4, 1);
    }
    const bound = `lower bound ${floor}`;
    const boundLeft = INSET + this.width - context.measureText(bound).width;
    if (peak) {
      const reached = this.xOf(this.reels[0].columns.agents.indexOf(peak) + 0.5) - 5;
      const left = Math.max(INSET, Math.min(reached, boundLeft - 88));
      context.fillText(`▾ peak ${peak}`, left, this.yOf(peak) - 9);
    }
    context.lineWidth = 4;
    context.strokeStyle = shade("paper");
    context.strokeText(bound, boundLeft, this.yOf(floor) - 9);
    context.fillText(bound, boundLeft, this.yOf(floor) - 9);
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
      ["muted", `▮ old, peak ${this.peaks[0]}`],
      ["blue", `— new, peak ${this.peaks[1]}`],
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
      context.fillStyle = shade(colour);
      context.fillText(text, left, 7);
      left += context.measureText(text).width + 18;
    }
  }
}

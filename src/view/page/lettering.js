// Finds room for words, so that none covers another. svg/lettering.rs does the same for an SVG.
//
// Whatever is placed takes a box, and no later box may meet it. So what matters most goes first.

import { clamp, spacing } from "./data.js";

/** Left, top, right and bottom, in pixels. @typedef {[number, number, number, number]} Box */

/** @param {number} x @param {number} y @param {number} width @param {number} height @returns {Box} */
export function boxAround(x, y, width, height) {
  return [x - width / 2, y - height / 2, x + width / 2, y + height / 2];
}

/** @param {Box} box */
export function centreOf([left, top, right, bottom]) {
  return { x: (left + right) / 2, y: (top + bottom) / 2 };
}

/**
 * The box that stands `gap` away from a point, on one of its sides.
 * @param {number} x @param {number} y @param {number} side @param {number} gap @param {number[]} size
 */
export function boxBeside(x, y, side, gap, [width, height]) {
  const angle = (2 * Math.PI * side) / spacing.sides;
  const across = Math.sin(angle);
  const down = -Math.cos(angle);
  const lean = (/** @type {number} */ part) => clamp(1.5 * part, -1, 1) / 2;
  const centreX = x + across * gap + lean(across) * width;
  const centreY = y + down * gap + lean(down) * height;
  return boxAround(centreX, centreY, width, height);
}

/** @param {Box} one @param {Box} other */
function meet(one, other) {
  return one[0] < other[2] && other[0] < one[2] && one[1] < other[3] && other[1] < one[3];
}

/** @param {Box} box @param {number} margin @returns {Box} */
export function grown([left, top, right, bottom], margin) {
  return [left - margin, top - margin, right + margin, bottom + margin];
}

/** @param {{x: number, y: number}} point @param {Box} box */
function distanceTo(point, box) {
  const [ax, ay, bx, by] = leaderTo(point, box);
  return Math.hypot(bx - ax, by - ay);
}

/** From a point to the nearest part of a box. @param {{x: number, y: number}} point @param {Box} box @returns {import("./brush.js").Segment} */
export function leaderTo({ x, y }, [left, top, right, bottom]) {
  return [x, y, clamp(x, left, right), clamp(y, top, bottom)];
}

/** @param {Box} box */
function* cellsUnder([left, top, right, bottom]) {
  for (let row = Math.floor(top / spacing.cell); row * spacing.cell <= bottom; row++) {
    for (let column = Math.floor(left / spacing.cell); column * spacing.cell <= right; column++) {
      yield row * 4096 + column;
    }
  }
}

export class Lettering {
  /** @type {Map<number, Box[]>} */
  cells = new Map();

  /** @param {number} width @param {number} height */
  constructor(width, height) {
    this.width = width;
    this.height = height;
  }

  /** Whether a box meets one that is taken. @param {Box} box */
  covers(box) {
    for (const cell of cellsUnder(box)) {
      if (this.cells.get(cell)?.some((other) => meet(box, other))) return true;
    }
    return false;
  }

  /**
   * Whether the centre of some other taken box is nearer to `box` than a point is, or within `margin` of that.
   * @param {{x: number, y: number}} point @param {Box} box
   */
  hasNearer(point, box, margin = -0.01) {
    const reach = distanceTo(point, box) + margin;
    const isCentre = (/** @type {Box} */ other) =>
      Math.hypot(centreOf(other).x - point.x, centreOf(other).y - point.y) < 1e-6;
    const isNearer = (/** @type {Box} */ other) =>
      distanceTo(centreOf(other), box) < reach && !isCentre(other);
    return [...cellsUnder(grown(box, reach))].some((cell) => this.cells.get(cell)?.some(isNearer));
  }

  /** @param {Box} box */
  take(box) {
    for (const cell of cellsUnder(box)) {
      const boxes = this.cells.get(cell);
      if (boxes) boxes.push(box);
      else this.cells.set(cell, [box]);
    }
    return box;
  }

  /** @param {Box} box */
  isFree(box) {
    const isInside = box[0] >= 0 && box[1] >= 0 && box[2] <= this.width && box[3] <= this.height;
    return isInside && !this.covers(box);
  }

  /**
   * Takes the first free box beside a point, at the least of the gaps that has one.
   * @param {number} x @param {number} y @param {number} side @param {number[]} gaps @param {number[]} size
   * @param {(box: Box) => boolean} isUnfit a further objection
   */
  place(x, y, side, gaps, size, isUnfit = () => false) {
    for (const gap of gaps) {
      for (const turn of spacing.turns) {
        const box = boxBeside(x, y, side + turn, gap, size);
        if (this.isFree(box) && !isUnfit(box)) return this.take(box);
      }
    }
    return null;
  }
}

// Where the points of a scene fall on a canvas, and how large things are drawn there.

import { clamp } from "./data.js";

/** Beyond this, lines may thin to one pixel, which is much quicker to draw. */
const MANY_LINES = 2500;
/** Pixels around the canvas, within which a thing may still reach into sight. */
const FRINGE = 60;

export class Projection {
  /** @param {import("./reel.js").Reel} reel @param {import("./camera.js").View} view @param {number[]} size */
  constructor(reel, { scale, x, y }, [width, height]) {
    const { coordinates } = reel.stage;
    this.reel = reel;
    this.scale = scale;
    this.width = width;
    this.height = height;
    this.xs = Float64Array.from(reel.columns.named, (_, p) => x + coordinates[2 * p] * scale);
    this.ys = Float64Array.from(reel.columns.named, (_, p) => y + coordinates[2 * p + 1] * scale);
    /** The radius of a vertex. */
    this.radius = reel.isTerse ? Math.min(22, scale * 0.3) : Math.min(8, scale * 0.16);
    /** The width of a line. */
    this.thickness = clamp(scale / 8, reel.tones.length > MANY_LINES ? 1 : 1.6, 5);
  }

  /** @param {number} from @param {number} to @returns {import("./brush.js").Segment} */
  segment(from, to) {
    return [this.xs[from], this.ys[from], this.xs[to], this.ys[to]];
  }

  /** @param {number} from @param {number} to @param {number} part of the way, from 0 to 1 */
  between(from, to, part) {
    const [ax, ay, bx, by] = this.segment(from, to);
    return { x: ax + (bx - ax) * part, y: ay + (by - ay) * part };
  }

  /** @param {import("./brush.js").Segment} segment */
  isInSight([ax, ay, bx, by]) {
    if (Math.max(ax, bx) < -FRINGE || Math.min(ax, bx) > this.width + FRINGE) return false;
    return Math.max(ay, by) > -FRINGE && Math.min(ay, by) < this.height + FRINGE;
  }

  placesInSight() {
    return this.reel.places().filter((point) => this.isInSight(this.segment(point, point)));
  }

  /** The nearest point within reach of a place on the canvas, or -1. @param {number} x @param {number} y */
  pointAt(x, y, reach = 8) {
    let nearest = -1;
    let least = Math.max(this.radius, reach);
    for (let point = 0; point < this.xs.length; point++) {
      const distance = Math.hypot(this.xs[point] - x, this.ys[point] - y);
      if (distance >= least) continue;
      nearest = point;
      least = distance;
    }
    return nearest;
  }

  /** The same for a line. @param {number} x @param {number} y */
  lineAt(x, y, reach = 8) {
    const { tails, heads } = this.reel.columns;
    let nearest = -1;
    let least = reach;
    for (let line = 0; line < tails.length; line++) {
      const [ax, ay, bx, by] = this.segment(tails[line], heads[line]);
      const [across, down] = [bx - ax, by - ay];
      const part = clamp(
        ((x - ax) * across + (y - ay) * down) / (across ** 2 + down ** 2 || 1),
        0,
        1,
      );
      const distance = Math.hypot(ax + part * across - x, ay + part * down - y);
      if (distance >= least) continue;
      nearest = line;
      least = distance;
    }
    return nearest;
  }
}

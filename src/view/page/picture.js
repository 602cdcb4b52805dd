// Draws one moment: bands, lines, vertices, agents and words, from the bottom up.

import { Brush } from "./brush.js";
import { clamp, recording, spacing } from "./data.js";
import { Lettering, boxAround, centreOf } from "./lettering.js";
import { Projection } from "./projection.js";
import { Words } from "./words.js";

/** Pixels in one unit of a layout, at least, for vertices and arrows to be drawn. */
const VISIBLE = 9;
const TAG_SIZE = 12;

/**
 * Someone who is `part` of the way from one point to another, and paints it in `tone` unless that is -1.
 * @typedef {{from: number, to: number, part: number, tone: number, name: string}} Walker
 */

/**
 * @typedef {object} Moment
 * @property {Int32Array} tones of each line
 * @property {import("./data.js").Badge[]} badges
 * @property {[number, number][]} [spots] points with a band around them, and its tone
 * @property {number[]} [way] the points by which dirt comes back
 * @property {(point: number) => number} [agents] how many stand there
 * @property {Walker[]} [walkers]
 */

export class Picture {
  /** What the projection and the words were worked out for. */
  arranged = "";
  /** @type {?Words} */
  words = null;
  /** @type {(point: number) => boolean} */
  isNamed = () => true;
  density = 0;

  /** @param {HTMLCanvasElement} canvas @param {import("./reel.js").Reel} reel */
  constructor(canvas, reel) {
    this.canvas = canvas;
    this.reel = reel;
  }

  /** @param {Moment} moment @param {import("./camera.js").View} view */
  draw(moment, view) {
    const brush = new Brush(this.canvas, this.density || devicePixelRatio);
    const words = this.arrange(moment, view, brush);
    const { projection } = words;
    drawLines(moment, projection, brush);
    words.drawLeaders(brush);
    this.drawVertices(words, brush);
    if (moment.agents) this.drawAgents(moment.agents, words, brush);
    const tags = drawWalkers(moment.walkers ?? [], words, brush);
    words.drawNotes(brush, tags);
    words.drawBadges(brush);
  }

  /** @param {Moment} moment @param {import("./camera.js").View} view @param {Brush} brush */
  arrange({ badges, walkers = [] }, view, brush) {
    const { canvas, isNamed } = this;
    const hasTags = walkers.some(({ name }) => name);
    const wish = JSON.stringify([view, canvas.clientWidth, canvas.clientHeight, badges, hasTags]);
    if (!this.words || wish !== this.arranged) {
      const projection = new Projection(this.reel, view, canvas);
      this.words = new Words(projection, brush, { badges, isNamed, hasTags });
      this.arranged = wish;
    }
    return this.words;
  }

  /** What to say of the vertex at a place on the canvas. @param {number} x @param {number} y */
  nameAt(x, y) {
    const point = this.words?.projection.pointAt(x, y) ?? -1;
    return point < 0 ? "" : this.reel.fullName(point);
  }

  /** @param {number} point @param {string} colour @param {Words} words @param {Brush} brush */
  inscribe(point, colour, { inscribed, projection }, brush) {
    if (!inscribed.has(point)) return;
    const name = this.reel.name(point);
    const size = projection.radius * Math.min(0.95, 2.7 / name.length);
    brush.write(name, projection.between(point, point, 0), size, colour);
  }

  /** @param {Words} words @param {Brush} brush */
  drawVertices(words, brush) {
    const { xs, ys, radius, scale } = words.projection;
    if (scale < VISIBLE) {
      for (const point of words.labelled) brush.disc(xs[point], ys[point], 2, "muted");
      return;
    }
    for (const point of words.projection.placesInSight()) {
      if (scale < spacing.legible) brush.disc(xs[point], ys[point], scale * 0.17, "muted");
      else brush.disc(xs[point], ys[point], radius, "paper", "muted");
      this.inscribe(point, "ink", words, brush);
    }
  }

  /** @param {(point: number) => number} agentsOn @param {Words} words @param {Brush} brush */
  drawAgents(agentsOn, words, brush) {
    const { xs, ys, radius: vertexRadius, scale } = words.projection;
    const radius = Math.max(vertexRadius + 1.5, clamp(scale * 0.6, 3.5, 6));
    for (let point = 0; point < xs.length; point++) {
      const agents = agentsOn(point);
      if (agents <= 0) continue;
      brush.disc(xs[point], ys[point], radius, "ink", "paper");
      this.inscribe(point, "paper", words, brush);
      if (agents === 1) continue;
      // The count stands on the vertex, unless the name does.
      const offset = words.inscribed.has(point) ? 0.75 * radius + 4 : 0;
      const centre = { x: xs[point] + offset, y: ys[point] - offset };
      brush.disc(centre.x, centre.y, 9, "ink", "paper");
      brush.write(String(agents), centre, 11, "paper");
    }
  }
}

/** @param {Moment} moment @param {Projection} projection @param {Brush} brush */
function drawLines({ tones, spots = [], way = [], walkers = [] }, projection, brush) {
  const { tails, heads } = projection.reel.columns;
  const { wayBack } = recording.tones;
  const byTone = recording.pens.map(() => /** @type {import("./brush.js").Segment[]} */ ([]));
  tones.forEach((tone, line) => {
    const segment = projection.segment(tails[line], heads[line]);
    if (projection.isInSight(segment)) byTone[tone].push(segment);
  });
  byTone[wayBack] = way.slice(1).map((point, hop) => projection.segment(way[hop], point));

  const breadth = projection.scale * (spots.length ? 0.8 : 1.1);
  recording.pens.forEach(({ band }, tone) => {
    if (band) brush.bands(byTone[tone], band, clamp(breadth, tone === wayBack ? 16 : 4, 64));
  });
  for (const [point, tone] of spots) {
    const { band } = recording.pens[tone];
    if (band)
      brush.disc(projection.xs[point], projection.ys[point], clamp(breadth, 4, 64) / 2, band);
  }
  recording.pens.forEach(({ arrow, colour }, tone) => {
    const width = tone === wayBack ? Math.max(projection.thickness, 2.5) : projection.thickness;
    brush.lines(byTone[tone], tone, width);
    if (arrow && (projection.scale > VISIBLE || tone === wayBack)) {
      brush.arrows(byTone[tone], colour, 2 * width + 1, projection.radius - 2);
    }
  });
  for (const { from, to, part, tone } of walkers) {
    if (tone < 0) continue;
    const { x, y } = projection.between(from, to, part);
    brush.lines([[projection.xs[from], projection.ys[from], x, y]], tone, projection.thickness);
  }
}

/**
 * Draws the name tags of agents, moved apart where they meet. Gives their boxes.
 * @param {Walker[]} walkers @param {Words} words @param {Brush} brush
 */
function drawWalkers(walkers, { projection, lettering }, brush) {
  const tags = new Lettering(projection.width, projection.height);
  const worn = [];
  for (const { from, to, part, name } of walkers) {
    const { x, y } = projection.between(from, to, part);
    if (!name) {
      brush.disc(x, y, Math.max(5, projection.radius * 0.7), "ink", "paper");
      continue;
    }
    const size = [Math.max(18, brush.measure(name, TAG_SIZE) + 8), 18];
    const own = boxAround(x, y, size[0], size[1]);
    // A tag may hide a name, but never another agent.
    const aside =
      tags.covers(own) &&
      (tags.place(x, y, 4, [10, 29], size, (box) => lettering.covers(box)) ??
        tags.place(x, y, 4, [10, 29, 48, 67, 86], size));
    const box = aside || tags.take(own);
    if (aside) brush.stroke([[x, y, centreOf(box).x, centreOf(box).y]], "ink", 1);
    worn.push({ name, box });
  }
  for (const { name, box } of worn) {
    brush.pill(box, "ink");
    brush.write(name, centreOf(box), TAG_SIZE, "paper");
  }
  return tags;
}

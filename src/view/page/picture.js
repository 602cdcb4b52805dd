// Draws one moment: bands, lines, vertices, agents and words, from the bottom up.

import { Brush } from "./brush.js";
import { clamp, namedTones, pens, spacing } from "./data.js";
import { Lettering, boxAround, centreOf } from "./lettering.js";
import { Projection } from "./projection.js";
import { Words } from "./words.js";

/** Pixels in one unit of a layout, at least, for vertices and arrows to be drawn. */
const VISIBLE = 9;
const TAG_SIZE = 12;
/** The agents on one spot that its tag names. */
const MOST_ON_A_TAG = 5;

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
 * @property {[number, number][]} [changes] lines with a band under them, and its tone
 */

/**
 * What the user has pointed out: an order, an agent's way, or what a search found.
 * @typedef {object} Highlight
 * @property {number[]} lines
 * @property {number[]} points
 * @property {number[]} named the points whose names must be shown
 * @property {{point: number, colour: string, isDashed: boolean}[]} [rings]
 */

/** @type {Highlight} */
export const NO_HIGHLIGHT = { lines: [], points: [], named: [] };

export class Picture {
  /** What the projection and the words were worked out for. */
  arranged = "";
  /** @type {?Words} */
  words = null;

  /** @param {HTMLCanvasElement} canvas @param {import("./reel.js").Reel} reel */
  constructor(canvas, reel) {
    this.canvas = canvas;
    this.reel = reel;
  }

  /** @param {Moment} moment @param {import("./camera.js").View} view */
  draw(moment, view, highlight = NO_HIGHLIGHT) {
    if (!this.canvas.clientWidth) return;
    const brush = new Brush(this.canvas);
    const words = this.arrange(moment, highlight.named, view, brush);
    const { projection } = words;
    drawHighlight(highlight, projection, brush);
    drawLines(moment, projection, brush);
    words.drawLeaders(brush);
    this.drawVertices(words, brush);
    if (moment.agents) this.drawAgents(moment.agents, words, brush);
    (highlight.rings ?? []).forEach(({ point, colour, isDashed }) => {
      const radius = Math.max(projection.radius, 6) + (isDashed ? 9 : 5);
      brush.ring(
        projection.xs[point],
        projection.ys[point],
        radius,
        colour,
        isDashed ? [4, 3] : [],
      );
    });
    const tags = drawWalkers(moment.walkers ?? [], words, brush);
    words.drawNotes(brush, tags);
    words.drawBadges(brush);
  }

  /** @param {Moment} moment @param {number[]} wanted @param {import("./camera.js").View} view @param {Brush} brush */
  arrange({ badges, walkers = [] }, wanted, view, brush) {
    const size = [this.canvas.clientWidth, this.canvas.clientHeight];
    const hasTags = walkers.some(({ name }) => name);
    const wish = JSON.stringify([view, size, badges, wanted, hasTags]);
    if (!this.words || wish !== this.arranged) {
      const projection = new Projection(this.reel, view, size);
      this.words = new Words(projection, brush, { badges, wanted, hasTags });
      this.arranged = wish;
    }
    return this.words;
  }

  /** What to say of the vertex or the passage at a place on the canvas. @param {number} x @param {number} y */
  nameAt(x, y) {
    if (!this.words) return "";
    const { projection } = this.words;
    const point = projection.pointAt(x, y);
    if (point >= 0 && !this.reel.bends.has(point)) return this.reel.fullName(point);
    return this.reel.scene.titles.length ? this.reel.title(projection.lineAt(x, y)) : "";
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

/** @param {Highlight} highlight @param {Projection} projection @param {Brush} brush */
function drawHighlight({ lines, points }, projection, brush) {
  const { tails, heads } = projection.reel.columns;
  const segments = lines.map((line) => projection.segment(tails[line], heads[line]));
  brush.bands(segments, "lit", projection.thickness + clamp(projection.scale / 3, 8, 14));
  const radius = Math.max(projection.radius, 6) + 9;
  for (const point of points) brush.disc(projection.xs[point], projection.ys[point], radius, "lit");
}

/** @param {Moment} moment @param {Projection} projection @param {Brush} brush */
function drawLines({ tones, spots = [], way = [], walkers = [], changes = [] }, projection, brush) {
  const { tails, heads } = projection.reel.columns;
  const { wayBack } = namedTones;
  const byTone = pens.map(() => /** @type {import("./brush.js").Segment[]} */ ([]));
  tones.forEach((tone, line) => {
    const segment = projection.segment(tails[line], heads[line]);
    if (projection.isInSight(segment)) byTone[tone].push(segment);
  });
  for (const [line, tone] of changes)
    byTone[tone].push(projection.segment(tails[line], heads[line]));
  byTone[wayBack] = way.slice(1).map((point, hop) => projection.segment(way[hop], point));

  const breadth = projection.scale * (spots.length ? 0.8 : 1.1);
  pens.forEach(({ band, bandWidth }, tone) => {
    const least = tone === wayBack ? 16 : bandWidth < 1 ? 10 : 4;
    if (band) brush.bands(byTone[tone], band, Math.max(least, Math.min(breadth, 64) * bandWidth));
  });
  for (const [point, tone] of spots) {
    const { band } = pens[tone];
    if (band)
      brush.disc(projection.xs[point], projection.ys[point], clamp(breadth, 4, 64) / 2, band);
  }
  pens.forEach(({ arrow, colour }, tone) => {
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
  for (const { x, y, names } of parties(walkers, projection)) {
    if (!names[0]) {
      brush.disc(x, y, Math.max(5, projection.radius * 0.7), "ink", "paper");
      continue;
    }
    const more = names.length > MOST_ON_A_TAG ? ` +${names.length - MOST_ON_A_TAG}` : "";
    const name = names.slice(0, MOST_ON_A_TAG).join(" ") + more;
    const size = [Math.max(18, brush.measure(name, TAG_SIZE) + (names.length > 1 ? 12 : 8)), 18];
    const own = boxAround(x, y, size[0], size[1]);
    // A tag may hide a name, but never another agent. That of a party would hide several.
    const aside =
      (names.length > 1 || tags.covers(own)) &&
      (tags.place(x, y, 4, [10, 29], size, (box) => lettering.covers(box)) ??
        tags.place(x, y, 4, [10, 29, 48, 67, 86], size));
    const box = aside || tags.take(own);
    if (aside) {
      brush.stroke([[x, y, centreOf(box).x, centreOf(box).y]], "ink", 1.5);
      brush.disc(x, y, 5, "ink");
    }
    worn.push({ name, box });
  }
  for (const { name, box } of worn) {
    brush.pill(box, "ink");
    brush.write(name, centreOf(box), TAG_SIZE, "paper");
  }
  return tags;
}

/** The walkers, with those on one spot taken together. @param {Walker[]} walkers @param {Projection} projection */
function parties(walkers, projection) {
  const placed = walkers.map(({ from, to, part, name }) => ({
    ...projection.between(from, to, part),
    name,
  }));
  const bySpot = Map.groupBy(placed, ({ x, y }) => `${x.toFixed(1)} ${y.toFixed(1)}`);
  return [...bySpot.values()].map((all) => ({ ...all[0], names: all.map(({ name }) => name) }));
}

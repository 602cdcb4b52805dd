// The words on a picture: the names that were asked for, badges, other names and then lengths, each where there is room.

import { spacing } from "./data.js";
import { Lettering, boxAround, boxBeside, centreOf, grown, leaderTo } from "./lettering.js";

/** Pixels from a point to its name, at least, where an agent may wear a tag there. */
const TAG_GAP = 11;
/** The further gaps at which a name that must be shown is tried, with a leader to its point. */
const LEADER_GAPS = [22, 36, 52, 70, 92];

/**
 * @typedef {object} Word
 * @property {string} text
 * @property {import("./lettering.js").Box} box
 * @property {number} size
 * @property {string} colour
 */

export class Words {
  /** @type {(Word & {foot: {x: number, y: number}})[]} */
  badges = [];
  /** Names beside their vertices, and lengths beside their lines. @type {Word[]} */
  notes = [];
  /** From a name that stands far off to its point. @type {import("./brush.js").Segment[]} */
  leaders = [];
  /** The points whose names stand inside their vertices. @type {Set<number>} */
  inscribed = new Set();
  /** The points whose names stand beside them. @type {number[]} */
  labelled = [];

  /**
   * @param {import("./projection.js").Projection} projection @param {import("./brush.js").Brush} brush
   * @param {{badges: import("./data.js").Badge[], wanted: number[], hasTags: boolean}} wish
   */
  constructor(projection, brush, { badges, wanted, hasTags }) {
    this.projection = projection;
    this.lettering = new Lettering(projection.width, projection.height);
    this.vertices = new Lettering(projection.width, projection.height);
    const places = projection.placesInSight();
    const hasWords = places.length <= spacing.tooManyNames;
    if (hasWords) places.forEach((point) => this.placeVertex(point));
    const leastGap = hasTags ? TAG_GAP : spacing.leastNameGap;
    this.gap = Math.max(projection.radius + spacing.nameClearance, leastGap);
    for (const point of wanted) this.placeWanted(point, brush);
    for (const badge of badges) this.placeBadge(badge, brush);
    if (!hasWords) return;
    this.placeNames(brush, places);
    this.placeLengths(brush);
  }

  /** @param {number} point */
  placeVertex(point) {
    const { xs, ys, radius, scale, reel } = this.projection;
    const box = boxAround(
      xs[point],
      ys[point],
      spacing.vertexBox * radius,
      spacing.vertexBox * radius,
    );
    if (reel.isTerse && scale >= spacing.legible && !this.lettering.covers(box))
      this.inscribed.add(point);
    this.vertices.take(this.lettering.take(box));
  }

  /** A badge is always shown. @param {import("./data.js").Badge} badge @param {import("./brush.js").Brush} brush */
  placeBadge({ at: [from, to], text, alarm, side }, brush) {
    const { projection, lettering } = this;
    if (!projection.isInSight(projection.segment(from, to))) return;
    const { x, y } = projection.between(from, to, 0.5);
    const size = [
      brush.measure(text, spacing.textSize) + spacing.badgePadding,
      spacing.badgeHeight,
    ];
    const gaps = spacing.badgeGaps.map((gap) => gap + projection.radius);
    const box =
      lettering.place(x, y, side, gaps, size) ??
      lettering.take(boxBeside(x, y, side, gaps[0], size));
    const colour = alarm ? "alarm" : "ink";
    this.badges.push({ text, box, size: spacing.textSize, colour, foot: { x, y } });
  }

  /**
   * Gives the box of the name, unless it would stand nearer to another vertex than to its own.
   * @param {number} point @param {number} side @param {import("./brush.js").Brush} brush
   * @param {number[]} leaderGaps what to try after that
   */
  placeName(point, side, brush, leaderGaps = []) {
    const { lettering, gap } = this;
    const text = this.projection.reel.label(point);
    const size = [
      brush.measure(text, spacing.textSize) + spacing.textPadding,
      spacing.textSize + spacing.textPadding,
    ];
    const at = this.projection.between(point, point, 0);
    const near = lettering.place(at.x, at.y, side, [gap, gap + spacing.nameRetry], size, (choice) =>
      this.vertices.hasNearer(at, choice),
    );
    const box = near ?? lettering.place(at.x, at.y, side, leaderGaps, size);
    if (!box) return null;
    if (!near) this.leaders.push(leaderTo(at, box));
    this.notes.push({ text, box, size: spacing.textSize, colour: "ink" });
    this.labelled.push(point);
    return box;
  }

  /** @param {number} point @param {import("./brush.js").Brush} brush */
  placeWanted(point, brush) {
    const { reel } = this.projection;
    if (this.inscribed.has(point) || reel.bends.has(point) || this.labelled.includes(point)) return;
    const side = reel.columns.sides[reel.columns.labelled.indexOf(point)] ?? 0;
    this.placeName(point, side, brush, LEADER_GAPS);
  }

  /** @param {import("./brush.js").Brush} brush @param {number[]} places */
  placeNames(brush, places) {
    const { labelled, sides } = this.projection.reel.columns;
    const unnamed = new Set(places).difference(new Set(this.labelled));
    labelled.forEach((point, index) => {
      const box = unnamed.has(point) && this.placeName(point, sides[index], brush);
      if (!box || places.length <= spacing.manyNames) return;
      // A short name needs less air than a long one.
      this.lettering.take(grown(box, Math.min(spacing.wideMargin, (box[2] - box[0]) / 8)));
    });
  }

  /** @param {import("./brush.js").Brush} brush */
  placeLengths(brush) {
    const { projection } = this;
    if (projection.scale < spacing.lengthsLegible) return;
    const { tails, heads } = projection.reel.columns;
    projection.reel.scene.lengths.forEach((text, line) => {
      const segment = projection.segment(tails[line], heads[line]);
      if (!projection.isInSight(segment)) return;
      const [ax, ay, bx, by] = segment;
      const { x, y } = projection.between(tails[line], heads[line], 0.5);
      // Sides count from the top and angles from the right, so this side is square to the line.
      const side = ((spacing.sides / 2) * Math.atan((by - ay) / (bx - ax || 1e-9))) / Math.PI;
      const size = [
        brush.measure(text, spacing.textSize) + spacing.textPadding,
        spacing.textSize + spacing.textPadding,
      ];
      const box = this.lettering.place(x, y, side, [spacing.lengthGap], size);
      if (box) this.notes.push({ text, box, size: spacing.textSize, colour: "muted" });
    });
  }

  /** @param {import("./brush.js").Brush} brush @param {Lettering} tags what hides a word that it meets */
  drawNotes(brush, tags) {
    for (const { text, box, size, colour } of this.notes) {
      // A tag is round, so the corner of its box hides nothing.
      if (!tags.covers(grown(box, -2))) brush.write(text, centreOf(box), size, colour, true);
    }
  }

  /** @param {import("./brush.js").Brush} brush */
  drawLeaders(brush) {
    brush.stroke(this.leaders, "ink", 1);
    for (const { box, colour, foot } of this.badges) {
      const { x, y } = centreOf(box);
      brush.stroke([[foot.x, foot.y, x, y]], colour, 1);
    }
  }

  /** @param {import("./brush.js").Brush} brush */
  drawBadges(brush) {
    for (const { text, box, size, colour } of this.badges) {
      brush.pill(box, colour);
      brush.write(text, centreOf(box), size, "paper");
    }
  }
}

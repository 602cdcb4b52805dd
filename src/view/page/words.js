// The words on a picture: badges first, then names, then lengths, each where there is room.

import { spacing } from "./data.js";
import { Lettering, boxAround, boxBeside, centreOf, grown } from "./lettering.js";

/** Pixels from a point to its name, at least, where an agent may wear a tag there. */
const TAG_GAP = 11;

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
  /** The points whose names stand inside their vertices. @type {Set<number>} */
  inscribed = new Set();
  /** The points whose names stand beside them. @type {number[]} */
  labelled = [];

  /**
   * @param {import("./projection.js").Projection} projection @param {import("./brush.js").Brush} brush
   * @param {{badges: import("./data.js").Badge[], isNamed: (point: number) => boolean, hasTags: boolean}} wish
   */
  constructor(projection, brush, { badges, isNamed, hasTags }) {
    this.projection = projection;
    this.lettering = new Lettering(projection.width, projection.height);
    this.vertices = new Lettering(projection.width, projection.height);
    const places = projection.placesInSight();
    const hasWords = places.length <= spacing.tooManyNames;
    if (hasWords) places.forEach((point) => this.placeVertex(point));
    for (const badge of badges) this.placeBadge(badge, brush);
    if (!hasWords) return;
    this.placeNames(brush, places.filter(isNamed), hasTags ? TAG_GAP : spacing.leastNameGap);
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
   * A name is left out if it would stand nearer to another vertex than to its own.
   * @param {import("./brush.js").Brush} brush @param {number[]} places @param {number} leastGap
   */
  placeNames(brush, places, leastGap) {
    const { xs, ys, radius, reel } = this.projection;
    const wanted = new Set(places);
    const gap = Math.max(radius + spacing.nameClearance, leastGap);
    reel.columns.labelled.forEach((point, index) => {
      if (!wanted.has(point)) return;
      const text = reel.label(point);
      const size = [
        brush.measure(text, spacing.textSize) + spacing.textPadding,
        spacing.textSize + spacing.textPadding,
      ];
      const at = { x: xs[point], y: ys[point] };
      const side = reel.columns.sides[index];
      const box = this.lettering.place(
        at.x,
        at.y,
        side,
        [gap, gap + spacing.nameRetry],
        size,
        (choice) => this.vertices.hasNearer(at, choice),
      );
      if (!box) return;
      if (places.length > spacing.manyNames) this.lettering.take(grown(box, spacing.wideMargin));
      this.notes.push({ text, box, size: spacing.textSize, colour: "ink" });
      this.labelled.push(point);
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

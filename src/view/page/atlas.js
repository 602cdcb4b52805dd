// Chooses the maps of a printed card, so that every place in its orders is named on one of them.
//
// The first map has the agent's whole way. A place is left unnamed there if it cannot be told from
// a neighbour, or if its name finds no room. Each further map is a closer view of some such places.
// It names at least one, since two places part as the scale grows, so the atlas is finite.

import { clamp, spacing } from "./data.js";
import { font } from "./dom.js";
import { Lettering, boxAround, grown, leaderTo } from "./lettering.js";
import { Projection } from "./projection.js";

export const NAME_SIZE = 11.5;
export const TITLE_SIZE = 9;
/** Pixels between two places that a reader can tell apart. Nearer ones are pushed to this. */
const APART = 11;
/** The most that a place is pushed, in pixels, and the rounds in which that is done. */
const MOST_PUSH = 12;
const PUSHES = 12;
/** From a place to its name: beside it, and at the end of a leader. */
const NEAR_GAPS = [5.5, 8];
const FAR_GAPS = [15, 22, 30, 40];
const LONGEST_PRINTED_NAME = 80;
/** Pixels in one unit of a layout, at most, on the first map. */
const LARGEST_OVERVIEW = 130;
/** Beyond this scale, places that still cannot be told apart are named all the same. */
const CLOSEST = 1e6;
const LEAST_HEIGHT = 260;

/**
 * @typedef {object} Way what an agent's card says of the ground
 * @property {Set<number>} places the points that its orders name
 * @property {Map<number, boolean>} lines those that it takes, each with whether it clears it
 */

/** @typedef {{text: string, box: import("./lettering.js").Box, leader: ?import("./brush.js").Segment}} Name */

const ruler = new OffscreenCanvas(1, 1).getContext("2d");

/** @param {string} text @param {number} size */
function widthOf(text, size) {
  if (ruler) ruler.font = font(size, 600);
  return ruler?.measureText(text).width ?? text.length * size;
}

/** Small boxes along the part of a segment that may be in sight. @param {import("./brush.js").Segment} segment @param {number} breadth @param {number} reach */
function* beadsAlong([ax, ay, bx, by], breadth, reach) {
  const length = Math.hypot(bx - ax, by - ay) || 1;
  const [across, down] = [(bx - ax) / length, (by - ay) / length];
  const nearest = -(ax * across + ay * down);
  for (let at = Math.max(0, nearest - reach); at <= Math.min(length, nearest + reach); at += 4) {
    yield boxAround(ax + across * at, ay + down * at, breadth, breadth);
  }
}

/** One map: where its points fall, and which of them it names. */
export class Plate {
  /** @type {Map<number, Name>} */
  names = new Map();
  /** The titles of passages, each along its line. @type {{text: string, x: number, y: number, angle: number}[]} */
  titles = [];

  /**
   * @param {import("./reel.js").Reel} reel @param {Way} way
   * @param {import("./camera.js").View} view @param {number[]} size
   */
  constructor(reel, way, view, size) {
    this.way = way;
    this.view = view;
    this.projection = new Projection(reel, view, size);
    const { xs, ys, width, height } = this.projection;
    const isInside = (/** @type {number} */ point) =>
      xs[point] > 3 && xs[point] < width - 3 && ys[point] > 3 && ys[point] < height - 3;
    const isMarked = (/** @type {number} */ point) =>
      !reel.bends.has(point) || way.places.has(point);
    this.points = [...xs.keys()].filter((point) => isInside(point) && isMarked(point));
    this.lines = [...reel.tones.keys()].filter((line) =>
      this.projection.isInSight(this.segment(line)),
    );
    const crowded = this.spread();

    this.words = new Lettering(width, height);
    this.dots = new Lettering(width, height);
    this.ownLines = new Lettering(width, height);
    this.otherLines = new Lettering(width, height);
    for (const point of this.points)
      this.dots.take(this.words.take(boxAround(xs[point], ys[point], 7, 7)));
    for (const line of this.lines) {
      const taken = way.lines.has(line) ? this.ownLines : this.otherLines;
      for (const bead of beadsAlong(this.segment(line), 2, width + height)) taken.take(bead);
    }
    this.distinct = new Set(this.points).difference(view.scale > CLOSEST ? new Set() : crowded);
  }

  /** @param {number} line */
  segment(line) {
    const [from, to] = this.projection.reel.ends(line);
    return this.projection.segment(from, to);
  }

  /** The pairs of points that are nearer than `gap`. @param {number} gap */
  *nearPairs(gap) {
    const { xs, ys } = this.projection;
    const byX = this.points.toSorted((one, other) => xs[one] - xs[other]);
    for (const [index, one] of byX.entries()) {
      // In a heap of points, a few neighbours show that each is crowded.
      const end = Math.min(byX.length, index + 400);
      for (let next = index + 1; next < end && xs[byX[next]] - xs[one] < gap; next++) {
        const other = byX[next];
        const distance = Math.hypot(xs[other] - xs[one], ys[other] - ys[one]);
        if (distance < gap) yield { one, other, distance };
      }
    }
  }

  /** Pushes near places apart, as a cartographer does. Gives those that are still too near. */
  spread() {
    const { xs, ys } = this.projection;
    const homes = [xs.slice(), ys.slice()];
    for (let round = 0; round < PUSHES; round++) {
      for (const { one, other, distance } of this.nearPairs(APART)) {
        [xs, ys].forEach((along, axis) => {
          const push = ((along[other] - along[one]) * (APART - distance)) / (2 * distance || 1);
          const home = homes[axis];
          along[one] = clamp(along[one] - push, home[one] - MOST_PUSH, home[one] + MOST_PUSH);
          along[other] = clamp(
            along[other] + push,
            home[other] - MOST_PUSH,
            home[other] + MOST_PUSH,
          );
        });
      }
    }
    return new Set([...this.nearPairs(0.8 * APART)].flatMap(({ one, other }) => [one, other]));
  }

  /** Each name takes the best kind of place that is left, and no name gets a worse kind early. @param {number[]} points */
  nameAll(points) {
    const { ownLines, otherLines } = this;
    /** @type {[number[], Lettering[]][]} */
    const kinds = [
      [NEAR_GAPS, [ownLines, otherLines]],
      [NEAR_GAPS, [ownLines]],
      [FAR_GAPS, [ownLines, otherLines]],
      [FAR_GAPS, [ownLines]],
    ];
    if (this.view.scale > CLOSEST) kinds.push([[...FAR_GAPS, 60, 90, 120], []]);
    for (const [gaps, shunned] of kinds) {
      for (const point of points) {
        if (this.distinct.has(point) && !this.names.has(point)) this.name(point, gaps, shunned);
      }
    }
  }

  /** @param {number} point @param {number[]} gaps @param {Lettering[]} shunned */
  name(point, gaps, shunned) {
    const { projection, words, dots } = this;
    const text = projection.reel.label(point, LONGEST_PRINTED_NAME);
    const size = [widthOf(text, NAME_SIZE) + 3, NAME_SIZE + 1];
    const at = projection.between(point, point, 0);
    const isNear = gaps === NEAR_GAPS;
    const beads = (/** @type {import("./lettering.js").Box} */ box) =>
      [...beadsAlong(leaderTo(at, box), 1, Infinity)].slice(2);
    const isUnfit = (/** @type {import("./lettering.js").Box} */ box) => {
      if (shunned.some((lines) => lines.covers(grown(box, -0.5)))) return true;
      if (isNear) return dots.hasNearer(at, box, 2);
      return shunned.length > 0 && beads(box).some((bead) => words.covers(bead));
    };
    // `place` tries every other side.
    const box =
      words.place(at.x, at.y, 2, gaps, size, isUnfit) ??
      words.place(at.x, at.y, 1, gaps, size, isUnfit);
    if (!box) return;
    if (!isNear) for (const bead of beads(box)) words.take(bead);
    this.names.set(point, { text, box, leader: isNear ? null : leaderTo(at, box) });
  }

  /** Writes each title of the agent's passages once, along the longest line that has room. */
  titlePassages() {
    const { reel, width, height } = this.projection;
    const lengthOf = (/** @type {number} */ line) => {
      const [ax, ay, bx, by] = this.segment(line);
      return Math.hypot(bx - ax, by - ay);
    };
    const own = this.lines.filter((line) => this.way.lines.has(line) && reel.title(line));
    const written = new Set();
    for (const line of own.sort((one, other) => lengthOf(other) - lengthOf(one))) {
      const text = reel.title(line);
      const half = widthOf(text, TITLE_SIZE) / 2;
      if (written.has(text) || 2 * half + spacing.textPadding > lengthOf(line)) continue;
      const [ax, ay, bx, by] = this.segment(line);
      const angle = Math.atan((by - ay) / (bx - ax || -1e-9));
      const [across, down] = [Math.cos(angle), Math.sin(angle)];
      for (const aside of [8.5, -8.5]) {
        const [x, y] = [(ax + bx) / 2 + down * aside, (ay + by) / 2 - across * aside];
        /** @type {import("./brush.js").Segment} */
        const baseline = [x - across * half, y - down * half, x + across * half, y + down * half];
        const beads = [...beadsAlong(baseline, 8, width + height)];
        const isFree = (/** @type {import("./lettering.js").Box} */ bead) =>
          this.words.isFree(bead) && !this.ownLines.covers(bead);
        if (!beads.length || !beads.every(isFree)) continue;
        for (const bead of beads) this.words.take(bead);
        this.titles.push({ text, x, y, angle });
        written.add(text);
        break;
      }
    }
  }
}

/** The largest scale at which some points fit, with room for their names. @param {import("./reel.js").Reel} reel @param {number[]} points @param {number[]} size */
function scaleFor(reel, points, [width, height]) {
  const { low, high } = reel.bounds(points);
  const margin = reel.hasShortNames() ? 70 : 150;
  return Math.min((width - margin) / (high[0] - low[0]), (height - 70) / (high[1] - low[1]));
}

/** @param {import("./reel.js").Reel} reel @param {number[]} points @param {number} scale @param {number[]} size */
function centredOn(reel, points, scale, size) {
  const { low, high } = reel.bounds(points);
  const [x, y] = size.map((pixels, axis) => (pixels - (low[axis] + high[axis]) * scale) / 2);
  return { scale, x, y };
}

/** The half of some points that comes first along their longer side. @param {import("./reel.js").Reel} reel @param {number[]} points @param {number[]} size */
function firstHalf(reel, points, size) {
  const { low, high } = reel.bounds(points);
  const axis = Number((high[1] - low[1]) / size[1] > (high[0] - low[0]) / size[0]);
  const middle = (low[axis] + high[axis]) / 2;
  const half = points.filter((point) => reel.stage.coordinates[2 * point + axis] <= middle);
  return half.length < points.length ? half : points.slice(0, 1);
}

/**
 * The whole way first, and then closer views.
 * @param {import("./reel.js").Reel} reel @param {Way} way
 * @param {number[]} firstSize the room for the first map @param {number[]} size and for each other
 */
export function atlasOf(reel, way, firstSize, size) {
  const all = [...way.places, ...[...way.lines.keys()].flatMap((line) => reel.ends(line))];
  const scale = Math.min(LARGEST_OVERVIEW, scaleFor(reel, all, firstSize));
  const { low, high } = reel.bounds(all);
  // A wide way leaves the rest of its sheet to the orders, unless more maps come first.
  const room = [firstSize[0], clamp((high[1] - low[1]) * scale + 110, LEAST_HEIGHT, firstSize[1])];
  const overview = (/** @type {number[]} */ size) => {
    const plate = new Plate(reel, way, centredOn(reel, all, scale, size), size);
    plate.nameAll([...way.places]);
    return plate;
  };
  const short = overview(room);
  const plates = [short.names.size < way.places.size ? overview(firstSize) : short];

  let unnamed = [...way.places].filter((point) => !plates[0].names.has(point));
  while (unnamed.length) {
    const plate = closerView(reel, way, unnamed, 3 * scale, size);
    plates.push(plate);
    // Only a place with no room even at the closest view is given up.
    const rest = unnamed.filter((point) => !plate.names.has(point));
    unnamed = rest.length < unnamed.length ? rest : rest.slice(1);
  }
  for (const plate of plates) plate.titlePassages();
  return plates;
}

/**
 * A map that names all of as many of the wanted places as it can hold. It keeps to `closest` while
 * that will do, so that their surroundings show.
 * @param {import("./reel.js").Reel} reel @param {Way} way @param {number[]} wanted
 * @param {number} closest @param {number[]} size
 */
function closerView(reel, way, wanted, closest, size) {
  for (let points = wanted; ;) {
    const scale = Math.min(closest, scaleFor(reel, points, size));
    const plate = new Plate(reel, way, centredOn(reel, points, scale, size), size);
    if (points.every((point) => plate.distinct.has(point))) plate.nameAll(points);
    if (points.every((point) => plate.names.has(point)) || scale > CLOSEST) {
      plate.nameAll(wanted);
      plate.nameAll([...way.places]);
      return plate;
    }
    if (scale < closest) points = firstHalf(reel, points, size);
    else closest *= 1.6;
  }
}

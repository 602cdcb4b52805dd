// The recording, as data.rs writes it. A point, a line, a tone or a passage is an index; -1 is none.

/**
 * @typedef {{colour: string, width: number, dashed: boolean, arrow: boolean, band: ?string}} Pen
 * @typedef {{at: [number, number], text: string, alarm: boolean, steps: number[], side: number}} Badge
 * @typedef {{tone: number, text: string}} Key
 * @typedef {"named" | "labelled" | "sides" | "tails" | "heads" | "tones"} SceneColumn
 * @typedef {"from" | "to" | "phrase" | "passage" | "agents" | "painted"} FrameColumn
 * @typedef {"paintLines" | "paintTones"} PaintColumn
 */

/**
 * @typedef {object} Stage
 * @property {number[]} coordinates
 * @property {string[]} names
 * @property {string[]} ids what a plan calls each vertex; empty if that is always its name
 * @property {string} bends the column of the waypoints
 */

/**
 * @typedef {object} Witness
 * @property {string} words
 * @property {string} tones
 * @property {[number, number][]} spots
 * @property {Badge[]} badges
 * @property {Key[]} legend
 */

/**
 * @typedef {object} Agent
 * @property {string} name
 * @property {number} home the point at which it comes in
 * @property {number[]} starts of its legs
 * @property {number[]} ends
 * @property {Record<"to" | "lines" | "cleans", string>} columns
 * @property {{text: string, start: number, time: string}[]} orders
 *
 * @typedef {{duration: number, rules: string, agents: Agent[]}} Itinerary
 */

/**
 * @typedef {object} Scene
 * @property {string} title
 * @property {string} summary
 * @property {number} stage
 * @property {Record<SceneColumn | FrameColumn | PaintColumn, string>} columns
 * @property {string[]} lengths
 * @property {string[]} phrases
 * @property {[number, number[]][]} ways
 * @property {Badge[]} badges
 * @property {Key[]} legend
 * @property {string[]} remarks
 * @property {?string} walker
 * @property {boolean} countsAgents
 * @property {?number} floor
 * @property {?Witness} witness
 * @property {?Itinerary} itinerary
 * @property {?number} parting the first step that differs from the other plan's
 * @property {number} opening
 * @property {boolean} failed
 */

/**
 * @typedef {object} SourceText
 * @property {string} text
 * @property {[number, string][]} files
 * @property {boolean} isPlan
 * @property {?[number, number]} fault
 * @property {Record<"starts" | "ends" | "reachStarts" | "reachEnds", string>} columns
 */

/**
 * One plan or output. A comparison has two, with as many scenes each.
 * @typedef {object} Side
 * @property {?{message: string, notes: string[]}} error
 * @property {SourceText} listing
 * @property {Scene[]} scenes
 */

/**
 * The sizes by which words are placed. spacing.rs explains each.
 * @typedef {object} Spacing
 * @property {number} legible
 * @property {number} lengthsLegible
 * @property {number} vertexBox
 * @property {number} textSize
 * @property {number} textPadding
 * @property {number} longestName
 * @property {number} nameClearance
 * @property {number} leastNameGap
 * @property {number} nameRetry
 * @property {number} manyNames
 * @property {number} wideMargin
 * @property {number} tooManyNames
 * @property {number} lengthGap
 * @property {number} badgePadding
 * @property {number} badgeHeight
 * @property {number[]} badgeGaps
 * @property {number[]} turns
 * @property {number} cell
 * @property {number} sides
 */

/**
 * @typedef {object} Recording
 * @property {number} chosen
 * @property {boolean} opensOnStep
 * @property {boolean} opensOnWitness
 * @property {Pen[]} pens
 * @property {Record<"neutral" | "clean" | "walked" | "wayBack", number>} tones
 * @property {Spacing} spacing
 * @property {Stage[]} stages
 * @property {Side[]} sides
 */

/** @type {Recording} */
export const recording = JSON.parse(document.getElementById("recording")?.textContent ?? "").data;
export const { spacing } = recording;

/** Numbers from their differences, where `3*5` is five threes. @param {string} column */
export function unpack(column) {
  const numbers = [];
  let last = 0;
  for (const run of column ? column.split(" ") : []) {
    const [difference, times = 1] = run.split("*").map(Number);
    for (let n = 0; n < times; n++) numbers.push((last += difference));
  }
  return Int32Array.from(numbers);
}

/** @template {string} Name @param {Record<Name, string>} columns */
export function unpackAll(columns) {
  const entries = Object.entries(columns).map(([name, column]) => [name, unpack(column)]);
  return /** @type {Record<Name, Int32Array>} */ (Object.fromEntries(entries));
}

/** How many of some rising numbers are at most `most`. @param {ArrayLike<number>} numbers @param {number} most */
export function countUpTo(numbers, most) {
  let low = 0;
  let high = numbers.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (numbers[middle] <= most) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** @param {number} value @param {number} least @param {number} most */
export function clamp(value, least, most) {
  return Math.max(least, Math.min(most, value));
}

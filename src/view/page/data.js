// The recording, as data.rs writes it. A point, a line, a tone or a passage is an index; -1 is none.

/**
 * @typedef {{colour: string, width: number, dashed: boolean, arrow: boolean, band: ?string, bandWidth: number}} Pen
 * @typedef {{at: [number, number], text: string, alarm: boolean, steps: number[], side: number}} Badge
 * @typedef {{tone: number, text: string}} Key
 * @typedef {"named" | "labelled" | "sides" | "tails" | "heads" | "tones" | "titled"} SceneColumn
 * @typedef {"from" | "to" | "phrase" | "passage" | "scope" | "agents" | "painted"} FrameColumn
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
 * @property {number[]} guards the points on which an agent stands
 * @property {Badge[]} badges
 * @property {Key[]} legend
 */

/**
 * @typedef {object} Order
 * @property {string} text
 * @property {number} start in seconds
 * @property {string} time the same, in words
 * @property {[number, number]} legs the first of its legs, and the one after its last
 * @property {number[]} places the points that it names
 */

/**
 * @typedef {object} Agent
 * @property {string} name
 * @property {number} home the point at which it comes in
 * @property {number[]} starts of its legs
 * @property {number[]} ends
 * @property {Record<"to" | "lines" | "cleans", string>} columns
 * @property {Order[]} orders
 */

/**
 * @typedef {object} Itinerary
 * @property {number} duration in seconds
 * @property {string[]} rules what heads every card
 * @property {string[]} names what the cards call each point
 * @property {string} cleaned the column of the lines that are clean at the start
 * @property {Agent[]} agents
 */

/**
 * Calls and variables, in lists that run from the innermost outward. `passage` is that of a call.
 * @typedef {object} Scopes
 * @property {string[]} texts
 * @property {Record<"outer" | "isCall" | "passage", string>} columns
 */

/**
 * @typedef {object} Scene
 * @property {string} title
 * @property {string} summary as the terminal has it
 * @property {string} sentence
 * @property {number} stage
 * @property {Record<SceneColumn | FrameColumn | PaintColumn, string>} columns
 * @property {string[]} lengths
 * @property {string[]} titles what the file calls the lines, which the column `titled` points into
 * @property {[number, number][]} changes the lines that the other plan's graph lacks, with a tone
 * @property {Scopes} scopes
 * @property {[number, number][]} idle passages that ran and made no step, with the steps made by then
 * @property {?{step: number, words: string}} waste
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
 * @property {string} name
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
 * @property {Stage[]} stages
 * @property {Side[]} sides
 */

/**
 * What is the same on every page.
 * @typedef {object} Constants
 * @property {Pen[]} pens
 * @property {Record<"dirty" | "clean" | "wayBack", number>} namedTones
 * @property {Spacing} spacing
 */

/** A page for a host may come without a recording. @type {{data: ?Recording, constants: Constants}} */
export const embedded = JSON.parse(document.getElementById("recording")?.textContent ?? "");
export const { pens, namedTones, spacing } = embedded.constants;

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

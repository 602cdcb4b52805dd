// A lesson is a plan whose opening comment has a title, and says what to do.

const HEADING = /^# Lesson( by hand)?: *(.+)\n?((?:#.*\n?)*)\s*/;

/**
 * @typedef {object} Lesson
 * @property {string} title
 * @property {boolean} isByHand
 * @property {string[]} paragraphs one that is indented is code
 * @property {string[]} hints
 * @property {string} start the plan under the comment
 */

/** Null if the plan is no lesson. @param {string} source @returns {?Lesson} */
export function readLesson(source) {
  const found = source.match(HEADING);
  if (!found) return null;
  const [whole, byHand, title, comment] = found;
  const text = comment.replace(/^# ?/gm, "");
  const all = text.split(/^\n/m).filter((paragraph) => paragraph.trim());
  const isHint = (/** @type {string} */ paragraph) => paragraph.startsWith("Hint:");
  return {
    title,
    isByHand: Boolean(byHand),
    paragraphs: all.filter((paragraph) => !isHint(paragraph)),
    hints: all.filter(isHint).map((hint) => hint.slice("Hint:".length).trim()),
    start: source.slice(whole.length),
  };
}

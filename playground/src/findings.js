// The language server's diagnostics with their fixes, in words for someone who has only this page.

/** @typedef {import("./jobs.js").Diagnostic & {fixes: import("./jobs.js").Fix[]}} Finding */

/** A clause of advice that needs a terminal. */
const FOR_A_TERMINAL = /(, or |; )[^;`]*`(dragnet |--fuel)[^;]*/g;
/** The faults whose fixes mend a slip of the pen. Any other fix would do a lesson, or undo its goal. */
const SLIPS = ["syntax", "unknown-name", "unknown-vertex"];

/**
 * @param {import("./jobs.js").Diagnostic[]} diagnostics @param {import("./jobs.js").Fix[]} allFixes
 * @param {boolean} isLesson @returns {Finding[]}
 */
export function findingsOf(diagnostics, allFixes, isLesson) {
  return diagnostics.map((diagnostic) => {
    const wanted = JSON.stringify(diagnostic);
    const fixes = allFixes.filter((fix) => JSON.stringify(fix.diagnostics[0]) === wanted);
    // A fix says what the help does.
    const isKept = (/** @type {string} */ line) => !fixes.length || !line.startsWith("help: ");
    const lines = diagnostic.message.split("\n").filter(isKept).map(reworded);
    const offersFixes = !isLesson || SLIPS.includes(diagnostic.code);
    return { ...diagnostic, message: lines.join("\n"), fixes: offersFixes ? fixes : [] };
  });
}

/** @param {string} line */
function reworded(line) {
  const plain = line.replace(/\bat plan:(\d+):\d+/g, "on line $1").replace(/^(note|help): /, "");
  return line.startsWith("help: ") ? plain.replace(FOR_A_TERMINAL, "") : plain;
}

// The jobs that src/playground does, and what each answers. Places in a plan are the language server's.

/**
 * @typedef {{name: string, bytes: Uint8Array<ArrayBuffer>}} HeldFile
 * @typedef {{text: string, files: HeldFile[]}} Work a plan, and the files that it can name
 *
 * @typedef {{line: number, character: number}} Position
 * @typedef {{start: Position, end: Position}} Range
 * @typedef {{range: Range, newText: string}} Edit
 * @typedef {{range: Range, severity: 1 | 2 | 3 | 4, code: string, message: string}} Diagnostic
 * @typedef {{title: string, diagnostics: Diagnostic[], edit: {changes: Record<string, Edit[]>}}} Fix
 * @typedef {{label: string, detail?: string, filterText?: string, textEdit: Edit}} Completion
 *
 * @typedef {{severity: "error" | "warning" | "info", message: string, details: string}} Message
 * @typedef {{standing: "best" | "right" | "wrong" | "open" | "busy", headline: string, detail: string}} Verdict
 * @typedef {{recording?: string, refusal?: string}} Picture
 * @typedef {[?number, ?number]} Step the vertex that an agent leaves, and the one that it comes to
 */

/**
 * @typedef {object} Checked
 * @property {Verdict} verdict
 * @property {Picture} [picture]
 * @property {Diagnostic[]} diagnostics
 * @property {Fix[]} fixes
 * @property {string[]} printed
 * @property {boolean} [isHurried] whether a check at leisure may say more
 * @property {number} testLines
 */

/**
 * One `test` line.
 * @typedef {object} Tested
 * @property {string} line
 * @property {boolean} hasPassed
 * @property {string} words its trials, or why it failed
 * @property {?Picture} picture of the plan where it failed
 */

/**
 * @typedef {object} Solved
 * @property {Verdict} verdict
 * @property {string} summary as the command prints it
 * @property {Message[]} messages
 * @property {Picture} picture
 * @property {?string} plan
 * @property {string} [output]
 * @property {boolean} isSearch
 */

/**
 * @typedef {object} Board
 * @property {Picture} picture
 * @property {string[]} names
 * @property {[number, number][]} ends of each edge
 * @property {number} best the agents of the solver's plan
 * @property {boolean} isProved
 * @property {number} budget
 */

/**
 * @typedef {object} Played
 * @property {number[]} dirty 1 or 0 for each edge
 * @property {number[]} agents on each vertex
 * @property {number} peak
 * @property {?{words: string, way: number[], spoiled: number[], endsGame: boolean}} leak of the last step
 * @property {?string} left what is still to do, unless all is clean
 */

/**
 * @typedef {object} Answers
 * @property {About} about
 * @property {{data: number[]}} colours
 * @property {?Edit[]} format
 * @property {?{items: Completion[]}} complete
 * @property {?{contents: {value: string}, range: Range}} hover
 * @property {Checked} check
 * @property {{tests: Tested[], diagnostics: Diagnostic[]}} test
 * @property {?string} goal how it differs from the lesson's
 * @property {string} output
 * @property {string} page
 * @property {string} generate
 * @property {Solved} solve
 * @property {Solved} judge
 * @property {Board} board
 * @property {Played} play
 * @property {{outlook: "open", step: ?Step} | {outlook: "lost", why: string} | {outlook: "unknown"}} hint
 * @property {string} lift
 */

/**
 * @typedef {object} About
 * @property {string} viewer the page of `dragnet view`, with nothing on it
 * @property {string} theme
 * @property {string[]} colours
 * @property {{name: string, about: string, isSearch: boolean}[]} families
 * @property {string[]} formats
 * @property {number} mostBytes
 * @property {number} mostGenerated
 */

/** @typedef {{answer: unknown} | {errors: Message[]} | {crash: string}} Reply */

/** @type {Work} */
export const NO_WORK = { text: "", files: [] };

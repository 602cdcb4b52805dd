// What main.js asks of Write, Play, Solve and Learn, and what it lets them do.

/**
 * @typedef {object} Screen
 * @property {() => string[]} show gives the ids of the sections that it needs
 * @property {() => void} hide
 * @property {() => ?import("./packing.js").Titled} shared what a link should hold
 */

/**
 * The ways from one screen to another.
 * @typedef {object} Doors
 * @property {(work: import("./packing.js").Titled) => void} write
 * @property {(work: import("./packing.js").Titled) => void} play
 * @property {(files: import("./jobs.js").HeldFile[]) => void} take
 * @property {() => void} refresh shows the same screen again
 */

export {};

// A plan with its files as JSON, as the browser's storage and a link hold it.

/**
 * @typedef {import("./jobs.js").Work & {title: string}} Titled
 * @typedef {{title: string, text: string, files: [string, string][]}} Packed
 */

const LONGEST_NAME = 200;

/** @param {import("./jobs.js").HeldFile[]} files @returns {Packed["files"]} */
export function packFiles(files) {
  return files.map(({ name, bytes }) => [name, bytes.toBase64()]);
}

/** Throws unless it is what `packFiles` gives. @param {any} files @returns {import("./jobs.js").HeldFile[]} */
export function unpackFiles(files) {
  return files.map((/** @type {[string, string]} */ [name, bytes]) => ({
    name: textOf(name).slice(0, LONGEST_NAME),
    bytes: Uint8Array.fromBase64(bytes),
  }));
}

/** @param {Titled} work @returns {Packed} */
export function pack({ title, text, files }) {
  return { title, text, files: packFiles(files) };
}

/** Throws unless it is what `pack` gives. @param {any} packed @returns {Titled} */
export function unpack({ title, text, files }) {
  return {
    title: textOf(title).slice(0, LONGEST_NAME),
    text: textOf(text).replace(/\r\n?/g, "\n"),
    files: unpackFiles(files),
  };
}

/** @param {unknown} value */
function textOf(value) {
  if (typeof value !== "string") throw new TypeError("not a text");
  return value;
}

/** @param {import("./jobs.js").Work} one @param {import("./jobs.js").Work} other */
export function isSameWork(one, other) {
  const filesOf = (/** @type {typeof one} */ work) => JSON.stringify(packFiles(work.files));
  return one.text === other.text && filesOf(one) === filesOf(other);
}

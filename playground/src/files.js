// Files that come from the user's disk, and go to it.

import { built } from "./built.js";
import { Refusal } from "./engine.js";

/** @param {Iterable<File>} chosen @returns {Promise<import("./jobs.js").HeldFile[]>} */
export function readFiles(chosen) {
  const files = [...chosen];
  const { mostBytes } = built.about;
  if (files.reduce((sum, { size }) => sum + size, 0) > mostBytes) {
    throw Refusal.of(`that is past the limit of ${mostBytes >> 20} MiB; the command takes more`);
  }
  const read = async (/** @type {File} */ file) => {
    const bytes = await file.bytes().catch(() => null);
    if (!bytes) throw Refusal.of(`cannot read ${file.name}`);
    // So that the name can stand between quotes in a plan.
    return { name: file.name.replace(/["\\\p{Cc}]/gu, "_"), bytes };
  };
  return Promise.all(files.map(read));
}

/** @param {boolean} multiple @param {(files: import("./jobs.js").HeldFile[]) => void} take */
export function chooseFiles(multiple, take) {
  const input = Object.assign(document.createElement("input"), { type: "file", multiple });
  input.onchange = async () => take(await readFiles(input.files ?? []));
  input.click();
}

/** @param {string} name @param {string} text @returns {import("./jobs.js").HeldFile} */
export function textFile(name, text) {
  return { name, bytes: new TextEncoder().encode(text) };
}

/** @param {string} name @param {BlobPart} content */
export function download(name, content) {
  const href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

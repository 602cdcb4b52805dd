// The user's plans. Whatever is opened becomes another of them, and replaces none.

import { isSameWork, packFiles, unpack } from "./packing.js";
import { forget, freshId, keysFrom, recall, remember } from "./storage.js";

/** @typedef {import("./packing.js").Titled & {key: string}} Sheet */

/** The files have a key of their own, so that a keystroke does not write them again. */
const filesKey = (/** @type {string} */ key) => `files:${key}`;

/** The oldest first. @returns {{key: string, title: string}[]} */
export function titles() {
  return keysFrom("plan:").map((key) => ({ key, title: String(recall(key)?.title) }));
}

/** @param {string} key @returns {?Sheet} */
export function fetchSheet(key) {
  try {
    return { key, ...unpack({ ...recall(key), files: recall(filesKey(key)) ?? [] }) };
  } catch {
    return null;
  }
}

/** @param {Sheet} sheet */
export function saveText({ key, title, text }) {
  remember(key, { title, text });
}

/** @param {Sheet} sheet */
export function saveFiles({ key, files }) {
  remember(filesKey(key), packFiles(files));
}

/** @param {Sheet} sheet */
export function discard({ key }) {
  forget(key);
  forget(filesKey(key));
}

/** Gives the plan that is the same as this work, or else adds it. @param {import("./packing.js").Titled} work */
export function shelve(work) {
  const shelved = titles();
  for (const { key } of shelved) {
    const sheet = recall(key)?.text === work.text ? fetchSheet(key) : null;
    if (sheet && isSameWork(sheet, work)) return sheet;
  }
  const taken = new Set(shelved.map(({ title }) => title));
  let { title } = work;
  for (let number = 2; taken.has(title); number++) title = `${work.title} (${number})`;
  const sheet = { key: `plan:${freshId()}`, title, text: work.text, files: work.files };
  saveText(sheet);
  if (sheet.files.length) saveFiles(sheet);
  return sheet;
}

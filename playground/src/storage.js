// Keeps work in the browser. Each thing has a key of its own, so that two tabs spoil nothing.

import { announce } from "./notices.js";

const PREFIX = "dragnet:";

/** What the browser would not keep lasts as long as the page. @type {Map<string, string>} */
const unkept = new Map();

/** Tells whether it will outlast the page. @param {string} key @param {unknown} value */
export function remember(key, value) {
  const json = JSON.stringify(value);
  try {
    localStorage.setItem(PREFIX + key, json);
    unkept.delete(key);
    return true;
  } catch {
    if (!unkept.has(key)) {
      announce("The browser has no room to keep this. Download your work before you leave.");
    }
    unkept.set(key, json);
    return false;
  }
}

/** What was remembered, or null. @param {string} key @returns {any} */
export function recall(key) {
  try {
    return JSON.parse(unkept.get(key) ?? localStorage.getItem(PREFIX + key) ?? "null");
  } catch {
    return null;
  }
}

/** @param {string} key */
export function forget(key) {
  unkept.delete(key);
  if (storedKeys().includes(key)) localStorage.removeItem(PREFIX + key);
}

/** @param {string} start */
export function keysFrom(start) {
  const all = new Set([...storedKeys(), ...unkept.keys()]);
  return [...all].filter((key) => key.startsWith(start)).sort();
}

function storedKeys() {
  try {
    const own = Object.keys(localStorage).filter((key) => key.startsWith(PREFIX));
    return own.map((key) => key.slice(PREFIX.length));
  } catch {
    return [];
  }
}

/** Calls back with each key that another tab changes. @param {(key: string) => void} changed */
export function watchOtherTabs(changed) {
  addEventListener("storage", ({ key }) => {
    if (key?.startsWith(PREFIX)) changed(key.slice(PREFIX.length));
  });
}

/** Later ones sort after earlier ones. */
export function freshId() {
  return `${Date.now()}-${Math.random().toString(36).slice(2, 8)}`;
}

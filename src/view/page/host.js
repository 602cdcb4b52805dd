// Lets another program drive the page, by `postMessage`: from the parent of an <iframe>, or from a
// script in the page itself. The page answers to `window.parent`, once it has heard from there.

import { byId, make, prose } from "./dom.js";

/**
 * What a host may send. Each key is optional, and they take effect in this order.
 * @typedef {object} Command
 * @property {"all" | "player" | "graph"} [parts] a player has no title, fault or listing, and a graph no controls either
 * @property {"light" | "dark"} [theme]
 * @property {string} [recording] from `Medium::Recording`; it keeps the case, the step and the zoom, and ends the error
 * @property {boolean} [afresh] with a recording: opens it as a new page would
 * @property {?string} [error] plain text, to show over the picture
 * @property {?import("./hand.js").Position} [position] to show in place of the steps, and to play on
 * @property {number | "opening"} [step] the opening is a wrong plan's fault
 * @property {boolean} [why]
 * @property {boolean} [play] from the start
 */

// What the page sends has a key `dragnet`, with one of these values:
//
//   ready   it is listening
//   step    step, steps, statement (UTF-16 offsets in the plan, or null) and hasWhy
//   pick    vertex and edge (one or both are -1), and isAlternate (right button, Shift or Delete)
//   drag    from and to: an agent was dragged from one vertex to another
//   focus   vertex: the keyboard is on it
//   key     key, ctrl and shift: a key that the page has no use for

let hasHost = false;
let lastStep = "";

/** @param {object} message */
export function tellHost(message) {
  if (!hasHost) return;
  if ("step" in message) {
    if (JSON.stringify(message) === lastStep) return;
    lastStep = JSON.stringify(message);
  }
  parent.postMessage(message, "*");
}

/** @param {(command: Command) => void} obey */
export function listenToHost(obey) {
  addEventListener("message", ({ source, data }) => {
    // A page that is its own parent also hears what it says.
    if (source !== parent || typeof data !== "object" || !data || "dragnet" in data) return;
    hasHost = true;
    lastStep = "";
    obey(data);
  });
  parent.postMessage({ dragnet: "ready" }, "*");
}

/** @param {?string} error */
export function showError(error) {
  // A quoted line of the plan keeps its backticks, as marks below it count on its width.
  const rows = (error ?? "").trimEnd().split("\n");
  const pieces = rows.flatMap((row) => [...(/^\s*\d+ [│|]/.test(row) ? [row] : prose(row)), "\n"]);
  byId("error").replaceChildren(make("pre", "", ...pieces.slice(0, 2000)));
  byId("error").hidden = !error;
}

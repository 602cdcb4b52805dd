// The calls that are under way at a step, the innermost first, each with its variables.

import { unpackAll } from "./data.js";
import { make } from "./dom.js";

/** Recursion may be thousands of calls deep. */
const MOST_CALLS = 30;

export class Scope {
  /** @type {string[]} */
  texts = [];
  columns = unpackAll({ outer: "", isCall: "", passage: "" });
  /** The entry that is shown. @type {?number} */
  shown = null;

  /** @param {HTMLElement} box @param {import("./listing.js").Listing} listing */
  constructor(box, listing) {
    this.box = box;
    this.listing = listing;
  }

  /** @param {import("./data.js").Scopes} scopes */
  load({ texts, columns }) {
    this.texts = texts;
    this.columns = unpackAll(columns);
    this.shown = null;
    this.box.hidden = texts.length === 0;
  }

  /** @param {number} innermost an entry, -1 for none, or -2 if it was not recorded */
  show(innermost) {
    if (innermost === this.shown) return;
    this.shown = innermost;
    const { outer, isCall, passage } = this.columns;
    const rows = [];
    /** @type {string[]} */
    let variables = [];
    let calls = 0;
    for (let at = innermost; at >= 0; at = outer[at]) {
      const text = this.texts[at];
      if (!isCall[at]) {
        // An inner variable hides an outer one of the same name.
        const start = text.slice(0, text.indexOf("=") + 1);
        if (!variables.some((inner) => inner.startsWith(start))) variables.unshift(text);
        continue;
      }
      if (++calls <= MOST_CALLS) rows.push(this.row(text, variables, passage[at]));
      variables = [];
    }
    if (calls > MOST_CALLS) rows.push(make("li", "quiet", `${calls - MOST_CALLS} more calls`));
    if (variables.length) rows.push(this.row("", variables, -1));
    if (!rows.length)
      rows.push(
        make("li", "quiet", innermost < -1 ? "Too many to record" : "No calls or variables here"),
      );
    this.box.replaceChildren(...rows);
  }

  /** @param {string} name of the strategy @param {string[]} variables @param {number} call its passage, or -1 */
  row(name, variables, call) {
    const values = variables.map((text) => make("code", "", text));
    const row = make("li", "", ...(name ? [make("b", "", name)] : []), ...values);
    if (call >= 0) row.append(make("span", "quiet", `called at ${this.listing.placeOf(call)}`));
    return row;
  }
}

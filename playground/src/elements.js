// Finds and makes the page's elements. Text enters the page only as text.

import { find, make } from "../../src/view/page/dom.js";

export { byId, find, make, prose } from "../../src/view/page/dom.js";

/** @param {string} id */
export const button = (id) => find(id, HTMLButtonElement);
/** @param {string} id */
export const select = (id) => find(id, HTMLSelectElement);

/** @param {Node | string} label @param {() => unknown} act */
export function newButton(label, act, className = "") {
  const made = make("button", className, label);
  made.onclick = act;
  return made;
}

/** A message as a sentence. One that opens with a name or a quotation is left as it is. @param {string} text */
export function sentence(text) {
  return text.replace(/^[a-z]+(?= [a-z\d`])/, (word) => word[0].toUpperCase() + word.slice(1));
}

/** @param {number} number @param {string} noun */
export function count(number, noun) {
  return `${number} ${noun}${number === 1 ? "" : "s"}`;
}

/** @param {string} label @param {HTMLOptionElement[]} options */
export function optionGroup(label, options) {
  const group = document.createElement("optgroup");
  group.label = label;
  group.append(...options);
  return group;
}

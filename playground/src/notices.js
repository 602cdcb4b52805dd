// Messages in a list, and the short announcements at the foot of the page.

import { make, newButton, byId, sentence, prose } from "./elements.js";

const SECONDS_SHOWN = 8;

/** @type {ReturnType<typeof setTimeout> | undefined} */
let hiding;

/** @param {string} text @param {{label: string, act: () => void}} [offer] */
export function announce(text, offer) {
  const toast = byId("toast");
  toast.replaceChildren(make("span", "", ...prose(sentence(text))));
  if (offer) {
    const accept = () => {
      dismiss();
      offer.act();
    };
    toast.append(newButton(offer.label, accept));
  }
  clearTimeout(hiding);
  hiding = setTimeout(dismiss, SECONDS_SHOWN * 1000);
}

export function dismiss() {
  byId("toast").replaceChildren();
}

/** @param {string} kind @param {string} heading @param {(Node | string)[]} rest */
export function notice(kind, heading, ...rest) {
  return make("li", `notice ${kind}`, make("strong", "", ...prose(heading)), ...rest);
}

/** A message as the command prints it. @param {import("./jobs.js").Message} message */
export function printedNotice({ severity, message, details }) {
  return notice(severity, sentence(message), details && make("pre", "", details));
}

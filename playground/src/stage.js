// The verdict, and under it the page of `dragnet view` in a frame. src/view/page/host.js has its messages.

import { built } from "./built.js";
import { button, find, byId, sentence, prose } from "./elements.js";

/** Milliseconds of work before the page says that it is working. */
const PATIENCE = 400;
/** Beyond the last step of any picture. */
export const THE_END = 2 ** 30;

/** What the viewer says, by the kind of its message. @typedef {Record<string, (message: any) => void>} Listeners */

class Stage {
  /** Those of the screen that is showing. @type {Listeners} */
  listeners = {};
  #frame = find("viewer", HTMLIFrameElement);
  /** Until the viewer is ready. @type {?object[]} */
  #waiting = [];
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  #patience;

  constructor() {
    addEventListener("message", ({ source, data }) => {
      if (source !== this.#frame.contentWindow) return;
      if (data.dragnet === "ready") {
        const waiting = this.#waiting ?? [];
        this.#waiting = null;
        for (const message of waiting) this.post(message);
      }
      this.listeners[data.dragnet]?.(data);
    });
    this.#frame.srcdoc = built.about.viewer;
  }

  /** @param {object} message */
  post(message) {
    if (this.#waiting) this.#waiting.push(message);
    else this.#frame.contentWindow?.postMessage(message, "*");
  }

  /** @param {import("./jobs.js").Picture} picture @param {object} how more keys for the viewer */
  draw({ recording, refusal }, how) {
    if (recording) this.post({ recording, position: null, parts: "player", ...how });
    this.cover(recording ? null : `No picture: ${refusal}.`);
  }

  /** Words in place of the picture, or null for the picture. @param {?string} words */
  cover(words) {
    byId("cover").textContent = words;
    byId("scene").classList.toggle("covered", words !== null);
    this.setStale(false);
  }

  /** Fades a picture that is of an earlier text. @param {boolean} isStale */
  setStale(isStale) {
    byId("scene").classList.toggle("stale", isStale);
  }

  /** @param {import("./jobs.js").Verdict} verdict */
  say({ standing, headline, detail }) {
    this.stopWaiting();
    byId("verdict").dataset.standing = standing;
    byId("verdict").ariaBusy = String(standing === "busy");
    byId("headline").replaceChildren(...prose(sentence(headline)));
    byId("detail").replaceChildren(...prose(detail));
  }

  /** Says so if the next verdict is long in coming. @param {string} headline @param {() => void} stop */
  wait(headline, stop) {
    clearTimeout(this.#patience);
    byId("verdict").ariaBusy = "true";
    this.#patience = setTimeout(() => {
      this.say({ standing: "busy", headline, detail: "" });
      button("stop").hidden = false;
      button("stop").onclick = () => {
        stop();
        this.say({ standing: "open", headline: "Stopped", detail: "" });
      };
    }, PATIENCE);
  }

  stopWaiting() {
    clearTimeout(this.#patience);
    byId("verdict").ariaBusy = "false";
    button("stop").hidden = true;
  }
}

export const stage = new Stage();

/** How a plan is first shown: it plays, for those who do not mind motion. */
export function fromTheStart() {
  return { afresh: true, play: !matchMedia("(prefers-reduced-motion)").matches };
}

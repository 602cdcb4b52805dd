// One plan or output on the page: its picture, its legend, its fault and its text.

import { namedTones, pens } from "./data.js";
import { byId, find, make, prose, say } from "./dom.js";
import { Listing } from "./listing.js";
import { Picture } from "./picture.js";
import { Reel } from "./reel.js";
import { Scope } from "./scope.js";

/** What stays on the page when the recording is replaced. */
export class Frame {
  /** @param {string} suffix of the ids of its elements @param {(passage: number) => void} chosen */
  constructor(suffix, chosen) {
    this.part = (/** @type {string} */ id) => byId(id + suffix);
    this.canvas = find(`picture${suffix}`, HTMLCanvasElement);
    this.listing = new Listing(this.part, chosen);
    this.scope = new Scope(this.part("scope"), this.listing);
  }
}

export class Pane {
  /**
   * @param {Frame} frame @param {import("./data.js").Side} side
   * @param {import("./data.js").Scene} scene @param {import("./data.js").Stage} stage
   */
  constructor(frame, side, scene, stage) {
    const { part, canvas } = frame;
    this.frame = frame;
    this.side = side;
    this.reel = new Reel(scene, stage);
    this.picture = new Picture(canvas, this.reel);
    canvas.onmousemove = (event) => {
      canvas.title = this.picture.nameAt(event.offsetX, event.offsetY);
    };
    const notes = (side.error?.notes ?? []).map((note) => make("p", "", ...prose(note)));
    part("fault").replaceChildren(
      make("strong", "", ...prose(side.error?.message ?? "")),
      ...notes,
    );
    part("fault").hidden = !scene.failed;
    part("verdict").textContent = scene.summary;
    frame.scope.load(scene.scopes);
  }

  /** @param {import("./data.js").Key[]} keys @param {?Int32Array} tones to count, if any @param {Node[]} more */
  showLegend(keys, tones, ...more) {
    const counts = pens.map(() => 0);
    const { bends, columns } = this.reel;
    // A passage through waypoints is several lines, so each counts by its ends at real vertices.
    tones?.forEach((tone, line) => {
      for (const ends of [columns.tails, columns.heads]) {
        if (!bends.has(ends[line])) counts[tone] += 0.5;
      }
    });
    // A passage that is half clean is still dirty.
    counts[namedTones.dirty] = Math.ceil(counts[namedTones.dirty]);
    const items = keys.map(({ tone, text }) => {
      const isCounted = tones && (tone === namedTones.dirty || tone === namedTones.clean);
      const count = isCounted ? make("b", "", String(Math.floor(counts[tone]))) : "";
      return make("li", "", sampleOf(tone), text, count);
    });
    const remarks = this.reel.scene.remarks.map((remark) =>
      make("li", "remark", make("span", "", ...prose(remark))),
    );
    this.frame.part("legend").replaceChildren(...items, ...more, ...remarks);
  }

  /** @param {number} agents */
  walkerKey(agents) {
    const { walker, countsAgents } = this.reel.scene;
    if (!walker) return [];
    const words = countsAgents ? [`${walker}s`, make("b", "", String(agents))] : [walker];
    return [make("li", "", make("i", "walker"), ...words)];
  }

  /**
   * @param {number} time in steps @param {import("./camera.js").View} view
   * @param {import("./picture.js").Highlight} highlight
   * @param {number} [idle] a passage to light that made no step
   */
  showStep(time, view, highlight, idle) {
    const { reel, frame } = this;
    const { legend, countsAgents } = reel.scene;
    const step = Math.ceil(time);
    const moment = reel.moment(time);
    const walkerKey = this.walkerKey(reel.columns.agents[reel.step - 1] ?? 0);
    this.showLegend(legend, countsAgents ? moment.tones : null, ...walkerKey);
    frame.listing.light(idle ?? reel.columns.passage[step - 1] ?? -1);
    frame.scope.show(idle === undefined ? (reel.columns.scope[step - 1] ?? -1) : -1);
    say(frame.part("doing"), reel.caption(step));
    this.picture.draw(moment, view, highlight);
  }

  /**
   * @param {import("./data.js").Witness} witness @param {import("./camera.js").View} view
   * @param {import("./picture.js").Highlight} highlight
   */
  showWitness({ legend, badges, spots, guards }, view, highlight) {
    const tones = this.reel.witnessTones;
    const held = new Set(guards);
    const agents = (/** @type {number} */ point) => Number(held.has(point));
    if (held.size) this.showLegend(legend, tones, ...this.walkerKey(held.size));
    else this.showLegend(legend, null);
    this.picture.draw({ tones, badges, spots, agents }, view, highlight);
  }
}

/** A short line for a legend. @param {number} tone */
function sampleOf(tone) {
  const { colour, dashed, width, band } = pens[tone];
  const sample = make("i", "");
  const line = width ? `var(--${colour})` : `var(--${band})`;
  sample.style.borderTop = `3px ${dashed ? "dashed" : "solid"} ${line}`;
  if (band) sample.style.boxShadow = `0 0 0 4px var(--${band})`;
  return sample;
}

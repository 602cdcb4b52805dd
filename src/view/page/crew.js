// An itinerary: where each named agent is at any time. The times were worked out beforehand.

import { countUpTo, recording, unpackAll } from "./data.js";

/** The player counts in ticks of the clock, of which a sweep has at most this many. */
const MOST_TICKS = 300;

/** The least of 1, 2, 5, 10, 20, … and their tenths that is at least `least`. @param {number} least */
export function roundUp(least) {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
}

/** A time or a rate, with floating-point error rounded away. @param {number} number */
export function figure(number) {
  return String(Number(number.toPrecision(6)));
}

export class Crew {
  /** @param {import("./data.js").Itinerary} itinerary @param {import("./reel.js").Reel} reel */
  constructor({ duration, rules, agents }, reel) {
    this.reel = reel;
    this.duration = duration;
    this.rules = rules;
    this.agents = agents.map((agent) => ({ ...agent, legs: unpackAll(agent.columns) }));
    const isWhole = agents.every(({ ends }) => ends.every(Number.isInteger));
    this.tick = Math.max(isWhole ? 1 : 0, roundUp((duration || 1) / MOST_TICKS));
    this.ticks = Math.ceil(duration / this.tick);
  }

  /** @param {number} ticks */
  clock(ticks) {
    return ticks >= this.ticks ? this.duration : ticks * this.tick;
  }

  /** @param {number} clock @returns {import("./picture.js").Moment} */
  moment(clock) {
    const { clean } = recording.tones;
    const tones = this.reel.columns.tones.slice();
    const walkers = this.agents.map(({ name, home, starts, ends, legs }) => {
      const done = countUpTo(ends, clock);
      for (let leg = 0; leg < done; leg++) {
        if (legs.cleans[leg]) tones[legs.lines[leg]] = clean;
      }
      const from = legs.to[done - 1] ?? home;
      const isOnTheWay = starts[done] <= clock;
      if (!isOnTheWay) return { from, to: from, part: 0, tone: -1, name };
      const part = (clock - starts[done]) / (ends[done] - starts[done]);
      return { from, to: legs.to[done], part, tone: legs.cleans[done] ? clean : -1, name };
    });
    const badges = this.reel.scene.badges.filter(({ steps }) => steps[0] === 0);
    return { tones, badges, walkers };
  }

  /** @param {number} clock @param {import("./picture.js").Moment} moment */
  caption(clock, { walkers = [] }) {
    const moving = walkers.filter(({ from, to }) => from !== to);
    const doings = moving.map(
      ({ name, to, tone }) => `${name} ${tone < 0 ? "walks" : "clears"} to ${this.reel.name(to)}`,
    );
    const time = `time ${figure(clock)} of ${figure(this.duration)}`;
    return doings.length ? `${time}: ${doings.join("; ")}` : time;
  }
}

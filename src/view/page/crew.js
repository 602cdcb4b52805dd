// An itinerary: where each named agent is at any time. The times were worked out beforehand.

import { countUpTo, namedTones, unpack, unpackAll } from "./data.js";

/** The player counts in ticks of the clock, of which a sweep has at most this many. */
const MOST_TICKS = 300;
const MINUTE = 60;
const HOUR = 3600;

/** The least round time that is at least so many seconds. @param {number} least */
export function roundUp(least) {
  if (least > 1 && least <= HOUR) {
    const unit = least > MINUTE ? MINUTE : 1;
    return unit * ([2, 5, 10, 15, 30].find((factor) => factor * unit >= least) ?? 60);
  }
  const unit = least > HOUR ? HOUR : 1;
  const power = unit * 10 ** Math.floor(Math.log10(least / unit));
  return power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
}

/** A time or a rate, with floating-point error rounded away. @param {number} number */
export function figure(number) {
  return String(Number(number.toPrecision(6)));
}

/** What a clock shows, in its two largest units. @param {number} seconds */
export function spoken(seconds) {
  if (seconds < MINUTE - 0.5) return `${Number(seconds.toPrecision(seconds < 10 ? 2 : 3))} s`;
  const [large, small, unit] = seconds < HOUR - 0.5 ? ["min", "s", 1] : ["h", "min", MINUTE];
  const whole = Math.round(seconds / unit);
  const rest = whole % 60 ? ` ${whole % 60} ${small}` : "";
  return `${Math.floor(whole / 60)} ${large}${rest}`;
}

/** @typedef {Crew["agents"][number]} Member */

export class Crew {
  /** @param {import("./data.js").Itinerary} itinerary @param {import("./reel.js").Reel} reel */
  constructor({ duration, rules, cleaned, agents }, reel) {
    this.reel = reel;
    this.duration = duration;
    this.rules = rules;
    this.cleaned = unpack(cleaned);
    this.agents = agents.map((agent) => ({ ...agent, legs: unpackAll(agent.columns) }));
    const isWhole = agents.every(({ ends }) => ends.every(Number.isInteger));
    this.tick = Math.max(isWhole ? 1 : 0, roundUp((duration || 1) / MOST_TICKS));
    this.ticks = Math.ceil(duration / this.tick);
  }

  /** @param {number} ticks */
  clock(ticks) {
    return Math.min(this.duration, ticks * this.tick);
  }

  /** @param {number} clock @returns {import("./picture.js").Moment} */
  moment(clock) {
    const { clean } = namedTones;
    const tones = this.reel.columns.tones.slice();
    for (const line of this.cleaned) tones[line] = clean;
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

  /** Who is on the way, and to which place. @param {number} clock */
  caption(clock) {
    const doings = [];
    for (const { name, starts, ends, legs } of this.agents) {
      const leg = countUpTo(ends, clock);
      if (!(starts[leg] <= clock)) continue;
      const goal = legs.to.subarray(leg).find((point) => !this.reel.bends.has(point));
      const verb = legs.cleans[leg] ? "clears" : "walks";
      doings.push(`${name} ${verb} to ${this.reel.name(goal ?? legs.to[leg])}`);
    }
    return doings.length ? `${spoken(clock)}: ${doings.join("; ")}` : spoken(clock);
  }
}

// A card for each agent of an itinerary, with its own way on the map and its orders.

import { fitting } from "./camera.js";
import { countUpTo, recording } from "./data.js";
import { make } from "./dom.js";
import { Picture } from "./picture.js";

/** Beyond this many lines over all the cards, they come without maps. */
const MOST_CARD_LINES = 300_000;
/** Canvas pixels to one of the page, which keeps a map sharp on paper. */
const PRINT_DENSITY = 2.5;

export class Cards {
  /** @param {HTMLElement} box @param {import("./crew.js").Crew} crew @param {(clock: number) => void} clicked */
  constructor(box, crew, clicked) {
    const hasMaps = crew.agents.length * crew.reel.tones.length <= MOST_CARD_LINES;
    this.crew = crew;
    this.cards = crew.agents.map((agent) => {
      const items = agent.orders.map(({ text, start, time }, index) => {
        const number = make("b", "", `${agent.name}${index + 1}`);
        const item = make("li", "", number, make("span", "", text), make("time", "", time));
        item.onclick = () => clicked(start);
        return item;
      });
      const map = document.createElement("canvas");
      map.hidden = !hasMaps;
      const heading = make("h3", "", `Agent ${agent.name}`);
      const list = make("ol", "");
      for (const item of items) list.append(item);
      const key = hasMaps ? " On the map, you clear the thick lines and walk the thin ones." : "";
      const card = make("section", "card", heading, make("p", "", crew.rules + key), map, list);
      return { agent, card, map, items, starts: agent.orders.map(({ start }) => start), lit: -1 };
    });
    box.replaceChildren(...this.cards.map(({ card }) => card));
  }

  /** Marks the order that each agent is following. @param {number} clock */
  light(clock) {
    for (const card of this.cards) {
      const current = countUpTo(card.starts, clock) - 1;
      if (current === card.lit) continue;
      card.items[card.lit]?.classList.remove("now");
      card.items[current]?.classList.add("now");
      card.lit = current;
    }
  }

  drawMaps() {
    const { reel } = this.crew;
    const { neutral, clean, walked } = recording.tones;
    const badges = this.crew.moment(0).badges;
    for (const { agent, map } of this.cards) {
      if (!map.clientWidth) continue;
      const tones = reel.tones.map(() => neutral);
      agent.legs.lines.forEach((line, leg) => {
        if (tones[line] !== clean) tones[line] = agent.legs.cleans[leg] ? clean : walked;
      });
      const visited = new Set([agent.home, ...agent.legs.to]);
      const picture = new Picture(map, reel);
      picture.isNamed = (point) => visited.has(point);
      picture.density = PRINT_DENSITY;
      const view = fitting([reel.bounds(visited)], [map.clientWidth, map.clientHeight], 220);
      picture.draw({ tones, badges }, view);
    }
  }
}

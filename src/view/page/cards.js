// The cards on the screen: what every agent is doing now, or all the orders of one.

import { countUpTo } from "./data.js";
import { make, prose } from "./dom.js";

/** The number, the words and the time of an order. @param {import("./crew.js").Member} agent @param {number} index */
export function orderParts({ name, orders }, index) {
  const { text, time } = orders[index];
  return [make("b", "", `${name}${index + 1}`), make("span", "", text), make("time", "", time)];
}

export class Cards {
  /**
   * @param {HTMLElement} box @param {import("./crew.js").Crew} crew
   * @param {(agent: number) => void} followed @param {(agent: number, order: number) => void} clicked
   */
  constructor(box, crew, followed, clicked) {
    this.box = box;
    this.cards = crew.agents.map((agent, place) => {
      const list = make("ol", "");
      const items = agent.orders.map((_, index) => {
        const button = make("button", "order", ...orderParts(agent, index));
        button.onclick = () => clicked(place, index);
        return list.appendChild(make("li", "", button));
      });
      const whole = make("button", "whole", `All ${agent.orders.length} orders`);
      whole.onclick = () => followed(place);
      const top = make("div", "top", make("h3", "", `Agent ${agent.name}`), whole);
      const card = make("section", "card", top, list);
      return { card, items, starts: agent.orders.map(({ start }) => start), lit: -1 };
    });
    const rules = make("p", "rules", ...prose(crew.rules.join(" ")));
    box.replaceChildren(...this.cards.map(({ card }) => card), rules);
  }

  /** Shows the whole card of one agent, or with -1 a little of each. @param {number} agent */
  follow(agent) {
    this.box.classList.toggle("all", agent < 0);
    this.cards.forEach(({ card }, place) => (card.hidden = agent >= 0 && place !== agent));
    this.box.scrollTop = 0;
    this.reveal();
  }

  /** The order that an agent is following. @param {number} agent @param {number} clock */
  current(agent, clock) {
    return countUpTo(this.cards[agent].starts, clock) - 1;
  }

  /**
   * Marks the order that each agent is following. Several may start at one time, so the one that
   * was clicked is given.
   * @param {number} clock @param {?{agent: number, order: number}} clicked
   */
  light(clock, clicked) {
    this.cards.forEach((card, agent) => {
      const current = agent === clicked?.agent ? clicked.order : this.current(agent, clock);
      if (current === card.lit) return;
      card.items[card.lit]?.classList.remove("now");
      card.items[current]?.classList.add("now");
      card.lit = current;
      if (!card.card.hidden) this.reveal();
    });
  }

  /** Scrolls a whole card to its current order, if that is out of sight. */
  reveal() {
    const { box } = this;
    const item = this.cards.map(({ card, items, lit }) => !card.hidden && items[lit]).find(Boolean);
    if (!item || box.classList.contains("all")) return;
    const top = item.getBoundingClientRect().top - box.getBoundingClientRect().top;
    if (top >= 0 && top + item.offsetHeight <= box.clientHeight) return;
    box.scrollTop += top - Math.max(0, box.clientHeight - item.offsetHeight) / 4;
  }
}

// The agents of an itinerary moving together: the map, the timeline and the cards at one time.

import { Cards } from "./cards.js";
import { Crew, spoken } from "./crew.js";
import { byId, find } from "./dom.js";
import { Timeline } from "./timeline.js";

export class Together {
  /** The agent who is followed, or -1 for all. */
  agent = -1;
  /** The order that was clicked, until the clock moves. @type {?{agent: number, order: number, time: number}} */
  clicked = null;

  /** @param {import("./show.js").Show} show @param {import("./data.js").Itinerary} itinerary */
  constructor(show, itinerary) {
    this.show = show;
    this.crew = new Crew(itinerary, show.pane.reel);
    this.timeline = new Timeline(find("timeline", HTMLCanvasElement), this.crew);
    this.cards = new Cards(byId("cards"), this.crew, this.follow.bind(this), this.open.bind(this));
    this.chooser = find("agent", HTMLSelectElement);
    const options = this.crew.agents.map(({ name }) => new Option(`Agent ${name}`));
    this.chooser.replaceChildren(new Option("All agents"), ...options);
    this.chooser.onchange = () => this.follow(this.chooser.selectedIndex - 1);
    this.follow(-1);
  }

  /** @returns {import("./crew.js").Member | undefined} */
  get followed() {
    return this.crew.agents[this.agent];
  }

  /** @param {number} agent */
  follow(agent) {
    this.agent = agent;
    this.clicked = null;
    this.chooser.selectedIndex = agent + 1;
    this.cards.follow(agent);
    byId("print").textContent = this.followed ? "Print this card" : "Print all cards";
    this.show.player.refresh();
  }

  /** Goes to the time of an order, and shows it on the map. @param {number} agent @param {number} order */
  open(agent, order) {
    const { show, crew } = this;
    show.player.jump(crew.agents[agent].orders[order].start / crew.tick);
    this.clicked = { agent, order, time: show.player.time };
    show.finder.clear();
    show.turnTo("picture");
    const { lines, named } = this.highlightOf(agent, order);
    show.frame([...named, ...lines.flatMap((line) => crew.reel.ends(line))]);
  }

  /** @param {number} agent @param {number} order @returns {import("./picture.js").Highlight} */
  highlightOf(agent, order) {
    const { legs, orders } = this.crew.agents[agent];
    const { legs: range, places } = orders[order];
    const lines = [...legs.lines.subarray(...range)].filter((line) => line >= 0);
    // An order names first the place where it starts.
    const points = [lines.length ? legs.to[range[1] - 1] : places[0]];
    return { lines, points, named: places };
  }

  /**
   * Gives the caption.
   * @param {number} time in ticks @param {?import("./picture.js").Highlight} found by a search
   */
  draw(time, found) {
    const { crew, show, cards } = this;
    if (this.clicked?.time !== time) this.clicked = null;
    const agent = this.clicked?.agent ?? this.agent;
    const member = crew.agents[agent];
    // Dividing by the tick and multiplying again may fall just short of the order's start.
    const clock = this.clicked ? member.orders[this.clicked.order].start : crew.clock(time);
    const order = member ? (this.clicked?.order ?? cards.current(agent, clock)) : -1;
    const highlight = found ?? (member ? this.highlightOf(agent, order) : undefined);
    const moment = crew.moment(clock);
    show.pane.showLegend(crew.reel.scene.legend, moment.tones);
    show.pane.picture.draw(moment, show.camera.view, highlight);
    this.timeline.draw(clock, this.followed?.name ?? "");
    cards.light(clock, this.clicked);
    if (!member) return crew.caption(clock);
    return `${spoken(clock)} · ${member.name}${order + 1}: ${member.orders[order].text}`;
  }
}

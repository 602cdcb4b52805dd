// Play by hand: shows a position that the host gives, and tells the host what the player picks.

import { namedTones } from "./data.js";

/** Pixels from a vertex or an edge within which a finger means it. */
const FINGER = 18;
/** Pixels that a pointer may stray in a click. */
const STRAY = 6;
/** @type {Record<string, number[] | undefined>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/**
 * Vertices and edges go by their indices in the graph.
 * @typedef {object} Position
 * @property {(number | boolean)[]} dirty for each edge
 * @property {number[]} agents on each vertex
 * @property {number[]} [way] the vertices by which dirt came back
 * @property {?number} [selected]
 * @property {number[]} [hinted]
 */

export class Hand {
  /** @type {?Position} */
  position = null;
  /** The vertex that the keyboard is on, once it has been used. */
  focused = -1;
  /** @type {?PointerEvent} */
  pressed = null;

  /** @param {import("./show.js").Show} show @param {HTMLCanvasElement} canvas */
  constructor(show, canvas) {
    this.show = show;
    this.canvas = canvas;
    show.camera.mayDrag = (event) => !this.position?.agents[this.vertexAt(event)];
    canvas.addEventListener(
      "pointerdown",
      (event) => (this.pressed = event.isPrimary ? event : null),
    );
    canvas.addEventListener("pointerup", (event) => this.release(event));
    canvas.oncontextmenu = () => !this.position;
    canvas.onkeydown = (event) => this.press(event);
    canvas.onblur = () => show.player.refresh();
    canvas.onfocus = () => {
      if (canvas.matches(":focus-visible")) this.focus(this.focused < 0 ? 0 : this.focused);
    };
  }

  get projection() {
    return this.show.pane.picture.words?.projection;
  }

  /** @param {?Position} position */
  set(position) {
    this.position = position;
    if (this.focused >= (position?.agents.length ?? 0)) this.focused = -1;
    document.body.classList.toggle("by-hand", Boolean(position));
    this.canvas.role = position ? "application" : "img";
    if (position) this.canvas.tabIndex = 0;
    else this.canvas.removeAttribute("tabindex");
  }

  /** @param {PointerEvent} event */
  vertexAt({ offsetX, offsetY }) {
    const { projection } = this;
    return projection?.pointAt(offsetX, offsetY, Math.min(FINGER, 0.35 * projection.scale)) ?? -1;
  }

  /** @param {PointerEvent} event */
  release(event) {
    const { pressed, position, show } = this;
    this.pressed = null;
    if (!pressed || !position) return;
    const vertex = this.vertexAt(event);
    if (Math.hypot(event.clientX - pressed.clientX, event.clientY - pressed.clientY) > STRAY) {
      const from = this.vertexAt(pressed);
      if (!position.agents[from] || vertex < 0) return;
      if (vertex !== from) return show.tell({ dragnet: "drag", from, to: vertex });
    }
    const edge = vertex < 0 ? this.projection?.lineAt(event.offsetX, event.offsetY, FINGER) : -1;
    show.tell({ dragnet: "pick", vertex, edge, isAlternate: event.button === 2 || event.shiftKey });
  }

  /** @param {KeyboardEvent} event */
  press(event) {
    const { key, shiftKey } = event;
    const arrow = shiftKey ? undefined : ARROWS[key];
    const lifts = key === "Delete" || key === "Backspace";
    if (!this.position || !(arrow || lifts || key === "Enter" || key === " ")) return;
    event.preventDefault();
    event.stopPropagation();
    const vertex = this.focused;
    if (vertex < 0) this.focus(0);
    else if (arrow) this.focus(this.toward(arrow));
    else this.show.tell({ dragnet: "pick", vertex, edge: -1, isAlternate: lifts || shiftKey });
  }

  /** The nearest vertex in a direction, where a step aside counts double and a neighbour is preferred. @param {number[]} direction */
  toward([across, down]) {
    const { reel } = this.show.pane;
    const { coordinates } = reel.stage;
    const edges = [...reel.tones.keys()].map((edge) => reel.ends(edge));
    const neighbours = new Set(edges.filter((ends) => ends.includes(this.focused)).flat());
    let nearest = this.focused;
    let least = Infinity;
    this.position?.agents.forEach((_, vertex) => {
      const [x, y] = [0, 1].map(
        (axis) => coordinates[2 * vertex + axis] - coordinates[2 * this.focused + axis],
      );
      const ahead = x * across + y * down;
      const aside = Math.abs(x * down - y * across);
      const cost = (ahead + 2 * aside) / (neighbours.has(vertex) && ahead > aside / 2 ? 3 : 1);
      if (ahead <= 0 || cost >= least) return;
      nearest = vertex;
      least = cost;
    });
    return nearest;
  }

  /** @param {number} vertex */
  focus(vertex) {
    if (!this.position?.agents.length) return;
    this.focused = vertex;
    if (this.show.camera.chosen) this.show.frame([vertex]);
    this.show.tell({ dragnet: "focus", vertex });
    this.show.player.refresh();
  }

  /** Gives the caption, which says where the keyboard is. @param {Position} position */
  draw({ dirty, agents, way, selected, hinted = [] }) {
    const { pane, camera } = this.show;
    const { reel } = pane;
    const tones = reel.tones.map((_, edge) => (dirty[edge] ? namedTones.dirty : namedTones.clean));
    const badges = reel.scene.badges.filter(({ steps, alarm }) => steps[0] === 0 && !alarm);
    const focused = this.canvas.matches(":focus") ? this.focused : -1;
    const rings = [
      { point: selected ?? -1, colour: "blue", isDashed: false },
      { point: focused, colour: "ink", isDashed: true },
    ].filter(({ point }) => point >= 0);
    const named = [...hinted, ...rings.map(({ point }) => point)];
    const total = agents.reduce((sum, here) => sum + here, 0);
    pane.showLegend(reel.scene.legend.slice(0, 2), tones, ...pane.walkerKey(total));
    const moment = {
      tones,
      badges,
      way,
      agents: (/** @type {number} */ point) => agents[point] ?? 0,
    };
    pane.picture.draw(moment, camera.view, { lines: [], points: hinted, named, rings });
    if (focused < 0) return "";
    const edges = [...tones.keys()].filter(
      (edge) => dirty[edge] && reel.ends(edge).includes(focused),
    );
    const others = edges.map((edge) =>
      reel.name(reel.ends(edge).find((end) => end !== focused) ?? 0),
    );
    const dirt = others.length ? `dirty to ${others.join(", ")}` : "all clean";
    return `${reel.name(focused)}: ${agents[focused]} here, ${dirt}`;
  }
}

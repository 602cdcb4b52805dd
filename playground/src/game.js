// The game by hand. It keeps the steps, and asks the rules what they lead to. Play and Learn both use it.

import { button, count, make, byId, sentence } from "./elements.js";
import { Refusal, engines } from "./engine.js";
import { stage } from "./stage.js";
import { recall, remember } from "./storage.js";

/** Milliseconds for dirt to flow back along one edge, and along all. */
const FLOW = 180;
const LONGEST_FLOW = 900;

/**
 * @typedef {import("./jobs.js").Step} Step
 * @typedef {object} Match
 * @property {string} key under which its steps are kept
 * @property {import("./packing.js").Titled} work
 * @property {(work: import("./packing.js").Titled) => void} write takes the plan of a finished game
 * @property {(isWon: boolean) => void} [judged] only in a lesson
 *
 * @typedef {Match & {board: import("./jobs.js").Board, steps: Step[], played: import("./jobs.js").Played}} Begun
 */

class Game {
  /** @type {?Begun} */
  #match = null;
  /** The vertex whose agent moves next. @type {?number} */
  #selected = null;
  /** The vertex that the keyboard is on. @type {?number} */
  #focused = null;
  /** Each action waits for the last, since it starts from the position that that one leaves. */
  #turn = Promise.resolve();
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  #flow;

  constructor() {
    /** @type {Record<string, (match: Begun) => unknown>} */
    const actions = {
      land: (match) => this.#step(match, [null, this.#selected]),
      lift: (match) => this.#step(match, [this.#selected, null]),
      undo: (match) => this.#undo(match),
      restart: (match) => this.#restart(match),
      hint: (match) => void this.#hint(match),
      "to-plan": (match) => this.#lift(match),
    };
    for (const [id, act] of Object.entries(actions)) button(id).onclick = () => this.#inTurn(act);
    document.addEventListener("keydown", ({ key, ctrlKey, metaKey, target }) => {
      if (!(target instanceof HTMLSelectElement)) this.#press(key, ctrlKey || metaKey);
    });
  }

  /** @param {Match} match */
  async open(match) {
    this.close();
    stage.wait("Finding the best number of agents…", () => engines.searching.interrupt());
    try {
      const board = await engines.searching.ask("board", match.work);
      const { steps, played } = await resume(match);
      stage.draw(board.picture, { parts: "graph", afresh: true });
      this.#match = { ...match, board, steps, played };
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      stage.say({ standing: "wrong", headline: error.message, detail: "" });
      return stage.cover("There is nothing to play on.");
    }
    stage.listeners = {
      pick: (pick) => this.#inTurn((begun) => this.#pick(begun, pick)),
      drag: ({ from, to }) => this.#inTurn((begun) => this.#step(begun, [from, to])),
      focus: ({ vertex }) => (this.#focused = vertex < 0 ? null : vertex),
      key: ({ key, ctrl }) => this.#press(key, ctrl),
    };
    this.#show(this.#match);
  }

  close() {
    clearTimeout(this.#flow);
    this.#match = this.#selected = this.#focused = null;
    byId("score").replaceChildren();
    for (const control of byId("moves").querySelectorAll("button")) control.disabled = true;
  }

  /** @param {(match: Begun) => unknown} act */
  #inTurn(act) {
    const turn = this.#turn.then(async () => void (this.#match && (await act(this.#match))));
    this.#turn = turn.catch(() => {});
    return turn.then(() => {});
  }

  /** @param {string} key @param {boolean} hasControl */
  #press(key, hasControl) {
    const name = (hasControl ? "Ctrl+" : "") + key.toLowerCase();
    this.#inTurn((match) => {
      const here = this.#focused ?? this.#selected;
      if (name === "u" || name === "ctrl+z") return this.#undo(match);
      if (name === "h") return void this.#hint(match);
      if (name === "a" && here !== null) return this.#step(match, [null, here]);
      if (name === "escape") return this.#select(match, null);
    });
  }

  /** @param {Begun} match @param {{vertex: number, edge: number, isAlternate: boolean}} pick */
  #pick(match, { vertex, edge, isAlternate }) {
    const { ends } = match.board;
    const { agents } = match.played;
    const from = this.#selected;
    if (vertex >= 0) {
      if (isAlternate) return this.#step(match, [vertex, null]);
      if (vertex === from) return this.#select(match, null);
      const isNext =
        from !== null && ends.some((two) => two.includes(from) && two.includes(vertex));
      if (isNext) return this.#step(match, [from, vertex]);
      return agents[vertex] ? this.#select(match, vertex) : this.#step(match, [null, vertex]);
    }
    const manned = ends[edge]?.filter((end) => agents[end]) ?? [];
    const start = manned.length === 1 ? manned[0] : manned.find((end) => end === from);
    if (start === undefined) return this.#select(match, null);
    return this.#step(match, [start, ends[edge][0] + ends[edge][1] - start]);
  }

  /** @param {Begun} match @param {?number} vertex */
  #select(match, vertex) {
    this.#selected = vertex;
    this.#show(match);
  }

  /** @param {Begun} match @param {Step} step */
  async #step(match, step) {
    if (!match.played.left) return;
    try {
      await this.#goTo(match, [...match.steps, step], step[1]);
      this.#flowBack(match);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      stage.say({ standing: "wrong", headline: error.message, detail: "" });
    }
  }

  /** @param {Begun} match */
  #undo(match) {
    const last = match.steps.at(-1);
    return last && this.#goTo(match, match.steps.slice(0, -1), last[0]);
  }

  /** @param {Begun} match */
  #restart(match) {
    return this.#goTo(match, [], null);
  }

  /** @param {Begun} match @param {Step[]} steps @param {?number} selected */
  async #goTo(match, steps, selected) {
    engines.searching.interrupt();
    match.played = await engines.checking.ask("play", match.work, { steps });
    match.steps = steps;
    remember(match.key, { text: match.work.text, steps });
    this.#select(match, match.played.left ? selected : null);
  }

  /** @param {Begun} match @param {object} [more] keys of the position */
  #draw({ played: { dirty, agents, leak } }, more = {}) {
    clearTimeout(this.#flow);
    const selected = this.#selected ?? undefined;
    stage.post({ position: { dirty, agents, way: leak?.way, selected, ...more } });
  }

  /** Shows the edges of a leak turning dirty one after another. @param {Begun} match */
  #flowBack(match, reached = 0) {
    const { leak, dirty } = match.played;
    if (!leak || matchMedia("(prefers-reduced-motion)").matches) return;
    if (reached >= leak.spoiled.length) return this.#draw(match);
    const sofar = [...dirty];
    for (const edge of leak.spoiled.slice(reached)) sofar[edge] = 0;
    this.#draw(match, { dirty: sofar, way: undefined });
    const stride = Math.ceil((leak.spoiled.length * FLOW) / LONGEST_FLOW);
    this.#flow = setTimeout(() => this.#flowBack(match, reached + stride), FLOW);
  }

  /** @param {Begun} match */
  #show(match) {
    const { board, played, steps } = match;
    const isOver = !played.left;
    this.#draw(match);
    stage.say(standingOf(match, this.#selected));
    byId("score").replaceChildren(
      figure(played.peak, "used", played.peak > board.budget ? "over" : ""),
      match.judged ? "" : figure(board.best, board.isProved ? "best" : "best known"),
      match.judged || board.budget !== board.best ? figure(board.budget, "goal") : "",
    );
    button("land").disabled = button("lift").disabled = this.#selected === null;
    button("undo").disabled = button("restart").disabled = steps.length === 0;
    button("hint").disabled = button("to-plan").disabled = false;
    for (const id of ["land", "lift", "hint"]) button(id).hidden = isOver;
    button("to-plan").hidden = !isOver;
    match.judged?.(isOver && played.peak <= board.budget);
  }

  /** @param {Begun} match */
  async #hint(match) {
    const { work, steps, board, played } = match;
    if (!played.left) return;
    engines.searching.interrupt();
    stage.wait("Thinking…", () => engines.searching.interrupt());
    const hint = await engines.searching.ask("hint", work, { steps, budget: board.budget });
    const agents = count(board.budget, "agent");
    if (hint.outlook === "lost") {
      const headline = `This can no longer be won with ${agents}`;
      const detail = `${sentence(hint.why)}. Undo a step, and ask again.`;
      return stage.say({ standing: "wrong", headline, detail });
    }
    if (hint.outlook === "unknown" || !hint.step) {
      const detail = `A short search cannot tell whether ${agents} can still finish.`;
      return stage.say({ standing: "open", headline: "No hint here", detail });
    }
    const [from, to] = hint.step;
    // So that one click, or one button, follows the hint.
    this.#select(match, from ?? (to !== null && played.agents[to] ? to : null));
    this.#draw(match, { hinted: hint.step.filter((vertex) => vertex !== null) });
    const detail = `This can still be won with ${agents}.`;
    stage.say({ standing: "open", headline: `Hint: ${inWords(match, hint.step)}`, detail });
  }

  /** @param {Begun} match */
  async #lift({ work, steps, write }) {
    const text = await engines.checking.ask("lift", work, { steps });
    write({ title: `${work.title}, by hand`, text, files: work.files });
  }
}

/** The game as it was left, if that was on the same graph. @param {Match} match */
async function resume({ key, work }) {
  const kept = recall(key);
  const play = async (/** @type {Step[]} */ steps) => ({
    steps,
    played: await engines.checking.ask("play", work, { steps }),
  });
  return play(kept?.text === work.text ? kept.steps : []).catch((error) => {
    if (error instanceof Refusal) return play([]);
    throw error;
  });
}

/** @param {number} number @param {string} caption */
function figure(number, caption, className = "") {
  return make("span", className, make("b", "", String(number)), ` ${caption} `);
}

/** @param {Begun} match @param {Step} step */
function inWords({ board: { names }, played }, [from, to]) {
  if (from !== null && to !== null) return `slide from ${names[from]} to ${names[to]}`;
  if (from !== null) return `lift an agent from ${names[from]}`;
  const onto = Number(to);
  return `land ${played.agents[onto] ? "another" : "an"} agent on ${names[onto]}`;
}

/** @param {Begun} match @param {?number} selected @returns {import("./jobs.js").Verdict} */
function standingOf({ board, judged, played: { left, leak, peak, dirty }, steps }, selected) {
  if (!left) {
    const headline = `All clean, with ${count(peak, "agent")}`;
    if (peak > board.best) {
      return { standing: "right", headline, detail: `It can be done with ${board.best}.` };
    }
    const detail = board.isProved ? "Nobody can do it with fewer." : "No better way is known.";
    return { standing: "best", headline, detail };
  }
  if (leak) {
    const [source, open] = leak.way.map((vertex) => board.names[vertex]);
    const cause = `The edge from ${source} is dirty, and nobody is left on ${open}.`;
    const detail = `${cause} ${leak.endsGame ? "With entrances, you must undo." : "You can undo."}`;
    return { standing: "wrong", headline: leak.words, detail };
  }
  if (judged && peak > board.budget) {
    const headline = `That is too many: the goal is ${count(board.budget, "agent")}`;
    return { standing: "wrong", headline, detail: "Undo, or restart." };
  }
  const edges = dirty.filter(Boolean).length;
  const headline = edges ? `${count(edges, "edge")} to clean` : left;
  let detail = "Pick an empty vertex to land an agent, or an agent to move it.";
  if (steps.length === 0) detail = "Pick a vertex to land an agent on it.";
  if (selected !== null) {
    const name = board.names[selected];
    detail = `Pick a neighbour to slide there, or ${name} again to let go.`;
  }
  return { standing: "open", headline, detail };
}

export const game = new Game();

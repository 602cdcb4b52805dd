// What the page is showing: a scene of a recording, at some time, in one of its modes.

import { Camera, fitting } from "./camera.js";
import { Chart } from "./chart.js";
import { figure } from "./crew.js";
import { clamp, unpack } from "./data.js";
import { byId, find, prose, say, twin } from "./dom.js";
import { Finder } from "./finder.js";
import { Hand } from "./hand.js";
import { Frame, Pane } from "./pane.js";
import { NO_HIGHLIGHT } from "./picture.js";
import { Player } from "./player.js";
import { Together } from "./together.js";

/** Steps a second. A scene starts at the slowest that plays it within a minute. */
const SPEEDS = [0.5, 1, 2, 5, 10, 30, 100, 300, 1000, 5000, 20000];
/** A graph of up to this many vertices is taken in at a glance, and gets no search field. */
const FEW_PLACES = 24;

export class Show {
  chartCanvas = find("chart", HTMLCanvasElement);
  scrubber = find("scrubber", HTMLInputElement);
  chooser = find("chooser", HTMLSelectElement);
  speed = find("speed", HTMLSelectElement);
  player = new Player(() => this.render());
  camera = new Camera(() => this.player.refresh());
  /** @type {Frame[]} */
  frames = [];
  /** One for each side. @type {Pane[]} */
  panes = [];
  /** @type {import("./camera.js").Bounds[]} */
  bounds = [];
  /** @type {?Chart} */
  chart = null;
  /** @type {?Together} */
  together = null;
  /** The time at which "why not fewer" was asked. Leaving it hides the answer. */
  witnessAt = -1;
  /** A statement that was chosen and makes no step, until the time moves. @type {?{side: number, passage: number, time: number, words: string}} */
  idle = null;

  /** @param {import("./data.js").Recording} recording @param {(message: object) => void} tell the host */
  constructor(recording, tell) {
    this.recording = recording;
    this.tell = tell;
    this.finder = new Finder(this);
    this.hand = new Hand(this, find("picture", HTMLCanvasElement));
    this.open(recording);
  }

  get pane() {
    return this.panes[0];
  }

  get scene() {
    return this.pane.reel.scene;
  }

  get isComparison() {
    return this.recording.sides.length > 1;
  }

  /** Shows a recording as it asks to be opened. @param {import("./data.js").Recording} recording */
  open(recording) {
    this.load(recording);
    this.camera.fit();
    this.choose(recording.chosen);
    this.turnTo(this.together ? "text" : "picture");
    if (recording.opensOnWitness) this.setWitness(true);
  }

  /** Shows another recording from the same case, time and place. @param {import("./data.js").Recording} recording */
  replace(recording) {
    const { player, together } = this;
    const { time, isPlaying } = player;
    const hadItinerary = Boolean(this.scene.itinerary);
    const index = Math.min(this.chooser.selectedIndex, recording.sides[0].scenes.length - 1);
    const speed = this.speed.selectedIndex;
    const showedWitness = this.witnessAt >= 0;
    this.load(recording);
    this.choose(index, false);
    if (hadItinerary && !together) this.setTogether(false);
    if (together && this.together) {
      const { agents, tick } = this.together.crew;
      this.together.follow(agents.findIndex(({ name }) => name === together.followed?.name));
      player.jump(together.crew.clock(time) / tick);
    } else if (!together && !this.together) player.jump(Math.ceil(time));
    this.setSpeed(speed);
    if (isPlaying && player.time < player.steps) player.toggle();
    if (showedWitness) this.setWitness(true);
  }

  /** @param {import("./data.js").Recording} recording */
  load(recording) {
    const { sides } = recording;
    this.recording = recording;
    if (this.isComparison && this.frames.length < 2) {
      twin(byId("scene"), "-new");
      twin(byId("text"), "-new");
      // A fault above one picture would make both small.
      for (const side of ["", "-new"]) byId(`text${side}`).prepend(byId(`fault${side}`));
      byId("side").textContent = "old";
      byId("side-new").textContent = "new";
    }
    document.body.classList.toggle("comparison", this.isComparison);
    document.body.classList.remove("empty");
    sides.forEach((side, index) => {
      this.frames[index] ??= this.addFrame(index);
      this.frames[index].listing.load(side.listing);
    });
    const name = sides.map((side) => side.name).join(" → ");
    document.title = `${name} · Dragnet`;
    byId("name").textContent = name;
    byId("to-text").textContent = sides[0].listing.isPlan ? "Plan" : "Output";
    this.chooser.replaceChildren(...sides[0].scenes.map(({ title }) => new Option(title)));
    this.chooser.hidden = sides[0].scenes.length < 2;
  }

  /** @param {number} side */
  addFrame(side) {
    const frame = new Frame(side ? "-new" : "", (passage) => this.showPassage(side, passage));
    this.camera.attach(frame.canvas);
    new ResizeObserver(() => this.player.refresh()).observe(frame.canvas);
    return frame;
  }

  /** @param {number} index of a scene @param {boolean} isNew whether the user has yet to see it */
  choose(index, isNew = true) {
    const { sides, stages, opensOnStep } = this.recording;
    const stage = this.pane?.reel.stage;
    this.panes = sides.map((side, place) => {
      const scene = side.scenes[index];
      return new Pane(this.frames[place], side, scene, stages[scene.stage]);
    });
    const reels = this.panes.map(({ reel }) => reel);
    if (isNew && reels[0].stage !== stage) this.camera.fit();
    for (const { frame, reel } of isNew && sides[0].scenes.length > 1 ? this.panes : []) {
      frame.listing.turnTo(reel.columns.passage[0]);
    }
    this.bounds = reels.map((reel) => reel.bounds());
    this.chart = new Chart(this.chartCanvas, reels);
    this.chooser.selectedIndex = index;

    const { sentence, summary, witness, waste, itinerary } = this.scene;
    byId("summary").textContent = sentence;
    byId("summary").title = this.isComparison ? "" : summary;
    document.body.classList.toggle("failed", this.scene.failed);
    byId("why").hidden = !witness;
    byId("waste").hidden = !waste;
    byId("together").hidden = !itinerary;
    byId("finder").hidden =
      this.isComparison || (!itinerary && reels[0].agents.length <= FEW_PLACES);
    this.setTogether(!opensOnStep);
  }

  /** Plays the itinerary if there is one, or else the plan step by step. @param {boolean} isTogether */
  setTogether(isTogether) {
    const { pane, player, scene } = this;
    const itinerary = isTogether ? scene.itinerary : null;
    pane.reel.names = (itinerary ?? pane.reel.stage).names;
    pane.picture.arranged = "";
    this.together = itinerary && new Together(this, itinerary);
    this.witnessAt = -1;
    this.idle = null;
    this.finder.clear();
    document.body.classList.toggle("together", Boolean(itinerary));
    byId("together").ariaPressed = String(Boolean(itinerary));
    this.chartCanvas.hidden = !scene.countsAgents || Boolean(itinerary);

    player.steps = this.together?.crew.ticks ?? this.chart?.steps ?? 0;
    this.scrubber.max = String(player.steps);
    this.speed.replaceChildren(...SPEEDS.map((rate) => new Option(this.speedName(rate))));
    this.setSpeed(SPEEDS.findIndex((rate) => rate >= 2 && 60 * rate >= player.steps));
    player.jump(itinerary ? 0 : scene.opening);
  }

  /** @param {number} rate */
  speedName(rate) {
    if (this.together) return `${figure(rate * this.together.crew.tick)}×`;
    return `${rate} ${rate === 1 ? "step" : "steps"}/s`;
  }

  /** @param {number} index */
  setSpeed(index) {
    this.speed.selectedIndex = clamp(index, 0, SPEEDS.length - 1);
    this.player.speed = SPEEDS[this.speed.selectedIndex];
  }

  /** @param {boolean} isShown */
  setWitness(isShown) {
    if (!this.scene.witness) return;
    this.player.jump(this.player.step);
    this.witnessAt = isShown ? this.player.time : -1;
    if (isShown) this.turnTo("picture");
  }

  showWaste() {
    if (!this.scene.waste) return;
    if (this.together) this.setTogether(false);
    this.witnessAt = -1;
    this.player.jump(this.scene.waste.step);
    this.turnTo("picture");
  }

  /** A narrow screen has room for one of the two. @param {"picture" | "text"} tab */
  turnTo(tab) {
    document.body.dataset.tab = tab;
    byId("to-picture").ariaPressed = String(tab === "picture");
    for (const id of ["to-text", "to-cards"]) byId(id).ariaPressed = String(tab === "text");
    this.together?.cards.reveal();
    this.player.refresh();
  }

  fitCamera() {
    const margin = this.pane.reel.hasShortNames() ? 110 : 220;
    this.camera.fitted = fitting(this.bounds, this.camera.size, margin);
  }

  /** Moves the camera to some points. @param {number[]} points */
  frame(points) {
    this.fitCamera();
    this.camera.frame(this.pane.reel.bounds(points));
  }

  render() {
    const { time, step, isPlaying } = this.player;
    if (time !== this.witnessAt || isPlaying) this.witnessAt = -1;
    if (time !== this.idle?.time) this.idle = null;
    const witness = this.witnessAt >= 0 ? this.scene.witness : null;
    const { waste } = this.scene;
    const showsWaste = step === waste?.step && !(isPlaying || witness || this.together);
    const reason = witness?.words ?? (showsWaste ? waste.words : "");
    const notice = byId("reason");
    notice.hidden = !reason;
    document.body.classList.toggle("why", Boolean(witness));
    if (notice.dataset.words !== reason) notice.replaceChildren(...prose(reason));
    notice.dataset.words = reason;
    byId("why").ariaPressed = String(Boolean(witness));
    byId("waste").ariaPressed = String(showsWaste);
    byId("play").ariaLabel = isPlaying ? "Pause" : "Play";
    byId("caption").ariaLive = isPlaying ? "off" : "polite";
    this.scrubber.value = String(step);
    this.fitCamera();

    const caption = this.draw(time);
    if (witness)
      this.pane.showWitness(witness, this.camera.view, this.finder.highlight ?? NO_HIGHLIGHT);
    say(byId("caption"), this.finder.name && !isPlaying ? `found: ${this.finder.name}` : caption);
    byId("caption").title = this.scrubber.ariaValueText = caption;
    this.report();
  }

  /** Gives the caption. @param {number} time */
  draw(time) {
    const { hand, idle, finder, chart } = this;
    if (hand.position) return hand.draw(hand.position);
    if (this.together) return this.together.draw(time, finder.highlight);
    const step = Math.ceil(time);
    this.panes.forEach((pane, side) => {
      const passage = idle?.side === side ? idle.passage : undefined;
      pane.showStep(time, this.camera.view, finder.highlight ?? NO_HIGHLIGHT, passage);
    });
    if (this.chartCanvas.clientWidth) chart?.draw(step);
    const count = `step ${step} of ${this.player.steps}`;
    if (idle) return `${count}: ${idle.words}`;
    return this.isComparison ? count : this.pane.reel.caption(step);
  }

  /** Tells the host of the step, and of its statement if that is in the plan's own file. */
  report() {
    const { step, steps } = this.player;
    const { passages, fileStarts, lit } = this.frames[0].listing;
    const isOwn = !this.together && passages.starts[lit] < (fileStarts[1] ?? Infinity);
    const statement = isOwn ? [passages.starts[lit], passages.ends[lit]] : null;
    this.tell({ dragnet: "step", step, steps, statement, hasWhy: Boolean(this.scene.witness) });
  }

  /** Goes to the passage's next run of steps, in this scene or else in another. @param {number} side @param {number} passage */
  showPassage(side, passage) {
    const { chooser, player } = this;
    const { scenes } = this.recording.sides[side];
    const isOwn = (/** @type {number} */ other) =>
      this.frames[side].listing.reaches(passage, other);
    const idleSteps = (/** @type {number} */ index) =>
      scenes[index].idle.filter(([other]) => other === passage).map(([, step]) => step);
    const turns = scenes.map((_, turn) => (chooser.selectedIndex + turn) % scenes.length);
    const holder = turns.find(
      (index) => idleSteps(index).length || unpack(scenes[index].columns.passage).some(isOwn),
    );
    if (holder === undefined) {
      this.idle = { side, passage, time: player.time, words: "that statement makes no step" };
      return player.refresh();
    }

    const isHere = holder === chooser.selectedIndex;
    const after = isHere ? player.step : 0;
    const wasChosen = isHere && this.idle?.passage === passage;
    if (!isHere) this.choose(holder);
    if (this.together) this.setTogether(false);
    const passages = this.panes[side].reel.columns.passage;
    const runs = [...passages.keys()].filter(
      (at) => isOwn(passages[at]) && !isOwn(passages[at - 1]),
    );
    // A guard may take over an agent, and the steps of its block are then a run of their own.
    const stops = [
      ...idleSteps(holder)
        .filter((step) => !isOwn(passages[step]))
        .map((step) => ({ step, isIdle: true })),
      ...runs.map((at) => ({ step: at + 1, isIdle: false })),
    ].sort((one, other) => one.step - other.step);
    const isAhead = (/** @type {(typeof stops)[number]} */ { step, isIdle }) =>
      step > after || (step === after && isIdle && !wasChosen);
    const { step, isIdle } = stops.find(isAhead) ?? stops[0];
    if (this.chart) this.chart.isMarked = (marked) => isOwn(passages[marked - 1]);
    player.jump(step);
    const words = "this statement runs here, and needs no step of its own";
    this.idle = isIdle ? { side, passage, time: player.time, words } : null;
    this.turnTo("picture");
  }
}

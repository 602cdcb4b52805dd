// Joins the controls to the player, and the player to what is drawn.

import { Camera, fitting } from "./camera.js";
import { Cards } from "./cards.js";
import { Chart } from "./chart.js";
import { Crew, figure } from "./crew.js";
import { clamp, recording, unpack } from "./data.js";
import { find, twin } from "./dom.js";
import { Pane } from "./pane.js";
import { Player } from "./player.js";
import { Timeline } from "./timeline.js";

/** Steps a second. A scene starts at the slowest that plays it within a minute. */
const SPEEDS = [0.5, 1, 2, 5, 10, 30, 100, 300, 1000, 5000, 20000];
const ZOOM = 1.5;
/** Pixels that a key pans by. */
const PAN = 80;

const part = (/** @type {string} */ id) => find(id, HTMLElement);
const chartCanvas = find("chart", HTMLCanvasElement);
const timelineCanvas = find("timeline", HTMLCanvasElement);
const scrubber = find("scrubber", HTMLInputElement);
const chooser = find("chooser", HTMLSelectElement);
const speed = find("speed", HTMLSelectElement);

const isComparison = recording.sides.length > 1;
if (isComparison) {
  document.body.classList.add("comparison");
  twin(part("scene"), "-new");
  twin(part("text"), "-new");
  part("side").textContent = "old";
  part("side-new").textContent = "new";
}
const panes = recording.sides.map(
  (side, index) => new Pane(side, index ? "-new" : "", showPassage),
);
const [pane] = panes;
const player = new Player(render);
const canvases = panes.map(({ canvas }) => canvas);
const camera = new Camera(canvases, () => player.refresh());
/** @type {Chart} */
let chart;
/** @type {import("./camera.js").Bounds[]} */
let bounds = [];
/** While the agents of an itinerary move together. @type {?{crew: Crew, timeline: Timeline, cards: Cards}} */
let together = null;
/** The step at which "why not fewer" was asked. Leaving that step hides the answer. */
let witnessAt = -1;

/** @param {number} index */
function choose(index) {
  const stage = pane.reel.stage;
  for (const each of panes) each.choose(index);
  if (pane.reel.stage !== stage) camera.fit();
  const { scene } = pane.reel;
  const reels = panes.map(({ reel }) => reel);
  bounds = reels.map((reel) => reel.bounds());
  chart = new Chart(chartCanvas, reels);
  chooser.selectedIndex = index;
  part("summary").textContent = isComparison ? comparisonHeading() : scene.summary;
  part("why").hidden = !scene.witness;
  part("together").hidden = !scene.itinerary;
  setTogether(Boolean(scene.itinerary) && !recording.opensOnStep);
}

function comparisonHeading() {
  const { parting } = pane.reel.scene;
  return parting === null ? "The plans take the same steps" : `The plans part at step ${parting}`;
}

/** Plays the itinerary, or else the plan step by step. @param {boolean} isTogether */
function setTogether(isTogether) {
  const { reel } = pane;
  const { itinerary, countsAgents, opening } = reel.scene;
  together = null;
  if (isTogether && itinerary) {
    const crew = new Crew(itinerary, reel);
    const cards = new Cards(part("cards"), crew, (clock) => player.jump(clock / crew.tick));
    together = { crew, cards, timeline: new Timeline(timelineCanvas, crew) };
  }
  witnessAt = -1;
  document.body.classList.toggle("together", Boolean(together));
  part("together").ariaPressed = String(Boolean(together));
  chartCanvas.hidden = !countsAgents || Boolean(together);
  together?.cards.drawMaps();

  player.steps = together?.crew.ticks ?? chart.steps;
  scrubber.max = String(player.steps);
  speed.replaceChildren(...SPEEDS.map((rate) => new Option(speedName(rate))));
  setSpeed(SPEEDS.findIndex((rate) => rate >= 2 && 60 * rate >= player.steps));
  player.jump(together ? 0 : opening);
}

/** @param {number} rate */
function speedName(rate) {
  if (together) return `${figure(rate * together.crew.tick)}×`;
  return `${rate} ${rate === 1 ? "step" : "steps"}/s`;
}

/** @param {number} index */
function setSpeed(index) {
  speed.selectedIndex = clamp(index, 0, SPEEDS.length - 1);
  player.speed = SPEEDS[speed.selectedIndex];
}

function render() {
  const { time, step, isPlaying } = player;
  if (step !== witnessAt || isPlaying) witnessAt = -1;
  const witness = witnessAt >= 0 ? pane.reel.scene.witness : null;
  part("reason").hidden = !witness;
  part("why").ariaPressed = String(Boolean(witness));
  part("play").ariaLabel = isPlaying ? "Pause" : "Play";
  part("caption").ariaLive = isPlaying ? "off" : "polite";
  scrubber.value = String(step);
  camera.fitted = fitting(bounds, camera.size, pane.reel.isTerse ? 110 : 220);

  if (together) renderTogether(together, time);
  else renderSteps(time);
  if (witness) pane.showWitness(witness, camera.view);
}

/** @param {number} time in steps */
function renderSteps(time) {
  const step = Math.ceil(time);
  for (const each of panes) each.showStep(time, camera.view);
  setCaption(isComparison ? `step ${step} of ${player.steps}` : pane.reel.caption(step));
  if (!chartCanvas.hidden) chart.draw(step);
}

/** @param {NonNullable<typeof together>} parts @param {number} time in ticks */
function renderTogether({ crew, timeline, cards }, time) {
  const clock = crew.clock(time);
  const moment = crew.moment(clock);
  pane.showLegend(pane.reel.scene.legend, moment.tones);
  pane.picture.draw(moment, camera.view);
  setCaption(crew.caption(clock, moment));
  timeline.draw(clock);
  cards.light(clock);
}

/** @param {string} caption */
function setCaption(caption) {
  if (part("caption").textContent !== caption) part("caption").textContent = caption;
  scrubber.ariaValueText = caption;
}

/** Goes to the passage's next run of steps, in this scene or else in another. @param {Pane} owner @param {number} passage */
function showPassage(owner, passage) {
  const { scenes } = owner.side;
  const isOwn = (/** @type {number} */ other) => owner.listing.reaches(passage, other);
  const turns = scenes.map((_, turn) => (chooser.selectedIndex + turn) % scenes.length);
  const holder = turns.find((index) => unpack(scenes[index].columns.passage).some(isOwn));
  if (holder === undefined) return setCaption("that statement makes no steps");

  const after = holder === chooser.selectedIndex ? player.step : 0;
  if (holder !== chooser.selectedIndex) choose(holder);
  if (together) setTogether(false);
  const passages = owner.reel.columns.passage;
  const opensRun = (/** @type {number} */ other, /** @type {number} */ frame) =>
    frame >= after && isOwn(other) && !isOwn(passages[frame - 1]);
  const next = passages.findIndex(opensRun);
  chart.isMarked = (step) => isOwn(passages[step - 1]);
  player.jump(1 + (next < 0 ? passages.findIndex(isOwn) : next));
}

function toggleWitness() {
  if (!pane.reel.scene.witness) return;
  player.jump(player.step);
  witnessAt = witnessAt < 0 ? player.step : -1;
}

function toggleTogether() {
  if (pane.reel.scene.itinerary) setTogether(!together);
}

/** @param {boolean} [isDark] */
function setTheme(isDark) {
  document.documentElement.classList.toggle("dark", isDark);
  together?.cards.drawMaps();
  player.refresh();
}

/** Each action with its button, if it has one, and its keys. @type {[string, string[], () => void][]} */
const ACTIONS = [
  ["play", [" ", "k"], () => player.toggle()],
  ["forward", ["ArrowRight"], () => player.forward()],
  ["back", ["ArrowLeft"], () => player.jump(player.step - 1)],
  ["", ["Home"], () => player.jump(0)],
  ["", ["End"], () => player.jump(player.steps)],
  ["", ["PageUp"], () => player.jump(player.step - Math.ceil(player.steps / 10))],
  ["", ["PageDown"], () => player.jump(player.step + Math.ceil(player.steps / 10))],
  ["", ["["], () => setSpeed(speed.selectedIndex - 1)],
  ["", ["]"], () => setSpeed(speed.selectedIndex + 1)],
  ["closer", ["+", "="], () => camera.zoom(ZOOM)],
  ["farther", ["-"], () => camera.zoom(1 / ZOOM)],
  ["fit", ["0"], () => camera.fit()],
  ["", ["Shift+ArrowLeft"], () => camera.pan(PAN, 0)],
  ["", ["Shift+ArrowRight"], () => camera.pan(-PAN, 0)],
  ["", ["Shift+ArrowUp"], () => camera.pan(0, PAN)],
  ["", ["Shift+ArrowDown"], () => camera.pan(0, -PAN)],
  ["why", ["w", "W"], toggleWitness],
  ["together", ["t", "T"], toggleTogether],
  ["print", [], () => print()],
  ["theme", [], () => setTheme()],
];

for (const [id, , act] of ACTIONS) if (id) part(id).onclick = act;
document.onkeydown = (event) => {
  const { key, target, shiftKey } = event;
  const isTaken =
    target instanceof HTMLSelectElement
      ? key.length > 1 || key === " "
      : key === " " && target instanceof HTMLButtonElement;
  if (isTaken || event.ctrlKey || event.metaKey || event.altKey) return;
  const name = shiftKey && key.length > 1 ? `Shift+${key}` : key;
  const action = ACTIONS.find(([, keys]) => keys.includes(name));
  if (action) event.preventDefault();
  action?.[2]();
};
scrubber.oninput = () => player.jump(scrubber.valueAsNumber);
for (const canvas of [chartCanvas, timelineCanvas]) {
  canvas.onpointerdown = canvas.onpointermove = (event) => {
    if (event.buttons) player.jump((together?.timeline ?? chart).stepAt(event.offsetX));
  };
}
speed.onchange = () => setSpeed(speed.selectedIndex);
chooser.append(...pane.side.scenes.map(({ title }) => new Option(title)));
chooser.hidden = pane.side.scenes.length < 2;
chooser.onchange = () => choose(chooser.selectedIndex);

// Paper is white whatever the screen is, and has room for larger maps.
onbeforeprint = () => {
  const wasDark = document.documentElement.classList.contains("dark");
  document.body.classList.add("printing");
  setTheme(false);
  onafterprint = () => {
    document.body.classList.remove("printing");
    setTheme(wasDark);
  };
};

document.title = `${recording.sides.map(({ listing }) => listing.files[0]?.[1]).join(" → ")} · Dragnet`;
const darkness = matchMedia("(prefers-color-scheme: dark)");
darkness.onchange = () => setTheme(darkness.matches);
setTheme(darkness.matches);
choose(recording.chosen);
if (recording.opensOnWitness) toggleWitness();
const resizes = new ResizeObserver(() => player.refresh());
for (const canvas of canvases) resizes.observe(canvas);
new ResizeObserver(() => together?.cards.drawMaps()).observe(part("cards"));

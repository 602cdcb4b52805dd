// Joins the buttons, the keys, the printer and the host to what is shown.

import { embedded } from "./data.js";
import { byId } from "./dom.js";
import { listenToHost, showError, tellHost } from "./host.js";
import { setSheets } from "./sheets.js";
import { Show } from "./show.js";

const ZOOM = 1.5;
/** Pixels that a key pans by. */
const PAN = 80;

/** Until a host sends a recording, there may be none. @type {?Show} */
let shown = null;

/** @param {boolean} [isDark] */
function setTheme(isDark) {
  document.documentElement.classList.toggle("dark", isDark);
  shown?.player.refresh();
}

/** Each action with its button, if it has one, and its keys. @param {Show} show @returns {[string, string[], () => void][]} */
function actionsOf(show) {
  const { player, camera, speed } = show;
  const tenth = () => Math.ceil(player.steps / 10);
  return [
    ["play", [" ", "k"], () => player.toggle()],
    ["forward", ["ArrowRight"], () => player.forward()],
    ["back", ["ArrowLeft"], () => player.jump(player.step - 1)],
    ["", ["Home"], () => player.jump(0)],
    ["", ["End"], () => player.jump(player.steps)],
    ["", ["PageUp"], () => player.jump(player.step - tenth())],
    ["", ["PageDown"], () => player.jump(player.step + tenth())],
    ["", ["["], () => show.setSpeed(speed.selectedIndex - 1)],
    ["", ["]"], () => show.setSpeed(speed.selectedIndex + 1)],
    ["closer", ["+", "="], () => camera.zoom(ZOOM)],
    ["farther", ["-"], () => camera.zoom(1 / ZOOM)],
    ["fit", ["0"], () => camera.fit()],
    ["", ["Shift+ArrowLeft"], () => camera.pan(PAN, 0)],
    ["", ["Shift+ArrowRight"], () => camera.pan(-PAN, 0)],
    ["", ["Shift+ArrowUp"], () => camera.pan(0, PAN)],
    ["", ["Shift+ArrowDown"], () => camera.pan(0, -PAN)],
    ["", ["/"], () => show.finder.field.focus()],
    ["why", ["w", "W"], () => show.setWitness(show.witnessAt < 0)],
    ["waste", ["x", "X"], () => show.showWaste()],
    ["together", ["t", "T"], () => show.scene.itinerary && show.setTogether(!show.together)],
    ["to-picture", [], () => show.turnTo("picture")],
    ["to-text", [], () => show.turnTo("text")],
    ["to-cards", [], () => show.turnTo("text")],
    ["print", [], () => print()],
    ["theme", [], () => setTheme()],
  ];
}

/** Whether the element in focus has its own use for a key. @param {KeyboardEvent} event */
function isTaken({ key, target }) {
  if (target instanceof HTMLInputElement) return target.type === "search";
  if (target instanceof HTMLSelectElement) return key.length > 1 || key === " ";
  return key === " " && target instanceof HTMLButtonElement;
}

/** @param {Show} show */
function connect(show) {
  const { player, scrubber, speed, chooser } = show;
  const actions = actionsOf(show);
  for (const [id, , act] of actions) if (id) byId(id).onclick = act;
  document.onkeydown = (event) => {
    if (isTaken(event)) return;
    const { key, shiftKey: shift } = event;
    const ctrl = event.ctrlKey || event.metaKey;
    const name = shift && key.length > 1 ? `Shift+${key}` : key;
    const action = !ctrl && !event.altKey && actions.find(([, keys]) => keys.includes(name));
    if (!action) return tellHost({ dragnet: "key", key, ctrl, shift });
    event.preventDefault();
    action[2]();
  };
  scrubber.oninput = () => player.jump(scrubber.valueAsNumber);
  for (const canvas of [byId("chart"), byId("timeline")]) {
    canvas.onpointerdown = canvas.onpointermove = (event) => {
      const scale = show.together?.timeline ?? show.chart;
      if (event.buttons && scale) player.jump(scale.stepAt(event.offsetX));
    };
  }
  speed.onchange = () => show.setSpeed(speed.selectedIndex);
  chooser.onchange = () => show.choose(chooser.selectedIndex);
  addEventListener("resize", () => player.refresh());

  // Paper is white whatever the screen is.
  addEventListener("beforeprint", () => {
    if (show.together) return setSheets(show);
    const wasDark = document.documentElement.classList.contains("dark");
    setTheme(false);
    show.render();
    addEventListener("afterprint", () => setTheme(wasDark), { once: true });
  });
  matchMedia("print").onchange = ({ matches }) => matches && setSheets(show);
  return show;
}

/** @param {import("./host.js").Command} command */
function obey({ parts, theme, recording, afresh, error, position, step, why, play }) {
  if (parts) document.body.dataset.parts = parts;
  if (theme) {
    darkness.onchange = null;
    setTheme(theme === "dark");
  }
  if (recording) {
    const next = JSON.parse(recording);
    showError(null);
    if (!shown) shown = connect(new Show(next, tellHost));
    else if (afresh) shown.open(next);
    else shown.replace(next);
  }
  if (error !== undefined) showError(error);
  if (!shown) return;
  if (position !== undefined) shown.hand.set(position);
  if (step !== undefined && shown.together) shown.setTogether(false);
  if (step !== undefined) shown.player.jump(step === "opening" ? shown.scene.opening : step);
  if (why !== undefined) shown.setWitness(why);
  if (play) {
    shown.player.jump(0);
    shown.player.toggle();
  }
  shown.player.refresh();
}

const darkness = matchMedia("(prefers-color-scheme: dark)");
darkness.onchange = () => setTheme(darkness.matches);
setTheme(darkness.matches);
if (embedded.data) shown = connect(new Show(embedded.data, tellHost));
listenToHost(obey);

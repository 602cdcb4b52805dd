// Joins the four screens, and opens what comes by a link or a file.

import { button, find, byId } from "./elements.js";
import { Interrupted, Refusal, engines } from "./engine.js";
import { readFiles } from "./files.js";
import { Learn } from "./learn.js";
import { readLesson } from "./lesson.js";
import { fromLink, linkTo } from "./link.js";
import { announce, dismiss } from "./notices.js";
import { Play } from "./play.js";
import { Solve } from "./solve.js";
import { stage } from "./stage.js";
import { recall, remember } from "./storage.js";
import { Write } from "./write.js";

/** @type {import("./screen.js").Doors} */
const doors = {
  write(work) {
    screens.write.open(work);
    show("write");
  },
  play(work) {
    screens.play.open(work);
    show("play");
  },
  take,
  refresh: () => show(showing),
};

const screens = {
  write: new Write(doors),
  play: new Play(doors),
  solve: new Solve(doors),
  learn: new Learn(doors),
};

/** @typedef {keyof typeof screens} Name */
/** @type {Name} */
let showing = Object.hasOwn(screens, recall("screen")) ? recall("screen") : "write";

/** @param {Name} name */
function show(name) {
  screens[showing].hide();
  if (name !== showing) dismiss();
  engines.checking.interrupt();
  engines.searching.interrupt();
  stage.listeners = {};
  stage.setStale(true);
  showing = name;
  remember("screen", name);
  document.body.dataset.screen = name;
  for (const tab of byId("screens").querySelectorAll("button")) {
    tab.ariaCurrent = tab.value === name ? "page" : null;
  }
  const needed = screens[name].show();
  byId("panel").scrollTop = 0;
  for (const section of document.querySelectorAll(".section")) {
    section.toggleAttribute("hidden", !needed.includes(section.id));
  }
}

/** @param {import("./packing.js").Titled} work */
function openPlan(work) {
  if (!readLesson(work.text)) return doors.write(work);
  screens.learn.open(work);
  show("learn");
}

/**
 * A plan is opened, with the files that came with it. A file that the open plan names joins that plan.
 * Any other is a graph to solve.
 * @param {import("./jobs.js").HeldFile[]} files
 */
function take(files) {
  if (!files.length) return;
  const textOf = (/** @type {typeof files[0]} */ { bytes }) => new TextDecoder().decode(bytes);
  const names = (/** @type {string} */ text, /** @type {typeof files[0]} */ { name }) =>
    text.includes(`"${name}"`) || text.includes(`/${name}"`);
  if (showing === "write" && files.every((file) => names(screens.write.sheet.text, file))) {
    return screens.write.attach(files);
  }
  const plans = files.filter(({ name }) => name.endsWith(".plan"));
  const isUsed = (/** @type {typeof files[0]} */ plan) =>
    plans.some((other) => other !== plan && names(textOf(other), plan));
  const main = plans.find((plan) => !isUsed(plan)) ?? plans[0];
  if (main) {
    const title = main.name.slice(0, -".plan".length);
    const text = textOf(main).replace(/\r\n?/g, "\n");
    return openPlan({ title, text, files: files.filter((file) => file !== main) });
  }
  screens.solve.open(files[0]);
  show("solve");
  if (files.length > 1) announce(`Only ${files[0].name} was taken. Drop one graph at a time.`);
}

/** The fragment is then dropped, so that a reload shows the user's changes and not the link again. */
async function followLink() {
  const work = await fromLink(location.hash);
  if (!work) return;
  openPlan(work);
  history.replaceState(null, "", location.href.split("#")[0]);
}

async function share() {
  const work = screens[showing].shared();
  if (!work) return announce("There is no plan to share yet.");
  const field = find("link", HTMLInputElement);
  field.value = await linkTo(work);
  byId("link-lesson").hidden = !readLesson(work.text);
  byId("link-local").hidden = location.protocol !== "file:";
  button("copy").textContent = "Copy";
  find("sharing", HTMLDialogElement).showModal();
  field.select();
}

async function copyLink() {
  const field = find("link", HTMLInputElement);
  field.select();
  try {
    await navigator.clipboard.writeText(field.value);
    button("copy").textContent = "Copied";
  } catch {
    button("copy").textContent = "Press Ctrl+C";
  }
}

const darkness = matchMedia("(prefers-color-scheme: dark)");

/** @param {boolean} isDark */
function setTheme(isDark) {
  document.documentElement.classList.toggle("dark", isDark);
  stage.post({ theme: isDark ? "dark" : "light" });
}

onunhandledrejection = (event) => {
  if (event.reason instanceof Refusal) announce(event.reason.message);
  if (event.reason instanceof Refusal || event.reason instanceof Interrupted)
    event.preventDefault();
};
for (const tab of byId("screens").querySelectorAll("button")) {
  tab.onclick = () => show(/** @type {Name} */ (tab.value));
}
button("share").onclick = share;
button("copy").onclick = copyLink;
button("theme").onclick = () => {
  const isDark = !document.documentElement.classList.contains("dark");
  remember("dark", isDark === darkness.matches ? null : isDark);
  setTheme(isDark);
};
darkness.onchange = () => setTheme(recall("dark") ?? darkness.matches);

// While a file is dragged, the picture's frame must not take it.
ondragover = (event) => {
  if (!event.dataTransfer?.types.includes("Files")) return;
  event.preventDefault();
  document.body.classList.add("dragging");
};
ondragleave = ({ relatedTarget }) => relatedTarget || document.body.classList.remove("dragging");
addEventListener(
  "drop",
  (event) => {
    document.body.classList.remove("dragging");
    const files = [...(event.dataTransfer?.files ?? [])];
    if (!files.length || (event.target instanceof Element && event.target.closest(".inlet")))
      return;
    // CodeMirror would put the file's text into the plan.
    event.stopPropagation();
    event.preventDefault();
    Promise.try(readFiles, files).then(take);
  },
  { capture: true },
);
onhashchange = followLink;

setTheme(recall("dark") ?? darkness.matches);
show(showing);
followLink();

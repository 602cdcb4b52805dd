// Write: the user's plans, the examples, and what can be done with a plan.

import { built } from "./built.js";
import { desk } from "./desk.js";
import { button, make, newButton, optionGroup, byId, select } from "./elements.js";
import { engines } from "./engine.js";
import { chooseFiles, download } from "./files.js";
import { format } from "./language.js";
import { announce } from "./notices.js";
import { unpack } from "./packing.js";
import { discard, fetchSheet, saveFiles, saveText, shelve, titles } from "./shelf.js";
import { stage } from "./stage.js";
import STARTER from "./starter.plan";
import { recall, remember, watchOtherTabs } from "./storage.js";

const BLANK = "graph { 1 -- 2 -- 3 }\n\n";

/** The plan that was last open, or else the latest, or else the first of all. */
function lastSheet() {
  const keys = [recall("writing"), titles().at(-1)?.key];
  const kept = keys.map((key) => key && fetchSheet(key)).find(Boolean);
  return /** @type {import("./shelf.js").Sheet} */ (
    kept ?? shelve({ title: "A house", text: STARTER, files: [] })
  );
}

export class Write {
  sheet = lastSheet();
  #isShowing = false;

  /** @param {import("./screen.js").Doors} doors */
  constructor(doors) {
    select("plans").onchange = () => this.#choose(select("plans").value);
    const name = (/** @type {string} */ extension) => `${this.sheet.title}.${extension}`;
    /** @type {Record<string, () => unknown>} */
    const actions = {
      format: async () => (await format(desk.editor.view)) || announce("mend the errors first"),
      "new-plan": () => this.open({ title: "A new plan", text: BLANK, files: [] }),
      "open-file": () => chooseFiles(true, doors.take),
      "play-own": () => doors.play(this.sheet),
      "solve-own": () => this.#solve(),
      "save-plan": () => download(name("plan"), this.sheet.text),
      "save-output": async () => download(name("out"), await this.#ask("output")),
      "save-page": async () => download(name("html"), await this.#ask("page")),
      "delete-plan": () => this.#delete(),
    };
    for (const [id, act] of Object.entries(actions)) button(id).onclick = act;
    byId("menu").onclick = () => byId("menu").hidePopover();
    watchOtherTabs((key) => {
      if (key === this.sheet.key) this.sheet = fetchSheet(key) ?? this.sheet;
      if (!this.#isShowing) return;
      if (key === this.sheet.key) this.show();
      else this.#list();
    });
  }

  show() {
    const { sheet } = this;
    this.#isShowing = true;
    remember("writing", sheet.key);
    this.#list();
    this.#listFiles();
    desk.open({ work: sheet, save: (text) => saveText(Object.assign(sheet, { text })) });
    return ["plan-bar", "desk"];
  }

  hide() {
    this.#isShowing = false;
    desk.close();
  }

  shared() {
    return this.sheet;
  }

  /** Opens work as a plan of its own. @param {import("./packing.js").Titled} work */
  open(work) {
    this.sheet = shelve(work);
    if (this.#isShowing) this.show();
  }

  /** @param {import("./jobs.js").HeldFile[]} files */
  attach(files) {
    const isKept = (/** @type {{name: string}} */ old) =>
      files.every(({ name }) => name !== old.name);
    this.#setFiles([...this.sheet.files.filter(isKept), ...files]);
  }

  /** @param {import("./jobs.js").HeldFile[]} files */
  #setFiles(files) {
    saveFiles(Object.assign(this.sheet, { files }));
    this.show();
  }

  /** @param {"output" | "page"} job */
  #ask(job) {
    return engines.searching.ask(job, this.sheet);
  }

  #list() {
    const own = titles().map(({ key, title }) => new Option(title, key));
    const examples = built.examples.map(
      ({ title }, place) => new Option(`${title}.plan`, String(place)),
    );
    select("plans").replaceChildren(
      optionGroup("My plans", own),
      optionGroup("Examples", examples),
    );
    select("plans").value = this.sheet.key;
  }

  #listFiles() {
    const chips = this.sheet.files.map(({ name, bytes }) => {
      const chip = newButton(name, () => download(name.replace(/.*\//, ""), bytes), "chip");
      chip.title = "Download this file";
      return chip;
    });
    byId("plan-files").replaceChildren(
      ...(chips.length ? [make("span", "", "Files")] : []),
      ...chips,
    );
  }

  /** @param {string} value the key of a plan, or the place of an example */
  #choose(value) {
    const example = built.examples[Number(value)];
    if (example) return this.open(unpack(example));
    this.sheet = fetchSheet(value) ?? this.sheet;
    this.show();
  }

  async #solve() {
    const { title, files } = this.sheet;
    engines.searching.interrupt();
    stage.wait("Solving…", () => engines.searching.interrupt());
    const asked = engines.searching.ask("solve", this.sheet, { effort: 100 });
    const { plan } = await asked.catch((error) => {
      stage.stopWaiting();
      throw error;
    });
    this.open({ title: `${title}, solved`, text: plan ?? "", files });
  }

  #delete() {
    const { sheet } = this;
    discard(sheet);
    this.sheet = lastSheet();
    this.show();
    announce(`Deleted “${sheet.title}”.`, { label: "Undo", act: () => this.open(sheet) });
  }
}

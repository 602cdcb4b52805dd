// Solve: a graph from a family, a drawing or a file gets the solver's plan, and an output gets its verdict.

import { built } from "./built.js";
import { Editor } from "./editor.js";
import { button, find, optionGroup, byId, select } from "./elements.js";
import { Refusal, engines } from "./engine.js";
import { download, textFile } from "./files.js";
import { Inlet } from "./inlet.js";
import { NO_WORK } from "./jobs.js";
import { printedNotice } from "./notices.js";
import { Sketch } from "./sketch.js";
import { fromTheStart, stage } from "./stage.js";
import { recall, remember } from "./storage.js";

/** That of `dragnet solve`. */
const USUAL_EFFORT = 100;
const GREATEST_EFFORT = 100_000;

/** Each source of a graph: its sections, what it is for, and what to say while it has no graph. */
const SOURCES = {
  family: {
    sections: ["family-form"],
    help: "Choose a kind of graph, and Dragnet writes the best plan that it can find.",
    empty: "",
  },
  draw: {
    sections: ["sketch-bar"],
    help:
      "Click to add a vertex, joined to the blue one. Click the blue one to let go of it. " +
      "Click two vertices to join them, or to part them.",
    empty: "Click on the sheet to draw a graph",
  },
  file: {
    sections: ["input-inlet", "format-form"],
    help: "Give a graph of your own, and Dragnet writes the best plan that it can find.",
    empty: "Paste a graph, or drop a file",
  },
  judge: {
    sections: ["target-form", "input-inlet", "output-inlet"],
    help: "Solving one of these contest problems? See the verdict on your program's output.",
    empty: "Paste an input, and your program's output",
  },
};

/** @typedef {keyof typeof SOURCES} Source */

export class Solve {
  /** @type {{source: Source, family: string, size: number, seed: number, format: string, target: string}} */
  #settings = {
    source: "family",
    family: "grid",
    size: 16,
    seed: 1,
    format: "",
    target: "",
    ...recall("solving"),
  };
  #input = new Inlet("input", () => this.#solve());
  #output = new Inlet("output", () => this.#solve());
  #sketch = new Sketch(() => this.#solve());
  #listing = new Editor(byId("listing"), "The solver's plan");
  /** @type {?{work: import("./packing.js").Titled, solved: import("./jobs.js").Solved, effort: number}} */
  #result = null;
  #isShowing = false;
  /** Whether the drawing has made way for the picture of its plan. */
  #isWatching = false;

  /** @param {import("./screen.js").Doors} doors */
  constructor(doors) {
    for (const tab of byId("sources").querySelectorAll("button")) {
      tab.onclick = () => {
        this.#isWatching = false;
        this.#set({ source: tab.value });
        doors.refresh();
      };
    }
    button("sketch-watch").onclick = () => {
      this.#isWatching = !this.#isWatching;
      doors.refresh();
    };
    this.#setUpForms();
    /** @type {Record<string, (work: import("./packing.js").Titled, solved: import("./jobs.js").Solved, effort: number) => unknown>} */
    const actions = {
      "solved-edit": (work) => doors.write(work),
      "solved-play": (work) => doors.play(work),
      "solved-plan": ({ title, text }) => download(`${title}.plan`, text),
      "solved-output": ({ title }, { output }) => download(`${title}.out`, output ?? ""),
      "solved-graph": ({ files }) => download(files[0].name, files[0].bytes),
      harder: (_work, _solved, effort) => this.#solve(effort * 10),
    };
    for (const [id, act] of Object.entries(actions)) {
      button(id).onclick = () => {
        if (this.#result) act(this.#result.work, this.#result.solved, this.#result.effort);
      };
    }
  }

  #setUpForms() {
    const { families, formats, mostGenerated } = built.about;
    const optionsOf = (/** @type {boolean} */ isWanted) =>
      families.filter(({ isSearch }) => isSearch === isWanted).map(({ name }) => new Option(name));
    select("family").append(
      optionGroup("Graphs to search", optionsOf(true)),
      optionGroup("For two other contest problems", optionsOf(false)),
    );
    select("format-choice").append(...formats.map((name) => new Option(name)));
    const size = find("size", HTMLInputElement);
    size.max = String(mostGenerated);
    const fields = {
      family: select("family"),
      size,
      format: select("format-choice"),
      target: select("target"),
    };
    for (const [key, field] of Object.entries(fields)) {
      field.value = String(this.#settings[/** @type {keyof typeof fields} */ (key)]);
      field.oninput = () => {
        const whole = Math.min(Math.max(Math.trunc(size.valueAsNumber) || 0, 0), mostGenerated + 1);
        this.#set({ [key]: field === size ? whole : field.value });
        this.#solve();
      };
    }
    button("reseed").onclick = () => {
      this.#set({ seed: this.#settings.seed + 1 });
      this.#solve();
    };
  }

  /** @param {object} changes */
  #set(changes) {
    remember("solving", Object.assign(this.#settings, changes));
  }

  show() {
    const { source } = this.#settings;
    this.#isShowing = true;
    for (const tab of byId("sources").querySelectorAll("button")) {
      tab.ariaPressed = String(tab.value === source);
    }
    const isDrawing = source === "draw" && !this.#isWatching;
    button("sketch-watch").textContent = isDrawing ? "Watch the plan" : "Go on drawing";
    byId("sketch-tools").hidden = !isDrawing;
    byId("source-help").textContent = SOURCES[source].help;
    byId("input-label").textContent = source === "judge" ? "The input" : "The graph";
    stage.listeners = { step: ({ statement }) => this.#listing.light(statement) };
    this.#solve();
    return [
      "sources",
      "source-help",
      "solution",
      ...SOURCES[source].sections,
      ...(isDrawing ? ["sketch"] : []),
    ];
  }

  hide() {
    this.#isShowing = false;
  }

  shared() {
    return this.#result?.solved.plan ? this.#result.work : null;
  }

  /** @param {import("./jobs.js").HeldFile} file */
  open(file) {
    if (this.#settings.source !== "judge") this.#set({ source: "file" });
    this.#input.hold(file);
  }

  /** The file that holds the graph, if there is one yet. */
  async #graphFile() {
    const { source, family, size, seed } = this.#settings;
    if (source === "draw") return this.#sketch.file;
    if (source !== "family") return this.#input.file;
    const about = built.about.families.find(({ name }) => name === family)?.about ?? "";
    byId("family-about").textContent = about.replace("SIZE", "the size").replace("--red", "half");
    const text = await engines.searching.ask("generate", NO_WORK, { family, size, seed });
    return textFile(`${family}-${size}.in`, text);
  }

  async #solve(effort = USUAL_EFFORT) {
    if (!this.#isShowing) return;
    engines.searching.interrupt();
    stage.wait("Solving…", () => engines.searching.interrupt());
    // A harder search leaves the last result good, and any other does not.
    if (effort === USUAL_EFFORT) this.#outdate();
    try {
      const file = await this.#graphFile();
      const result = file && (await this.#answer(file, effort));
      if (result) return this.#present({ ...result, effort });
      this.#clear([]);
      stage.say({ standing: "open", headline: SOURCES[this.#settings.source].empty, detail: "" });
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.#clear(error.messages);
      stage.say({ standing: "wrong", headline: error.message, detail: "" });
    }
  }

  /** @param {import("./jobs.js").HeldFile} file @param {number} effort */
  async #answer(file, effort) {
    const { source, format, target } = this.#settings;
    let text = `graph "${file.name}"`;
    if (source === "file" && format) text += `, format "${format}"`;
    if (source === "judge" && target) text += `\ntarget ${target}`;
    let solved;
    if (source === "judge") {
      const answer = this.#output.file;
      if (!answer) return null;
      const output = answer.name === file.name ? `output-${answer.name}` : answer.name;
      const files = [file, { name: output, bytes: answer.bytes }];
      solved = await engines.searching.ask("judge", { text, files }, { output });
    } else {
      solved = await engines.searching.ask("solve", { text, files: [file] }, { effort });
    }
    const title = file.name.replace(/(?<=.)\.[^.]*$/, "");
    return { work: { title, text: solved.plan ?? text, files: [file] }, solved };
  }

  #outdate() {
    this.#result = null;
    byId("solved").inert = true;
    stage.setStale(true);
  }

  /** @param {import("./jobs.js").Message[]} messages */
  #clear(messages) {
    this.#outdate();
    stage.cover("The graph will be drawn here.");
    byId("solved-messages").replaceChildren(...messages.map(printedNotice));
    byId("solved").hidden = true;
    button("sketch-watch").disabled = true;
  }

  /** @param {{work: import("./packing.js").Titled, solved: import("./jobs.js").Solved, effort: number}} result */
  #present(result) {
    const { verdict, picture, messages, plan, summary, isSearch } = result.solved;
    const isJudged = this.#settings.source === "judge";
    const isWrong = verdict.standing === "wrong";
    this.#result = result;
    stage.say(verdict);
    stage.draw(picture, isWrong ? { afresh: true } : fromTheStart());
    byId("solved-messages").replaceChildren(...messages.map(printedNotice));
    byId("solved").hidden = byId("solved").inert = false;
    byId("summary").textContent = summary;
    byId("summary").hidden = !isJudged;
    byId("listing").hidden = byId("downloads").hidden = isJudged;
    if (!isJudged) this.#listing.open(plan ?? "");
    button("solved-edit").hidden = !plan;
    button("solved-play").hidden = !isSearch || isJudged;
    button("harder").hidden =
      isJudged || verdict.standing === "best" || result.effort >= GREATEST_EFFORT;
    button("sketch-watch").disabled = false;
  }
}

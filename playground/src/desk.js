// The editor at work: each change is checked and drawn, and then tested. Write and Learn both use it.

import { Editor, severityOf } from "./editor.js";
import { make, newButton, byId, sentence, prose } from "./elements.js";
import { Refusal, engines } from "./engine.js";
import { findingsOf } from "./findings.js";
import { notice, printedNotice } from "./notices.js";
import { THE_END, fromTheStart, stage } from "./stage.js";

/** Milliseconds without a keystroke, before the slower work starts. */
const PAUSE = 250;
/** A check that takes fewer milliseconds than this can be repeated for a hover. */
const QUICK = 200;

/**
 * @typedef {object} Task
 * @property {import("./jobs.js").Work} work
 * @property {(text: string) => void} save
 * @property {string} [start] for a lesson, the plan whose goal must be kept
 * @property {(passes: boolean) => void} [judged] told false at each change, and true once all has passed
 */

/** @param {import("./jobs.js").Checked} checked */
const hasSyntaxError = ({ diagnostics }) => diagnostics.some(({ code }) => code === "syntax");

class Desk {
  editor = new Editor(byId("editor"), "The plan", () => this.#changed());
  /** @type {?Task} */
  #task = null;
  #hasDrawn = false;
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  #pause;

  /** @returns {import("./jobs.js").Work} */
  get work() {
    return { text: this.editor.text, files: this.editor.surroundings.files };
  }

  /** @param {Task} task */
  open(task) {
    this.#task = task;
    this.#hasDrawn = false;
    this.editor.surroundings.files = task.work.files;
    // The same text keeps its cursor, and what can be undone.
    if (!task.work.text || task.work.text !== this.editor.text) this.editor.open(task.work.text);
    stage.listeners = { step: ({ statement }) => this.editor.light(statement) };
    byId("messages").replaceChildren();
    this.#check();
  }

  close() {
    clearTimeout(this.#pause);
    this.#task = null;
  }

  #changed() {
    this.#task?.save(this.editor.text);
    this.#check();
  }

  #stop() {
    clearTimeout(this.#pause);
    engines.checking.interrupt();
    engines.searching.interrupt();
  }

  async #check() {
    this.#stop();
    this.#task?.judged?.(false);
    this.editor.surroundings.compilesQuickly = false;
    stage.setStale(true);
    stage.wait("Running the plan…", () => this.#stop());
    const started = performance.now();
    const checked = await this.#orShow(
      engines.checking.ask("check", this.work, { isHurried: true }),
    );
    if (!checked) return;
    this.editor.surroundings.compilesQuickly = performance.now() - started < QUICK;
    this.#draw(checked);
    if (await this.#objectsToGoal(checked)) return;
    this.#report(checked, null);
    this.#pause = setTimeout(() => this.#orShow(this.#examine(checked)), PAUSE);
  }

  /** Says so if a lesson's goal was changed, as nothing else then counts. @param {import("./jobs.js").Checked} checked */
  async #objectsToGoal(checked) {
    const start = this.#task?.start;
    if (start === undefined || hasSyntaxError(checked)) return false;
    const change = await engines.checking.ask("goal", this.work, { start });
    if (!change) return false;
    const headline = "The lesson's goal has changed";
    stage.say({ standing: "wrong", headline, detail: `${sentence(change)}.` });
    this.editor.mark([]);
    byId("messages").replaceChildren(
      notice("error", headline, make("p", "", ...prose(sentence(change)))),
    );
    return true;
  }

  /** @template T @param {Promise<T>} answer */
  async #orShow(answer) {
    try {
      return await answer;
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      stage.say({ standing: "wrong", headline: error.message, detail: "" });
      byId("messages").replaceChildren(...error.messages.map(printedNotice));
      return null;
    }
  }

  /** The picture goes to the end of the plan. While that cannot be read, the last one stays, faded. @param {import("./jobs.js").Checked} checked */
  #draw(checked) {
    const { picture, verdict } = checked;
    const isHalfWritten = !picture || hasSyntaxError(checked);
    if (isHalfWritten && this.#hasDrawn) return;
    if (!picture) return stage.cover("The graph will be drawn here.");
    const opening = verdict.standing === "wrong" ? { afresh: true, step: THE_END } : fromTheStart();
    stage.draw(picture, this.#hasDrawn ? { step: THE_END } : opening);
    this.#hasDrawn = true;
  }

  /** The slower work: a better bound, the wasteful statement, and the tests. @param {import("./jobs.js").Checked} hurried */
  async #examine(hurried) {
    const { work } = this;
    let checked = hurried;
    if (hurried.isHurried) {
      checked = await engines.searching.ask("check", work, { isHurried: false });
      if (checked.picture) stage.draw(checked.picture, {});
      this.#report(checked, null);
    }
    const tested = await engines.searching.ask("test", work);
    this.#report(checked, tested);
    const hasFailed = tested.tests.some(({ hasPassed }) => !hasPassed);
    this.#task?.judged?.(checked.verdict.standing !== "wrong" && !hasFailed);
  }

  /** @param {import("./jobs.js").Checked} checked @param {?import("./jobs.js").Answers["test"]} tested */
  #report({ verdict, diagnostics, fixes, printed, testLines }, tested) {
    // A plan that is wrong on its own graph has one thing to mend first, unless a test expects that.
    const hasFailed = tested?.tests.some(({ hasPassed }) => !hasPassed);
    const showsTests = verdict.standing !== "wrong" || (tested && !hasFailed);
    if (hasFailed && showsTests) {
      const detail = "The plan is right on this graph, but that is not enough.";
      stage.say({ standing: "wrong", headline: "A test fails", detail });
    } else if (showsTests && testLines && !tested) {
      stage.say({
        standing: "busy",
        headline: "Running the tests…",
        detail: "The plan is right on this graph.",
      });
    } else {
      stage.say(verdict);
    }
    const isLesson = this.#task?.start !== undefined;
    const findings = findingsOf(diagnostics, fixes, isLesson);
    const ofTests = findingsOf((showsTests && tested?.diagnostics) || [], [], isLesson);
    this.editor.mark([...findings, ...ofTests]);

    const notices = findings.map((finding) => this.#noticeOf(finding));
    if (showsTests && tested) notices.push(...tested.tests.map((test) => this.#noticeOfTest(test)));
    if (printed.length)
      notices.push(notice("info", "Printed", make("pre", "", printed.join("\n"))));
    byId("messages").replaceChildren(...notices);
  }

  /** @param {import("./findings.js").Finding} finding */
  #noticeOf(finding) {
    const { message, fixes, range } = finding;
    const [heading, ...notes] = message.split("\n");
    const offers = fixes.map((fix) =>
      newButton(make("span", "", ...prose(fix.title)), () => this.editor.apply(fix), "fix"),
    );
    const place = newButton(`line ${range.start.line + 1}`, () => this.editor.goTo(range), "place");
    const paragraphs = notes.map((line) => make("p", "", ...prose(sentence(line))));
    return notice(severityOf(finding), sentence(heading), place, ...paragraphs, ...offers);
  }

  /** @param {import("./jobs.js").Tested} test */
  #noticeOfTest({ line, words, hasPassed, picture }) {
    if (hasPassed) return notice("passed", `\`${line}\``, make("span", "aside", words));
    const offer = make("button", "fix", "Show that graph");
    offer.onclick = () => {
      if (picture) stage.draw(picture, { afresh: true, step: THE_END });
      stage.say({
        standing: "wrong",
        headline: "Here the test fails",
        detail: `${sentence(words)}.`,
      });
      offer.textContent = "Back to the plan's own graph";
      offer.onclick = () => this.#check();
    };
    const why = make("p", "", ...prose(sentence(words)));
    return notice("error", `\`${line}\` fails`, why, picture ? offer : "");
  }
}

export const desk = new Desk();

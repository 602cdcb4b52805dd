// Learn: the built-in lessons, and those that came by a link or a file.

import { built } from "./built.js";
import { desk } from "./desk.js";
import { button, make, byId, select, prose } from "./elements.js";
import { game } from "./game.js";
import { readLesson } from "./lesson.js";
import { announce } from "./notices.js";
import { isSameWork, pack, unpack } from "./packing.js";
import { freshId, keysFrom, recall, remember } from "./storage.js";

/** @typedef {import("./lesson.js").Lesson & {id: string, files: import("./jobs.js").HeldFile[], solution?: string}} Course */

/** @returns {{id: string, work: import("./jobs.js").Work, solution?: string}[]} */
function sources() {
  const own = built.lessons.map(({ id, source, solution }) => ({
    id,
    work: { text: source, files: [] },
    solution,
  }));
  return [...own, ...keysFrom("lesson:").map((id) => ({ id, work: unpack(recall(id)) }))];
}

/** @returns {Course[]} */
function lessons() {
  return sources().flatMap(({ id, work, solution }) => {
    const lesson = readLesson(work.text);
    return lesson ? [{ ...lesson, id, files: work.files, solution }] : [];
  });
}

/** @param {string} paragraph */
function written(paragraph) {
  if (paragraph.startsWith("  "))
    return make("pre", "", paragraph.replace(/^ {2}/gm, "").trimEnd());
  return make("p", "", ...prose(paragraph));
}

/** @param {string} title @param {HTMLElement} content */
function folded(title, content) {
  return make("details", "", make("summary", "", title), content);
}

export class Learn {
  #lesson = lessons().find(({ id }) => id === recall("learning")) ?? lessons()[0];

  /** @param {import("./screen.js").Doors} doors */
  constructor(doors) {
    this.doors = doors;
    select("lessons").onchange = () => this.#turn(select("lessons").selectedIndex);
    button("previous").onclick = () => this.#turn(select("lessons").selectedIndex - 1);
    button("next").onclick = () => this.#turn(select("lessons").selectedIndex + 1);
    button("onward").onclick = () => {
      if (button("next").disabled) doors.write(this.shared());
      else button("next").click();
    };
    button("reset").onclick = () => {
      const { text } = desk.editor;
      const { id, start } = this.#lesson;
      desk.editor.replace(start);
      const act = () => {
        remember(`answer:${id}`, text);
        doors.refresh();
      };
      announce("The plan is back at its start.", { label: "Undo", act });
    };
  }

  show() {
    const { id, title, isByHand, paragraphs, hints, solution, files } = this.#lesson;
    remember("learning", id);
    this.#list();
    const help = hints.map((hint, place) =>
      folded(place ? "Another hint" : "A hint", written(hint)),
    );
    if (solution && !isByHand) help.push(folded("A solution", make("pre", "", solution.trimEnd())));
    byId("lesson-text").replaceChildren(...paragraphs.map(written), ...help);
    byId("lesson-text").ariaLabel = title;
    byId("lesson-text").scrollTop = 0;
    button("reset").hidden = isByHand;
    this.#setDone(false);

    const work = this.shared();
    if (isByHand) {
      const judged = (/** @type {boolean} */ isWon) => this.#setDone(isWon);
      game.open({ key: `game:${id}`, work, write: this.doors.write, judged });
      return ["lesson-bar", "lesson-text", "controls", "moves"];
    }
    desk.open({
      work: { text: work.text, files },
      save: (text) => remember(`answer:${id}`, text),
      start: this.#lesson.start,
      judged: (passes) => this.#setDone(passes),
    });
    return ["lesson-bar", "lesson-text", "desk"];
  }

  hide() {
    desk.close();
    game.close();
    byId("outcome").hidden = true;
  }

  /** The learner's plan. @returns {import("./packing.js").Titled} */
  shared() {
    const { id, title, start, files } = this.#lesson;
    return { title, text: recall(`answer:${id}`) ?? start, files };
  }

  /** Adds a lesson, unless it is there already. @param {import("./packing.js").Titled} work */
  open(work) {
    const known = sources().find((source) => isSameWork(source.work, work));
    const id = known?.id ?? `lesson:${freshId()}`;
    if (!known) remember(id, pack(work));
    this.#lesson = lessons().find((lesson) => lesson.id === id) ?? this.#lesson;
  }

  /** @param {number} place */
  #turn(place) {
    this.#lesson = lessons()[place] ?? this.#lesson;
    this.doors.refresh();
  }

  #list() {
    const all = lessons();
    const options = all.map(({ id, title }, place) => {
      const tick = recall(`passed:${id}`) ? " ✓" : "";
      return new Option(`${place + 1}. ${title}${tick}`, id);
    });
    select("lessons").replaceChildren(...options);
    select("lessons").value = this.#lesson.id;
    button("previous").disabled = select("lessons").selectedIndex === 0;
    button("next").disabled = select("lessons").selectedIndex === all.length - 1;
  }

  /** @param {boolean} isDone */
  #setDone(isDone) {
    byId("outcome").hidden = !isDone;
    if (!isDone) return;
    remember(`passed:${this.#lesson.id}`, true);
    this.#list();
    byId("done").textContent = button("next").disabled ? "That was the last lesson" : "Lesson done";
    button("onward").textContent = button("next").disabled ? "Go on in Write" : "Next lesson";
  }
}

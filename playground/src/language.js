// CodeMirror's colours, completion, hover and formatting, all from the language server's code.

import { autocompletion } from "@codemirror/autocomplete";
import { RangeSetBuilder, StateEffect, StateField } from "@codemirror/state";
import { Decoration, EditorView, ViewPlugin, hoverTooltip } from "@codemirror/view";
import { built } from "./built.js";
import { make } from "./elements.js";
import { Interrupted, engines } from "./engine.js";

/**
 * @typedef {import("@codemirror/state").Text} Text
 * @typedef {{files: import("./jobs.js").HeldFile[], compilesQuickly: boolean}} Surroundings
 */

/** @param {Text} text @param {import("./jobs.js").Position} position */
function offsetOf(text, { line, character }) {
  if (line >= text.lines) return text.length;
  const { from, to } = text.line(line + 1);
  return Math.min(from + character, to);
}

/** @param {Text} text @param {number} offset */
function positionOf(text, offset) {
  const { number, from } = text.lineAt(offset);
  return { line: number - 1, character: offset - from };
}

/** @param {Text} text @param {import("./jobs.js").Range} range */
export function stretchOf(text, { start, end }) {
  return { from: offsetOf(text, start), to: offsetOf(text, end) };
}

/** @param {Text} text @param {import("./jobs.js").Edit[]} edits */
export function changesOf(text, edits) {
  return edits.map(({ range, newText }) => ({ ...stretchOf(text, range), insert: newText }));
}

/** An answer about an earlier text is no answer. @template T @param {Promise<T>} answer */
function unlessInterrupted(answer) {
  return answer.catch((error) => {
    if (error instanceof Interrupted) return null;
    throw error;
  });
}

/** Marks that move with the text until they are set again. */
export function markLayer() {
  /** @type {import("@codemirror/state").StateEffectType<import("@codemirror/view").DecorationSet>} */
  const set = StateEffect.define();
  const field = StateField.define({
    create: () => Decoration.none,
    update: (marks, { effects, changes }) =>
      effects.find((effect) => effect.is(set))?.value ?? marks.map(changes),
    provide: (own) => EditorView.decorations.from(own),
  });
  return { set, field };
}

const colourLayer = markLayer();
const INKS = built.about.colours.map((name) => Decoration.mark({ class: `ink-${name}` }));

/** Colours the lines in sight. @param {EditorView} view */
async function paint(view) {
  const { doc } = view.state;
  const { from, to } = view.viewport;
  const range = { start: positionOf(doc, from), end: positionOf(doc, to) };
  const work = { text: doc.toString(), files: [] };
  const tokens = await unlessInterrupted(engines.editing.ask("colours", work, { range }));
  if (!tokens || view.state.doc !== doc) return;
  /** @type {RangeSetBuilder<Decoration>} */
  const marks = new RangeSetBuilder();
  let line = 0;
  let character = 0;
  for (let at = 0; at < tokens.data.length; at += 5) {
    const [linesOn, charactersOn, length, ink] = tokens.data.slice(at, at + 4);
    line += linesOn;
    character = linesOn ? charactersOn : character + charactersOn;
    const start = offsetOf(doc, { line, character });
    marks.add(start, start + length, INKS[ink]);
  }
  view.dispatch({ effects: colourLayer.set.of(marks.finish()) });
}

export const colours = [
  colourLayer.field,
  ViewPlugin.define((view) => {
    paint(view);
    return {
      update({ docChanged, viewportChanged }) {
        if (docChanged) engines.editing.interrupt();
        if (docChanged || viewportChanged) paint(view);
      },
    };
  }),
];

/** @param {Surroundings} surroundings */
export function completion(surroundings) {
  /** @type {import("@codemirror/autocomplete").CompletionSource} */
  const source = async (context) => {
    // A number is whole as it is typed, and Enter after it should start a line.
    if (!context.explicit && !context.matchBefore(/[\p{L}_"][\p{L}\d_]*|-> /u)) return null;
    const { doc } = context.state;
    const work = { text: doc.toString(), files: surroundings.files };
    const position = positionOf(doc, context.pos);
    const list = await unlessInterrupted(engines.editing.ask("complete", work, { position }));
    if (!list?.items.length) return null;
    const { from, to } = stretchOf(doc, list.items[0].textEdit.range);
    // Nor is there anything to add to a whole word.
    const typed = doc.sliceString(from, to);
    if (!context.explicit && list.items.some(({ label }) => label === typed)) return null;
    const options = list.items.map(({ label, detail, filterText, textEdit }, place) => ({
      label: filterText ?? label,
      displayLabel: filterText && label,
      detail,
      apply: textEdit.newText,
      sortText: String(place).padStart(5, "0"),
    }));
    return { from, to, options };
  };
  return autocompletion({ override: [source], icons: false });
}

/** @param {Surroundings} surroundings */
export function hover(surroundings) {
  return hoverTooltip(async ({ state: { doc } }, offset) => {
    const work = { text: doc.toString(), files: surroundings.files };
    const details = { position: positionOf(doc, offset), compiles: surroundings.compilesQuickly };
    const answer = await unlessInterrupted(engines.editing.ask("hover", work, details));
    if (!answer) return null;
    const { from, to } = stretchOf(doc, answer.range);
    const create = () => ({ dom: make("div", "meaning", answer.contents.value) });
    return { pos: from, end: to, create };
  });
}

/** Tells whether the plan could be read. @param {EditorView} view */
export async function format(view) {
  const { doc } = view.state;
  const edits = await engines.editing.ask("format", { text: doc.toString(), files: [] });
  if (edits && view.state.doc === doc) view.dispatch({ changes: changesOf(doc, edits) });
  return edits !== null;
}

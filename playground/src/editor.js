// CodeMirror, set up for plans.

import { acceptCompletion, closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { setDiagnostics } from "@codemirror/lint";
import { EditorState } from "@codemirror/state";
import { Decoration, EditorView, keymap, lineNumbers } from "@codemirror/view";
import { changesOf, colours, completion, hover, markLayer, stretchOf } from "./language.js";

const SEVERITIES = /** @type {const} */ (["error", "warning", "info", "hint"]);
const INDENT = "  ";

const runningLayer = markLayer();
const RUNNING = Decoration.mark({ class: "running" });

/** @param {import("./jobs.js").Diagnostic} diagnostic */
export const severityOf = ({ severity }) => SEVERITIES[severity - 1];

/** A new line starts under the last, and further in after a `{`. @param {EditorView} view */
function startLine(view) {
  const { doc, selection, readOnly } = view.state;
  if (readOnly) return false;
  const { from, to } = selection.main;
  const before = doc.sliceString(doc.lineAt(from).from, from);
  const margin = `\n${before.match(/^\s*/)?.[0]}`;
  const opens = before.trimEnd().endsWith("{");
  const inner = opens ? margin + INDENT : margin;
  const insert = opens && doc.sliceString(to, to + 1) === "}" ? inner + margin : inner;
  const anchor = from + inner.length;
  view.dispatch({ changes: { from, to, insert }, selection: { anchor }, scrollIntoView: true });
  return true;
}

export class Editor {
  /** @type {import("./language.js").Surroundings} */
  surroundings = { files: [], compilesQuickly: false };
  /** The text that the diagnostics are about. @type {?import("./language.js").Text} */
  #judged = null;

  /** @param {HTMLElement} parent @param {string} label @param {() => void} [changed] none if it is only to be read */
  constructor(parent, label, changed) {
    const editing = changed && [
      history(),
      closeBrackets(),
      EditorState.languageData.of(() => [
        { commentTokens: { line: "#" }, closeBrackets: { brackets: ["(", "[", "{", '"'] } },
      ]),
      completion(this.surroundings),
      hover(this.surroundings),
      EditorView.updateListener.of(({ docChanged }) => docChanged && changed()),
    ];
    this.extensions = [
      lineNumbers(),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": label }),
      colours,
      runningLayer.field,
      keymap.of([
        { key: "Enter", run: startLine },
        { key: "Tab", run: acceptCompletion },
        ...closeBracketsKeymap,
        ...defaultKeymap,
        ...historyKeymap,
      ]),
      editing ?? EditorState.readOnly.of(true),
    ];
    this.view = new EditorView({ parent });
  }

  get text() {
    return this.view.state.doc.toString();
  }

  /** Starts on another plan, with nothing to undo. @param {string} doc */
  open(doc) {
    this.view.setState(EditorState.create({ doc, extensions: this.extensions }));
  }

  /** A change that can be undone. @param {string} insert */
  replace(insert) {
    this.view.dispatch({ changes: { from: 0, to: this.view.state.doc.length, insert } });
  }

  /** @param {import("./findings.js").Finding[]} findings */
  mark(findings) {
    const { state } = this.view;
    this.#judged = state.doc;
    const marks = findings.map((finding) => ({
      ...stretchOf(state.doc, finding.range),
      severity: severityOf(finding),
      message: finding.message,
      actions: finding.fixes.map((fix) => ({
        name: fix.title.replaceAll("`", ""),
        apply: () => this.apply(fix),
      })),
    }));
    this.view.dispatch(setDiagnostics(state, marks));
  }

  /** @param {import("./jobs.js").Fix} fix */
  apply({ edit }) {
    const { doc } = this.view.state;
    if (doc !== this.#judged) return;
    this.view.dispatch({ changes: changesOf(doc, Object.values(edit.changes).flat()) });
  }

  /** @param {import("./jobs.js").Range} range */
  goTo(range) {
    const { from } = stretchOf(this.view.state.doc, range);
    this.view.dispatch({ selection: { anchor: from }, scrollIntoView: true });
    this.view.focus();
  }

  /** Lights the statement whose step the picture shows. @param {?[number, number]} statement */
  light(statement) {
    const [from, to] = statement ?? [0, 0];
    const isHere = from < to && to <= this.view.state.doc.length;
    const marks = Decoration.set(isHere ? [RUNNING.range(from, to)] : []);
    this.view.dispatch({ effects: runningLayer.set.of(marks) });
  }
}

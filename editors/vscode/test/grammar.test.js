// Colours plans with VS Code's own tokenizer.

const assert = require("node:assert/strict");
const { readFileSync } = require("node:fs");
const { test } = require("node:test");
const oniguruma = require("vscode-oniguruma");
const { INITIAL, Registry } = require("vscode-textmate");

async function loadGrammar() {
  await oniguruma.loadWASM(readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm")));
  const registry = new Registry({
    onigLib: Promise.resolve(oniguruma),
    loadGrammar: async () => require("../dragnet.tmLanguage.json"),
  });
  return registry.loadGrammar("source.dragnet");
}

/** The parts of a line whose scope starts like this. */
function scoped(grammar, line, scope) {
  const { tokens } = grammar.tokenizeLine(line, INITIAL);
  const fitting = tokens.filter(({ scopes }) => scopes.at(-1).startsWith(scope));
  return fitting.map(({ startIndex, endIndex }) => line.slice(startIndex, endIndex)).join(" ");
}

const EXPECTED = [
  ["while frontier() != [] { print 1 }", "keyword.control", "while print"],
  ["let f(n) = if n < 2 then 0 else f(n / 2)", "keyword.control", "let if then else"],
  ["let f(n) = if n < 2 then 0 else f(n / 2)", "entity.name.function", "f f"],
  ["let a = [v for v in vertices where true by x(v)]", "keyword.control", "let for in where by"],
  ["let a = [v for v in vertices where true by x(v)]", "constant.language", "vertices true"],
  ["assert count(l) == l[1] and 2 in l", "support.function", "count"],
  ["assert count(l) == l[1] and 2 in l", "keyword.operator.word", "and in"],
  ["param w = 2.5", "constant.numeric", "2.5"],
  ["for i in 1..3 {}", "constant.numeric", "1 3"],
  ["graph grid(w, h)", "support.function", "grid"],
  [
    "test n = 3..5 on near-tree up to 9 expect optimal",
    "keyword.control",
    "test on up to expect optimal",
  ],
  ["test expect error over-budget", "constant.language", "over-budget"],
  ["assume true; crew 4; resume A at hall", "keyword.control", "assume crew resume at"],
  ["test(v)", "entity.name.function", "test"],
  ["graph product(cycle(w), path(h))", "support.function", "product cycle path"],
  ["agents optimum + log2(count(edges))", "constant.language", "optimum edges"],
  [
    "let f(n) = { let m = n; [a for (a, b) in m for c in b] }",
    "keyword.control",
    "let let for in for in",
  ],
  ["use std", "keyword.control", "use std"],
  ['graph "a.csv", columns "a,b", repeats keep', "keyword.other", "columns repeats"],
  ["entrance portal; sweep while -> print", "keyword.control", "entrance sweep"],
  ["print(v)", "entity.name.function", "print"],
  ["graph { if -- true }", "keyword.control", "graph"],
  ["graph { if -- true }", "constant.language", ""],
];

test("each word gets the scope of its place", async () => {
  const grammar = await loadGrammar();
  for (const [line, scope, expected] of EXPECTED) {
    assert.equal(scoped(grammar, line, scope), expected, `${scope} in ${line}`);
  }
});

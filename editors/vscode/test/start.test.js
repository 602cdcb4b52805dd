// Runs the packed script against the server named by $DRAGNET, with a stand-in for VS Code.

const assert = require("node:assert/strict");
const Module = require("node:module");
const { test } = require("node:test");

/** Can be called, constructed, extended and looked into, and does nothing. */
function anything(known = {}) {
  return new Proxy(function () {}, {
    get(target, name) {
      if (name in known) return known[name];
      if (name === Symbol.toPrimitive) return () => "";
      if (name === Symbol.iterator) return () => [].values();
      if (name === "then") return undefined;
      return name === "prototype" ? target.prototype : anything();
    },
    apply: () => anything(),
    construct: () => anything(),
  });
}

const errors = [];
const provided = [];
let path;
const note = (feature) => () => provided.push(feature) && anything();
const vscode = anything({
  __esModule: true,
  version: "1.91.0",
  env: { appName: "test", language: "en" },
  window: anything({ showErrorMessage: async (message) => void errors.push(message) }),
  workspace: anything({
    workspaceFolders: undefined,
    rootPath: undefined,
    getConfiguration: () => ({ get: (name, otherwise) => (name === "path" ? path : otherwise) }),
  }),
  languages: anything({
    registerRenameProvider: note("rename"),
    registerDocumentSemanticTokensProvider: note("colours"),
  }),
});
const load = Module._load;
Module._load = (name, ...rest) => (name === "vscode" ? vscode : load(name, ...rest));
const extension = require("../dist/extension.js");

test("the server starts, offers its features, and stops", async () => {
  path = process.env.DRAGNET;
  await extension.activate({ subscriptions: [] });
  assert.deepEqual(errors, []);
  assert.deepEqual(provided.sort(), ["colours", "rename"]);
  await extension.deactivate();
});

test("a missing command is explained", async () => {
  path = "./no-such-dragnet";
  await extension.activate({ subscriptions: [] });
  assert.match(errors.at(-1), /Cannot start ".\/no-such-dragnet lsp".*dragnet\.path/);
});

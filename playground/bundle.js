// Makes the one file of the playground: `node bundle.js MODULE.wasm PAGE.html`. `build` calls it.

import { globSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { basename, dirname, join, normalize } from "node:path";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { NO_WORK } from "./src/jobs.js";
import { readLesson } from "./src/lesson.js";
import { instantiate } from "./src/wasm.js";

const MOST_BYTES = 4 << 20;
const PLANS = join(import.meta.dirname, "../plans");

const own = (/** @type {string} */ path) => join(import.meta.dirname, path);
const read = (/** @type {string} */ path) => readFileSync(path, "utf8");

/** A script or a style sheet with all that it imports, and the packages among those. @param {string} entry */
function bundled(entry) {
  const { outputFiles, metafile } = buildSync({
    absWorkingDir: import.meta.dirname,
    entryPoints: [entry],
    bundle: true,
    minify: true,
    metafile: true,
    write: false,
    format: "esm",
    loader: { ".plan": "text" },
  });
  const packageOf = (/** @type {string} */ path) => path.match(/^node_modules\/(@[^/]+\/)?[^/]+/);
  const packages = Object.keys(metafile.inputs).flatMap((path) => packageOf(path)?.[0] ?? []);
  return { text: outputFiles[0].text, packages: [...new Set(packages)].sort() };
}

/** The files that a plan names between quotes, and those that they name. @param {string} plan @param {Set<string>} found */
function filesOf(plan, found = new Set()) {
  for (const [, quoted] of read(join(PLANS, plan)).matchAll(/"([^"\n]+\.\w+)"/g)) {
    for (const file of globSync(normalize(join(dirname(plan), quoted)), { cwd: PLANS }).sort()) {
      if (found.has(file)) continue;
      found.add(file);
      if (file.endsWith(".plan")) filesOf(file, found);
    }
  }
  return found;
}

function examples() {
  const packed = (/** @type {string} */ file) => [file, readFileSync(join(PLANS, file), "base64")];
  return globSync("*.plan", { cwd: PLANS })
    .sort()
    .map((plan) => ({
      title: basename(plan, ".plan"),
      text: read(join(PLANS, plan)),
      files: [...filesOf(plan)].map(packed),
    }));
}

function lessons() {
  return globSync("*.plan", { cwd: own("lessons") })
    .sort()
    .map((file) => {
      const source = read(own(`lessons/${file}`));
      if (!readLesson(source)) throw new Error(`${file} does not open with "# Lesson: TITLE"`);
      // Without its number, so that a learner's work outlasts a new order.
      const id = basename(file, ".plan").replace(/^\d+-/, "");
      return { id, source, solution: read(own(`lessons/solutions/${file}`)) };
    });
}

/** @param {Uint8Array<ArrayBuffer>} wasm */
async function aboutTheCrate(wasm) {
  const call = await instantiate(await WebAssembly.compile(wasm));
  const reply = call({ job: "about" }, NO_WORK);
  if (!("answer" in reply)) throw new Error(JSON.stringify(reply));
  return /** @type {import("./src/jobs.js").About} */ (reply.answer);
}

const [wasmPath, pagePath, leniency] = process.argv.slice(2);
const wasm = readFileSync(wasmPath);
const about = await aboutTheCrate(wasm);
const script = bundled("src/main.js");
const worker = bundled("src/worker.js").text;
const built = { about, worker, examples: examples(), lessons: lessons() };
const licences = ["..", ...script.packages].map(
  (folder) =>
    `${folder === ".." ? "Dragnet" : folder.slice("node_modules/".length)}\n\n${read(own(`${folder}/LICENSE`))}`,
);

/** @type {Record<string, string>} */
const slots = {
  "/* styles */": about.theme + bundled("src/style.css").text,
  '"built"\n': JSON.stringify(built).replaceAll("<", "\\u003c"),
  "/* module */": gzipSync(wasm, { level: leniency ? 1 : 9 }).toString("base64"),
  "/* script */": script.text,
  "</html>": `</html>\n<!--\n${licences.join("\n")}-->`,
};
const anySlot = new RegExp(Object.keys(slots).map(RegExp.escape).join("|"), "g");
const page = read(own("src/index.html")).replace(anySlot, (slot) => slots[slot]);

const bytes = Buffer.byteLength(page);
if (bytes > MOST_BYTES && leniency !== "--any-size") {
  throw new Error(`the page would take ${bytes} bytes, and may take ${MOST_BYTES}`);
}
writeFileSync(`${pagePath}.part`, page);
renameSync(`${pagePath}.part`, pagePath);
console.log(`${pagePath}: ${(bytes / 2 ** 20).toFixed(2)} MiB`);

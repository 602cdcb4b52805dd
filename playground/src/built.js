// What bundle.js put into the page.

import { find } from "../../src/view/page/dom.js";

/**
 * @typedef {object} Built
 * @property {import("./jobs.js").About} about
 * @property {string} worker its script
 * @property {import("./packing.js").Packed[]} examples
 * @property {{id: string, source: string, solution: string}[]} lessons
 */

/** @type {Built} */
export const built = JSON.parse(find("built", HTMLScriptElement).text);

export async function compileModule() {
  const packed = Uint8Array.fromBase64(find("module", HTMLScriptElement).text);
  const unpacked = new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip"));
  return WebAssembly.compile(await new Response(unpacked).arrayBuffer());
}

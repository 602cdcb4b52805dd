// Makes the one call that the WebAssembly module offers. src/playground/exports.rs is the other side.

/**
 * @typedef {object} Exports
 * @property {WebAssembly.Memory} memory
 * @property {(length: number) => number} dragnet_reserve
 * @property {() => void} dragnet_call
 * @property {() => number} dragnet_address
 * @property {() => number} dragnet_length
 */

/**
 * The spreadsheet crates import a clock and random numbers, which reading never asks for.
 * @param {WebAssembly.Module} module
 */
function refusals(module) {
  /** @type {Record<string, Record<string, () => never>>} */
  const imports = {};
  for (const { module: from, name } of WebAssembly.Module.imports(module)) {
    imports[from] ??= {};
    imports[from][name] = () => {
      throw new Error(`${name} is not available`);
    };
  }
  return imports;
}

/** After a crash the module's memory is unsound, so make another. @param {WebAssembly.Module} module */
export async function instantiate(module) {
  const instance = await WebAssembly.instantiate(module, refusals(module));
  const wasm = /** @type {Exports} */ (/** @type {unknown} */ (instance.exports));
  // An address above 2 GiB arrives as a negative number.
  const bytesAt = (/** @type {number} */ address, /** @type {number} */ length) =>
    new Uint8Array(wasm.memory.buffer, address >>> 0, length);
  const answer = () =>
    new TextDecoder().decode(bytesAt(wasm.dragnet_address(), wasm.dragnet_length()));

  /** @param {object} job @param {import("./jobs.js").Work} work @returns {import("./jobs.js").Reply} */
  return (job, { text, files }) => {
    const listed = files.map(({ name, bytes }) => [name.toWellFormed(), bytes.length]);
    const heading = JSON.stringify({ ...job, plan: text.toWellFormed(), files: listed });
    const parts = [new TextEncoder().encode(`${heading}\n`), ...files.map(({ bytes }) => bytes)];
    try {
      const length = parts.reduce((sum, part) => sum + part.length, 0);
      let address = wasm.dragnet_reserve(length);
      for (const part of parts) {
        bytesAt(address, part.length).set(part);
        address += part.length;
      }
      wasm.dragnet_call();
      return JSON.parse(answer());
    } catch (trap) {
      return { crash: answer().slice(0, 1000) || String(trap) };
    }
  };
}

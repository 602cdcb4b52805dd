// A box for pasted text, or else a file from the disk.

import { button, find, byId } from "./elements.js";
import { chooseFiles, readFiles, textFile } from "./files.js";
import { packFiles, unpackFiles } from "./packing.js";
import { recall, remember } from "./storage.js";

/** Milliseconds without a keystroke, before the text is read. */
const PAUSE = 200;

export class Inlet {
  /** @type {?import("./jobs.js").HeldFile} */
  #chosen = null;

  /** @param {string} name of its elements, and of pasted text in messages @param {() => void} changed */
  constructor(name, changed) {
    this.name = name;
    this.box = find(`${name}-text`, HTMLTextAreaElement);
    const take = (/** @type {?import("./jobs.js").HeldFile} */ file) => {
      this.hold(file);
      changed();
    };
    /** @type {ReturnType<typeof setTimeout> | undefined} */
    let pause;
    this.box.oninput = () => {
      remember(`pasted:${name}`, this.box.value);
      clearTimeout(pause);
      pause = setTimeout(changed, PAUSE);
    };
    button(`${name}-choose`).onclick = () => chooseFiles(false, ([file]) => take(file ?? null));
    button(`${name}-file`).onclick = () => take(null);
    byId(`${name}-inlet`).ondrop = async (event) => {
      const [file] = event.dataTransfer?.files ?? [];
      if (!file) return;
      event.preventDefault();
      take((await readFiles([file]))[0]);
    };
    this.box.value = recall(`pasted:${name}`) ?? "";
    this.#show(unpackFiles(recall(`chosen:${name}`) ?? [])[0] ?? null);
  }

  /** Null while it is empty. */
  get file() {
    return this.#chosen ?? (this.box.value.trim() ? textFile(this.name, this.box.value) : null);
  }

  /** The pasted text waits under a file, until that is put away. @param {?import("./jobs.js").HeldFile} file */
  hold(file) {
    remember(`chosen:${this.name}`, packFiles(file ? [file] : []));
    this.#show(file);
  }

  /** @param {?import("./jobs.js").HeldFile} file */
  #show(file) {
    this.#chosen = file;
    this.box.hidden = Boolean(file);
    button(`${this.name}-file`).hidden = !file;
    button(`${this.name}-file`).textContent = file?.name ?? "";
  }
}

// Opens target/playground/index.html from the disk, with the harness of the viewer's tests.

import assert from "node:assert/strict";
import { copyFileSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { suite } from "../../tests/browser/harness.js";

export const REPOSITORY = resolve(import.meta.dirname, "../..");
const PAGE = join(REPOSITORY, "target/playground/index.html");

process.env.DRAGNET ??= join(REPOSITORY, "target/debug/dragnet");

/** Asks again until the assertion holds. */
export async function soon(assertion) {
  for (const deadline = Date.now() + 60_000; ;) {
    try {
      return await assertion();
    } catch (failure) {
      if (Date.now() > deadline) throw failure;
      await new Promise((done) => setTimeout(done, 25));
    }
  }
}

class User {
  constructor(visit) {
    this.visit = visit;
  }

  async open(options = {}) {
    copyFileSync(PAGE, join(this.visit.folder, "index.html"));
    const still = { reducedMotion: "reduce", viewport: { width: 1280, height: 720 } };
    this.page = await this.visit.open("index.html", { ...still, ...options });
    await this.sees("#headline", "All clean, with 2 agents");
    return this.page;
  }

  get picture() {
    return this.page.frameLocator("#viewer");
  }

  /** Waits until an element holds the text, or matches it. */
  sees(selector, expected, within = this.page) {
    return soon(async () => {
      const text = (await within.locator(selector).allInnerTexts()).join("|");
      if (expected instanceof RegExp) assert.match(text, expected);
      else assert.equal(text, expected);
    });
  }

  go(screen) {
    return this.page.getByRole("button", { name: screen, exact: true }).click();
  }

  async fromMenu(item) {
    await this.page.click("#more");
    await this.page.click(item);
  }

  /** Replaces the plan in the editor. */
  async write(text) {
    await this.page.focus("#editor .cm-content");
    await this.page.keyboard.press("Control+A");
    await this.page.keyboard.insertText(text);
  }

  async plan() {
    return (await this.page.locator("#editor .cm-line").allTextContents()).join("\n");
  }

  /** The text of the file that an action downloads. */
  async downloaded(act) {
    const [download] = await Promise.all([this.page.waitForEvent("download"), act()]);
    return readFileSync(await download.path(), "utf8");
  }

  /** Drops files, given as texts or bytes by their names. */
  async drop(files, selector = "main") {
    const listed = Object.entries(files).map(([name, content]) => [
      name,
      [...Buffer.from(content)],
    ]);
    const dataTransfer = await this.page.evaluateHandle((all) => {
      const transfer = new DataTransfer();
      for (const [name, bytes] of all) transfer.items.add(new File([Uint8Array.from(bytes)], name));
      return transfer;
    }, listed);
    await this.page.dispatchEvent(selector, "drop", { dataTransfer });
  }

  /** Where on the page the picture has written a vertex's name. */
  placeOf(name) {
    return soon(async () => {
      const canvas = this.picture.locator("#picture");
      const words = await canvas.evaluate(async (drawn) => {
        for (let frame = 0; frame < 2; frame++) await new Promise(requestAnimationFrame);
        return drawn.words;
      });
      const { x, y } = words.find(({ text }) => text === String(name));
      const box = await canvas.boundingBox();
      return [box.x + x, box.y + y];
    });
  }

  async pick(...names) {
    for (const name of names) await this.page.mouse.click(...(await this.placeOf(name)));
  }

  async link() {
    await this.page.click("#share");
    await this.page.locator("#link").waitFor();
    const link = await this.page.inputValue("#link");
    await this.page.keyboard.press("Escape");
    return link;
  }
}

/** Each test also fails on a console message, a dialog, or a request for anything but the page itself. */
export function jobs(title, tests) {
  const asUser = ([name, body]) => [
    name,
    async (visit) => {
      await body(new User(visit), visit);
      const isOwn = (address) => /^blob:|^file:.*\/index\.html$/.test(address);
      visit.complaints = visit.complaints.filter((complaint) => !isOwn(complaint));
    },
  ];
  suite(title, Object.fromEntries(Object.entries(tests).map(asUser)));
}

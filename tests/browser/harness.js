// Runs the command named by $DRAGNET, and opens what it draws in headless Chromium.

import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

export const STAR = `graph { 1 -- 2 -- 4, 3 -- 2 }
# 𝓌ide letters, and “more”, move every offset after them
guard 2 {
  sweep 1 -> 2
  sweep 3 -> 2
}
sweep 2 -> 4
`;

const FLAGS = [
  "--headless",
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

function launch() {
  const name = process.env.CHROMIUM ?? "chromium";
  const executablePath = execFileSync("which", [name], { encoding: "utf8" }).trim();
  return chromium.launch({ executablePath, args: FLAGS, chromiumSandbox: process.getuid() !== 0 });
}

/** Runs in the page, and keeps on each canvas the words of its last drawing, with their boxes. */
function noteWords() {
  const { fillText, reset } = CanvasRenderingContext2D.prototype;
  CanvasRenderingContext2D.prototype.reset = function () {
    this.canvas.words = [];
    reset.call(this);
  };
  CanvasRenderingContext2D.prototype.fillText = function (text, x, y) {
    const size = this.measureText(text);
    const across = [x - size.actualBoundingBoxLeft, x + size.actualBoundingBoxRight];
    const down = [y - size.actualBoundingBoxAscent, y + size.actualBoundingBoxDescent];
    this.canvas.words.push({ text, x, y, across, down });
    fillText.call(this, text, x, y);
  };
}

/** The first two words whose boxes meet, if any do. */
export function clash(words) {
  const meet = (one, other) => one[0] < other[1] && other[0] < one[1];
  for (const [index, word] of words.entries()) {
    const covers = (other) => meet(word.across, other.across) && meet(word.down, other.down);
    const covered = words.slice(0, index).find(covers);
    if (covered) return [covered, word];
  }
  return null;
}

export const PHONE = { viewport: { width: 360, height: 640 }, hasTouch: true, isMobile: true };

/** Runs in the page, and names each control in sight that is covered, cut off or too small. */
function unreachableControls() {
  const controls = document.querySelectorAll(
    "button:not(.card *), select, input, canvas, .listing",
  );
  return [...controls].flatMap((control) => {
    if (!control.checkVisibility()) return [];
    const { left, top, right, bottom, width, height } = control.getBoundingClientRect();
    if (width < 24 || height < 18) return [`${control.id} is ${width} by ${height}`];
    // The rows of a large crew scroll.
    const lowest = control.id === "timeline" ? top + 24 : bottom;
    const spots = [left + 4, (left + right) / 2, right - 4].flatMap((x) =>
      [top + 4, (top + lowest) / 2, lowest - 4].map((y) => document.elementFromPoint(x, y)),
    );
    // In a player, buttons float over a corner of the picture.
    const floats = (found) => control.id === "picture" && found?.closest("[data-parts] header");
    const cover = spots.findIndex((found) => !control.contains(found) && !floats(found));
    return cover < 0 ? [] : [`${control.id} is under ${spots[cover]?.id ?? "the edge"}`];
  });
}

class Visit {
  folder = mkdtempSync(join(tmpdir(), "dragnet-"));
  complaints = [];

  constructor(browser) {
    this.browser = browser;
  }

  run(line, files = {}, status = 0) {
    for (const [name, text] of Object.entries(files)) writeFileSync(join(this.folder, name), text);
    const ran = spawnSync(process.env.DRAGNET, line.split(" "), {
      cwd: this.folder,
      encoding: "utf8",
    });
    assert.equal(ran.status, status, ran.stderr);
    return ran.stdout;
  }

  async open(name, options = {}) {
    const url = pathToFileURL(join(this.folder, name)).href;
    const page = (this.page = await this.browser.newPage({ offline: true, ...options }));
    page.on("console", (message) => this.complaints.push(message.text()));
    page.on("pageerror", (error) => this.complaints.push(error.stack));
    page.on("dialog", (dialog) => this.complaints.push("a dialog") && dialog.dismiss());
    page.on("request", (request) => request.url() === url || this.complaints.push(request.url()));
    await page.addInitScript(noteWords);
    await page.goto(url);
    await this.settle();
    return page;
  }

  /** Draws a page and opens it. */
  view(line, files, { status = 0, ...options } = {}) {
    this.run(`view ${line} -o page.html`, files, status);
    return this.open("page.html", options);
  }

  settle() {
    return this.page.evaluate(async () => {
      for (let frame = 0; frame < 2; frame++) await new Promise(requestAnimationFrame);
    });
  }

  /** Waits until the elements hold this text. */
  async reads(selector, expected) {
    const read = async () => (await this.page.locator(selector).allTextContents()).join("|");
    for (let turn = 0; turn < 600 && (await read()) !== expected; turn++) await this.settle();
    assert.equal(await read(), expected);
  }

  async hasEveryControlInReach() {
    await this.settle();
    assert.deepEqual(await this.page.evaluate(unreachableControls), []);
    const overflows = () => {
      const { scrollWidth, scrollHeight } = document.documentElement;
      return scrollWidth > innerWidth || scrollHeight > innerHeight;
    };
    assert.ok(!(await this.page.evaluate(overflows)));
  }

  /** The words on a canvas. */
  async words(selector = "#picture") {
    await this.settle();
    return this.page.locator(selector).evaluate((canvas) => canvas.words);
  }

  async pixels() {
    await this.settle();
    return this.page.locator("#picture").evaluate((canvas) => canvas.toDataURL());
  }

  /** How many pixels of the picture have a colour of the palette. */
  async painted(colour, selector = "#picture") {
    await this.settle();
    return this.page.locator(selector).evaluate((canvas, name) => {
      const hex = getComputedStyle(canvas).getPropertyValue(`--${name}`);
      const wanted = [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16));
      // Chromium warns if the page's own canvas is read again and again.
      const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext("2d");
      copy.drawImage(canvas, 0, 0);
      const { data } = copy.getImageData(0, 0, canvas.width, canvas.height);
      let count = 0;
      for (let at = 0; at < data.length; at += 4) {
        count += wanted.every((value, part) => Math.abs(data[at + part] - value) < 4);
      }
      return count;
    }, colour);
  }
}

/** Tests that share a browser. Each also fails on any console message, dialog or request. */
export function suite(title, tests) {
  test(title, async (context) => {
    const browser = await launch();
    for (const [name, body] of Object.entries(tests)) {
      const visit = new Visit(browser);
      await context.test(name, async () => {
        await body(visit);
        assert.deepEqual(visit.complaints, []);
      });
      for (const used of browser.contexts()) await used.close();
      rmSync(visit.folder, { recursive: true });
    }
    await browser.close();
  });
}

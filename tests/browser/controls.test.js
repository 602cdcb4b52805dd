import assert from "node:assert/strict";
import { PHONE, STAR, suite } from "./harness.js";

const star = (visit, options) => visit.view("star.plan", { "star.plan": STAR }, options);
const LAST = "step 8 of 8: an agent cleans 2 → 4";

suite("the controls", {
  async "step by button and by key"(visit) {
    const page = await star(visit);
    await visit.reads("#caption", "step 0 of 8: the start");
    const sentence = "This plan takes 2 agents. It is proved that no plan needs fewer agents.";
    await visit.reads("#name, #summary", `star.plan|${sentence}`);
    assert.equal(await visit.painted("blue"), 0);
    await page.click("#forward");
    await visit.reads("#caption", "step 1 of 8: an agent lands on 2");
    await visit.reads(".lit", "guard 2");
    await page.keyboard.press("ArrowRight");
    await page.keyboard.press("ArrowRight");
    await visit.reads("#legend li", "dirty2|clean1|agents2");
    await visit.reads(".lit", "sweep 1 -> 2");
    assert.ok((await visit.painted("blue")) > 0);
    await page.click("#back");
    await visit.reads("#legend li", "dirty3|clean0|agents2");
    await page.keyboard.press("End");
    await visit.reads("#caption", LAST);
    assert.equal(await visit.painted("orange"), 0);
  },

  async "scrub, and find the same picture from either side"(visit) {
    const page = await star(visit);
    await page.fill("#scrubber", "4");
    const forwards = await visit.pixels();
    const { x, y, width } = await page.locator("#scrubber").boundingBox();
    await page.mouse.move(x + width / 2, y + 12);
    await page.mouse.down();
    await page.mouse.move(x + width, y + 12, { steps: 4 });
    await page.mouse.up();
    await visit.reads("#caption", LAST);
    assert.ok((await visit.pixels()) !== forwards);
    await page.click("#chart");
    assert.ok((await visit.pixels()) === forwards);
    assert.match(await page.getAttribute("#chart", "aria-label"), /peak 2, lower bound 2/);
  },

  async "play, pause and change speed"(visit) {
    const page = await star(visit);
    await page.selectOption("#speed", "0.5 steps/s");
    await page.click("#play");
    await page.waitForSelector("#play[aria-label=Pause]");
    await page.keyboard.press("k");
    await page.waitForSelector("#play[aria-label=Play]");
    assert.ok((await visit.pixels()) === (await visit.pixels()));
    for (let press = 0; press < 5; press++) await page.keyboard.press("]");
    assert.equal(await page.inputValue("#speed"), "30 steps/s");
    await page.keyboard.press(" ");
    await visit.reads("#caption", LAST);
  },

  async "click a statement"(visit) {
    const page = await star(visit);
    await page.getByText("sweep 3 -> 2").click();
    await visit.reads("#caption", "step 4 of 8: an agent is recalled from 2");
    await visit.reads(".lit", "sweep 3 -> 2");
    await page.getByText("guard 2").click();
    await visit.reads("#caption", "step 1 of 8: an agent lands on 2");
  },

  async "click a call, whose steps are made in another file"(visit) {
    const page = await visit.view("main.plan", {
      "main.plan": 'graph { 1 -- 2 -- 3 }\nuse "walk.plan"\nsweep 1 -> 2\nwalk(2, 3)\n',
      "walk.plan": "strategy walk(a, b) { sweep a -> b }\n",
    });
    await page.getByText("walk(2, 3)").click();
    await visit.reads("#caption", "step 3 of 3: an agent cleans 2 → 3");
    await visit.reads("#file, .divider, .lit", "main.plan|walk.plan|sweep a -> b");
    await visit.reads("#scope :is(b, code, span)", "walk|a = 2|b = 3|called at main.plan:4");
  },

  async "pan, zoom and fit"(visit) {
    const page = await star(visit);
    const fitted = await visit.pixels();
    const drag = async () => {
      await page.mouse.down();
      await page.mouse.move(350, 320);
      await page.mouse.up();
    };
    for (const act of [drag, () => page.mouse.wheel(0, -300), () => page.keyboard.press("+")]) {
      await page.mouse.move(300, 300);
      await act();
      await visit.settle();
      assert.ok((await visit.pixels()) !== fitted);
      await page.click("#fit");
      assert.ok((await visit.pixels()) === fitted);
    }
  },

  async "a guard that takes over an agent is found where it runs"(visit) {
    const plan =
      "graph { 1 -- 2 -- 4, 3 -- 2 }\nsweep 1 -> 2\nguard 2\nsweep 2 -> 3\nsweep 2 -> 4\n";
    const page = await visit.view("a.plan", { "a.plan": plan });
    await page.getByText("guard 2").click();
    await visit.reads(".lit", "guard 2");
    assert.equal(await page.inputValue("#scrubber"), "2");
    assert.match(await page.innerText("#caption"), /needs no step/);
  },

  async "reach a statement by keyboard"(visit) {
    const page = await star(visit);
    while (!(await page.locator("#listing:focus").count())) await page.keyboard.press("Tab");
    for (const key of ["ArrowDown", "ArrowDown", "ArrowDown", "ArrowUp", "Enter"]) {
      await page.keyboard.press(key);
    }
    await visit.reads("#caption", "step 4 of 8: an agent is recalled from 2");
    await visit.reads(".cursor.lit", "sweep 3 -> 2");
  },

  async "a case brings its part of the listing"(visit) {
    visit.run("gen path 40 --target arm --cases 3 -o in");
    const out = visit.run("run in");
    const page = await visit.view("in out", { out });
    await page.selectOption("#chooser", { index: 2 });
    await visit.settle();
    const shown = await page
      .locator(".row")
      .evaluateAll((rows) => rows.map((row) => Number(row.dataset.line)));
    const start = out.split("\n").findLastIndex((line) => line.startsWith("a")) + 1;
    assert.ok(shown.includes(start) && !shown.includes(1), `${start} in ${shown}`);
  },

  async "a dark phone"(visit) {
    const page = await star(visit, { ...PHONE, colorScheme: "dark" });
    await visit.hasEveryControlInReach();
    await page.tap("#why");
    await visit.hasEveryControlInReach();
    await page.tap("#to-text");
    await visit.hasEveryControlInReach();
    await page.getByText("guard 2").tap();
    await visit.reads("#caption", "step 1 of 8: an agent lands on 2");
    assert.ok(await page.isVisible("#picture"));
    const paper = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
    assert.equal(await paper(), "rgb(18, 21, 26)");
    await page.tap("#theme");
    assert.equal(await paper(), "rgb(253, 252, 250)");
  },
});

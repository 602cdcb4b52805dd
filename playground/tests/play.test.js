import assert from "node:assert/strict";
import { jobs } from "./harness.js";

/** The first graph is a crossing: 1 is joined to 2, 3 and 4. */
async function begin(user, options) {
  const page = await user.open(options);
  await user.go("Play");
  await user.sees("#headline", "3 edges to clean");
  return page;
}

jobs("Play", {
  async "by mouse: dirt flows back, a step is undone, and the game becomes a plan"(user) {
    const page = await begin(user, { reducedMotion: "no-preference" });
    await user.pick(2, 1);
    await user.sees("#headline", "2 edges to clean");
    await user.pick(3);
    await user.sees("#headline", "Dirt comes back through 1, from 4");
    await user.sees("#legend", /dirty\s*3/, user.picture);
    await page.click("#undo");
    await user.sees("#headline", "2 edges to clean");
    await page.click("#land");
    await user.sees("#score b", "2|2");
    await user.pick(3);
    await user.sees("#headline", "1 edge to clean");
    await page.click("#lift");

    await page.reload();
    await user.sees("#headline", "1 edge to clean");
    await page.mouse.move(...(await user.placeOf(1)));
    await page.mouse.down();
    await page.mouse.move(...(await user.placeOf(4)), { steps: 3 });
    await page.mouse.up();
    await user.sees("#detail", "Nobody can do it with fewer.");
    await page.click("#to-plan");
    await user.sees("#detail", /^Proved best/);
    assert.match(await user.plan(), /^graph star\(4\)\nagents 2\n[^]*sweep 2 -> 1/m);
  },

  async "by touch"(user) {
    const page = await begin(user, { hasTouch: true, viewport: { width: 360, height: 640 } });
    const tap = async (name) => page.touchscreen.tap(...(await user.placeOf(name)));
    await tap(2);
    await tap(1);
    await user.sees("#headline", "2 edges to clean");
    await page.tap("#lift");
    await user.sees("#headline", /^Dirt comes back through 1/);
  },

  async "by keyboard"(user) {
    const page = await user.open();
    await user.go("Learn");
    await user.sees("#headline", "4 edges to clean");
    const [first, second] = [await user.placeOf(1), await user.placeOf(2)];
    const [across, down] = [second[0] - first[0], second[1] - first[1]];
    let arrow = down > 0 ? "ArrowDown" : "ArrowUp";
    if (Math.abs(across) > Math.abs(down)) arrow = across > 0 ? "ArrowRight" : "ArrowLeft";
    await page.focus("#lesson-text summary");
    await page.keyboard.press("Tab");
    await user.picture.locator("#picture:focus").waitFor();
    const press = async (...keys) => {
      for (const key of keys) await page.keyboard.press(key);
    };
    await press("Enter", arrow, "Enter", arrow, "Enter");
    await user.sees("#headline", "2 edges to clean");
    await press("Delete");
    await user.sees("#headline", /^Dirt comes back through 3/);
    await press("u");
    await user.sees("#headline", "2 edges to clean");
    await press(arrow, "Enter", arrow, "Enter");
    await user.sees("#headline", "All clean, with 1 agent");
  },

  async "a hint names a step, or says that the game is lost"(user) {
    const page = await user.open();
    await user.go("Learn");
    await user.sees("#headline", "4 edges to clean");
    await page.click("#hint");
    await user.sees("#headline", /^Hint: land an agent on [15]$/);
    await user.pick(1);
    await page.click("#land");
    await user.sees("#score .over b", "2");
    await page.click("#hint");
    await user.sees("#headline", "This can no longer be won with 1 agent");
  },
});

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { STAR, suite } from "./harness.js";

function recordingOf(visit, plan) {
  visit.run("view other.plan -o other.html", { "other.plan": plan });
  const rows = readFileSync(join(visit.folder, "other.html"), "utf8").split("\n");
  return JSON.stringify(JSON.parse(rows.find((row) => row.includes('{ "data":'))).data);
}

/** The page is its own parent, so it hears itself, as with a host's script. */
async function hosted(visit, options) {
  const page = await visit.view("star.plan", { "star.plan": STAR }, options);
  await page.evaluate(() => {
    globalThis.heard = [];
    addEventListener("message", ({ data }) => globalThis.heard.push(data));
  });
  const send = async (command) => {
    await page.evaluate((command) => postMessage(command, "*"), command);
    await visit.settle();
    await visit.settle();
  };
  const last = async (kind) => {
    await visit.settle();
    return page.evaluate(
      (kind) => globalThis.heard.findLast(({ dragnet }) => dragnet === kind),
      kind,
    );
  };
  return { page, send, last };
}

suite("a host", {
  async "a new recording keeps the step and the zoom, and ends the error"(visit) {
    const { page, send, last } = await hosted(visit);
    await page.fill("#scrubber", "3");
    await page.keyboard.press("+");
    const before = await visit.pixels();
    await send({ error: "no `<img src=x onerror=alert(1)>` here" });
    await visit.reads("#error code", "<img src=x onerror=alert(1)>");
    assert.ok((await visit.pixels()) === before);

    await send({ recording: recordingOf(visit, `${STAR}land 1\n`) });
    await visit.reads("#name, #caption", "other.plan|step 3 of 9: an agent cleans 1 → 2");
    assert.ok((await visit.pixels()) === before && (await page.isHidden("#error")));
    const { statement } = await last("step");
    assert.equal(STAR.slice(...statement), "sweep 1 -> 2");
  },

  async "a position is shown, and picked from by pointer and by key"(visit) {
    const { page, send, last } = await hosted(visit);
    await send({ parts: "graph", position: { dirty: [0, 0, 0], agents: [1, 0, 0, 0] } });
    assert.equal(await visit.painted("orange"), 0);
    const words = await visit.words();
    const [one, two] = ["1", "2"].map((name) => words.find(({ text }) => text === name));
    await page.mouse.click(one.x, one.y);
    assert.deepEqual(await last("pick"), {
      dragnet: "pick",
      vertex: 0,
      edge: -1,
      isAlternate: false,
    });
    await page.mouse.click((one.x + two.x) / 2, (one.y + two.y) / 2);
    assert.equal((await last("pick")).edge, 0);
    await page.mouse.move(one.x, one.y);
    await page.mouse.down();
    await page.mouse.move(two.x, two.y, { steps: 3 });
    await page.mouse.up();
    assert.deepEqual(await last("drag"), { dragnet: "drag", from: 0, to: 1 });

    const isAcross = Math.abs(two.x - one.x) > Math.abs(two.y - one.y);
    const [across, down] = [two.x > one.x ? "Right" : "Left", two.y > one.y ? "Down" : "Up"];
    for (const key of ["Enter", `Arrow${isAcross ? across : down}`, "Delete", "Control+z"]) {
      await page.keyboard.press(key);
    }
    assert.deepEqual(await last("pick"), {
      dragnet: "pick",
      vertex: 1,
      edge: -1,
      isAlternate: true,
    });
    assert.deepEqual(await last("key"), { dragnet: "key", key: "z", ctrl: true, shift: false });
  },

  async "a player fits a small frame"(visit) {
    const { page, send } = await hosted(visit, { viewport: { width: 360, height: 260 } });
    await send({ parts: "player" });
    await visit.hasEveryControlInReach();
    assert.ok((await page.locator("#picture").boundingBox()).height >= 150);
    await send({ why: true });
    assert.ok(await page.isVisible("#reason"));
    await visit.hasEveryControlInReach();
  },
});

import assert from "node:assert/strict";
import { PHONE, STAR, clash, suite } from "./harness.js";

/** 12 × 12 rooms with long labels, joined in a comb. */
function crowdedTown() {
  const ids = Array.from({ length: 144 }, (_, id) => id);
  const rooms = ids.map((id) => `${id},Warm room ${id},${(id % 12) ** 1.5},${Math.floor(id / 12)}`);
  const doors = ids.slice(1).map((id) => `${id < 12 ? id - 1 : id - 12},${id}`);
  return {
    "rooms.csv": `id,label,x,y\n${rooms.join("\n")}\n`,
    "doors.csv": `from,to\n${doors.join("\n")}\n`,
  };
}

const FORK = `graph { gate -- hall -- "<b>east" -- attic, hall -- west -- cellar }
entrance gate
sweep gate -> hall
guard hall
sweep hall -> "<b>east" -> attic
sweep hall -> west -> cellar
`;

suite("maps, crews and comparisons", {
  async "no label covers another, at any zoom"(visit) {
    const page = await visit.view("doors.csv --nodes rooms.csv", crowdedTown());
    const fitted = await visit.words();
    assert.ok(fitted.length > 10 && fitted.length < 144, String(fitted.length));
    const row = ({ text }) => Math.floor(Number(text.split(" ")[2]) / 12);
    const byHeight = fitted.toSorted((one, other) => one.y - other.y);
    assert.ok(row(byHeight[0]) > row(byHeight.at(-1)), "north is up");
    for (const key of ["0", "+", "+", "+", "0", "-"]) {
      await page.keyboard.press(key);
      assert.equal(clash(await visit.words()), null);
    }
  },

  async "no label covers another in an SVG"(visit) {
    visit.run("view doors.csv --nodes rooms.csv --step 0 -o town.svg", crowdedTown());
    const svg = await visit.open("town.svg");
    const words = await svg.locator("text").evaluateAll((texts) =>
      texts.map((text) => {
        const { x, y, width, height } = text.getBBox();
        return { text: text.textContent, across: [x, x + width], down: [y, y + height] };
      }),
    );
    assert.ok(words.length > 20);
    assert.equal(clash(words), null);
  },

  async "agents move together, by name"(visit) {
    const page = await visit.view("fork.plan --speed 0.5", { "fork.plan": FORK });
    const { duration } = JSON.parse(visit.run("itinerary fork.plan --speed 0.5 --as json"));
    await visit.reads(".card h3", "Agent A|Agent B");
    const rows = (await visit.words("#timeline")).map(({ text }) => text);
    assert.deepEqual(rows.slice(-2), ["A", "B"]);
    await page.fill("#scrubber", String(duration - 1));
    await visit.settle();
    assert.match(await page.innerText("#caption"), /: A clears to \S+; B clears to \S+$/);
    const words = await visit.words();
    for (const shown of ["A", "B", "entrance", "gate"]) {
      assert.ok(
        words.some(({ text }) => text === shown),
        shown,
      );
    }
    assert.equal(clash(words), null);
    await page.keyboard.press("End");
    await visit.reads("#legend li", "dirty0|clean5");
    await page.keyboard.press("t");
    await page.keyboard.press("ArrowRight");
    await visit.reads(".lit", "sweep gate -> hall");
  },

  async "two plans open where they part, on graphs that differ"(visit) {
    const files = {
      "old.plan": "graph { a -- b -- c -- d }\nsweep a -> b -> c -> d\n",
      "new.plan":
        "graph { e -- c, d -- c -- b -- a }\nsweep a -> b -> c\nguard c { sweep c -> e }\nsweep c -> d\n",
    };
    visit.run("diff old.plan new.plan -o diff.html", files);
    const page = await visit.open("diff.html");
    await visit.reads(
      "#summary",
      "The new plan is worse: it takes 2 agents, against 1. The graph changed: 1 edge came. They part at step 4.",
    );
    await visit.reads("#legend-new li:nth-child(3)", "came");
    assert.ok((await visit.painted("pale-teal", "#picture-new")) > 500);
    assert.equal(await visit.painted("pale-teal"), 0);
    await visit.reads("#doing", "step 4 of 4: an agent cleans c → d");
    assert.match(await page.innerText("#doing-new"), /^step 4 of \d+: an agent lands on/);
    await visit.reads("#file, #file-new", "old.plan|new.plan");
    assert.match(await page.getAttribute("#chart", "aria-label"), /old peak 1, new peak 2/);
    const sides = [await visit.words(), await visit.words("#picture-new")];
    const [before, after] = sides.map((words) => words.find(({ text }) => text === "a"));
    assert.deepEqual(before, after);
    await page.keyboard.press("End");
    await visit.reads("#doing", "ended after step 4");
    await visit.reads("#listing-new .lit", "sweep c -> d");
  },

  async "a plan that leaks has no peak to its credit"(visit) {
    const files = {
      "old.plan": STAR,
      "new.plan": "graph { 1 -- 2 -- 4, 3 -- 2 }\ntarget arm\nsweep 2 -> 4\n",
    };
    visit.run("diff old.plan new.plan -o diff.html", files, 1);
    const page = await visit.open("diff.html", PHONE);
    assert.match(
      await page.innerText("#summary"),
      /^The new plan is wrong, and the old one takes 2/,
    );
    const words = (await visit.words("#chart")).map(({ text }) => text).join();
    assert.match(words, /old: peak 2,— new: wrong, stops at step 2/);
    await visit.hasEveryControlInReach();
    await page.tap("#to-text");
    await visit.hasEveryControlInReach();
  },
});

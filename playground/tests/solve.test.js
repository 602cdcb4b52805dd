import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { REPOSITORY, jobs } from "./harness.js";

async function begin(user, source) {
  const page = await user.open();
  await user.go("Solve");
  await user.go(source);
  return page;
}

jobs("Solve", {
  async "a family gets the command's steps, and why no fewer will do"(user, visit) {
    const page = await begin(user, "A family");
    await user.sees("#headline", "All clean, with 5 agents");
    await user.picture.locator("#why").click();
    await user.sees("#reason", /\w+/, user.picture);

    for (const family of ["uniform", "sparse", "cactus"]) {
      await page.selectOption("#family", family);
      await page.fill("#size", "60");
      await user.sees("#listing", new RegExp(`graph "${family}-60.in"`));
      const input = await user.downloaded(() => page.click("#solved-graph"));
      assert.equal(input, visit.run(`gen ${family} 60 --ordered`));
      const steps = await user.downloaded(() => page.click("#solved-output"));
      assert.equal(steps, visit.run(`run ${family}-60.in`, { [`${family}-60.in`]: input }));
      const plan = await user.downloaded(() => page.click("#solved-plan"));
      assert.equal(steps, visit.run("compile solved.plan", { "solved.plan": plan }));
    }
  },

  async "a hard graph can be stopped"(user) {
    const page = await begin(user, "A family");
    await page.fill("#size", "1000");
    await page.selectOption("#family", "sparse");
    await user.sees("#detail", /^Any plan takes at least/);
    await page.click("#harder");
    await page.click("#stop");
    await user.sees("#headline", "Stopped");
    await page.selectOption("#family", "path");
    await user.sees("#headline", "All clean, with 1 agent");
  },

  async "a graph is drawn by clicking"(user, visit) {
    const page = await begin(user, "A drawing");
    // Until the page has been drawn again, the browser sends clicks to the frame that was there.
    await visit.settle();
    const click = (x, y) => page.click("#sheet", { position: { x, y } });
    await click(200, 200);
    await click(400, 200);
    await click(300, 350);
    await user.sees("#headline", "All clean, with 1 agent");
    await click(200, 200);
    await user.sees("#headline", "All clean, with 2 agents");
    await page.click("#sketch-undo");
    await user.sees("#headline", "All clean, with 1 agent");
    await page.click("#solved-play");
    await user.sees("#headline", "2 edges to clean");
  },

  async "a graph is pasted or dropped, and a fault in it is named"(user) {
    const page = await begin(user, "A file");
    await page.fill("#input-text", "a b\na c\na d\nb c\nb d\nc d\n");
    await user.sees("#headline", "All clean, with 4 agents");
    await page.fill("#input-text", "<graphml><graph><edge");
    await user.sees("#solved-messages .error", /input:1/);

    const sheet = "tests/cases/misread/x-merged-to.xlsx";
    await user.drop({ "rooms.xlsx": readFileSync(join(REPOSITORY, sheet)) });
    await user.sees("#listing", /graph "rooms.xlsx"/);
    await page.click("#solved-edit");
    await user.sees("#plan-files .chip", "rooms.xlsx");
    await user.sees("#detail", /^Proved best/);
  },

  async "an output for each target gets the command's verdict"(user, visit) {
    const page = await begin(user, "A contest");
    for (const family of ["uniform 12", "cactus 12", "city 6", "ties 9"]) {
      const input = visit.run(`gen ${family}`);
      const right = visit.run("run case.in", { "case.in": input });
      const wrong = right.trimEnd().slice(0, -1);
      await page.fill("#input-text", input);
      for (const [output, status] of [
        [right, 0],
        [wrong, 1],
      ]) {
        const verdict = visit.run("replay case.in output", { output }, status);
        await page.fill("#output-text", output);
        await user.sees("#summary", verdict.trim());
        const standing = await page.getAttribute("#verdict", "data-standing");
        assert.equal(standing, status ? "wrong" : "best");
      }
    }
  },
});

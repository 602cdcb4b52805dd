import assert from "node:assert/strict";
import { globSync } from "node:fs";
import { basename, join } from "node:path";
import { REPOSITORY, jobs, soon } from "./harness.js";

const FORK = "graph { 1 -- 2 -- 4, 3 -- 2 }\n";

jobs("Write", {
  async "the picture and the verdict follow the plan, and a quick fix mends it"(user) {
    const page = await user.open();
    await user.sees("#detail", /^Proved best/);
    await user.write(`${FORK}sweep 1 -> 2 -> 3\nsweep 2 -> 4`);
    await user.sees("#headline", "Dirt comes back through 2, from 4");
    await user.sees("#caption", /dirt comes back through 2/, user.picture);
    await user.sees(".cm-lintRange-error", /2/);
    await page.click("#messages .fix");
    await user.sees("#headline", "All clean, with 2 agents");
    assert.equal(await user.plan(), `${FORK}guard 2\nsweep 1 -> 2 -> 3\nsweep 2 -> 4`);
    await user.sees(".running", /sweep/);
    await user.write(FORK);
    await user.sees("#messages", /still dirty/);
    assert.doesNotMatch(await page.innerText("#messages"), /dragnet/);
  },

  async "colours, completion, hover and formatting are the language server's"(user) {
    const page = await user.open();
    await user.write("# é𝓌\ngraph { porch--hall }\n");
    await page.keyboard.type("sweep porch -> ");
    await user.sees(".cm-tooltip-autocomplete li", "hallnext to porch");
    await page.click(".cm-tooltip-autocomplete li");
    await user.sees("#headline", "All clean, with 1 agent");
    await user.sees("#editor .ink-keyword", "graph|sweep");
    await user.sees("#editor .ink-comment", "# é𝓌");
    await page.locator("#editor .ink-enumMember").last().hover();
    await user.sees(".meaning", /hall is next to porch/);
    await page.click("#format");
    await soon(async () => assert.match(await user.plan(), /porch -- hall/));
  },

  async "a plan that runs on and on holds up neither the page nor the next plan"(user) {
    const page = await user.open();
    // A large graph gives a plan much fuel.
    const endless = "let f(n) = if n == 0 then 0 else f(n - 1) + f(n - 1)\nprint f(60)";
    await user.write(`graph path(3000000)\n${endless}`);
    await page.locator("#stop").waitFor();
    await page.click("#stop");
    await user.sees("#headline", "Stopped");
    await user.write(`${FORK}sweep subtree 1`);
    await user.sees("#headline", "All clean, with 2 agents");
  },

  async "tests run, and a failing one shows its graph"(user) {
    const page = await user.open();
    const plan = "param n = 3\ngraph star(n)\nagents 1\ntest n = 2..3\nsweep subtree 1";
    await user.write(plan);
    await user.sees("#messages .passed", /test n = 2\.\.3/);
    await user.write(plan.replace("2..3", "2..4"));
    await user.sees("#headline", "A test fails");
    await user.sees("#messages .error", /n = 4/);
    await page.getByText("Show that graph").click();
    await user.placeOf(4);
  },

  async "the wasteful statement is shown"(user) {
    await user.open();
    await user.write("graph path(3)\nguard 2\nsweep 2 -> 1\nsweep 2 -> 3");
    await user.sees("#detail", "It can be done with 1 agent.");
    await user.sees("#messages .place", /^line [23]$/);
  },

  async "each example gives the steps that the command does"(user, visit) {
    const page = await user.open();
    const plans = globSync(join(REPOSITORY, "plans/*.plan"));
    assert.ok(plans.length >= 10);
    for (const plan of plans) {
      const example = page.locator("optgroup[label=Examples] option");
      const place = (await example.allTextContents()).indexOf(basename(plan));
      await page.selectOption("#plans", String(place));
      const steps = await user.downloaded(() => user.fromMenu("#save-output"));
      assert.equal(steps, visit.run(`compile ${plan}`), plan);
    }
  },

  async "a dropped file joins the plan that names it"(user) {
    await user.open();
    await user.write('graph "maps/road.csv"\nsweep a -> b');
    await user.sees("#headline", /no such file/);
    await user.drop({ "road.csv": "from,to\na,b\n" }, "#editor .cm-content");
    await user.sees("#headline", "All clean, with 1 agent");
  },

  async "every screen fits a small phone"(user) {
    const viewport = { width: 360, height: 640 };
    const page = await user.open({ viewport, colorScheme: "dark" });
    for (const screen of ["Write", "Play", "Solve", "Learn"]) {
      await user.go(screen);
      await user.placeOf(screen === "Write" ? "hall" : 1);
      for (const control of await page.locator(":is(button, select):visible").all()) {
        const { x, width } = await control.boundingBox();
        assert.ok(x >= 0 && x + width <= viewport.width, `${screen}: ${await control.innerText()}`);
      }
      assert.ok((await page.locator("#viewer").boundingBox()).height >= 180, screen);
    }
  },
});

import assert from "node:assert/strict";
import { deflateSync } from "node:zlib";
import { jobs } from "./harness.js";

const OWN = "# mine\ngraph path(2)\nsweep 1 -> 2";

const fragmentOf = (json) => `#plan=${deflateSync(json).toString("base64url")}`;
const follow = (page, fragment) => page.evaluate((hash) => (location.hash = hash), fragment);

jobs("Share", {
  async "a link holds the plan and its graph"(user) {
    await user.open();
    const plan = 'graph "süd.csv"\nsweep "hall é" -> b -> c';
    await user.drop({ "a.plan": plan, "süd.csv": "from,to\nhall é,b\nb,c\n" });
    await user.sees("#headline", "All clean, with 1 agent");
    const link = await user.link();

    // In another browser, which has kept nothing.
    const page = await user.open();
    await page.goto("about:blank");
    await page.goto(link);
    await user.sees("#headline", "All clean, with 1 agent");
    assert.equal(await user.plan(), plan);
  },

  async "work outlasts a reload, a link, a lesson and its own deletion"(user) {
    const page = await user.open();
    await user.write(OWN);
    await page.reload();
    await user.sees("#headline", "All clean, with 1 agent");

    const linked = { title: "A house", text: "graph cycle(3)", files: [] };
    await follow(page, fragmentOf(JSON.stringify(linked)));
    await user.sees("#plans option:checked", "A house (2)");
    await user.write("graph cycle(4)");
    await page.reload();
    await user.sees("#headline", /^4 edges/);
    await user.go("Learn");
    await page.selectOption("#lessons", "guard");
    await user.write("graph cycle(5)");
    await user.go("Write");
    assert.equal(await user.plan(), "graph cycle(4)");

    await page.selectOption("#plans", { label: "A house" });
    await user.fromMenu("#delete-plan");
    await page.press("#toast button", "Enter");
    assert.equal(await user.plan(), OWN);
  },

  async "what a link holds stays text"(user) {
    const page = await user.open();
    const markup = "</script><img src=x onerror=alert(1)>";
    const text = `graph { "${markup}" -- b }\nprint "${markup}"\nsweep "${markup}" -> b\n`;
    const files = [[markup, ""]];
    await follow(page, fragmentOf(JSON.stringify({ title: markup, text, files })));
    await user.sees("#messages pre", markup);
    await user.sees("#plans option:checked", markup);
    await user.sees("#plan-files .chip", markup);
    await user.fromMenu("#play-own");
    await user.sees("#headline", "1 edge to clean");
    assert.equal(await page.locator("img").count(), 0);
    assert.equal(await user.picture.locator("img").count(), 0);
  },

  async "a damaged link or a huge one is refused, and changes nothing"(user) {
    const page = await user.open();
    const before = await user.plan();
    const whole = fragmentOf(JSON.stringify({ title: "a", text: OWN, files: [] }));
    for (const fragment of [whole.slice(0, -9), "#plan=%", fragmentOf('{"text":7}')]) {
      await page.locator("#toast").evaluate((toast) => toast.replaceChildren());
      await follow(page, fragment);
      await user.sees("#toast", /link is damaged/);
    }
    await follow(page, fragmentOf(Buffer.alloc(40 << 20, " ")));
    await user.sees("#toast", /past the limit of 32 MiB/);
    assert.equal(await user.plan(), before);
  },
});

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { STAR, suite } from "./harness.js";

/** Opens the page of `view --watch`, and ends the command after `body`. */
async function watching(visit, plan, body) {
  const save = (text) => writeFileSync(join(visit.folder, "star.plan"), text);
  save(plan);
  const options = { cwd: visit.folder, stdio: ["ignore", "pipe", "ignore"] };
  const command = spawn(process.env.DRAGNET, ["view", "star.plan", "--watch"], options);
  try {
    const [address] = await once(createInterface({ input: command.stdout }), "line");
    const page = (visit.page = await visit.browser.newPage());
    page.on("pageerror", (error) => visit.complaints.push(error.stack));
    page.on("dialog", (dialog) => visit.complaints.push("a dialog") && dialog.dismiss());
    page.on("request", (it) => it.url().startsWith(address) || visit.complaints.push(it.url()));
    await page.goto(address);
    await body({ page, save, command });
  } finally {
    command.kill();
  }
}

const shows = (page, selector, hasText) => page.locator(selector, { hasText }).waitFor();

suite("view --watch", {
  async "a save keeps the step and the zoom, and an error lies over the last good picture"(visit) {
    await watching(visit, STAR, async ({ page, save }) => {
      await shows(page, "#caption", "8");
      await page.fill("#scrubber", "3");
      const unzoomed = await visit.pixels();
      await page.keyboard.press("+");
      const before = await visit.pixels();
      assert.ok(before !== unzoomed);

      save(STAR.replace("guard 2", 'guard "<img src=x onerror=alert(1)>"'));
      await shows(page, "#error", "<img src=x onerror=alert(1)>");
      assert.ok((await visit.pixels()) === before);

      save(`${STAR}land 1\n`);
      await shows(page, "#caption", "step 3 of 9");
      await page.locator("#error").waitFor({ state: "hidden" });
      assert.ok((await visit.pixels()) === before);
    });
  },

  async "it may start on a plan with no graph, and says when the command has ended"(visit) {
    await watching(visit, "graph {", async ({ page, save, command }) => {
      await shows(page, "#error", "error[syntax]");
      save(STAR);
      await page.locator("#error").waitFor({ state: "hidden" });
      await shows(page, "#caption", "8");
      command.kill();
      await shows(page, "#error", "has stopped");
    });
  },
});

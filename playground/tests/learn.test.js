import assert from "node:assert/strict";
import { globSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { REPOSITORY, jobs } from "./harness.js";

const LESSONS = join(REPOSITORY, "playground/lessons");

/** Does what each hint says, until the game is won. */
async function followHints(user) {
  const { page } = user;
  while (await page.isHidden("#to-plan")) {
    await page.click("#hint");
    await user.sees("#headline", /^Hint: /);
    const hint = await page.innerText("#headline");
    if (hint.includes("lift")) await page.click("#lift");
    else if (hint.includes("another")) await page.click("#land");
    else await user.pick(hint.split(" ").at(-1));
    await user.sees("#headline", /^(?!Hint)/);
  }
}

jobs("Learn", {
  async "each lesson starts undone, and its solution does it"(user) {
    const page = await user.open();
    await user.go("Learn");
    for (const file of globSync("*.plan", { cwd: LESSONS }).sort()) {
      if (readFileSync(join(LESSONS, file), "utf8").startsWith("# Lesson by hand")) {
        await user.sees("#headline", /edges to clean/);
        assert.ok(await page.isHidden("#outcome"), file);
        await followHints(user);
      } else {
        await page.locator("#messages .error").first().waitFor();
        assert.ok(await page.isHidden("#outcome"), file);
        await user.write(readFileSync(join(LESSONS, "solutions", file), "utf8"));
      }
      await page.click("#onward");
    }
    await user.sees("[aria-current]", "Write");
    await page.reload();
    await user.go("Learn");
    const titles = await page.locator("#lessons option").allTextContents();
    assert.ok(titles.length >= 10 && titles.every((title) => title.endsWith("✓")), `${titles}`);
  },

  async "a teacher's lesson opens from a file, and keeps its goal"(user) {
    const page = await user.open();
    const start = "graph cycle(3)\nagents 2\n";
    await user.drop({ "mine.plan": `# Lesson: <b>Mine</b>\n# Use \`guard\`.\n${start}` });
    await user.sees("#lessons option:checked", "11. <b>Mine</b>");
    await user.sees("#lesson-text code", "guard");
    await user.write("graph cycle(3)\nagents 3\nsweep around vertices");
    await user.sees("#detail", "Put back agents 2.");
    assert.ok(await page.isHidden("#outcome"));
    await user.write(`${start}sweep 1 -> 2`);
    await user.sees("#messages .error", /^Dirt comes back/);
    assert.equal(await page.locator("#messages .fix").count(), 0);
    await user.write(`${start}guard 1 { sweep 1 -> 2 -> 3 -> 1 }`);
    await page.locator("#outcome").waitFor();
    await page.reload();
    await page.locator("#outcome").waitFor();
  },
});

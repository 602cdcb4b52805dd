import assert from "node:assert/strict";
import { STAR, suite } from "./harness.js";

const MARKUP = "</script><img src=x onerror=alert(1)>";

suite("what is shown", {
  async "a failing plan opens at its leak"(visit) {
    const plan = "graph { 1 -- 2 -- 4, 3 -- 2 }\ntarget arm\nsweep 1 -> 2 -> 4\nsweep 3 -> 2\n";
    const page = await visit.view("leak.plan", { "leak.plan": plan }, { status: 1 });
    await visit.reads("#caption", "step 3 of 3: dirt comes back through 2, from 3");
    await visit.reads(".lit.wrong", "2 -> 4");
    assert.match(await page.innerText("#fault"), /the way back is 3 -> 2 -> 1/);
    assert.ok(!(await page.innerText("#fault")).includes("`"));
    await visit.reads("#fault code", "guard 2");
    assert.ok((await visit.painted("alarm")) > 500);
    await page.click("#back");
    await visit.reads("#legend li", "dirty2|clean1|the way back|agents1");
    assert.equal(await visit.painted("alarm"), 0);
  },

  async "a wrong output opens on its case"(visit) {
    const files = {
      in: "3  2 1 2 0 0  3 1 2 2 3 0 0  2 1 2 0 0",
      out: "a 1\nm 1 2\nd\na 1\nm 2 3\nd\n",
    };
    const page = await visit.view("in out", files, { status: 1 });
    await visit.reads("#chooser :checked", "case 2: wrong");
    await visit.reads("#fault strong, .wrong", "there is no agent on 2|m 2 3");
    await page.getByText("m 1 2").click();
    await visit.reads("#caption", "step 2 of 2: an agent cleans 1 → 2");
    assert.ok(await page.isHidden("#fault"));
    await page.selectOption("#chooser", "case 3: not reached");
    await visit.reads("#caption", "step 0 of 0: the start");
  },

  async "why not fewer"(visit) {
    const page = await visit.view("in", { in: visit.run("gen parsons 28 --ordered") });
    await page.click("#why");
    await page.waitForSelector("#reason");
    assert.match(await page.innerText("#reason"), /each need 3 agents.*the tree needs 4/);
    for (const band of ["pale-blue", "pale-orange", "rule"]) {
      assert.ok((await visit.painted(band)) > 1000, band);
    }
    await page.keyboard.press("ArrowRight");
    await page.waitForSelector("#reason", { state: "hidden" });
  },

  async "a small grid gets its rows and columns, the right way round"(visit) {
    const page = await visit.view("in --why", { in: visit.run("gen grid(7,4)") });
    assert.match(await page.innerText("#reason"), /^Each of 4 separate rows/);
    for (const colour of ["blue", "orange"]) assert.equal(await visit.painted(colour), 0);
    assert.ok((await visit.painted("teal")) > (await visit.painted("violet")));
  },

  async "the wasteful step is on the chart"(visit) {
    const plan = "graph { 1 -- 2 -- 3 -- 4 }\nsweep 1 -> 2\nland 4\nsweep 2 -> 3 -> 4\n";
    const page = await visit.view("a.plan", { "a.plan": plan });
    await visit.reads("#summary", "This plan takes 2 agents. It can be done with 1.");
    assert.ok((await visit.words("#chart")).some(({ text }) => text.includes("wasteful step 3")));
    await page.click("#waste");
    await visit.reads(".lit", "land 4");
    assert.ok(await page.isVisible("#reason"));
  },

  async "a tour, from a chosen building"(visit) {
    const files = {
      in: "4 R RR BRB",
      out: "5\n1 4 2 1 3\n6\n2 3 1 2 3 4\n5\n3 1 2 3 4\n4\n4 3 1 2\n",
    };
    const page = await visit.view("in out", files);
    await page.selectOption("#chooser", "from 4: 4 visits");
    await visit.reads("#caption, .lit", "4 3 1 2|step 4 of 4: the red road 1 → 2");
    await page.fill("#scrubber", "2");
    await visit.reads("#caption", "step 2 of 4: the blue road 4 → 3");
    assert.deepEqual([(await visit.painted("blue")) > 0, await visit.painted("red")], [true, 0]);
  },

  async "signs, with two territories"(visit) {
    await visit.view("in out", { in: "5 1 5  1 2 1  2 3 1  3 4 1  4 5 1", out: "4\n2201\n" });
    await visit.reads("#legend li", "to 1|to 5|the cut");
    await visit.reads("#caption", "step 3 of 3: the sign at 3 points to 2");
    assert.ok((await visit.painted("pale-blue")) > (await visit.painted("pale-orange")));
    assert.ok((await visit.painted("pale-orange")) > 0);
  },

  async "markup in a name stays text"(visit) {
    const files = {
      "a.plan": `graph { "${MARKUP}" -- "$& <!--" }\nsweep "${MARKUP}" -> "$& <!--"\n`,
    };
    const page = await visit.view("a.plan --step 2", files);
    await visit.reads("#caption", `step 2 of 2: an agent cleans ${MARKUP} → $& <!--`);
    assert.equal(await page.locator("img").count(), 0);
    visit.run("view a.plan -o a.svg");
    const svg = await visit.open("a.svg");
    assert.equal(await svg.locator("img, script, parsererror").count(), 0);
    const texts = await svg.locator("text").allTextContents();
    assert.ok(texts.includes(`step 1 of 2: an agent lands on ${MARKUP}`));
    // On the picture itself, a long name is cut.
    assert.ok(texts.includes(`${MARKUP.slice(0, 24)}…`));
  },

  async "an animation passes through each still"(visit) {
    const seen = () => {
      const shapes = [...document.querySelectorAll("text, circle, rect")];
      const shown = shapes.filter((shape) => getComputedStyle(shape).visibility === "visible");
      return shown.map((shape) => new XMLSerializer().serializeToString(shape)).sort();
    };
    visit.run("view a.plan -o a.svg", { "a.plan": STAR });
    const animation = await visit.open("a.svg");
    for (let step = 0; step <= 8; step++) {
      visit.run(`view a.plan --step ${step} -o still.svg`);
      await animation.evaluate(
        (seconds) => {
          document.documentElement.pauseAnimations();
          document.documentElement.setCurrentTime(seconds);
        },
        0.8 * (step + 1.15),
      );
      const still = await visit.open("still.svg");
      assert.deepEqual(await animation.evaluate(seen), await still.evaluate(seen), `step ${step}`);
    }
  },

  async "dirty edges keep their dashes on a large tree"(visit) {
    const page = await visit.view("in", { in: visit.run("gen uniform 1000") });
    const inked = () =>
      page.locator("#picture").evaluate((canvas) => {
        const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext("2d");
        copy.drawImage(canvas, 0, 0);
        const { data } = copy.getImageData(0, 0, canvas.width, canvas.height);
        return data.reduce((sum, value, at) => (at % 4 === 3 ? sum + value : sum), 0);
      });
    const dirty = await inked();
    await page.keyboard.press("End");
    await visit.settle();
    assert.ok(dirty < 0.85 * (await inked()));
  },

  async "a highlight hides no underline in the row above"(visit) {
    const path = Array.from({ length: 30 }, (_, index) => index + 1);
    const plan = `graph { ${path.join(" -- ")}, 3 -- 31 }\ntarget arm\nsweep ${path.join(" -> ")}\n`;
    const page = await visit.view("a.plan", { "a.plan": plan }, { status: 1 });
    assert.ok((await page.locator(".row:has(.lit)").count()) > 1);
    const { x, y, width, height } = await page.locator(".wrong").boundingBox();
    const underline = () => page.screenshot({ clip: { x, y: y + height - 4, width, height: 5 } });
    const whole = await underline();
    await page.addStyleTag({ content: ".row:has(.wrong) { z-index: 1 }" });
    assert.ok(whole.equals(await underline()));
  },

  async "5,000 vertices, with an output on one line"(visit) {
    visit.run("gen uniform 5000 -o in");
    const out = visit.run("run in").replaceAll("\n", " ");
    const page = await visit.view("in out", { out });
    await page.keyboard.press("End");
    await visit.reads("#legend li:nth-child(-n+2)", "dirty0|clean4999");
    const lit = await page.locator(".lit").allTextContents();
    assert.ok(lit.length && out.trimEnd().endsWith(lit.join("")));
    assert.ok((await page.locator(".row").count()) < 50);
  },
});

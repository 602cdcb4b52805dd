// Times the way from a keystroke to the picture of its plan: `node playground/tests/latency.js`.
// It is no test, as it depends on the machine.

import { jobs } from "./harness.js";

const KEYSTROKES = 60;

const PLAN = `graph tree(2, 3)

strategy descend(v) {
  guard v
  for next in dirty(v) by size(v -> next) {
    sweep v -> next
    recurse next
  }
}

descend(1)
# `;

/** Runs in the page. The viewer reports its step when it has drawn a recording. */
function timeNextKeystroke() {
  globalThis.timing = new Promise((done) => {
    const pressed = ({ timeStamp }) => {
      const drawn = ({ data }) => data.dragnet === "step" && done(performance.now() - timeStamp);
      addEventListener("message", drawn);
    };
    addEventListener("keydown", pressed, { once: true, capture: true });
  });
}

jobs("Latency", {
  async "from a keystroke to its picture"(user) {
    const page = await user.open();
    await user.write(PLAN);
    await user.sees("#headline", "All clean, with 4 agents");
    const times = [];
    while (times.length < KEYSTROKES) {
      await page.waitForTimeout(150);
      await page.evaluate(timeNextKeystroke);
      await page.keyboard.press("x");
      times.push(await page.evaluate(() => globalThis.timing));
    }
    times.sort((one, other) => one - other);
    const at = (share) => `${times[Math.floor(share * (KEYSTROKES - 1))].toFixed(0)} ms`;
    console.log(`median ${at(0.5)}, nine in ten within ${at(0.9)}, slowest ${at(1)}`);
  },
});

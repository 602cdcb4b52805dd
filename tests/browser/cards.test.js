import assert from "node:assert/strict";
import { PHONE, clash, suite } from "./harness.js";

const MARKUP = "<img src=x onerror=alert(1)>";

/**
 * A town of 8 × 8 corners with long ids, with a second passage, a loop, and a knot of 30 places that
 * all lie within a few steps of one corner.
 */
function town() {
  const id = (place) => 41_540_000 + 37 * place;
  const places = [];
  const roads = [];
  for (let place = 0; place < 64; place++) {
    const [x, y] = [place % 8, Math.floor(place / 8)];
    places.push(`${id(place)},${100 * x ** 1.3},${100 * y}`);
    if (x) roads.push(`${id(place - 1)},${id(place)},Street ${y},100`);
    if (y && x % 7 === 0)
      roads.push(`${id(place - 8)},${id(place)},${x ? MARKUP : "Elm Road"},100`);
  }
  for (let place = 64; place < 94; place++) {
    places.push(`${id(place)},${1 + (place % 6)},${695 - Math.floor((place - 64) / 6)}`);
    roads.push(`${id(place === 64 ? 56 : place - 1)},${id(place)},Market,1`);
  }
  roads.push(`${id(0)},${id(1)},Street 0,140`, `${id(9)},${id(9)},Crescent,50`);
  return {
    "places.csv": `id,x,y\n${places.join("\n")}\n`,
    "roads.csv": `from,to,street,length\n${roads.join("\n")}\n`,
  };
}

function openTown(visit, options) {
  const reading = "--nodes places.csv --repeats keep --entrance 41540000";
  visit.run(`solve roads.csv ${reading} --effort 1 -o town.plan`, town());
  return visit.view("town.plan", {}, options);
}

/** Runs in the page, and gives what each printed sheet holds. */
function readSheets(sheets) {
  const texts = (sheet, selector) =>
    [...sheet.querySelectorAll(selector)].map((it) => it.textContent);
  const labelled = (map) =>
    [...map.querySelectorAll(".place")].map((label) => {
      const { x, y, width, height } = label.getBBox();
      const isInside = x >= -2 && x + width <= map.width.baseVal.value + 2;
      return {
        text: label.textContent,
        across: [x, x + width],
        down: [y + 2, y + height - 2],
        isInside,
      };
    });
  return sheets.map((sheet) => ({
    top: texts(sheet, ".top > *"),
    orders: texts(sheet, ".order span"),
    maps: [...sheet.querySelectorAll(".map")].map(labelled),
  }));
}

/** Prints, and checks that the printer made a page of each sheet. */
async function printed(page, format) {
  const pdf = (await page.pdf({ format })).toString("latin1");
  const sheets = await page.locator(".sheet").evaluateAll(readSheets);
  assert.equal(pdf.match(/\/Type \/Page\b/g).length, sheets.length);
  return sheets;
}

/** Each card of the terminal's, by its title. */
function cardsIn(text) {
  const cards = text.split("\n\n").slice(1);
  const rows = cards.map((card) => card.trim().split("\n"));
  return new Map(
    rows.map(([title, ...orders]) => [title, orders.map((row) => row.split(/ {2,}/).at(-1))]),
  );
}

/** The numbers of the places in an order, read from its words alone. */
function placesIn(order) {
  const others = /\b(Street|passage|loop) \d+|\b[A-Z]\d+|alert\(1\)/g;
  return order.replace(others, "").match(/\d+/g) ?? [];
}

suite("the cards", {
  async "every place in an agent's orders is named on that agent's printed maps"(visit) {
    const page = await openTown(visit);
    const cards = cardsIn(visit.run("itinerary town.plan"));
    const sheets = await printed(page, "Letter");
    const byAgent = Map.groupBy(sheets, ({ top }) => top[0]);
    assert.deepEqual([...byAgent.keys()], [...cards.keys()]);
    for (const [agent, own] of byAgent) {
      own.forEach(({ top }, index) => {
        assert.deepEqual(top, [agent, "town.plan", `page ${index + 1} of ${own.length}`]);
      });
      const orders = own.flatMap((sheet) => sheet.orders);
      assert.deepEqual(orders, cards.get(agent));
      const maps = own.flatMap((sheet) => sheet.maps);
      const names = maps.flat().map(({ text }) => text);
      // A place in the middle of a passage is named with the ends of that passage.
      const rest = orders.map((order) =>
        names
          .filter((name) => name.includes(" "))
          .reduce((text, name) => text.replaceAll(name, ""), order),
      );
      assert.doesNotMatch(rest.join(), /the middle of|of the way round/);
      for (const place of rest.flatMap(placesIn))
        assert.ok(names.includes(place), `${agent}: ${place}`);
      for (const map of maps)
        assert.ok(clash(map) === null && map.every(({ isInside }) => isInside));
    }
    const mapCounts = [...byAgent.values()].map((own) => own.flatMap(({ maps }) => maps).length);
    assert.ok(Math.max(...mapCounts) > 1, "the knot takes a closer view");
    assert.equal(await page.locator("img").count(), 0);
  },

  async "one card prints alone"(visit) {
    const page = await openTown(visit);
    await page.selectOption("#agent", "Agent B");
    const sheets = await printed(page, "A4");
    assert.deepEqual(new Set(sheets.map(({ top }) => top[0])), new Set(["Agent B"]));
  },

  async "no long id and no waypoint's name is shown"(visit) {
    const page = await openTown(visit);
    const unfit = /~|#\d|\d{8}/;
    assert.doesNotMatch(visit.run("itinerary town.plan"), unfit);
    assert.doesNotMatch(await page.textContent("#cards"), unfit);
    const captions = () =>
      page.evaluate(async () => {
        const scrubber = document.getElementById("scrubber");
        const seen = [];
        for (let step = 0; step <= Math.min(scrubber.max, 60); step++) {
          scrubber.value = step;
          scrubber.dispatchEvent(new Event("input"));
          await new Promise(requestAnimationFrame);
          seen.push(document.getElementById("caption").textContent);
        }
        return seen.join("\n");
      });
    assert.doesNotMatch(await captions(), unfit);
    assert.doesNotMatch((await visit.words()).map(({ text }) => text).join(), unfit);
    // Step by step, places go by the ids that the plan has.
    await page.click("#together");
    const steps = await captions();
    assert.match(steps, /the middle of passage 2 of Street 0/);
    assert.doesNotMatch(steps, /~|#\d/);
  },

  async "find a place, choose an agent, click an order, and follow the clock"(visit) {
    const page = await openTown(visit);
    const isNamed = async (name) => (await visit.words()).some(({ text }) => text === name);
    await page.keyboard.press("/");
    await page.keyboard.type(String(41_540_000 + 37 * 80));
    await visit.reads("#found", "1/1");
    await visit.settle();
    const [, number] = (await page.innerText("#caption")).match(/^found: (\d+) \(41542960\)$/);
    assert.ok(await isNamed(number));
    await page.fill("#find", "elm road");
    await visit.reads("#caption", "found: Elm Road");

    await page.selectOption("#agent", "Agent A");
    assert.equal(await page.locator(".card:visible").count(), 1);
    const order = page.locator(".card:visible .order", { hasText: "Clear from" }).last();
    await order.click();
    const text = await order.locator("span").innerText();
    await visit.reads(".card:visible .now span", text);
    assert.ok((await page.innerText("#caption")).endsWith(text));
    assert.ok((await visit.painted("lit")) > 200);
    for (const place of placesIn(text)) assert.ok(await isNamed(place), place);

    for (const key of ["Home", "End"]) {
      await page.keyboard.press(key);
      await visit.settle();
      const [pane, now] = await Promise.all(
        ["#cards", ".card:visible .now"].map((part) => page.locator(part).boundingBox()),
      );
      assert.ok(now.y >= pane.y && now.y + now.height <= pane.y + pane.height + 1, key);
    }
  },

  async "on a phone no control is covered, and the cards have half the screen"(visit) {
    const page = await openTown(visit, PHONE);
    assert.ok((await page.locator("#cards").boundingBox()).height >= 320);
    await visit.hasEveryControlInReach();
    await page.locator(".whole").first().tap();
    await page.locator(".order:visible").nth(2).tap();
    await visit.hasEveryControlInReach();
    assert.ok((await page.locator("#picture").boundingBox()).height >= 240);
    for (const button of ["#why", "#together"]) {
      await page.tap(button);
      await visit.hasEveryControlInReach();
    }
    await page.tap("#together");
    for (const [width, height] of [
      [640, 360],
      [320, 568],
      [768, 1024],
    ]) {
      await page.setViewportSize({ width, height });
      await visit.hasEveryControlInReach();
    }
  },
});

// The cards on paper. They are cut into sheets here, so that each can say whose it is, and which.

import { NAME_SIZE, TITLE_SIZE, atlasOf } from "./atlas.js";
import { orderParts } from "./cards.js";
import { byId, make, prose } from "./dom.js";
import { boxAround, centreOf } from "./lettering.js";

/** What a sheet holds under its heading, in pixels. It fits both A4 and Letter; style.css agrees. */
const SHEET = [700, 905];
/** The height of what stands under a map. */
const MAP_KEY = 26;

/** @param {string} tag @param {string} className @param {Record<string, number | string>} attributes @param {string} text */
function shape(tag, className, attributes, text = "") {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  element.classList.add(className);
  for (const [name, value] of Object.entries(attributes)) {
    element.setAttribute(name, typeof value === "number" ? value.toFixed(1) : value);
  }
  element.textContent = text;
  return element;
}

/** @param {string} className @param {import("./brush.js").Segment[]} segments */
function pathOf(className, segments) {
  const moves = segments.map((ends) => ends.map((value) => value.toFixed(1)));
  return shape("path", className, {
    d: moves.map(([a, b, c, d]) => `M${a} ${b}L${c} ${d}`).join(""),
  });
}

/** @param {import("./crew.js").Member} agent @returns {import("./atlas.js").Way} */
function wayOf({ orders, legs }) {
  const lines = new Map();
  legs.lines.forEach((line, leg) => {
    if (line >= 0 && !lines.get(line)) lines.set(line, Boolean(legs.cleans[leg]));
  });
  return { places: new Set(orders.flatMap(({ places }) => places)), lines };
}

/** @param {import("./atlas.js").Plate} plate @param {number} home the point at which the agent starts */
function drawn(plate, home) {
  const { way, lines, projection } = plate;
  const { xs, ys, width, height } = projection;
  const svg = shape("svg", "map", { width, height });
  const segments = (/** @type {boolean | undefined} */ clears) =>
    lines.filter((line) => way.lines.get(line) === clears).map((line) => plate.segment(line));
  svg.append(pathOf("other", segments(undefined)), pathOf("walks", segments(false)));
  svg.append(pathOf("clears", segments(true)));
  const names = [...plate.names.values()];
  svg.append(
    pathOf(
      "leader",
      names.flatMap(({ leader }) => (leader ? [leader] : [])),
    ),
  );
  for (const point of plate.points) {
    const kind = point === home ? "home" : way.places.has(point) ? "own" : "passed";
    const r = { home: 5, own: 3, passed: 1.6 }[kind];
    svg.append(shape("circle", kind, { cx: xs[point], cy: ys[point], r }));
  }
  for (const { text, x, y, angle } of plate.titles) {
    const transform = `translate(${x} ${y}) rotate(${(180 * angle) / Math.PI})`;
    svg.append(shape("text", "title", { transform, "font-size": TITLE_SIZE }, text));
  }
  for (const { text, box } of names) {
    svg.append(shape("text", "place", { ...centreOf(box), "font-size": NAME_SIZE }, text));
  }
  return svg;
}

/** The outline of a closer view on the first map. @param {import("./atlas.js").Plate} whole @param {import("./atlas.js").Plate} close @param {number} number */
function outlineOf(whole, close, number) {
  const ratio = whole.view.scale / close.view.scale;
  const [x, y] = [whole.view.x - close.view.x * ratio, whole.view.y - close.view.y * ratio];
  const [width, height] = [close.projection.width * ratio, close.projection.height * ratio];
  const rows = [y + 8, y + height - 8, y - 8, y + height + 8];
  const corners = rows.flatMap((row) =>
    [x + 20, x + width - 20].map((at) => boxAround(at, row, 38, 12)),
  );
  const box = whole.words.take(corners.find((corner) => whole.words.isFree(corner)) ?? corners[0]);
  const label = shape("text", "inset", centreOf(box), `map ${number}`);
  return [shape("rect", "extent", { x, y, width, height }), label];
}

/** @param {import("./atlas.js").Plate[]} plates @param {import("./reel.js").Reel} reel @param {number} home */
function figuresOf(plates, reel, home) {
  return plates.map((plate, index) => {
    const svg = drawn(plate, home);
    const closer = index ? [] : plates.slice(1);
    svg.prepend(...closer.flatMap((close, place) => outlineOf(plate, close, place + 2)));
    const keys = [
      ["clears", "you clear"],
      ["walks", "you walk"],
      ["home", "you start"],
    ].map(([kind, text]) => make("span", "", make("i", kind), text));
    const which = index ? `Map ${index + 1}, a part of map 1` : "Map 1, your whole way";
    const title = make("b", "", plates.length > 1 ? which : "Your way");
    const bearing = reel.scene.remarks.find((remark) => remark === "north is up") ?? "";
    return make("figure", "", svg, make("figcaption", "", title, ...keys, bearing));
  });
}

/** An order, with the closer map that names where it ends, if the first does not. @param {import("./crew.js").Member} agent @param {number} index @param {import("./atlas.js").Plate[]} plates */
function rowOf(agent, index, plates) {
  const { legs, places } = agent.orders[index];
  const end = places[legs[0] < legs[1] ? places.length - 1 : 0];
  const map = plates.findIndex(({ names }) => names.has(end)) + 1;
  const [number, words, time] = orderParts(agent, index);
  return make("div", "order", number, words, map > 1 ? make("small", "", `map ${map}`) : "", time);
}

/** @param {HTMLElement} box @param {import("./crew.js").Crew} crew @param {import("./crew.js").Member} agent @param {string} plan its name */
function addCard(box, crew, agent, plan) {
  // Everything is measured on one endless sheet, and then dealt out.
  const rules = make("p", "rules", ...prose(crew.rules.join(" ")));
  const endless = box.appendChild(make("section", "sheet", rules));
  const [width, height] = [SHEET[0], SHEET[1] - MAP_KEY];
  const firstHeight = height - Math.ceil(rules.getBoundingClientRect().height);
  const plates = atlasOf(crew.reel, wayOf(agent), [width, firstHeight], [width, height]);
  const orders = agent.orders.map((_, index) => rowOf(agent, index, plates));
  const blocks = [rules, ...figuresOf(plates, crew.reel, agent.home), ...orders];
  for (const block of blocks) endless.append(block);
  /** @type {HTMLElement[][]} */
  const pages = [];
  let left = -1;
  for (const block of blocks) {
    const { height } = block.getBoundingClientRect();
    if (height > left + 1) {
      pages.push([]);
      left = SHEET[1];
    }
    pages[pages.length - 1].push(block);
    left -= height;
  }
  endless.remove();
  pages.forEach((page, index) => {
    const number = make("span", "", `page ${index + 1} of ${pages.length}`);
    const top = make(
      "div",
      "top",
      make("h3", "", `Agent ${agent.name}`),
      make("p", "", plan),
      number,
    );
    box.append(make("section", "sheet", top, ...page));
  });
}

/** What the sheets were last made for. @type {unknown[]} */
let sheetsFor = [];

/** Makes the sheets of the agent who is followed, or of all. @param {import("./show.js").Show} show */
export function setSheets({ together, recording }) {
  if (!together || (sheetsFor[0] === together && sheetsFor[1] === together.agent)) return;
  sheetsFor = [together, together.agent];
  const { crew, followed } = together;
  const box = byId("sheets");
  box.replaceChildren();
  for (const agent of followed ? [followed] : crew.agents) {
    addCard(box, crew, agent, recording.sides[0].name);
  }
}

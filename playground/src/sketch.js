// Drawing a graph by clicking.

import { button } from "./elements.js";
import { textFile } from "./files.js";
import { recall, remember } from "./storage.js";

/** In the units of the sheet's `viewBox`. */
const RADIUS = 16;
const REACH = 28;
const MOST_VERTICES = 100;

/** @typedef {{points: [number, number][], edges: [number, number][]}} Drawing */

const sheet = /** @type {SVGSVGElement} */ (document.querySelector("#sheet"));

/** @param {string} tag @param {Record<string, string | number>} attributes */
function shape(tag, attributes, text = "") {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  made.textContent = text;
  return made;
}

export class Sketch {
  /** @type {Drawing} */
  #drawing = recall("drawing") ?? { points: [], edges: [] };
  /** @type {Drawing[]} */
  #earlier = [];
  /** The vertex that the next one is joined to. @type {?number} */
  #pen = null;

  /** @param {() => void} changed */
  constructor(changed) {
    this.changed = changed;
    sheet.onclick = ({ clientX, clientY }) => {
      const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(
        sheet.getScreenCTM()?.inverse(),
      );
      this.#click(Math.round(x), Math.round(y));
    };
    button("sketch-undo").onclick = () => this.#become(this.#earlier.pop() ?? this.#drawing, null);
    button("sketch-clear").onclick = () => this.#change({ points: [], edges: [] }, null);
    button("sketch-remove").onclick = () => this.#remove(Number(this.#pen));
    this.#draw();
  }

  /** As Graphviz, which can say where each vertex is. Null while there is no edge. */
  get file() {
    const { points, edges } = this.#drawing;
    const places = points.map(([x, y], vertex) => `  ${vertex + 1} [pos="${x},${-y}"]\n`);
    const lines = edges.map(([one, other]) => `  ${one + 1} -- ${other + 1}\n`);
    const text = `graph {\n${places.join("")}${lines.join("")}}\n`;
    return edges.length ? textFile("drawing.dot", text) : null;
  }

  /** @param {number} x @param {number} y */
  #click(x, y) {
    const { points, edges } = this.#drawing;
    const pen = this.#pen;
    const gaps = points.map((point) => Math.hypot(point[0] - x, point[1] - y));
    const gap = Math.min(...gaps);
    if (gap > REACH) {
      const { width, height } = sheet.viewBox.baseVal;
      const isOnSheet = x >= 0 && y >= 0 && x <= width && y <= height;
      if (!isOnSheet || points.length >= MOST_VERTICES) return;
      /** @type {Drawing["edges"]} */
      const joined = pen === null ? edges : [...edges, [pen, points.length]];
      return this.#change({ points: [...points, [x, y]], edges: joined }, points.length);
    }
    const vertex = gaps.indexOf(gap);
    if (pen === null || pen === vertex) {
      this.#pen = pen === null ? vertex : null;
      return this.#draw();
    }
    const others = edges.filter((ends) => !(ends.includes(pen) && ends.includes(vertex)));
    if (others.length === edges.length) others.push([pen, vertex]);
    this.#change({ points, edges: others }, null);
  }

  /** @param {number} vertex */
  #remove(vertex) {
    const { points, edges } = this.#drawing;
    const renumber = (/** @type {number} */ end) => (end > vertex ? end - 1 : end);
    const kept = edges.filter((ends) => !ends.includes(vertex));
    /** @type {Drawing["edges"]} */
    const renumbered = kept.map(([one, other]) => [renumber(one), renumber(other)]);
    this.#change({ points: points.toSpliced(vertex, 1), edges: renumbered }, null);
  }

  /** @param {Drawing} drawing @param {?number} pen */
  #change(drawing, pen) {
    this.#earlier.push(this.#drawing);
    this.#become(drawing, pen);
  }

  /** @param {Drawing} drawing @param {?number} pen */
  #become(drawing, pen) {
    this.#drawing = drawing;
    this.#pen = pen;
    remember("drawing", drawing);
    this.#draw();
    this.changed();
  }

  #draw() {
    const { points, edges } = this.#drawing;
    const { width, height } = sheet.viewBox.baseVal;
    const lines = edges.map(([one, other]) => {
      const [[x1, y1], [x2, y2]] = [points[one], points[other]];
      return shape("line", { x1, y1, x2, y2 });
    });
    const discs = points.map(([x, y], vertex) => {
      const group = shape("g", { class: vertex === this.#pen ? "pen" : "" });
      group.append(
        shape("circle", { cx: x, cy: y, r: RADIUS }),
        shape("text", { x, y }, `${vertex + 1}`),
      );
      return group;
    });
    sheet.replaceChildren(shape("rect", { width, height, rx: 10 }), ...lines, ...discs);
    button("sketch-undo").disabled = this.#earlier.length === 0;
    button("sketch-clear").disabled = points.length === 0;
    button("sketch-remove").disabled = this.#pen === null;
  }
}

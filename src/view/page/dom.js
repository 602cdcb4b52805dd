// Elements, colours and canvases. Text enters the page only as text.

/** @template {HTMLElement} T @param {string} id @param {new () => T} kind */
export function find(id, kind) {
  const element = document.getElementById(id);
  if (!(element instanceof kind)) throw new Error(`the page has no #${id}`);
  return element;
}

/** @param {string} tag @param {string} className @param {(Node | string)[]} children */
export function make(tag, className, ...children) {
  const element = document.createElement(tag);
  element.className = className;
  element.append(...children);
  return element;
}

/** @param {string} id */
export function byId(id) {
  return find(id, HTMLElement);
}

/** A message, with what it quotes in backticks set as code. @param {string} message */
export function prose(message) {
  const pieces = message.split(/`([^`\n]+)`/);
  return pieces.map((piece, index) => (index % 2 ? make("code", "", piece) : piece));
}

/** Leaves an element alone if it has this text, so that it is not read out again. @param {HTMLElement} element @param {string} text */
export function say(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

/** Puts a copy after an element, with a suffix on each id. @param {HTMLElement} element @param {string} suffix */
export function twin(element, suffix) {
  const copy = /** @type {HTMLElement} */ (element.cloneNode(true));
  copy.querySelectorAll(".tools").forEach((tools) => tools.remove());
  for (const part of [copy, ...copy.querySelectorAll("[id]")]) {
    part.id += suffix;
    for (const link of ["aria-labelledby", "aria-describedby"]) {
      if (part.hasAttribute(link)) part.setAttribute(link, part.getAttribute(link) + suffix);
    }
  }
  element.after(copy);
}

const rootStyle = getComputedStyle(document.documentElement);

/** A colour of the palette, in the present theme. @param {string} name */
export function shade(name) {
  return rootStyle.getPropertyValue(`--${name}`);
}

/** @param {number} size */
export function font(size, weight = 400) {
  return `${weight} ${size.toFixed(1)}px system-ui, Helvetica, Arial, sans-serif`;
}

/** Clears a canvas, and gives a context that counts in CSS pixels. @param {HTMLCanvasElement} canvas */
export function blank(canvas) {
  const density = devicePixelRatio;
  const width = Math.round(canvas.clientWidth * density);
  const height = Math.round(canvas.clientHeight * density);
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  context.reset();
  context.scale(density, density);
  context.textBaseline = "middle";
  context.lineJoin = "round";
  return context;
}

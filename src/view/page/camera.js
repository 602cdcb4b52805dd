// Pans and zooms, by drag, wheel and pinch. Two pictures side by side share one camera.

import { clamp } from "./data.js";

/** Pixels in one unit of a layout, at most, when the whole is fitted. */
const LARGEST_FIT = 150;
/** The most pixels in one unit when zoomed in. On a map, two places may be far closer than one unit. */
const LARGEST_ZOOM = 6000;
/** Pixels in one unit, at least, at which a place that was asked for is shown. */
const CLOSE_UP = 56;

/** Pixels in one unit, and where the origin falls. @typedef {{scale: number, x: number, y: number}} View */
/** @typedef {{low: number[], high: number[]}} Bounds */

/**
 * The view that shows all of some bounds in the middle of a canvas.
 * @param {Bounds[]} bounds @param {number[]} size @param {number} margin pixels kept free at the two sides
 * @returns {View}
 */
export function fitting(bounds, [width, height], margin) {
  const low = [0, 1].map((axis) => Math.min(...bounds.map((one) => one.low[axis])));
  const high = [0, 1].map((axis) => Math.max(...bounds.map((one) => one.high[axis])));
  const room = [width - margin * clamp(width / 900, 0.5, 1), height - Math.min(100, height / 4)];
  const scales = room.flatMap((pixels, axis) => {
    const extent = high[axis] - low[axis];
    // In a small canvas the margin is less than the outer vertices and their bands take.
    const whole = [width, height][axis] - 8;
    const withRims = Math.max(whole / (extent + 1.1), (whole - 64) / extent);
    return [Math.max(pixels, 1) / extent, Math.max(withRims, 1e-6)];
  });
  const scale = Math.min(LARGEST_FIT, ...scales);
  const x = (width - (low[0] + high[0]) * scale) / 2;
  const y = (height - (low[1] + high[1]) * scale) / 2;
  return { scale, x, y };
}

export class Camera {
  /** @type {View} */
  fitted = { scale: 1, x: 0, y: 0 };
  /** Until the user moves it, the camera follows the size of the window. @type {?View} */
  chosen = null;
  /** @type {Map<number, PointerEvent>} */
  pointers = new Map();

  /** @type {HTMLCanvasElement[]} */
  canvases = [];
  /** Whether a press may start a drag of the picture. @type {(event: PointerEvent) => boolean} */
  mayDrag = () => true;

  /** @param {() => void} moved */
  constructor(moved) {
    this.moved = moved;
  }

  get view() {
    return this.chosen ?? this.fitted;
  }

  /** What all the canvases have room for. */
  get size() {
    const width = Math.min(...this.canvases.map((canvas) => canvas.clientWidth));
    const height = Math.min(...this.canvases.map((canvas) => canvas.clientHeight));
    return [width, height];
  }

  /** @param {HTMLCanvasElement} canvas */
  attach(canvas) {
    this.canvases.push(canvas);
    canvas.onpointerdown = (event) => {
      canvas.setPointerCapture(event.pointerId);
      if (this.mayDrag(event)) this.pointers.set(event.pointerId, event);
    };
    canvas.onpointerup = canvas.onpointercancel = (event) => this.pointers.delete(event.pointerId);
    canvas.onpointermove = (event) => this.drag(event, canvas);
    canvas.onwheel = (event) => {
      event.preventDefault();
      const pixels = event.deltaY * (event.deltaMode ? 20 : 1);
      this.zoom(Math.exp(-pixels / (event.ctrlKey ? 100 : 400)), event.offsetX, event.offsetY);
    };
  }

  fit() {
    this.chosen = null;
    this.moved();
  }

  /** Brings some bounds to the middle, near enough for their names to be read. @param {Bounds} bounds */
  frame(bounds) {
    const scale = Math.min(
      Math.max(this.view.scale, CLOSE_UP),
      Math.max(this.fitted.scale, fitting([bounds], this.size, 260).scale),
    );
    // Where the whole is large enough already, the picture need not move.
    if (scale <= this.fitted.scale) return this.fit();
    const [x, y] = this.size.map(
      (pixels, axis) => (pixels - (bounds.low[axis] + bounds.high[axis]) * scale) / 2,
    );
    this.chosen = { scale, x, y };
    this.moved();
  }

  /** @param {number} across @param {number} down */
  pan(across, down) {
    const { scale, x, y } = this.view;
    this.chosen = { scale, x: x + across, y: y + down };
    this.moved();
  }

  /** Keeps one place on the canvas still. @param {number} factor */
  zoom(factor, stillX = this.size[0] / 2, stillY = this.size[1] / 2) {
    const { scale: before, x, y } = this.view;
    const scale = clamp(before * factor, this.fitted.scale / 4, LARGEST_ZOOM);
    const growth = scale / before - 1;
    this.chosen = { scale, x: x + (x - stillX) * growth, y: y + (y - stillY) * growth };
    this.moved();
  }

  /** @param {PointerEvent} event @param {HTMLCanvasElement} canvas */
  drag(event, canvas) {
    const last = this.pointers.get(event.pointerId);
    if (!last) return;
    this.pointers.set(event.pointerId, event);
    const other = [...this.pointers.values()].find((pointer) => pointer !== event);
    if (!other) return this.pan(event.clientX - last.clientX, event.clientY - last.clientY);
    const [before, after] = [last, event].map((finger) =>
      Math.max(1, Math.hypot(finger.clientX - other.clientX, finger.clientY - other.clientY)),
    );
    const { left, top } = canvas.getBoundingClientRect();
    this.zoom(after / before, other.clientX - left, other.clientY - top);
  }
}

// Dragging the picture. Invisible boxes over the handles and 3D panels receive the pointer's events.
// Unlike the drawing, they survive a change of frame, and can be large enough for a finger.

/** @import {Frame, Handle, Slider, RotationArea} from "./types.js" */
import { createElement, setAttribute } from "./dom.js";
import { snap } from "./values.js";

const MIN_DRAG_PX = 120; // a shorter track still takes this long a drag, for fine control
const JUMP_COST_PX = 24; // a jump from end to end of a track counts as this much extra distance

/**
 * Return the value at the point of `track` nearest to (x, y). Where the track doubles back, as a
 * circle does when seen edge on, the part nearer to `current` wins.
 * @param {number[][]} track
 * @param {number} x
 * @param {number} y
 * @param {number} current
 * @param {number} period
 */
function valueOnTrack(track, x, y, current, period) {
  const span = track[track.length - 1][0] - track[0][0];
  let best = { cost: Infinity, value: current };
  for (let index = 1; index < track.length; index++) {
    const [[from, x0, y0], [to, x1, y1]] = [track[index - 1], track[index]];
    const [dx, dy] = [x1 - x0, y1 - y0];
    const along = ((x - x0) * dx + (y - y0) * dy) / (dx * dx + dy * dy) || 0;
    const part = Math.min(Math.max(along, 0), 1);
    const value = from + part * (to - from);
    const gap = Math.abs(value - current);
    const jump = period ? Math.min(gap, Math.abs(period - gap)) : gap;
    const cost = Math.hypot(x0 + part * dx - x, y0 + part * dy - y) + (JUMP_COST_PX * jump) / span;
    if (cost < best.cost) best = { cost, value };
  }
  return best.value;
}

/** @param {number[][]} track */
function lengthOf(track) {
  const steps = track.slice(1).map(([, x, y], i) => Math.hypot(x - track[i][1], y - track[i][2]));
  return steps.reduce((sum, step) => sum + step, 0);
}

/**
 * @typedef {object} DragActions
 * @property {(name: string) => number} read
 * @property {(name: string, value: number) => void} move
 * @property {(name: string | null) => void} activate
 * @property {(name: string) => void} grab
 *
 * @typedef {(dx: number, dy: number) => number} DragToValue Gives the value for a drag of this size.
 */

export class DragTargets {
  element = createElement("div", { class: "sg-drag-targets", "aria-hidden": "true" });
  /** @type {Map<Element, Handle | RotationArea>} */
  #targets = new Map();
  #width = 1;
  /** @type {{pointer: number, slider: Slider, x: number, y: number, toValue: DragToValue} | null} */
  #drag = null;

  /**
   * @param {Map<string, Slider>} sliders
   * @param {DragActions} actions
   */
  constructor(sliders, actions) {
    this.sliders = sliders;
    this.actions = actions;
    const { element } = this;
    element.addEventListener("pointerdown", (event) => this.#begin(event));
    element.addEventListener("pointermove", (event) => this.#follow(event));
    element.addEventListener("lostpointercapture", (event) => this.#end(event));
    element.addEventListener("pointerover", ({ target }) => {
      const over = target instanceof Element && this.#targets.get(target);
      if (!this.#drag) actions.activate(over && "track" in over ? over.setting : null);
    });
    element.addEventListener("pointerleave", () => actions.activate(null));
    // Without this, the notebook moves the focus from the slider to the cell.
    element.addEventListener("mousedown", (event) => this.#drag && event.preventDefault());
  }

  /** @param {Frame} frame */
  show(frame) {
    const all = [...frame.rotation_areas, ...frame.handles];
    const targets = all.filter(({ setting }) => this.sliders.has(setting));
    const boxes = this.element.children;
    while (boxes.length < targets.length) this.element.append(createElement("div"));
    while (boxes.length > targets.length) boxes[targets.length].remove();
    this.#targets = new Map(targets.map((target, index) => [boxes[index], target]));
    this.#width = frame.width;
    for (const [box, target] of this.#targets) {
      const isHandle = "track" in target;
      const style = (isHandle ? [target.x, target.y] : target.box).map((px, i) => {
        const share = px / (i % 2 ? frame.height : frame.width);
        return `${["left", "top", "width", "height"][i]}:${(100 * share).toFixed(2)}%`;
      });
      setAttribute(box, "class", isHandle ? "sg-handle-target" : "sg-rotation-target");
      setAttribute(box, "data-setting", target.setting);
      setAttribute(box, "style", style.join(";"));
    }
  }

  /** @param {PointerEvent} event */
  #begin(event) {
    const target = event.target instanceof Element && this.#targets.get(event.target);
    const slider = target && this.sliders.get(target.setting);
    if (!target || !slider || event.button || this.#drag) return;
    const { read, grab } = this.actions;
    const start = read(slider.name);
    const zoom = this.#width / this.element.clientWidth;
    /** @type {DragToValue} */
    const toValue = (dx, dy) => {
      if (!("track" in target)) return start + dx * zoom * target.degrees_per_px;
      const gear = zoom * Math.min(lengthOf(target.track) / MIN_DRAG_PX, 1);
      const [x, y] = [target.x + dx * gear, target.y + dy * gear];
      return valueOnTrack(target.track, x, y, read(slider.name), slider.period);
    };
    this.#drag = { pointer: event.pointerId, slider, x: event.clientX, y: event.clientY, toValue };
    this.element.setPointerCapture(event.pointerId);
    this.element.classList.add("sg-dragging");
    grab(slider.name);
  }

  /** @param {PointerEvent} event */
  #follow(event) {
    if (this.#drag?.pointer !== event.pointerId) return;
    const { slider, x, y, toValue } = this.#drag;
    if (event.clientX === x && event.clientY === y) return;
    const value = snap(slider, toValue(event.clientX - x, event.clientY - y));
    if (value !== this.actions.read(slider.name)) this.actions.move(slider.name, value);
  }

  /** @param {PointerEvent} event */
  #end(event) {
    if (event.target !== this.element) return; // on a touch screen, the box captures it first
    this.#drag = null;
    this.element.classList.remove("sg-dragging");
  }
}

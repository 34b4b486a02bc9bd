// A frame on the page: its drawing, read-outs and remark.

/** @import {Frame} from "./types.js" */
import { make, update, write } from "./dom.js";

const SVG = "http://www.w3.org/2000/svg";

export class Picture {
  svg = document.createElementNS(SVG, "svg");
  alert = make("div", { class: "shadowgeom-error", role: "alert" });
  readouts = make("div", { class: "sg-readouts sg-words" });
  remark = make("div", { class: "sg-remark sg-words" });
  /** @type {Frame | null} */
  frame = null;
  /** @type {Map<string, Element[]>} The drawing's nodes, by their source. */
  #nodes = new Map();
  #drawing = document.createElementNS(SVG, "g");
  #width = 0;

  constructor() {
    this.svg.setAttribute("class", "sg-picture");
    this.svg.setAttribute("role", "img");
    this.#drawing.setAttribute("aria-hidden", "true"); // the picture's name says it all
    this.svg.append(this.#drawing);
  }

  /** @param {Frame} frame */
  show(frame) {
    if (frame === this.frame) return;
    this.frame = frame;
    const failed = "error" in frame;
    this.svg.style.visibility = failed ? "hidden" : "";
    if (failed) {
      this.alert.textContent = `This figure could not be drawn. ${frame.error}`;
      this.svg.after(this.alert);
      write(this.readouts, "");
      write(this.remark, "");
      return;
    }
    this.alert.remove();
    update(this.svg, "viewBox", `0 0 ${frame.width} ${frame.height}`);
    update(this.svg, "aria-label", frame.alt);
    this.#draw(frame.elements);
    write(this.readouts, frame.readouts);
    write(this.remark, frame.remark);
  }

  /**
   * Read-outs wrap and unwrap as their numbers change. At one width they only grow, so that what
   * lies below them does not shake.
   * @param {number} width
   */
  holdHeight(width) {
    const words = [this.readouts, this.remark];
    const heights = words.map(({ offsetHeight }) => (width === this.#width ? offsetHeight : 0));
    words.forEach(({ style }, index) => (style.minHeight = `${heights[index]}px`));
    this.#width = width;
  }

  /**
   * Only what has changed touches the page.
   * @param {string[]} elements
   */
  #draw(elements) {
    const old = this.#nodes;
    const kept = elements.map((source) => old.get(source)?.shift());
    for (const unused of old.values()) for (const node of unused) node.remove();
    const workbench = document.createElementNS(SVG, "g");
    workbench.innerHTML = elements.filter((_, index) => !kept[index]).join("");
    const fresh = [...workbench.children].reverse();

    this.#nodes = new Map();
    let next = this.#drawing.firstElementChild;
    elements.forEach((source, index) => {
      const node = kept[index] ?? fresh.pop();
      if (!node) return;
      this.#nodes.set(source, [...(this.#nodes.get(source) ?? []), node]);
      if (node === next) next = node.nextElementSibling;
      else this.#drawing.insertBefore(node, next);
    });
  }
}

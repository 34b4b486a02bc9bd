// Displays a frame: its drawing, read-outs and remark.

/** @import {Frame} from "./types.js" */
import { createElement, setAttribute, setHtml } from "./dom.js";

const SVG = "http://www.w3.org/2000/svg";

export class Picture {
  svg = document.createElementNS(SVG, "svg");
  readouts = createElement("div", { class: "sg-readouts sg-words" });
  remark = createElement("div", { class: "sg-remark sg-words" });
  /** @type {Frame | null} */
  frame = null;
  /** @type {Map<string, Element[]>} The drawing's nodes, by their SVG text. */
  #nodes = new Map();
  #drawing = document.createElementNS(SVG, "g");
  #width = 0;

  constructor() {
    this.svg.setAttribute("class", "sg-picture");
    this.svg.setAttribute("role", "img");
    this.#drawing.setAttribute("aria-hidden", "true"); // screen readers use the alt text
    this.svg.append(this.#drawing);
  }

  /** @param {Frame} frame */
  show(frame) {
    this.frame = frame;
    setAttribute(this.svg, "viewBox", `0 0 ${frame.width} ${frame.height}`);
    setAttribute(this.svg, "aria-label", frame.alt);
    this.#draw(frame.elements);
    setHtml(this.readouts, frame.readouts);
    setHtml(this.remark, frame.remark);
  }

  /**
   * Stop the read-outs shrinking until the figure's width changes. They wrap and unwrap as their
   * numbers change, which would make the page below them jump.
   * @param {number} width
   */
  holdHeight(width) {
    const words = [this.readouts, this.remark];
    const heights = words.map(({ offsetHeight }) => (width === this.#width ? offsetHeight : 0));
    words.forEach(({ style }, index) => (style.minHeight = `${heights[index]}px`));
    this.#width = width;
  }

  /**
   * Update the SVG, keeping every node that is the same as in the last frame.
   * @param {string[]} elements
   */
  #draw(elements) {
    const old = this.#nodes;
    const kept = elements.map((source) => old.get(source)?.shift());
    for (const unused of old.values()) for (const node of unused) node.remove();
    const parser = document.createElementNS(SVG, "g");
    parser.innerHTML = elements.filter((_, index) => !kept[index]).join("");
    const fresh = [...parser.children].reverse();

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

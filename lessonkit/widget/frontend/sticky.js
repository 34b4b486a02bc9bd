// Keeps the control that was moved last on screen while the reader scrolls down stacked panels.
// `position: sticky` does not work inside JupyterLab's outputs.

const HEADROOM_PX = 3; // for the tops of the letters

export class StickyRow {
  /** @type {HTMLElement | null} */
  #row = null;
  #shift = 0;
  #listening = new AbortController();
  #controls;
  #stage;

  /**
   * @param {HTMLElement} controls
   * @param {HTMLElement} stage
   */
  constructor(controls, stage) {
    this.#controls = controls;
    this.#stage = stage;
    const options = { capture: true, passive: true, signal: this.#listening.signal };
    document.addEventListener("scroll", () => this.follow(), options);
  }

  /** @param {HTMLElement | null} row */
  hold(row) {
    if (row === this.#row) return;
    this.#shiftBy(0);
    this.#row = row;
    this.follow();
  }

  release() {
    this.hold(null);
    this.#listening.abort();
  }

  follow() {
    if (!this.#row?.closest('[data-layout="narrow"]')) return this.#shiftBy(0);
    const { top, height } = this.#row.getBoundingClientRect();
    const lowest = this.#stage.getBoundingClientRect().bottom - 2 * height;
    const wanted = Math.min(visibleTop(this.#stage) + HEADROOM_PX, lowest);
    const coversNoControl = wanted > this.#controls.getBoundingClientRect().bottom - height / 4;
    this.#shiftBy(coversNoControl ? wanted - (top - this.#shift) : 0);
  }

  /** @param {number} shift */
  #shiftBy(shift) {
    if (shift === this.#shift) return;
    this.#shift = shift;
    this.#row?.classList.toggle("sg-sticky", shift > 0);
    this.#row?.style.setProperty("translate", shift > 0 ? `0 ${shift}px` : null);
  }
}

/**
 * Return the y above which a scrolled ancestor hides `element`, such as under JupyterLab's toolbar.
 * @param {Element} element
 */
function visibleTop(element) {
  let top = 0;
  for (let box = element.parentElement; box; box = box.parentElement) {
    if (box.scrollTop) top = Math.max(top, box.getBoundingClientRect().top);
  }
  return top;
}

// Makes each figure interactive, with the script that JupyterLab uses and frames read from files.
//
// A "base" is the figure's starting settings, or a preset. Frames are drawn in advance for one
// control at a time, with the others at the base. So when the reader moves a second control, the
// first returns to the base, and the page says so. Each base and layout has its own slider values,
// so the figure is mounted again when either changes.

/** @import {Frame, Layout, Settings, Spec} from "../../../../lessonkit/widget/frontend/types.js" */
import { decodeFrames, Figure } from "./live.js";

/**
 * @typedef {object} FrameFiles
 * @property {Record<string, string>} files By control; "" is the base's own frame.
 * @property {Record<string, number[]>} stops By slider.
 *
 * @typedef {{name: string, settings: Settings} & Record<Layout, FrameFiles>} Base
 */

const ONE_AT_A_TIME = "Here one control moves at a time. The notebook moves everything at once.";
const MORE = "The notebook has more controls, and moves everything at once.";
const DOWNLOAD_FAILED = "The pictures did not arrive. Check your connection, and try again.";
const MIN_FRAME_RATE = 15; // so a slider with few values plays through faster

/** @param {string} file */
async function download(file) {
  const response = await fetch(file).catch(() => null);
  if (!response?.ok) throw new Error(DOWNLOAD_FAILED);
  return response.arrayBuffer();
}

class BookFigure {
  #status = Object.assign(document.createElement("span"), { role: "status" });
  #stage = document.createElement("div");
  /** @type {{remove(): void} | undefined} */
  #mounted;
  #requestId = 0;

  /**
   * @param {HTMLElement} box
   * @param {{spec: Spec, bases: Base[]}} data The last base is the start.
   */
  constructor(box, { spec, bases }) {
    this.spec = spec;
    this.start = this.base = bases[bases.length - 1];
    const how = Object.assign(document.createElement("p"), { className: "how" });
    if (spec.controls.length > 1) how.append(ONE_AT_A_TIME);
    else if (Object.keys(spec.settings).length > 1) how.append(MORE);
    how.append(" ", this.#status);
    box.append(this.#stage, how);
    this.layout = this.#layoutNow();
    this.#mount(this.start, spec.frames);
    box.querySelector(".still")?.remove();

    /** @param {Event} event */
    const onPresetClick = (event) => {
      const name = event.target instanceof HTMLButtonElement && event.target.textContent;
      const base = bases.find((each) => each.name === name);
      if (!base) return;
      event.stopPropagation();
      this.#goTo(base);
    };
    box.addEventListener("click", onPresetClick, { capture: true });
    new ResizeObserver(() => {
      if (this.layout === this.#layoutNow()) return;
      this.layout = this.#layoutNow();
      requestAnimationFrame(() => this.#goTo(this.base));
    }).observe(box);
  }

  /** @returns {Layout} */
  #layoutNow() {
    return this.#stage.clientWidth >= this.spec.minWidePx ? "wide" : "narrow";
  }

  /** @param {Base} base */
  async #goTo(base) {
    const requestId = ++this.#requestId;
    let { frames } = this.spec;
    try {
      if (base !== this.start) frames = await decodeFrames(await download(base[this.layout].files[""]));
    } catch {
      this.#status.textContent = DOWNLOAD_FAILED;
      return;
    }
    if (requestId !== this.#requestId) return; // the reader has since chosen another base
    const inputs = () => [...this.#stage.querySelectorAll("input, select, button")];
    const focused = inputs().findIndex((input) => input === document.activeElement);
    this.#mount(base, frames);
    const again = inputs()[focused];
    if (again instanceof HTMLElement) again.focus({ preventScroll: true });
  }

  /**
   * @param {Base} base
   * @param {Frame[]} frames
   */
  #mount(base, frames) {
    const controls = this.spec.controls.map((control) => {
      if (control.kind !== "slider") return control;
      const values = base[this.layout].stops[control.name];
      const step = (values[values.length - 1] - values[0]) / (values.length - 1);
      return { ...control, values, speed: Math.max(control.speed, MIN_FRAME_RATE * step) };
    });
    const old = this.#mounted;
    this.#mounted = new Figure(
      this.#stage,
      { ...this.spec, controls, frames, settings: base.settings },
      { frames: ({ name, layout }) => download(base[layout].files[name ?? ""]) },
      { onChange: this.#resetNotifier(base) },
    );
    old?.remove();
    this.base = base;
    this.#status.textContent = "";
  }

  /**
   * Return a change listener that tells the reader when a control has returned to `base`.
   * @param {Base} base
   * @returns {(settings: Settings, name: string | null) => void}
   */
  #resetNotifier(base) {
    const where = base === this.start ? "its start" : `its value in “${base.name}”`;
    const moved = new Set();
    let shown = base.settings;
    return (settings, moving) => {
      this.spec.controls.forEach(({ name, label }, row) => {
        if (name === moving || settings[name] === shown[name] || !moved.delete(name)) return;
        this.#status.textContent = `The ${label.replace(/ \(.*/, "")} went back to ${where}.`;
        const fading = { backgroundColor: ["#e69f0066", "#e69f0000"] };
        this.#stage.querySelectorAll(".sg-row")[row].animate(fading, 1600);
      });
      moved.add(moving);
      shown = settings;
    };
  }
}

for (const data of document.querySelectorAll(".figure > script")) {
  if (data.parentElement) new BookFigure(data.parentElement, JSON.parse(data.textContent));
}

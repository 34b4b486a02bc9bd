// A live figure. It knows no geometry, and takes its frames from any source: a kernel, or files.

/** @import {Frame, Layout, Settings, Slider, FrameSource, Spec, Value} from "./types.js" */
/** @import {FrameSeries} from "./cache.js" */
import { Controls } from "./controls.js";
import { createElement, setAttribute } from "./dom.js";
import { DragTargets } from "./dragging.js";
import { Picture } from "./picture.js";
import { StickyRow } from "./sticky.js";
import { Player } from "./player.js";
import { FrameLoader } from "./loader.js";
import { FrameCache } from "./cache.js";
import { matches } from "./values.js";

/**
 * @typedef {object} Options
 * @property {(settings: Settings, name: string | null) => void} [onChange] Reports a reader's move.
 * @property {string} [waiting] The message to show when a request times out.
 */

export class Figure {
  #cache = new FrameCache();
  #picture = new Picture();
  #notice = createElement("div", { class: "sg-notice", role: "status" });
  /** @type {Layout} */
  #layout = "wide";
  /** @type {Frame[]} Frames that came with the settings, and so need no request. */
  #preloaded = [];
  /** @type {string | null} The slider that has the pointer or the focus. */
  #activeName = null;
  #halted = false;
  #spec;
  #options;
  #settings;
  #reported;
  /** @type {FrameSeries} The series for the setting that changed last. */
  #series;
  /** @type {Map<string, Slider>} */
  #sliders;
  #controls;
  #dragTargets;
  #stickyRow;
  #player;
  #loader;
  #stage;
  #root;
  #observers;

  /**
   * @param {Element} parent The figure is put at the end of this.
   * @param {Spec} spec
   * @param {FrameSource} source
   * @param {Options} [options]
   */
  constructor(parent, spec, source, options = {}) {
    this.#spec = spec;
    this.#options = { waiting: "Waiting for the picture…", ...options };
    this.#settings = this.#reported = spec.settings;
    this.#series = this.#cache.find(spec.settings, null, this.#layout);
    this.#sliders = new Map(spec.controls.flatMap((c) => (c.kind === "slider" ? [[c.name, c]] : [])));

    const read = (/** @type {string} */ name) => Number(this.#settings[name]);
    const activate = (/** @type {string | null} */ name) => this.#activate(name);
    const move = (/** @type {string} */ name, /** @type {Value} */ value) => {
      this.#interrupt();
      this.#move(name, value);
    };
    this.#player = new Player(read, (name, value) => this.#move(name, value));
    this.#controls = new Controls(spec, {
      move,
      activate,
      jump: (preset) => {
        this.#player.play(null);
        this.#showMessage("");
        this.#jump({ ...this.#settings, ...preset });
      },
      togglePlay: (slider) => {
        this.#player.play(this.#player.slider === slider ? null : slider);
        this.#refresh();
      },
      showError: (error) => this.#showMessage(error),
    });
    const grab = (/** @type {string} */ name) => (this.#controls.focus(name), activate(name));
    this.#dragTargets = new DragTargets(this.#sliders, { read, move, activate, grab });
    this.#loader = new FrameLoader(source, {
      arrived: () => this.#refresh(),
      timedOut: () => this.#onTimeout(),
      failed: (message, series) => this.#onError(message, series),
    });

    const { svg, readouts, remark } = this.#picture;
    this.#stage = createElement("div", { class: "sg-stage" }, svg, this.#dragTargets.element, this.#notice);
    this.#stickyRow = new StickyRow(this.#controls.element, this.#stage);
    const parts = [this.#controls.element, this.#stage, readouts, remark];
    this.#root = createElement("div", { class: "sg-figure" }, ...parts);
    parent.append(this.#root);
    this.#layout = this.#layoutFor(this.#root.clientWidth);
    this.set(spec.settings, spec.frames);

    this.#observers = [
      // Resizing an observed box from its own observer is an error, so wait a frame.
      new ResizeObserver(() => requestAnimationFrame(() => this.#onResize())),
      new IntersectionObserver((seen) => {
        this.#player.visible = seen[seen.length - 1].isIntersecting;
      }),
    ];
    for (const observer of this.#observers) observer.observe(this.#root);
  }

  /**
   * Show settings that came from Python, using the frames that came with them.
   * @param {Settings} settings
   * @param {Frame[]} frames
   */
  set(settings, frames) {
    this.#preloaded = frames;
    this.#reported = settings;
    this.#player.pauseBriefly();
    this.#jump(settings);
  }

  /**
   * Disable the figure permanently, keep its last picture, and show the reason.
   * @param {string} reason
   */
  halt(reason) {
    if (this.#halted) return;
    this.#halted = true;
    this.#revert();
    this.#cache = new FrameCache();
    this.#controls.element.disabled = true;
    this.#dragTargets.element.remove();
    this.#stickyRow.release();
    this.#root.classList.add("sg-halted");
    this.#showMessage(reason);
  }

  remove() {
    this.halt("");
    for (const observer of this.#observers) observer.disconnect();
    this.#root.remove();
  }

  /** @param {number} width Of the figure, or 0 while it is not on the page. */
  #layoutFor(width) {
    if (!width) return this.#layout;
    return width > this.#spec.minWidePx ? "wide" : "narrow";
  }

  #onResize() {
    this.#picture.holdHeight(this.#root.clientWidth);
    const layout = this.#layoutFor(this.#root.clientWidth);
    if (layout === this.#layout) return;
    this.#layout = layout;
    this.#series = this.#cache.find(this.#series.settings, this.#series.name, layout);
    this.#refresh();
  }

  /** @param {string | null} name */
  #activate(name) {
    const rows = [...this.#controls.rows];
    const focused = rows.find(([, { input }]) => input === document.activeElement);
    this.#activeName = name ?? focused?.[0] ?? null;
    this.#updateLoader();
  }

  /** Pause Play, and take the settings of the frame on screen, which may lag behind. */
  #interrupt() {
    if (this.#player.running) this.#settings = this.#picture.frame?.settings ?? this.#settings;
    this.#player.pauseBriefly();
    this.#showMessage("");
  }

  /**
   * @param {string} name
   * @param {Value} value
   */
  #move(name, value) {
    this.#stickyRow.hold(this.#controls.rows.get(name)?.row ?? null);
    this.#series = this.#seriesFor(name);
    this.#settings = { ...this.#settings, [name]: value };
    this.#refresh();
  }

  /** @param {Settings} settings */
  #jump(settings) {
    this.#series = this.#cache.find(settings, null, this.#layout);
    this.#settings = settings;
    this.#refresh();
  }

  /** @param {string} name */
  #seriesFor(name) {
    if (this.#series.name === name) return this.#series;
    return this.#cache.find(this.#settings, name, this.#layout);
  }

  /** Show the cached frame nearest to the current settings, and request any that are missing. */
  #refresh() {
    if (this.#halted) return;
    const series = this.#series;
    const key = series.keyOf(this.#settings);
    series.add(this.#preloaded.filter((f) => f.layout === series.layout && series.includes(f.settings)));
    const frame = series.nearest(key);
    if (frame) {
      // Only Python can work out linked settings, so take them from the frame.
      this.#settings = { ...frame.settings, ...(series.name && { [series.name]: key }) };
      this.#draw(frame);
    } else if (!this.#picture.frame) {
      for (const given of this.#preloaded) if (given.layout === this.#layout) this.#draw(given);
    }
    const exact = series.frames.has(key);
    if (exact && this.#notice.textContent === this.#options.waiting) this.#showMessage("");
    setAttribute(this.#stage, "aria-busy", !exact && !(frame && this.#player.running));
    this.#controls.show(this.#settings, this.#player.slider);
    this.#updateLoader();
    if (!matches(this.#reported, this.#settings)) {
      this.#reported = this.#settings;
      this.#options.onChange?.(this.#settings, series.name);
    }
  }

  /** @param {Frame} frame */
  #draw(frame) {
    if (frame === this.#picture.frame) return;
    const isNewLayout = frame.layout !== this.#picture.frame?.layout;
    if (isNewLayout) this.#picture.holdHeight(0);
    setAttribute(this.#root, "data-layout", frame.layout);
    this.#picture.show(frame);
    this.#dragTargets.show(frame);
    if (isNewLayout) this.#stickyRow.follow();
  }

  #updateLoader() {
    if (this.#halted) return;
    const player = this.#player;
    const slider = player.running ? player.slider : this.#sliders.get(this.#activeName ?? "");
    const wanted = { series: this.#series, key: this.#series.keyOf(this.#settings) };
    const active = slider && {
      series: this.#seriesFor(slider.name),
      slider,
      value: Number(this.#settings[slider.name]),
    };
    this.#loader.update(wanted, active ?? null);
  }

  #onTimeout() {
    if (this.#halted || this.#series.frames.has(this.#series.keyOf(this.#settings))) return;
    this.#player.play(null);
    this.#controls.show(this.#settings, null);
    this.#showMessage(this.#options.waiting);
  }

  /**
   * @param {string} message
   * @param {FrameSeries} series
   */
  #onError(message, series) {
    if (this.#halted) return;
    if (series !== this.#series) {
      this.#activeName = null; // only a prefetch failed, so just stop prefetching
      if (!this.#player.running) this.#updateLoader();
      return;
    }
    this.#revert();
    this.#showMessage(message);
  }

  /** Stop playing and loading, and return the controls to the settings of the frame on screen. */
  #revert() {
    this.#player.play(null);
    this.#loader.update(null, null);
    const { frame } = this.#picture;
    this.#settings = frame?.settings ?? this.#settings;
    this.#series = this.#cache.find(this.#settings, null, this.#layout);
    if (frame) this.#series.add([frame]);
    this.#controls.show(this.#settings, null);
    setAttribute(this.#stage, "aria-busy", false);
  }

  /** @param {string} message */
  #showMessage(message) {
    if (this.#notice.textContent !== message) this.#notice.textContent = message;
  }
}

// A live figure. It knows no geometry, and takes its frames from any source: a kernel, or files.

/** @import {Frame, Layout, Settings, Slider, Source, Spec, Value} from "./types.js" */
/** @import {Strip} from "./cache.js" */
import { Controls } from "./controls.js";
import { make, update } from "./dom.js";
import { Grips } from "./dragging.js";
import { Picture } from "./picture.js";
import { Pin } from "./sticky.js";
import { Player } from "./player.js";
import { Stream } from "./loader.js";
import { Shelf } from "./cache.js";
import { agrees } from "./values.js";

/**
 * @typedef {object} Options
 * @property {(settings: Settings, name: string | null) => void} [onChange] After a reader's move.
 * @property {string} [waiting] What to say when frames are long in coming.
 */

/**
 * Put a live figure at the end of `parent`.
 * @param {Element} parent
 * @param {Spec} spec
 * @param {Source} source
 * @param {Options} [options]
 */
export function mount(parent, spec, source, options = {}) {
  return new Figure(parent, spec, source, options);
}

class Figure {
  #shelf = new Shelf();
  #picture = new Picture();
  #notice = make("div", { class: "sg-notice", role: "status" });
  /** @type {Layout} */
  #layout = "wide";
  /** @type {Frame[]} Frames that came with the settings, and so need no asking for. */
  #given = [];
  /** @type {string | null} The slider that the hand is on. */
  #touched = null;
  #halted = false;
  #spec;
  #options;
  #settings;
  #reported;
  /** @type {Strip} The strip of the last move. */
  #strip;
  /** @type {Map<string, Slider>} */
  #sliders;
  #controls;
  #grips;
  #pin;
  #player;
  #stream;
  #stage;
  #root;
  #observers;

  /**
   * @param {Element} parent
   * @param {Spec} spec
   * @param {Source} source
   * @param {Options} options
   */
  constructor(parent, spec, source, options) {
    this.#spec = spec;
    this.#options = { waiting: "Waiting for the picture…", ...options };
    this.#settings = this.#reported = spec.settings;
    this.#strip = this.#shelf.find(spec.settings, null, this.#layout);
    this.#sliders = new Map(spec.controls.flatMap((c) => (c.kind === "slider" ? [[c.name, c]] : [])));

    const read = (/** @type {string} */ name) => Number(this.#settings[name]);
    const touch = (/** @type {string | null} */ name) => this.#touch(name);
    const move = (/** @type {string} */ name, /** @type {Value} */ value) => {
      this.#interrupt();
      this.#move(name, value);
    };
    this.#player = new Player(read, (name, value) => this.#move(name, value));
    this.#controls = new Controls(spec, {
      move,
      touch,
      jump: (preset) => {
        this.#player.play(null);
        this.#say("");
        this.#jump({ ...this.#settings, ...preset });
      },
      togglePlay: (slider) => {
        this.#player.play(this.#player.slider === slider ? null : slider);
        this.#refresh();
      },
      complain: (complaint) => this.#say(complaint),
    });
    const grab = (/** @type {string} */ name) => (this.#controls.focus(name), touch(name));
    this.#grips = new Grips(this.#sliders, { read, move, touch, grab });
    this.#stream = new Stream(source, {
      arrived: () => this.#refresh(),
      stalled: () => this.#stall(),
      failed: (message, strip) => this.#fail(message, strip),
    });

    const { svg, readouts, remark } = this.#picture;
    this.#stage = make("div", { class: "sg-stage" }, svg, this.#grips.element, this.#notice);
    this.#pin = new Pin(this.#controls.element, this.#stage);
    const parts = [this.#controls.element, this.#stage, readouts, remark];
    this.#root = make("div", { class: "sg-figure" }, ...parts);
    parent.append(this.#root);
    this.#layout = this.#layoutFor(this.#root.clientWidth);
    this.set(spec.settings, spec.frames);

    this.#observers = [
      // Resizing an observed box from its own observer is an error, so wait a frame.
      new ResizeObserver(() => requestAnimationFrame(() => this.#fit())),
      new IntersectionObserver((seen) => {
        this.#player.visible = seen[seen.length - 1].isIntersecting;
      }),
    ];
    for (const observer of this.#observers) observer.observe(this.#root);
  }

  /**
   * Go to settings that came from outside, with any frames drawn for them.
   * @param {Settings} settings
   * @param {Frame[]} [frames]
   */
  set(settings, frames = this.#given) {
    this.#given = frames;
    this.#reported = settings;
    this.#player.giveWay();
    this.#jump(settings);
  }

  /**
   * Stop for good, on the last picture, and say why.
   * @param {string} reason
   */
  halt(reason) {
    if (this.#halted) return;
    this.#halted = true;
    this.#stop();
    this.#shelf = new Shelf();
    this.#controls.element.disabled = true;
    this.#grips.element.remove();
    this.#pin.release();
    this.#root.classList.add("sg-halted");
    this.#say(reason);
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

  #fit() {
    this.#picture.holdHeight(this.#root.clientWidth);
    const layout = this.#layoutFor(this.#root.clientWidth);
    if (layout === this.#layout) return;
    this.#layout = layout;
    this.#strip = this.#shelf.find(this.#strip.settings, this.#strip.name, layout);
    this.#refresh();
  }

  /** @param {string | null} name */
  #touch(name) {
    const rows = [...this.#controls.rows];
    const focused = rows.find(([, { input }]) => input === document.activeElement);
    this.#touched = name ?? focused?.[0] ?? null;
    this.#aim();
  }

  /** The reader takes over from play, at the frame that they can see. */
  #interrupt() {
    if (this.#player.running) this.#settings = this.#picture.frame?.settings ?? this.#settings;
    this.#player.giveWay();
    this.#say("");
  }

  /**
   * @param {string} name
   * @param {Value} value
   */
  #move(name, value) {
    this.#pin.hold(this.#controls.rows.get(name)?.row ?? null);
    this.#strip = this.#along(name);
    this.#settings = { ...this.#settings, [name]: value };
    this.#refresh();
  }

  /** @param {Settings} settings */
  #jump(settings) {
    this.#strip = this.#shelf.find(settings, null, this.#layout);
    this.#settings = settings;
    this.#refresh();
  }

  /** @param {string} name */
  #along(name) {
    if (this.#strip.name === name) return this.#strip;
    return this.#shelf.find(this.#settings, name, this.#layout);
  }

  /** Show the best frame at hand for the values, and ask for what is missing. */
  #refresh() {
    if (this.#halted) return;
    const strip = this.#strip;
    const place = strip.placeOf(this.#settings);
    strip.add(this.#given.filter((f) => f.layout === strip.layout && strip.passesThrough(f.settings)));
    const frame = strip.nearest(place);
    if (frame) {
      // The frame knows which settings follow the one that moved.
      this.#settings = { ...frame.settings, ...(strip.name && { [strip.name]: place }) };
      this.#draw(frame);
    } else if (!this.#picture.frame) {
      for (const given of this.#given) if (given.layout === this.#layout) this.#draw(given);
    }
    const exact = strip.frames.has(place);
    if (exact && this.#notice.textContent === this.#options.waiting) this.#say("");
    update(this.#stage, "aria-busy", !exact && !(frame && this.#player.running));
    this.#controls.show(this.#settings, this.#player.slider);
    this.#aim();
    if (!agrees(this.#reported, this.#settings)) {
      this.#reported = this.#settings;
      this.#options.onChange?.(this.#settings, strip.name);
    }
  }

  /** @param {Frame} frame */
  #draw(frame) {
    if (frame === this.#picture.frame) return;
    const isNewLayout = frame.layout !== this.#picture.frame?.layout;
    if (isNewLayout) this.#picture.holdHeight(0);
    update(this.#root, "data-layout", frame.layout);
    this.#picture.show(frame);
    this.#grips.show(frame);
    if (isNewLayout) this.#pin.follow();
  }

  #aim() {
    if (this.#halted) return;
    const player = this.#player;
    const slider = player.running ? player.slider : this.#sliders.get(this.#touched ?? "");
    const need = { strip: this.#strip, place: this.#strip.placeOf(this.#settings) };
    const hand = slider && {
      strip: this.#along(slider.name),
      slider,
      value: Number(this.#settings[slider.name]),
    };
    this.#stream.aim(need, hand ?? null);
  }

  #stall() {
    if (this.#halted || this.#strip.frames.has(this.#strip.placeOf(this.#settings))) return;
    this.#player.play(null);
    this.#controls.show(this.#settings, null);
    this.#say(this.#options.waiting);
  }

  /**
   * @param {string} message
   * @param {Strip} strip
   */
  #fail(message, strip) {
    if (this.#halted) return;
    if (strip !== this.#strip) {
      this.#touched = null; // it was only asked for ahead of a move
      if (!this.#player.running) this.#aim();
      return;
    }
    this.#stop();
    this.#say(message);
  }

  /** Put the controls back to the picture shown. */
  #stop() {
    this.#player.play(null);
    this.#stream.aim(null, null);
    const { frame } = this.#picture;
    this.#settings = frame?.settings ?? this.#settings;
    this.#strip = this.#shelf.find(this.#settings, null, this.#layout);
    if (frame) this.#strip.add([frame]);
    this.#controls.show(this.#settings, null);
    update(this.#stage, "aria-busy", false);
  }

  /** @param {string} words */
  #say(words) {
    if (this.#notice.textContent !== words) this.#notice.textContent = words;
  }
}

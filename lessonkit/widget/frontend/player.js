// Animates a slider. The clock sets the value, so a slow connection skips frames but keeps time.

/** @import {Slider} from "./types.js" */
import { snap } from "./values.js";

const PAUSE_MS = 350;

export class Player {
  /** @type {Slider | null} */
  slider = null;
  /** Play pauses while the figure is off screen. */
  visible = true;
  #start = { value: 0, time: 0 };
  #frame = 0;

  /**
   * @param {(name: string) => number} read
   * @param {(name: string, value: number) => void} move
   */
  constructor(read, move) {
    this.read = read;
    this.move = move;
  }

  /** @param {Slider | null} slider The slider to animate, or null to stop. */
  play(slider) {
    cancelAnimationFrame(this.#frame);
    this.slider = slider;
    this.#resume(0);
    if (slider) this.#frame = requestAnimationFrame(() => this.#tick(slider));
  }

  /** Pause while the reader moves a control, then resume from the slider's new value. */
  pauseBriefly() {
    this.#resume(PAUSE_MS);
  }

  get running() {
    return this.slider !== null && this.visible && performance.now() >= this.#start.time;
  }

  /** @param {number} delayMs */
  #resume(delayMs) {
    this.#start = { value: NaN, time: performance.now() + delayMs };
  }

  /** @param {Slider} slider */
  #tick(slider) {
    this.#frame = requestAnimationFrame(() => this.#tick(slider));
    if (!this.visible) this.#resume(0);
    if (!this.running) return;
    const { name, values, speed } = slider;
    if (Number.isNaN(this.#start.value)) this.#start.value = this.read(name);
    const travelled = (speed * (performance.now() - this.#start.time)) / 1000;
    const span = values[values.length - 1] - values[0];
    const value = snap(slider, values[0] + ((this.#start.value + travelled - values[0]) % span));
    if (value !== this.read(name)) this.move(name, value);
  }
}

// Requests frames from a source: first the frame to show now, then those that the active slider
// may reach next. The active slider is the one that is playing, or has the pointer or the focus.

/** @import {Slider, FrameSource, Value} from "./types.js" */
/** @import {FrameSeries} from "./cache.js" */
import { decodeFrames } from "./cache.js";
import { nearestIndex } from "./values.js";

const NEIGHBOURS = 3;
const COARSEST = 32;
const BATCH_MS = 90; // about as long as the kernel spends on one request
const MAX_REQUESTS = 5;
const REST_MS = 200; // a slider that has not moved for this long is at rest
const SMOOTH_MS = 45; // a fast drag needs a new frame only this often
const PAINT_MS = 40; // time to paint the first frame of a series, before more are requested
const TIMEOUT_MS = 3000;

/**
 * @typedef {{series: FrameSeries, key: Value}} Wanted
 * @typedef {{series: FrameSeries, slider: Slider, value: number}} ActiveSlider
 */

/**
 * Return the values that have no frame yet: the slider's neighbours first, then coarse to fine.
 * @param {ActiveSlider} active
 * @param {number} lead How many stops the slider will pass before a response comes; may be negative.
 * @param {number} finest The smallest useful gap between frames, in stops.
 */
function valuesToPrefetch({ series, slider: { values }, value }, lead, finest) {
  const at = nearestIndex(values, value) + lead;
  const last = values.length - 1;
  const ranks = values.map((_, index) => {
    const distance = Math.abs(index - at);
    if (!lead && distance <= NEIGHBOURS) return (distance || 1.5) - values.length;
    const stride = index % last ? Math.min(index & -index, COARSEST) : COARSEST;
    if (stride < finest) return Infinity;
    const behind = (index - at) * lead < 0;
    return (behind ? distance + values.length : distance) / stride ** 3;
  });
  return [...values.keys()]
    .filter((index) => ranks[index] < Infinity && series.needs(values[index]))
    .sort((a, b) => ranks[a] - ranks[b] || b - a)
    .map((index) => values[index]);
}

export class FrameLoader {
  /** @type {Wanted | null} */
  #wanted = null;
  /** @type {ActiveSlider | null} */
  #active = null;
  #speed = { stopsPerMs: 0, movedAt: 0, timer: 0 };
  #responseMs = { quickest: Infinity, usual: 0 };
  #open = 0;
  #batch = 3;
  #painting = false;

  /**
   * @param {FrameSource} source
   * @param {{arrived(): void, timedOut(): void, failed(message: string, series: FrameSeries): void}} on
   */
  constructor(source, on) {
    this.source = source;
    this.on = on;
  }

  /**
   * @param {Wanted | null} wanted
   * @param {ActiveSlider | null} active
   */
  update(wanted, active) {
    this.#measureSpeed(active);
    this.#wanted = wanted;
    this.#active = active;
    while (this.#requestNext());
  }

  /** @param {ActiveSlider | null} active */
  #measureSpeed(active) {
    const speed = this.#speed;
    const before = this.#active;
    if (!active || active.series !== before?.series) speed.stopsPerMs = 0;
    else if (active.value !== before.value) {
      const { values } = active.slider;
      const stops = nearestIndex(values, active.value) - nearestIndex(values, before.value);
      const ms = Math.max(performance.now() - speed.movedAt, 8);
      const steady = ms < REST_MS && Math.abs(stops) < values.length / 2;
      speed.stopsPerMs = steady ? (speed.stopsPerMs + stops / ms) / 2 : 0;
      speed.movedAt = performance.now();
      clearTimeout(speed.timer);
      speed.timer = setTimeout(() => {
        speed.stopsPerMs = 0;
        this.update(this.#wanted, this.#active);
      }, REST_MS);
    }
  }

  #pauseForPaint() {
    this.#painting = true;
    setTimeout(() => {
      this.#painting = false;
      this.update(this.#wanted, this.#active);
    }, PAINT_MS);
  }

  /** How many requests may be open: enough to cover the network's delay, but no long queue. */
  get #maxOpen() {
    if (!this.source.onDemand) return 1;
    const spans = Math.ceil(this.#responseMs.quickest / BATCH_MS);
    return Number.isFinite(spans) ? Math.min(Math.max(spans + 1, 2), MAX_REQUESTS) : 2;
  }

  #requestNext() {
    const active = this.#active;
    const wanted = this.#wanted;
    const spare = this.#maxOpen - this.#open;
    const ahead = Math.round(this.#speed.stopsPerMs * this.#responseMs.usual);
    const lead = active?.series.frames.size && Math.abs(ahead) > NEIGHBOURS ? ahead : 0;
    // In a fast drag the current frame would arrive too late, so it is skipped. Otherwise it is so
    // urgent that its request to a kernel may exceed the limit by one.
    if (wanted?.series.needs(wanted.key) && !lead && spare >= (this.source.onDemand ? 0 : 1)) {
      this.#request(wanted.series, [wanted.key]);
      return true;
    }
    if (!active || spare <= 0 || this.#painting) return false;
    // A new series requests one frame only, so that the reader's first move does not queue.
    const { frames, pending } = active.series;
    const count = frames.size ? this.#batch : Number(!pending.size);
    const finest = Math.min(Math.abs(this.#speed.stopsPerMs) * SMOOTH_MS, COARSEST);
    const values = valuesToPrefetch(active, lead, finest).slice(0, count);
    if (values.length) this.#request(active.series, values);
    return values.length > 0;
  }

  /**
   * @param {FrameSeries} series
   * @param {Value[]} keys
   */
  async #request(series, keys) {
    const { settings, name, layout } = series;
    const began = performance.now();
    let open = true;
    const close = () => {
      if (!open) return;
      open = false;
      this.#open -= 1;
      for (const key of keys) series.pending.delete(key);
    };
    this.#open += 1;
    for (const key of keys) series.pending.add(key);
    // After a timeout the next move may repeat the request. A late response is still used.
    const timer = setTimeout(() => (close(), this.on.timedOut()), TIMEOUT_MS);
    try {
      const values = name === null ? [] : keys;
      const frames = await decodeFrames(await this.source.frames({ settings, name, values, layout }));
      if (!series.frames.size && this.source.onDemand) this.#pauseForPaint();
      series.add(frames);
      if (!series.frames.has(keys[0])) throw new Error("There is no picture for that value.");
      const ms = Math.min(performance.now() - began, TIMEOUT_MS);
      const { quickest, usual } = this.#responseMs;
      this.#responseMs = { quickest: Math.min(quickest, ms), usual: (3 * (usual || ms) + ms) / 4 };
      if (frames.length < keys.length) this.#batch = Math.max(frames.length, 2);
      else if (keys.length >= this.#batch) this.#batch = Math.min(2 * this.#batch, COARSEST);
    } catch (error) {
      close();
      this.on.failed(error instanceof Error ? error.message : `${error}`, series);
      return;
    } finally {
      clearTimeout(timer);
    }
    close();
    this.on.arrived();
  }
}

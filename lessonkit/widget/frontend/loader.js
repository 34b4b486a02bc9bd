// Asks a source for frames: the one wanted now, then those that the hand may reach next.
// The source sends nothing unasked, so streaming ends with the asking.

/** @import {Slider, Source, Value} from "./types.js" */
/** @import {Strip} from "./cache.js" */
import { decodeFrames } from "./cache.js";
import { nearestIndex } from "./values.js";

const NEIGHBOURS = 3;
const COARSEST = 32;
const BATCH_MS = 90; // about as long as the kernel spends on one answer
const MOST_ASKS = 5;
const REST_MS = 200;
const SMOOTH_MS = 45; // a quick hand needs a new frame no oftener, and the page needs the time
const PAINT_MS = 40; // for the page to show a strip's first frame, before more are asked for
const PATIENCE_MS = 3000;

/**
 * @typedef {{strip: Strip, place: Value}} Need
 * @typedef {{strip: Strip, slider: Slider, value: number}} Hand
 */

/**
 * The values that a strip lacks: neighbours first, then coarse to fine, and finer near the hand.
 * @param {Hand} hand
 * @param {number} lead The stops that a quick hand will pass before an answer comes, with a sign.
 * @param {number} finest The closest that frames need lie, in stops.
 */
function wanted({ strip, slider: { values }, value }, lead, finest) {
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
    .filter((index) => ranks[index] < Infinity && strip.lacks(values[index]))
    .sort((a, b) => ranks[a] - ranks[b] || b - a)
    .map((index) => values[index]);
}

export class Stream {
  /** @type {Need | null} */
  #need = null;
  /** @type {Hand | null} */
  #hand = null;
  #pace = { stopsPerMs: 0, movedAt: 0, timer: 0 };
  #answerMs = { quickest: Infinity, usual: 0 };
  #open = 0;
  #batch = 3;
  #painting = false;

  /**
   * @param {Source} source
   * @param {{arrived(): void, stalled(): void, failed(message: string, strip: Strip): void}} on
   */
  constructor(source, on) {
    this.source = source;
    this.on = on;
  }

  /**
   * @param {Need | null} need
   * @param {Hand | null} hand
   */
  aim(need, hand) {
    this.#timeHand(hand);
    this.#need = need;
    this.#hand = hand;
    while (this.#askOnce());
  }

  /** @param {Hand | null} hand */
  #timeHand(hand) {
    const pace = this.#pace;
    const before = this.#hand;
    if (!hand || hand.strip !== before?.strip) pace.stopsPerMs = 0;
    else if (hand.value !== before.value) {
      const { values } = hand.slider;
      const stops = nearestIndex(values, hand.value) - nearestIndex(values, before.value);
      const ms = Math.max(performance.now() - pace.movedAt, 8);
      const steady = ms < REST_MS && Math.abs(stops) < values.length / 2;
      pace.stopsPerMs = steady ? (pace.stopsPerMs + stops / ms) / 2 : 0;
      pace.movedAt = performance.now();
      clearTimeout(pace.timer);
      pace.timer = setTimeout(() => {
        pace.stopsPerMs = 0;
        this.aim(this.#need, this.#hand);
      }, REST_MS);
    }
  }

  #letPaint() {
    this.#painting = true;
    setTimeout(() => {
      this.#painting = false;
      this.aim(this.#need, this.#hand);
    }, PAINT_MS);
  }

  /** Enough asks at once to span the link's delay, and few enough that none queues for long. */
  get #room() {
    if (!this.source.draws) return 1;
    const spans = Math.ceil(this.#answerMs.quickest / BATCH_MS);
    return Number.isFinite(spans) ? Math.min(Math.max(spans + 1, 2), MOST_ASKS) : 2;
  }

  #askOnce() {
    const hand = this.#hand;
    const need = this.#need;
    const spare = this.#room - this.#open;
    const ahead = Math.round(this.#pace.stopsPerMs * this.#answerMs.usual);
    const lead = hand?.strip.frames.size && Math.abs(ahead) > NEIGHBOURS ? ahead : 0;
    // The frame under a quick hand would come too late. Otherwise it may jump the limit by one.
    if (need?.strip.lacks(need.place) && !lead && spare >= (this.source.draws ? 0 : 1)) {
      this.#ask(need.strip, [need.place]);
      return true;
    }
    if (!hand || spare <= 0 || this.#painting) return false;
    // A strip starts gently, so that the first move waits behind little.
    const { frames, awaited } = hand.strip;
    const count = frames.size ? this.#batch : Number(!awaited.size);
    const finest = Math.min(Math.abs(this.#pace.stopsPerMs) * SMOOTH_MS, COARSEST);
    const values = wanted(hand, lead, finest).slice(0, count);
    if (values.length) this.#ask(hand.strip, values);
    return values.length > 0;
  }

  /**
   * @param {Strip} strip
   * @param {Value[]} places
   */
  async #ask(strip, places) {
    const { settings, name, layout } = strip;
    const began = performance.now();
    let open = true;
    const close = () => {
      if (!open) return;
      open = false;
      this.#open -= 1;
      for (const place of places) strip.awaited.delete(place);
    };
    this.#open += 1;
    for (const place of places) strip.awaited.add(place);
    // The ask may be lost, so the next move may repeat it. A late answer is still welcome.
    const timer = setTimeout(() => (close(), this.on.stalled()), PATIENCE_MS);
    try {
      const values = name === null ? [] : places;
      const frames = await decodeFrames(await this.source.frames({ settings, name, values, layout }));
      if (!strip.frames.size && this.source.draws) this.#letPaint();
      strip.add(frames);
      if (!strip.frames.has(places[0])) throw new Error("There is no picture for that value.");
      const ms = Math.min(performance.now() - began, PATIENCE_MS);
      const { quickest, usual } = this.#answerMs;
      this.#answerMs = { quickest: Math.min(quickest, ms), usual: (3 * (usual || ms) + ms) / 4 };
      if (frames.length < places.length) this.#batch = Math.max(frames.length, 2);
      else if (places.length >= this.#batch) this.#batch = Math.min(2 * this.#batch, COARSEST);
    } catch (error) {
      close();
      this.on.failed(error instanceof Error ? error.message : `${error}`, strip);
      return;
    } finally {
      clearTimeout(timer);
    }
    close();
    this.on.arrived();
  }
}

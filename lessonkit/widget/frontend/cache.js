// The browser's cache of frames.

/** @import {Frame, Layout, Settings, Value} from "./types.js" */
import { matches } from "./values.js";

const MAX_SERIES = 16;
const MAX_FRAMES = 1000;

/**
 * Decode the output of `encode_frames` in frames.py.
 * @param {BufferSource} bytes
 * @returns {Promise<Frame[]>}
 */
export async function decodeFrames(bytes) {
  // A Blob would be simpler, but slower: the browser passes it through another process.
  const zipped = new ReadableStream({ start: (stream) => (stream.enqueue(bytes), stream.close()) });
  const text = zipped.pipeThrough(new DecompressionStream("gzip"));
  /** @type {{elements: string[], frames: (Frame & {uses: number[]})[]}} */
  const { elements, frames } = await new Response(text).json();
  return frames.map(({ uses, ...frame }) => ({
    ...frame,
    elements: uses.map((index) => elements[index]),
  }));
}

/** The frames for different values of one setting, keyed by that value. */
export class FrameSeries {
  /** @type {Map<Value, Frame>} */
  frames = new Map();
  /** @type {Set<Value>} Values whose frames have been requested. */
  pending = new Set();

  /**
   * @param {Settings} settings The settings that the series starts from.
   * @param {string | null} name The setting that varies, or null for a single frame.
   * @param {Layout} layout
   */
  constructor(settings, name, layout) {
    this.settings = settings;
    this.name = name;
    this.layout = layout;
  }

  /** @param {Settings} settings */
  keyOf(settings) {
    return this.name === null ? "" : settings[this.name];
  }

  /** @param {Frame[]} frames */
  add(frames) {
    for (const frame of frames) this.frames.set(this.keyOf(frame.settings), frame);
  }

  /** @param {Value} key */
  needs(key) {
    return !this.frames.has(key) && !this.pending.has(key);
  }

  /**
   * Whether the series includes these settings. Linked settings can vary too, so check the frame.
   * @param {Settings} settings
   */
  includes(settings) {
    const frame = this.frames.get(this.keyOf(settings));
    return matches(this.settings, settings) || Boolean(frame && matches(frame.settings, settings));
  }

  /**
   * Return the frame for `key` or, if that has not arrived, the frame with the nearest value.
   * @param {Value} key
   */
  nearest(key) {
    if (this.frames.has(key) || typeof key !== "number") return this.frames.get(key);
    const gap = (/** @type {Value} */ other) => Math.abs(Number(other) - key);
    const keys = [...this.frames.keys()];
    return this.frames.get(keys.reduce((a, b) => (gap(b) < gap(a) ? b : a), keys[0]));
  }
}

/** Keeps the most recently used series. */
export class FrameCache {
  /** @type {FrameSeries[]} The latest first. */
  entries = [];

  /**
   * Return the series that varies `name` and includes `settings`, creating it if there is none.
   * @param {Settings} settings
   * @param {string | null} name
   * @param {Layout} layout
   */
  find(settings, name, layout) {
    const series =
      this.entries.find((s) => s.name === name && s.layout === layout && s.includes(settings)) ??
      new FrameSeries(settings, name, layout);
    let held = 0;
    const older = this.entries.filter((s) => s !== series && (held += s.frames.size) <= MAX_FRAMES);
    this.entries = [series, ...older].slice(0, MAX_SERIES);
    return series;
  }
}

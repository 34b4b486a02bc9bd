// The frames that the page holds. A strip is the frames along one control, the others held still.

/** @import {Drawn, Frame, Layout, Settings, Value} from "./types.js" */
import { agrees } from "./values.js";

const MOST_STRIPS = 16;
const MOST_FRAMES = 1000;

/**
 * Open what `encode_strip` wrote.
 * @param {BufferSource} bytes
 * @returns {Promise<Frame[]>}
 */
export async function decodeFrames(bytes) {
  // Not by way of a Blob, which the browser would pass through another process.
  const zipped = new ReadableStream({ start: (stream) => (stream.enqueue(bytes), stream.close()) });
  const text = zipped.pipeThrough(new DecompressionStream("gzip"));
  /** @type {{elements: string[], frames: (Drawn & {uses?: number[]})[]}} */
  const { elements, frames } = await new Response(text).json();
  return frames.map(({ uses = [], ...frame }) => ({
    ...frame,
    elements: uses.map((index) => elements[index]),
  }));
}

export class Strip {
  /** @type {Map<Value, Frame>} */
  frames = new Map();
  /** @type {Set<Value>} Values whose frames are on their way. */
  awaited = new Set();

  /**
   * @param {Settings} settings Where it begins.
   * @param {string | null} name With none, the strip is the one frame at `settings`.
   * @param {Layout} layout
   */
  constructor(settings, name, layout) {
    this.settings = settings;
    this.name = name;
    this.layout = layout;
  }

  /** @param {Settings} settings */
  placeOf(settings) {
    return this.name === null ? "" : settings[this.name];
  }

  /** @param {Frame[]} frames */
  add(frames) {
    for (const frame of frames) this.frames.set(this.placeOf(frame.settings), frame);
  }

  /** @param {Value} place */
  lacks(place) {
    return !this.frames.has(place) && !this.awaited.has(place);
  }

  /**
   * Other settings may follow this strip's own, so only a frame can tell.
   * @param {Settings} settings
   */
  passesThrough(settings) {
    const frame = this.frames.get(this.placeOf(settings));
    return agrees(this.settings, settings) || Boolean(frame && agrees(frame.settings, settings));
  }

  /**
   * The frame at `place`, or the best there is until that comes.
   * @param {Value} place
   */
  nearest(place) {
    if (this.frames.has(place) || typeof place !== "number") return this.frames.get(place);
    const gap = (/** @type {Value} */ other) => Math.abs(Number(other) - place);
    const places = [...this.frames.keys()];
    return this.frames.get(places.reduce((a, b) => (gap(b) < gap(a) ? b : a), places[0]));
  }
}

/** The strips used last. */
export class Shelf {
  /** @type {Strip[]} The latest first. */
  strips = [];

  /**
   * The strip along `name` that passes through `settings`; a new one if need be.
   * @param {Settings} settings
   * @param {string | null} name
   * @param {Layout} layout
   */
  find(settings, name, layout) {
    const strip =
      this.strips.find((s) => s.name === name && s.layout === layout && s.passesThrough(settings)) ??
      new Strip(settings, name, layout);
    let held = 0;
    const older = this.strips.filter((s) => s !== strip && (held += s.frames.size) <= MOST_FRAMES);
    this.strips = [strip, ...older].slice(0, MOST_STRIPS);
    return strip;
  }
}

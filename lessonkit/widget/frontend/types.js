// The shapes of the data. Python's side of them is in spec.py, strips.py and figures/output/frame.py.

/**
 * @typedef {number | string} Value A slider's number, or the label of a menu's option.
 * @typedef {Record<string, Value>} Settings
 * @typedef {"wide" | "narrow"} Layout
 */

/**
 * @typedef {object} Slider
 * @property {"slider"} kind
 * @property {string} name
 * @property {string} label
 * @property {string} html
 * @property {string} unit As it is spoken.
 * @property {number[]} values Where it stops, in order.
 * @property {boolean} snaps Whether a typed value must be one of those.
 * @property {number} period After which it comes round, or 0.
 * @property {string} plays What its play button plays, if it has one.
 * @property {number} speed Of play, in its own unit a second.
 */

/**
 * @typedef {object} Menu
 * @property {"menu"} kind
 * @property {string} name
 * @property {string} label
 * @property {string} html
 * @property {string[]} values
 */

/**
 * @typedef {object} Spec
 * @property {(Slider | Menu)[]} controls
 * @property {[string, Settings][]} presets
 * @property {Settings} settings
 * @property {Frame[]} frames At those settings, one for each layout.
 * @property {number} minWidePx
 */

/**
 * @typedef {{setting: string, x: number, y: number, track: number[][]}} Handle
 * @typedef {{setting: string, box: number[], degrees_per_px: number}} RotationArea
 */

/**
 * @typedef {object} Drawn
 * @property {Settings} settings
 * @property {Layout} layout
 * @property {number} width
 * @property {number} height
 * @property {string[]} elements
 * @property {string} alt
 * @property {string} readouts
 * @property {string} remark
 * @property {Handle[]} handles
 * @property {RotationArea[]} rotation_areas
 */

/** @typedef {Drawn | {settings: Settings, layout: Layout, error: string}} Frame */

/**
 * The frames reached from `settings` by moving the control `name` to each of `values`, the most
 * wanted first. With no name, the one frame at `settings`.
 * @typedef {{settings: Settings, name: string | null, values: Value[], layout: Layout}} Ask
 */

/**
 * @typedef {object} Source
 * @property {(ask: Ask) => Promise<BufferSource>} frames What `encode_strip` wrote. It must hold
 *   the first value asked for, and may hold any others.
 * @property {boolean} [draws] Whether it draws frames to order, and so should be kept busy.
 */

export {};

// The data that Python sends: see spec.py, frames.py and drawing/output/frame.py.

/**
 * @typedef {number | string} Value A slider's number, or the label of a dropdown's option.
 * @typedef {Record<string, Value>} Settings
 * @typedef {"wide" | "narrow"} Layout Panels side by side, or stacked.
 * @typedef {{name: string, label: string, html: string}} Control
 * @typedef {Control & {kind: "dropdown", values: string[]}} Dropdown
 * @typedef {Control & SliderFields} Slider
 */

/**
 * @typedef {object} SliderFields
 * @property {"slider"} kind
 * @property {string} unit As a screen reader should say it.
 * @property {number[]} values The slider's stops, in increasing order.
 * @property {boolean} snaps Whether a typed value is rounded to the nearest stop.
 * @property {number} period Such as 360 if values wrap round, or else 0.
 * @property {string} playLabel The text after "Play" on its button, or "" for no button.
 * @property {number} speed How far Play moves it in a second.
 */

/**
 * @typedef {object} Spec
 * @property {(Slider | Dropdown)[]} controls
 * @property {[string, Settings][]} presets
 * @property {Settings} settings
 * @property {Frame[]} frames A frame at those settings for each layout.
 * @property {number} minWidePx
 */

/**
 * One picture. Positions are in its own pixels, from its top left corner.
 * @typedef {object} Frame
 * @property {Settings} settings
 * @property {Layout} layout
 * @property {number} width
 * @property {number} height
 * @property {string[]} elements SVG, in drawing order. None has an id, so frames can share a page.
 * @property {string} alt
 * @property {string} readouts HTML, to go in an element of class "sg-words".
 * @property {string} remark HTML, likewise.
 * @property {Handle[]} handles A handle's `track` lists [value, x, y], in order of value.
 * @property {RotationArea[]} rotation_areas An area's `box` is [x, y, width, height].
 *
 * @typedef {{setting: string, x: number, y: number, track: number[][]}} Handle
 * @typedef {{setting: string, box: number[], degrees_per_px: number}} RotationArea
 */

/**
 * Requests a frame for each of `values` of the setting `name`, the most urgent first. If `name` is
 * null, it requests only the frame for `settings`.
 * @typedef {{settings: Settings, name: string | null, values: Value[], layout: Layout}} FrameRequest
 *
 * @typedef {object} FrameSource
 * @property {(request: FrameRequest) => Promise<BufferSource>} frames Gives the output of
 *   `encode_frames`, which must include the first value requested, and may include any others.
 * @property {boolean} [onDemand] True for a kernel, which draws each frame when it is requested.
 */

export {};

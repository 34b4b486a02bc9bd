// Round, format and parse a slider's values.

/** @import {Settings, Slider} from "./types.js" */

/**
 * @param {number[]} values
 * @param {number} value
 */
export function nearestIndex(values, value) {
  const gaps = values.map((stop) => Math.abs(stop - value));
  return gaps.indexOf(Math.min(...gaps));
}

/**
 * Return the slider's stop nearest to `value`. If the slider has a period, `value` wraps round.
 * @param {Slider} slider
 * @param {number} value
 */
export function snap({ values, period }, value) {
  const low = values[0];
  const high = values[values.length - 1];
  const wraps = period && high - low >= period && (value < low || value > high);
  const inside = wraps ? value - period * Math.floor((value - low) / period) : value;
  return values[nearestIndex(values, inside)];
}

/**
 * Whether `settings` has every value that `wanted` has.
 * @param {Settings} settings
 * @param {Settings} wanted
 */
export function matches(settings, wanted) {
  return Object.keys(wanted).every((name) => settings[name] === wanted[name]);
}

const numerals = new Intl.NumberFormat("en-GB", { maximumFractionDigits: 2 });

/** @param {number} value */
export function formatNumber(value) {
  return numerals.format(value || 0); // never "-0"
}

/**
 * Parse the text in a slider's field. Return its value, or an error message.
 * @param {Slider} slider
 * @param {string} typed
 * @returns {{value: number} | {error: string}}
 */
export function parseTyped(slider, typed) {
  const bare = typed.replace(/\s/g, "").replace(/[−–]/, "-").replace(/(°|deg|km|h)$/i, "");
  const grouped = /^[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/.test(bare);
  const digits = grouped ? bare.replaceAll(",", "") : bare.replace(",", ".");
  const value = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(digits) ? Number(digits) : NaN;
  const low = slider.values[0];
  const high = slider.values[slider.values.length - 1];
  if (value >= low && value <= high) return { value: slider.snaps ? snap(slider, value) : value };
  const fault = Number.isNaN(value) ? "is not a number" : "is out of range";
  const subject = bare ? `“${typed.trim().slice(0, 20)}” ${fault}` : "Nothing was typed";
  return {
    error: `${subject}. For ${slider.label}, type a number from ${formatNumber(low)} to ${formatNumber(high)}.`,
  };
}

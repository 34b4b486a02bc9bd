// The sliders, fields, dropdowns and buttons above the picture.

/** @import {Dropdown, Settings, Slider, Spec, Value} from "./types.js" */
import { createElement, setAttribute, setHtml } from "./dom.js";
import { matches, formatNumber, nearestIndex, parseTyped } from "./values.js";

// Without this, JupyterLab and Notebook take the arrow keys to change cell.
const NO_SHORTCUTS = { "data-lm-suppress-shortcuts": "true" };

/**
 * @typedef {object} Actions
 * @property {(name: string, value: Value) => void} move
 * @property {(name: string | null) => void} activate Names the slider with the pointer or focus.
 * @property {(settings: Settings) => void} jump
 * @property {(slider: Slider) => void} togglePlay
 * @property {(error: string) => void} showError
 *
 * @typedef {{row: HTMLElement, input: HTMLElement, show(value: Value): void}} Row
 */

export class Controls {
  /**
   * @param {Spec} spec
   * @param {Actions} actions
   */
  constructor(spec, actions) {
    /** @type {Map<string, Row>} */
    this.rows = new Map(
      spec.controls.map((control) => [
        control.name,
        control.kind === "slider" ? sliderRow(control, actions) : dropdownRow(control, actions),
      ]),
    );
    this.players = spec.controls
      .filter((control) => control.kind === "slider")
      .filter((slider) => slider.playLabel)
      .map((slider) => ({
        slider,
        button: button(`Play ${slider.playLabel}`, "sg-play", () => actions.togglePlay(slider)),
      }));
    this.presets = spec.presets.map(([text, settings]) => ({
      settings,
      button: button(text, text === "Reset" ? "sg-reset" : "", () => actions.jump(settings)),
    }));
    const buttons = [...this.players, ...this.presets].map((each) => each.button);
    const rows = [...this.rows.values()];
    const sliders = rows.filter(({ input }) => input.tagName === "INPUT").map(({ row }) => row);
    const dropdowns = rows.filter(({ input }) => input.tagName === "SELECT").map(({ row }) => row);
    const group = () => createElement("div", { class: "sg-dropdowns" }, ...dropdowns);
    this.element = createElement(
      "fieldset",
      { class: "sg-controls", "aria-label": "The figure's settings" },
      createElement("div", { class: "sg-rows" }, ...sliders, ...(dropdowns.length > 1 ? [group()] : dropdowns)),
      createElement("div", { class: "sg-buttons" }, ...buttons),
    );
    this.element.classList.toggle("sg-single", rows.length === 1);
  }

  /**
   * @param {Settings} settings
   * @param {Slider | null} playing
   */
  show(settings, playing) {
    for (const [name, row] of this.rows) row.show(settings[name]);
    for (const { slider, button } of this.players) setAttribute(button, "aria-pressed", slider === playing);
    for (const preset of this.presets) {
      setAttribute(preset.button, "data-current", matches(settings, preset.settings));
    }
  }

  /** @param {string} name */
  focus(name) {
    this.rows.get(name)?.input.focus({ preventScroll: true });
  }
}

/**
 * @param {string} text
 * @param {string} kind
 * @param {() => void} action
 */
function button(text, kind, action) {
  const element = createElement("button", { type: "button", class: kind, ...NO_SHORTCUTS }, text);
  element.addEventListener("click", action);
  return element;
}

/**
 * @param {Slider | Dropdown} control
 * @param {HTMLElement[]} inputs
 */
function labelledRow(control, ...inputs) {
  const label = createElement("span", { class: "sg-label sg-words", title: control.name });
  setHtml(label, control.html);
  return createElement("div", { class: `sg-row sg-${control.kind}` }, label, ...inputs);
}

/**
 * @param {Dropdown} dropdown
 * @param {Actions} actions
 * @returns {Row}
 */
function dropdownRow(dropdown, actions) {
  const options = dropdown.values.map((value) => createElement("option", { value }, value));
  const input = createElement("select", { "aria-label": dropdown.label, ...NO_SHORTCUTS }, ...options);
  input.addEventListener("change", () => actions.move(dropdown.name, input.value));
  return {
    row: labelledRow(dropdown, input),
    input,
    show(value) {
      if (input.value !== value) input.value = `${value}`;
    },
  };
}

/**
 * @param {Slider} slider
 * @param {Actions} actions
 * @returns {Row}
 */
function sliderRow(slider, actions) {
  const { name, label, values } = slider;
  const last = values.length - 1;
  // A range input has even steps, so for uneven stops its value is the stop's index.
  const evenStep = Number(((values[last] - values[0]) / last).toPrecision(12));
  const even = values.every((value, i) => Math.abs(values[0] + i * evenStep - value) < 1e-9);
  const [min, max, step] = even ? [values[0], values[last], evenStep] : [0, last, 1];
  const scale = { min: `${min}`, max: `${max}`, step: `${step}` };
  const input = createElement("input", { type: "range", "aria-label": label, ...scale, ...NO_SHORTCUTS });
  const field = createElement("input", {
    type: "text",
    "aria-label": `${label}, to type`,
    inputmode: values[0] < 0 ? "text" : "decimal", // a phone's number pad may have no minus
    autocomplete: "off",
    spellcheck: "false",
    ...NO_SHORTCUTS,
  });

  let shown = NaN;
  let typing = false;
  const resetField = () => {
    typing = false;
    field.value = formatNumber(shown);
  };
  input.addEventListener("input", () => {
    actions.move(name, values[Math.round((input.valueAsNumber - min) / step)]);
    actions.activate(name);
  });
  for (const type of ["focus", "pointerenter"]) {
    input.addEventListener(type, () => actions.activate(name));
  }
  for (const type of ["blur", "pointerleave"]) {
    input.addEventListener(type, () => actions.activate(null));
  }
  const commit = () => {
    if (!typing) return;
    const read = parseTyped(slider, field.value);
    if ("value" in read) actions.move(name, read.value);
    else actions.showError(read.error);
    resetField();
  };
  field.addEventListener("input", () => (typing = true));
  field.addEventListener("focus", () => field.select());
  field.addEventListener("change", commit);
  field.addEventListener("blur", commit);
  field.addEventListener("keydown", ({ key }) => {
    if (key === "Enter") commit();
    if (key === "Escape") resetField();
  });

  return {
    row: labelledRow(slider, input, field),
    input,
    show(value) {
      if (value === shown) return;
      shown = Number(value);
      const index = nearestIndex(values, shown);
      input.valueAsNumber = even ? values[index] : index;
      input.style.setProperty("--sg-at", `${index / last}`);
      setAttribute(input, "aria-valuetext", `${formatNumber(shown)} ${slider.unit}`.trim());
      if (!typing) resetField();
    },
  };
}

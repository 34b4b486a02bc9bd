// The sliders, fields, menus and buttons above the picture.

/** @import {Menu, Settings, Slider, Spec, Value} from "./types.js" */
import { make, update, write } from "./dom.js";
import { agrees, asText, nearestIndex, readTyped } from "./values.js";

// Without this, JupyterLab and Notebook take the arrow keys to change cell.
const OWN_KEYS = { "data-lm-suppress-shortcuts": "true" };

/**
 * @typedef {object} Actions
 * @property {(name: string, value: Value) => void} move
 * @property {(name: string | null) => void} touch The hand is on this slider, or has left.
 * @property {(settings: Settings) => void} jump
 * @property {(slider: Slider) => void} togglePlay
 * @property {(complaint: string) => void} complain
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
        control.kind === "slider" ? sliderRow(control, actions) : menuRow(control, actions),
      ]),
    );
    this.players = spec.controls
      .filter((control) => control.kind === "slider")
      .filter((slider) => slider.plays)
      .map((slider) => ({
        slider,
        button: button(`Play ${slider.plays}`, "sg-play", () => actions.togglePlay(slider)),
      }));
    this.presets = spec.presets.map(([text, settings]) => ({
      settings,
      button: button(text, text === "Reset" ? "sg-reset" : "", () => actions.jump(settings)),
    }));
    const buttons = [...this.players, ...this.presets].map((each) => each.button);
    const rows = [...this.rows.values()];
    const sliders = rows.filter(({ input }) => input.tagName === "INPUT").map(({ row }) => row);
    const menus = rows.filter(({ input }) => input.tagName === "SELECT").map(({ row }) => row);
    const packed = menus.length > 1 ? [make("div", { class: "sg-menus" }, ...menus)] : menus;
    this.element = make(
      "fieldset",
      { class: "sg-controls", "aria-label": "The figure's settings" },
      make("div", { class: "sg-rows" }, ...sliders, ...packed),
      make("div", { class: "sg-buttons" }, ...buttons),
    );
    this.element.classList.toggle("sg-lone", rows.length === 1);
  }

  /**
   * @param {Settings} settings
   * @param {Slider | null} playing
   */
  show(settings, playing) {
    for (const [name, row] of this.rows) row.show(settings[name]);
    for (const { slider, button } of this.players) update(button, "aria-pressed", slider === playing);
    for (const preset of this.presets) {
      update(preset.button, "data-current", agrees(settings, preset.settings));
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
  const element = make("button", { type: "button", class: kind, ...OWN_KEYS }, text);
  element.addEventListener("click", action);
  return element;
}

/**
 * @param {Slider | Menu} control
 * @param {HTMLElement[]} inputs
 */
function labelledRow(control, ...inputs) {
  const label = make("span", { class: "sg-label sg-words", title: control.name });
  write(label, control.html);
  return make("div", { class: `sg-row sg-${control.kind}` }, label, ...inputs);
}

/**
 * @param {Menu} menu
 * @param {Actions} actions
 * @returns {Row}
 */
function menuRow(menu, actions) {
  const options = menu.values.map((value) => make("option", { value }, value));
  const input = make("select", { "aria-label": menu.label, ...OWN_KEYS }, ...options);
  input.addEventListener("change", () => actions.move(menu.name, input.value));
  return {
    row: labelledRow(menu, input),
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
  // A range input has even steps, so with uneven stops it counts them instead.
  const evenStep = Number(((values[last] - values[0]) / last).toPrecision(12));
  const even = values.every((value, i) => Math.abs(values[0] + i * evenStep - value) < 1e-9);
  const [min, max, step] = even ? [values[0], values[last], evenStep] : [0, last, 1];
  const scale = { min: `${min}`, max: `${max}`, step: `${step}` };
  const input = make("input", { type: "range", "aria-label": label, ...scale, ...OWN_KEYS });
  const field = make("input", {
    type: "text",
    "aria-label": `${label}, to type`,
    inputmode: values[0] < 0 ? "text" : "decimal", // a phone's number pad may have no minus
    autocomplete: "off",
    spellcheck: "false",
    ...OWN_KEYS,
  });

  let shown = NaN;
  let typing = false;
  const putBack = () => {
    typing = false;
    field.value = asText(shown);
  };
  input.addEventListener("input", () => {
    actions.move(name, values[Math.round((input.valueAsNumber - min) / step)]);
    actions.touch(name);
  });
  for (const type of ["focus", "pointerenter"]) {
    input.addEventListener(type, () => actions.touch(name));
  }
  for (const type of ["blur", "pointerleave"]) {
    input.addEventListener(type, () => actions.touch(null));
  }
  const commit = () => {
    if (!typing) return;
    const read = readTyped(slider, field.value);
    if ("value" in read) actions.move(name, read.value);
    else actions.complain(read.complaint);
    putBack();
  };
  field.addEventListener("input", () => (typing = true));
  field.addEventListener("focus", () => field.select());
  field.addEventListener("change", commit);
  field.addEventListener("blur", commit);
  field.addEventListener("keydown", ({ key }) => {
    if (key === "Enter") commit();
    if (key === "Escape") putBack();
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
      update(input, "aria-valuetext", `${asText(shown)} ${slider.unit}`.trim());
      if (!typing) putBack();
    },
  };
}

// What the two forms share: their fields, their faults, and how an answer is shown.
/** @import { Prediction } from "../liquids/liquid.js" */
import { DATA } from "../data.js";
import { InputError, withInterval } from "../units.js";

export const part = (
  /** @type {string} */ name,
) => /** @type {HTMLInputElement} */ (document.getElementById(`calc-${name}`));
export const valuesOf = (/** @type {string[]} */ names) =>
  Object.fromEntries(names.map((name) => [name, part(name).value]));
export const capitalised = (/** @type {string} */ text) => text && `${text[0].toUpperCase()}${text.slice(1)}`;
export const sentence = (/** @type {string} */ text) => text && `${capitalised(text)}.`;
/** @param {string} tag @param {string} text */
export const element = (tag, text, className = "") =>
  Object.assign(document.createElement(tag), { textContent: text, className });

/** Bad input is marked at its field, and gives undefined. @template T @param {() => T} work */
export function attempt(work) {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    part(error.field).setAttribute("aria-invalid", "true");
    part(`${error.field}-fault`).textContent = error.message;
  }
}

/** @param {Element} form */
export function clearFaults(form) {
  for (const field of form.querySelectorAll("[aria-invalid]")) field.removeAttribute("aria-invalid");
  for (const fault of form.querySelectorAll(".fault")) fault.textContent = "";
}

/** @param {Prediction} prediction @param {import("../data.js").Unit} unit @param {string} intervalKind */
export function answerOf(prediction, unit, intervalKind, beside = "") {
  const { value, bounds } = withInterval(prediction, unit), where = prediction.extrapolated ? ", beyond the data" : "";
  const interval = value && `${capitalised(DATA.intervalKinds[intervalKind])}: ${bounds || "none"}${where}. `;
  return [
    element("strong", value ? `${value} ${unit.symbol}` : "No value"),
    element("span", interval + sentence(prediction.remark)),
    element("span", value && beside),
  ];
}

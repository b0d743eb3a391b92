// The command's messages with their gaps filled, as in messages.py, error_messages.py and notices.py.
/** @import { Unit } from "./data.js" */
import { DATA } from "./data.js";
import { rounded } from "./numbers.js";

/** Two temperatures, in K. @typedef {{lowest: number, highest: number}} Span */

// As Python does, it rounds a tie to the even number.
const WHOLE_DEGREES = new Intl.NumberFormat("en", {
  maximumFractionDigits: 0,
  roundingMode: "halfEven",
  signDisplay: "negative",
  useGrouping: false,
});

let shownDegrees = { symbol: "K", factor: 1, offset: 0 };

/** Choose the unit of the temperatures in all the messages that follow. @param {Unit} unit */
export function wordTemperaturesIn(unit) {
  shownDegrees = unit;
}

/** @param {string | number | Span} value @param {string} format One of Python's: `,`, `g`, `.3g` or `.0f`. */
function formatted(value, format) {
  if (typeof value === "string") return value;
  if (typeof value === "object") return spanText(value.lowest, value.highest);
  if (format === ",") return value.toLocaleString("en");
  const digits = Number(format.match(/\d/)?.[0] ?? 6);
  return format.endsWith("f") ? value.toFixed(digits) : `${rounded(value, digits)}`;
}

/** @param {string} key @param {Record<string, string | number | Span>} values */
export function worded(key, values = {}) {
  return DATA.messages[key].replace(/\{(\w+):?([^}]*)\}/g, (_, gap, format) => formatted(values[gap], format));
}

/** @param {number} kelvin */
const inDegrees = (kelvin) => kelvin / shownDegrees.factor - shownDegrees.offset;

/** @param {number} kelvin */
export const temperatureText = (kelvin) => `${rounded(Number(inDegrees(kelvin).toFixed(2)), 6)} ${shownDegrees.symbol}`;

/** @param {number} lowest @param {number} highest */
export function spanText(lowest, highest) {
  const ends = new Set([lowest, highest].map((kelvin) => WHOLE_DEGREES.format(inDegrees(kelvin))));
  return `${[...ends].join(" to ")} ${shownDegrees.symbol}`;
}

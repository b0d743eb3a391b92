// The command's messages with their gaps filled, as in messages.py and notices.py.
/** @import { Unit } from "./data.js" */
import { DATA } from "./data.js";
import { rounded } from "./numbers.js";

let shownDegrees = { symbol: "K", factor: 1, offset: 0 };

/** Choose the unit of the temperatures in all the messages that follow. @param {Unit} unit */
export function wordTemperaturesIn(unit) {
  shownDegrees = unit;
}

/** @param {string} key @param {Record<string, string | number>} values */
export const worded = (key, values = {}) => DATA.messages[key].replace(/\{(\w+)[^}]*\}/g, (_, gap) => `${values[gap]}`);

/** @param {number} kelvin */
const inDegrees = (kelvin) => kelvin / shownDegrees.factor - shownDegrees.offset;

/** @param {number} kelvin */
export const temperatureText = (kelvin) => `${rounded(Number(inDegrees(kelvin).toFixed(2)), 6)} ${shownDegrees.symbol}`;

/** @param {number} lowest @param {number} highest */
export function spanText(lowest, highest) {
  const ends = new Set([lowest, highest].map((kelvin) => `${Number(inDegrees(kelvin).toFixed(0))}`));
  return `${[...ends].join(" to ")} ${shownDegrees.symbol}`;
}

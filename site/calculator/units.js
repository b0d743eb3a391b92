// Numbers as people type, paste and read them.
/** @import { Unit } from "./data.js" */
import { DATA } from "./data.js";

/** Bad input, with the field in which it was typed. */
export class InputError extends Error {
  /** @param {string} field @param {string} message */
  constructor(field, message) {
    super(message);
    this.field = field;
  }
}

/** @param {number} value @param {Unit} unit */
export const toSI = (value, unit) => (value + unit.offset) * unit.factor;
/** @param {number} value @param {Unit} unit */
export const fromSI = (value, unit) => value / unit.factor - unit.offset;

const EITHER_WAY = /^-?[1-9]\d{0,2},\d{3}$/;
const NUMBER_AND_UNIT = /^([+-]?(?:\d+[.,]?\d*|\.\d+)(?:e[+-]?\d+)?)\s*([^\d\s.,].*)?$/i;
const POWER_OF_TEN = /^\s*(?:10\s*\^\s*([+-]?\d\d?)|10(-\d\d?)|1e([+-]?\d\d?))(?!\d)/i;
const MEGA_OR_MILLI = /(?<![a-zA-Z])M(P|St|Poise|Pa\W*s)(?![a-zA-Z])/;
const UNIT_SPELLINGS = new Map(Object.entries(DATA.unitSpellings));

/** @param {string} text */
const normalised = (text) => text.replace(/[º˚]/g, "°").normalize("NFKC").replace(/[−–—‐]/g, "-").trim();

/** The unit that the whole text spells, with any power of ten before it, as in units.py.
 * @param {string} text @returns {Unit | undefined} */
export function asUnit(text) {
  const power = normalised(text).match(POWER_OF_TEN), rest = normalised(text).slice(power?.[0].length);
  const unit = UNIT_SPELLINGS.get(rest.replace(/[^\p{L}\d%]/gu, "").toLowerCase());
  if (!unit || MEGA_OR_MILLI.test(rest)) return undefined;
  const exponent = Number(power?.slice(1).find(Boolean) ?? 0);
  return power ? { ...unit, symbol: `1e${exponent} ${unit.symbol}`, factor: unit.factor * 10 ** exponent } : unit;
}

/** The digits are empty if it is no number. @param {string} text */
export function numberAndUnit(text) {
  const [, digits = "", written = ""] = normalised(text).match(NUMBER_AND_UNIT) ?? [];
  return { digits, written, unit: asUnit(written) };
}

/** In SI, and above zero. It may have a unit of its stated. `others` show whether 1,700 has a decimal comma.
 * @param {string} text @param {Unit} usual @param {string} field @param {string[]} [others] */
export function quantity(text, usual, field, others = [], place = "") {
  const fault = (/** @type {string} */ words) => new InputError(field, `${place}${words}.`);
  const { digits: typed, written, unit: stated } = numberAndUnit(text), unit = stated ?? usual;
  if (!typed) throw fault(`“${text}” is not a number`);
  if (written && (stated?.scale !== "linear" || !DATA.units.some(({ kind }) => kind === stated.kind))) {
    throw fault(`the calculator does not know the unit “${written}”`);
  }
  if (unit.kind !== usual.kind) throw fault(`“${text}” is not in a unit of the same kind as ${usual.symbol}`);
  let digits = typed;
  if (EITHER_WAY.test(digits) && !others.some((other) => other.includes(",") && !EITHER_WAY.test(other))) {
    const [whole, decimal] = ["", "."].map((mark) => digits.replace(",", mark));
    if (!others.some((other) => other.includes("."))) {
      throw fault(`“${text}” could be ${whole} or ${decimal}. Write it as one of those`);
    }
    digits = whole;
  }
  const value = toSI(Number(digits.replace(",", ".")), unit);
  if (value > 0 && value < Infinity) return value;
  const wrong = unit.kind === "temperature" ? "is not above absolute zero" : "is not a possible viscosity";
  throw fault(`${typed} ${unit.symbol} ${wrong}`);
}

/** To the place of the second digit of the uncertainty, as in showing/style.py. @param {number} value @param {number} uncertainty */
export function toUncertainty(value, uncertainty) {
  if (!Number.isFinite(value)) return "";
  if (!(value && uncertainty > 0)) return `${Number(value.toPrecision(4))}`;
  const size = Math.floor(Math.log10(Math.abs(value)));
  const place = Math.max(Math.floor(Math.log10(Number(uncertainty.toPrecision(2)))) - 1, size - 8);
  if (Math.abs(Math.max(size, place + 1) - 0.5) > 6) return value.toExponential(Math.max(size - place, 0));
  return (Math.round(value / 10 ** place) * 10 ** place + 0).toFixed(Math.max(-place, 0));
}

/** A value and its bounds, in a unit. @param {{value: number, lower: number, upper: number}} prediction @param {Unit} unit */
export function withInterval(prediction, unit) {
  const numbers = [prediction.value, prediction.lower, prediction.upper].map((si) => fromSI(si, unit));
  const uncertainty = Math.min(...numbers.slice(1).map((bound) => Math.abs(bound - numbers[0]) || Infinity), 1e300);
  const [value, lower, upper] = numbers.map((number) => {
    return toUncertainty(number, Math.min(uncertainty, ["temperature", "fraction"].includes(unit.kind) ? 99 : number));
  });
  if (lower && upper) return { value, bounds: `${lower} to ${upper}` };
  if (lower) return { value, bounds: `above ${lower}` };
  return { value, bounds: upper && `below ${upper}` };
}

// The units, as in units.py.
/** @import { Unit } from "./data.js" */
import { DATA, entryOf } from "./data.js";
import { interpolate, logs } from "./numbers.js";

const POWER_OF_TEN = /^\s*(?:10\s*\^\s*([+-]?\d\d?)|10(-\d\d?)|1e([+-]?\d\d?))(?!\d)/i;
export const MEGA_OR_MILLI = /(?<![a-zA-Z])M(P|St|Poise|Pa\W*s)(?![a-zA-Z])/;
const LN_SAYBOLT = { seconds: logs(DATA.saybolt.seconds), viscosities: logs(DATA.saybolt.viscosities) };

/** One form for what looks alike: superscripts, minus signs, degree signs and wide characters. @param {string} text */
export function normalised(text) {
  if (/^[ -~]*$/.test(text)) return text.trim();
  const plain = text.replace(/[⁻⁺⁰¹²³⁴⁵⁶⁷⁸⁹]+/g, "^$&").replace(/[º˚]/g, "°").normalize("NFKC");
  return plain.replace(/[\u200b-\u200f\u2060\ufeff]/g, "").replace(/[−–—‐]/g, "-").trim();
}

/** The unit that the whole text spells, with any power of ten before it. @param {string} text @returns {Unit | undefined} */
export function asUnit(text) {
  const power = normalised(text).match(POWER_OF_TEN), rest = normalised(text).slice(power?.[0].length);
  const unit = DATA.units[entryOf(DATA.unitSpellings, rest.replace(/[^\p{L}\d%]/gu, "").toLowerCase()) ?? -1];
  if (!unit || MEGA_OR_MILLI.test(rest) || /[<>=+#]/.test(rest)) return undefined;
  if (rest.includes("°") && unit.kind !== "temperature") return undefined;
  const exponent = Number(power?.slice(1).find(Boolean) ?? 0);
  return power ? { ...unit, symbol: `1e${exponent} ${unit.symbol}`, factor: unit.factor * 10 ** exponent } : unit;
}

/** @param {string} symbol */
export const unitOf = (symbol) => /** @type {Unit} */ (DATA.units.find((unit) => unit.symbol === symbol));
/** @param {Unit} unit */
export const isKinematic = (unit) => unit.kind === "kinematic";
/** @param {Unit | undefined} unit @returns {unit is Unit} */
export const isOfViscosity = (unit) => unit?.kind === "dynamic" || unit?.kind === "kinematic";
/** @param {boolean} kinematic */
export const usualUnit = (kinematic) => unitOf(kinematic ? "cSt" : "mPa s");

/** @param {number} temperature */
const sayboltFactor = (temperature) => 1 + DATA.saybolt.perKelvin * (temperature - DATA.saybolt.temperature);

/** Saybolt seconds need the temperature, and are NaN below the start of their scale.
 * @param {number} value @param {Unit} unit */
export function toSI(value, unit, temperature = DATA.saybolt.temperature) {
  if (unit.scale !== "saybolt") return (value + unit.offset) * unit.factor;
  if (!(value >= DATA.saybolt.seconds[0])) return NaN;
  return Math.exp(
    interpolate(Math.log(value / sayboltFactor(temperature)), LN_SAYBOLT.seconds, LN_SAYBOLT.viscosities),
  );
}

/** @param {number} value @param {Unit} unit */
export function fromSI(value, unit, temperature = DATA.saybolt.temperature) {
  if (unit.scale !== "saybolt") return value / unit.factor - unit.offset;
  if (!(value >= DATA.saybolt.viscosities[0])) return NaN;
  return sayboltFactor(temperature) *
    Math.exp(interpolate(Math.log(value), LN_SAYBOLT.viscosities, LN_SAYBOLT.seconds));
}

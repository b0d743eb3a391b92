// Temperatures, viscosities and points as they are typed, as in reading/typed.py and typed_liquid.py.
/** @import { Series, Unit } from "../data.js" */
import { anywhere, C, DATA, wholly } from "../data.js";
import { refusal, unlessRefused } from "../errors.js";
import { asUnit, isKinematic, isOfViscosity, MEGA_OR_MILLI, normalised, toSI } from "../units.js";

/** A viscosity as it was typed. @typedef {{number: number, unit: Unit}} Amount */

const NUMBER_AND_UNIT = wholly(DATA.patterns.NUMBER_AND_UNIT);
const FIRST_POINT = new RegExp(`^${DATA.patterns.FIRST_POINT.source}`), NEXT_POINT = anywhere(DATA.patterns.NEXT_POINT);
export const AMBIGUOUS_COMMA = /^[+-]?[1-9]\d{0,2},\d{3}$/;

/** The digits are empty if it is no number. @param {string} text @param {Unit} [usual] That of a bare number. */
export function numberAndUnit(text, usual) {
  const [, digits = "", written = ""] = normalised(text).match(NUMBER_AND_UNIT) ?? [];
  return { digits, written, unit: written ? asUnit(written) : usual };
}

/** @param {string} digits */
export function numberOf(digits) {
  if (digits.startsWith("10^")) return 10 ** Number(digits.slice(3));
  return digits ? Number(digits.replace(",", ".")) : NaN;
}

/** In K. @param {string} text @param {Unit} [usual] That of a bare number, which is otherwise refused. */
export function parseTemperature(text, usual) {
  const { digits, written, unit } = numberAndUnit(text, usual);
  if (!digits || AMBIGUOUS_COMMA.test(digits) || unit?.kind !== "temperature") {
    throw refusal("NOT_A_TEMPERATURE", { text });
  }
  const kelvin = Number(toSI(numberOf(digits), unit).toFixed(9));
  if (kelvin > 0 && kelvin < Infinity) return kelvin;
  throw refusal("BELOW_ABSOLUTE_ZERO", { text: written ? text : `${text} ${unit.symbol}` });
}

/** @param {string} text @param {Unit} [usual] That of a bare number, which is otherwise refused. @returns {Amount} */
export function parseViscosity(text, usual) {
  const { digits, written, unit } = numberAndUnit(text, usual);
  if (!digits || AMBIGUOUS_COMMA.test(digits) || !(written || usual)) throw refusal("NOT_A_VISCOSITY", { text });
  if (MEGA_OR_MILLI.test(written)) throw refusal("MEGA_OR_MILLI", { text: written });
  if (!isOfViscosity(unit)) {
    throw refusal("UNKNOWN_UNIT", { text: written, quantity: "viscosity", examples: C.VISCOSITY_EXAMPLES });
  }
  const number = numberOf(digits), si = toSI(number, unit);
  if (si > 0 && si < Infinity) return { number, unit };
  throw refusal("IMPOSSIBLE_VISCOSITY", { text });
}

/** The points, if the text is some, such as 40C=32cSt 100C=5.4cSt. @param {string} text */
export const pointsIn = (text) => FIRST_POINT.test(text) ? text.split(NEXT_POINT) : [];

/** The viscosity, if the text is one, such as 32cSt. @param {string} text */
export const viscosityIn = (text) => pointsIn(text).length ? undefined : unlessRefused(() => parseViscosity(text));

/** @param {number[][]} points A temperature and a viscosity for each, in SI. @param {boolean} kinematic @returns {Series} */
export function seriesOf(points, kinematic) {
  const sorted = points.toSorted((a, b) => a[0] - b[0] || a[1] - b[1]);
  const [temperature, viscosity] = [C.PLAUSIBLE_TEMPERATURE, C.PLAUSIBLE_VISCOSITY].map(([lowest, highest], column) => {
    const values = sorted.map((point) => point[column]);
    if (values.every((value) => value >= lowest && value <= highest)) return values;
    throw refusal("UNUSABLE_POINTS", { fault: C.IMPLAUSIBLE });
  });
  return { temperature, viscosity, kinematic, family: "" };
}

/** Their series, and the unit of the first viscosity. @param {string[]} texts */
export function parsePoints(texts) {
  const points = texts.map((text) => {
    const halves = text.split("=");
    if (halves.length !== 2) throw refusal("NOT_A_POINT", { text });
    return { kelvin: parseTemperature(halves[0]), ...parseViscosity(halves[1]) };
  });
  const { unit } = points[0];
  if (points.some((point) => point.unit.kind !== unit.kind)) throw refusal("POINTS_OF_TWO_KINDS");
  const inSI = points.map(({ kelvin, number, unit }) => [kelvin, toSI(number, unit, kelvin)]);
  return { series: seriesOf(inSI, isKinematic(unit)), unit };
}

// The Liquid: what any text or any measurements become, as in liquids/liquid.py and limits.py.
/** @import { Curve, Grade, Series, Substance, Unit } from "../data.js" */
/** @import { Band } from "../predicting/default_model.js" */
/** @import { Equation } from "../predicting/textbook.js" */
/** @import { Composition } from "./mixture.js" */
import { C, DATA } from "../data.js";
import { last } from "../numbers.js";
import { densityOn } from "../reference/curves.js";
import { UNKNOWN } from "../reference/substances.js";
import { isKinematic } from "../units.js";
import { temperatureText, worded } from "../wording.js";

/** The numbers are NaN if `remark` says why there are none. Otherwise it may hold cautions.
 * @typedef {{value: number, lower: number, upper: number, extrapolated: boolean, remark: string, isSupersaturated?: boolean}} Prediction */
/**
 * What a liquid gives at each temperature.
 * @typedef {object} Properties
 * @property {boolean} kinematic Whether its values are in m²/s, and not in Pa s.
 * @property {(temperature: number) => Prediction} at
 * @property {(temperature: number) => number} density NaN if none is known.
 * @property {number} densityHalfWidth In ln density.
 */
/**
 * @typedef {object} Description
 * @property {string} name
 * @property {string} takenFor The substance or the grade that its name was taken to mean.
 * @property {string} intervalKind
 * @property {string[]} notes Where its values come from.
 * @property {string[]} densityNotes What its density rests on, unless it is measured or tabulated.
 * @property {string[]} warnings The reasons to distrust all of them.
 * @property {number[]} range The temperatures outside which a value is extrapolated.
 * @property {Substance} substance
 * @property {boolean} isKnownOil Whether more than its unit says that it is an oil.
 * @property {boolean} blendsAsOil It is known only by its viscosities, as the trade knows an oil.
 * @property {number} scatter The part of its half-width that only allows for the scatter of a measurement.
 * @property {boolean} [holdsAtOneTemperature] It rests on a viscosity that was typed without a temperature.
 * @property {Unit} [unit] In which the user gave it.
 * @property {Series} [measured] The user's points.
 * @property {Equation[]} [equations] The textbook equations through those that the model trusts.
 * @property {Curve} [curve] That of its name.
 * @property {Grade} [grade]
 * @property {Composition} [composition] Only a mixture has one.
 */
/** @typedef {Properties & Description} Liquid */

/** A liquid with the density of its substance, or else for an oil a typical one.
 * @param {Pick<Liquid, "name" | "kinematic" | "at" | "range"> & Partial<Liquid>} fields @returns {Liquid} */
export function liquidOf(fields) {
  const { substance = UNKNOWN } = fields, isKnownOil = fields.isKnownOil || substance.category === "oil";
  const curve = substance.density ?? (isKnownOil ? DATA.typicalOil : undefined);
  const densityNotes = curve?.basis ? [worded("DENSITY", { percent: 100 * curve.halfWidth, basis: curve.basis })] : [];
  return {
    takenFor: "",
    intervalKind: "PERCENT_95",
    notes: [],
    densityNotes,
    warnings: [],
    blendsAsOil: false,
    scatter: 0,
    density: (t) => densityOn(curve, t),
    densityHalfWidth: curve?.halfWidth ?? 0,
    ...fields,
    substance,
    isKnownOil,
  };
}

/** @param {string} remark @returns {Prediction} */
export const withheld = (remark) => ({ value: NaN, lower: NaN, upper: NaN, extrapolated: true, remark });

/** Its viscosity in one kind; NaN if that takes a density which it lacks. The density's uncertainty widens the interval.
 * @param {Properties} liquid @param {number} t @param {boolean} kinematic @returns {Prediction} */
export function inKind(liquid, t, kinematic) {
  const own = liquid.at(t);
  if (kinematic === liquid.kinematic) return own;
  const value = kinematic ? own.value / liquid.density(t) : own.value * liquid.density(t);
  const factor = (/** @type {number} */ bound) =>
    Math.exp(Math.hypot(Math.log(bound / own.value), liquid.densityHalfWidth));
  return { ...own, value, lower: value / factor(own.lower), upper: value * factor(own.upper) };
}

/** @param {Properties} liquid */
export const hasDensity = (liquid) => liquid.density(C.ROOM) > 0;

/** Whether its viscosities can be given in a unit. @param {Liquid} liquid @param {Unit} unit */
export const canShow = (liquid, unit) => liquid.kinematic === isKinematic(unit) || hasDensity(liquid);

/** A mixture's parts, or else the liquid alone. @param {Liquid} liquid */
export const partsOf = (liquid) => liquid.composition?.parts ?? [liquid];

/** The band as viscosities, unless something objects.
 * @param {Series | Curve} points @param {number} at @param {Band} band @param {string} objection @returns {Prediction} */
export function bounded({ temperature, viscosity, kinematic }, at, { centre, halfWidth }, objection, caution = "") {
  const density = kinematic ? C.TYPICAL_DENSITY : 1, value = Math.exp(centre), factor = Math.exp(halfWidth);
  const isPossible = value > C.THINNEST / density && value < C.THICKEST / density;
  const isNearTheData = () =>
    viscosity.some((point) => Math.abs(Math.log(value / point)) < Math.log(C.BEYOND_THE_DATA));
  const isSensible = (isPossible || isNearTheData()) && Math.abs(centre) + halfWidth < C.LARGEST_LN;
  if (objection || !isSensible) return withheld(objection || worded("TOO_FAR"));
  const extrapolated = at < temperature[0] - C.SAME_END || at > last(temperature) + C.SAME_END;
  return { value, lower: value / factor, upper: value * factor, extrapolated, remark: caution };
}

/** @param {Curve | undefined} curve @param {number} temperature */
export function aboveCritical(curve, temperature) {
  const critical = curve?.critical ?? NaN;
  return temperature > critical ? worded("SUPERCRITICAL", { critical: temperatureText(critical) }) : "";
}

/** @param {Series} series @param {number} temperature */
export const farTooHot = (series, temperature) =>
  temperature > C.HOTTEST_REACH * last(series.temperature) ? worded("TOO_FAR") : "";

/** For a lubricant or a fuel. @param {Series} series @param {number} temperature */
export function waxCaution(series, temperature) {
  return temperature < Math.min(series.temperature[0] - C.SAME_END, C.WAXY) ? worded("WAX") : "";
}

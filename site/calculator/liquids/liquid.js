// A liquid: what points or a name become, as in liquids/liquid.py. It is fitted once, and all else only asks it.
/** @import { Compound, Series } from "../data.js" */
/** @import { Band } from "../predicting/default_model.js" */
import { C } from "../data.js";
import { last } from "../numbers.js";
import { temperatureText, worded } from "../wording.js";

/** The numbers are NaN if `remark` says why there are none. Otherwise it may hold a caution.
 * @typedef {{value: number, lower: number, upper: number, extrapolated: boolean, remark: string}} Prediction */
/**
 * @typedef {object} Liquid
 * @property {Series} series The points that it rests on. Outside their range, a value is extrapolated.
 * @property {string} source Which family it was taken for, or which curve.
 * @property {string[]} warnings
 * @property {string} intervalKind
 * @property {boolean} [isKnownOil] Whether it is a grade or a lubricant, and so has a typical density.
 * @property {(temperature: number) => Prediction} at
 */

/** The band as viscosities, unless something objects.
 * @param {Series} series @param {number} at @param {Band} band @param {string} objection @returns {Prediction} */
export function bounded({ temperature, viscosity, kinematic }, at, { centre, halfWidth }, objection, caution = "") {
  const density = kinematic ? C.TYPICAL_DENSITY : 1, value = Math.exp(centre);
  const lowest = Math.min(C.THINNEST / density, Math.min(...viscosity) / C.BEYOND_THE_DATA);
  const highest = Math.max(C.THICKEST / density, Math.max(...viscosity) * C.BEYOND_THE_DATA);
  const sensible = value > lowest && value < highest && Math.abs(centre) + halfWidth < C.LARGEST_LN;
  const reason = objection || (sensible ? "" : worded("TOO_FAR"));
  const given = reason ? NaN : value, factor = Math.exp(halfWidth);
  const extrapolated = at < temperature[0] - C.SAME_END || at > last(temperature) + C.SAME_END;
  return { value: given, lower: given / factor, upper: given * factor, extrapolated, remark: reason || caution };
}

/** A prediction in the other kind of viscosity, or as it is. The half-width of ln density widens its interval.
 * @param {Prediction} prediction @param {boolean} kinematic @param {boolean} toKinematic @param {number} density */
export function inKind(prediction, kinematic, toKinematic, density, halfWidth = 0) {
  if (kinematic === toKinematic) return prediction;
  const value = toKinematic ? prediction.value / density : prediction.value * density;
  const widened = (/** @type {number} */ bound) => Math.exp(Math.hypot(Math.log(bound / prediction.value), halfWidth));
  return { ...prediction, value, lower: value / widened(prediction.lower), upper: value * widened(prediction.upper) };
}

/** @param {Compound | undefined} compound @param {number} temperature */
export function aboveCritical(compound, temperature) {
  const critical = compound?.critical ?? NaN;
  return temperature > critical ? worded("SUPERCRITICAL", { critical: temperatureText(critical) }) : "";
}

/** For a lubricant or a fuel. @param {Series} series @param {number} temperature */
export function waxCaution(series, temperature) {
  return temperature < Math.min(series.temperature[0] - C.SAME_END, C.WAXY) ? worded("WAX") : "";
}

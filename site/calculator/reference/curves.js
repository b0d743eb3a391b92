// A substance's own curves of viscosity and density.
/** @import { Curve, DensityCurve, Substance } from "../data.js" */
import { C } from "../data.js";
import { clip, last, stepOf } from "../numbers.js";

/** Its ln viscosity, interpolated against 1/T, and held beyond the ends. @param {Curve} curve @param {number} t */
export function lnOnCurve({ temperature, viscosity }, t) {
  const i = stepOf(temperature, t), [colder, hotter] = [1 / temperature[i], 1 / temperature[i + 1]];
  const way = clip((1 / t - colder) / (hotter - colder), 0, 1);
  return Math.log(viscosity[i]) + way * Math.log(viscosity[i + 1] / viscosity[i]);
}

/** As in physics/density.py; NaN without a curve. @param {DensityCurve | undefined} curve @param {number} t */
export function densityOn(curve, t) {
  if (!curve) return NaN;
  const { temperature, values, slope } = curve, inside = clip(t, temperature[0], last(temperature));
  const i = stepOf(temperature, inside), step = temperature[i + 1] - temperature[i];
  const rise = step ? (values[i + 1] / values[i]) ** ((inside - temperature[i]) / step) : 1;
  return values[i] * rise * Math.exp(slope * (t - inside));
}

/** Its ln viscosity; NaN beyond its curve, and for an estimate.
 * @param {Substance} substance @param {number} t @param {boolean} kinematic */
export function lnKnown({ curve, density }, t, kinematic) {
  if (!curve || curve.isEstimated || t < curve.temperature[0] - C.SLACK || t > last(curve.temperature) + C.SLACK) {
    return NaN;
  }
  if (kinematic === curve.kinematic) return lnOnCurve(curve, t);
  return lnOnCurve(curve, t) + (kinematic ? -1 : 1) * Math.log(densityOn(density, t));
}

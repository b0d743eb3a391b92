// The liquids of the reference library, as in liquids/named.py and diagnostics.py.
/** @import { Compound, DensityCurve, Series } from "../data.js" */
import { C } from "../data.js";
import { compoundNamed } from "./names.js";
import { clip, interpolate, last, median, rounded } from "../numbers.js";
import { worded } from "../wording.js";

/** @param {Compound | undefined} compound */
export const isProduct = (compound) => compound?.intervalKind === "PRODUCT";

/** Its ln viscosity, interpolated against 1/T, and held beyond the ends. @param {Compound} compound @param {number} t */
export function lnOnCurve({ temperature, viscosity }, t) {
  return interpolate(-1 / t, temperature.map((kelvin) => -1 / kelvin), viscosity.map(Math.log));
}

/** Its density, as in physics/density.py; NaN if it has none.
 * @param {{density?: DensityCurve}} liquid @param {number} t */
export function densityOf({ density }, t) {
  if (!density) return NaN;
  const { temperature, values, slope } = density, inside = clip(t, temperature[0], last(temperature));
  const lnInside = values.length > 1 ? interpolate(inside, temperature, values.map(Math.log)) : Math.log(values[0]);
  return Math.exp(lnInside + slope * (t - inside));
}

/** Its ln viscosity; NaN beyond its curve. @param {Compound} compound @param {number} t @param {boolean} kinematic */
export function lnKnown(compound, t, kinematic) {
  const outside = t < compound.temperature[0] - C.SLACK || t > last(compound.temperature) + C.SLACK;
  if (outside || compound.estimated) return NaN;
  if (kinematic === compound.kinematic) return lnOnCurve(compound, t);
  return lnOnCurve(compound, t) + (kinematic ? -1 : 1) * Math.log(densityOf(compound, t));
}

/** The compound that a name means, if the data confirm it; and a warning if they are far from it.
 * @param {Series} series @param {string} name @returns {{compound?: Compound, warnings: string[]}} */
export function identify(series, name) {
  const compound = compoundNamed(name);
  if (!compound) return { warnings: [] };
  const offsets = series.temperature.map((t, i) =>
    Math.log(series.viscosity[i]) - lnKnown(compound, t, series.kinematic)
  );
  const off = median(offsets.filter(Number.isFinite));
  const beyond = Math.abs(off) - (isProduct(compound) ? Math.log(C.PRODUCT_SPREAD) : 0);
  if (beyond > Math.log(C.WRONG_UNIT)) {
    return { warnings: [worded("WRONG_UNIT", { factor: rounded(Math.exp(off), 2), name: compound.name })] };
  }
  const isConfirmed = beyond < Math.log(C.CONFIRMS_NAME) &&
    !(last(series.temperature) > (compound.critical ?? NaN));
  return { compound: isConfirmed ? compound : undefined, warnings: [] };
}

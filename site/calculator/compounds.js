// The liquids of the reference library, as in liquids/named.py and doubts.py.
/** @import { Compound, Series } from "./data.js" */
import { C, worded } from "./data.js";
import { compoundNamed } from "./names.js";
import { interpolate, last, median, rounded } from "./numbers.js";

/** The ln of a property, interpolated against 1/T, and held beyond the ends.
 * @param {Compound} compound @param {"viscosity" | "density"} property @param {number} temperature */
export function lnProperty(compound, property, temperature) {
  const values = compound[property].map((value) => Math.log(value ?? NaN));
  return interpolate(-1 / temperature, compound.temperature.map((t) => -1 / t), values);
}

/** NaN beyond its curve. @param {Compound} compound @param {number} temperature @param {boolean} kinematic */
export function lnKnown(compound, temperature, kinematic) {
  const outside = temperature < compound.temperature[0] - C.SLACK || temperature > last(compound.temperature) + C.SLACK;
  if (outside || compound.estimated) return NaN;
  return lnProperty(compound, "viscosity", temperature) -
    (kinematic ? lnProperty(compound, "density", temperature) : 0);
}

/** The compound that a name means, if the data bear that out; and a doubt if they are far from it.
 * @param {Series} series @param {string} name @returns {{compound?: Compound, doubts: string[]}} */
export function identify(series, name) {
  const compound = compoundNamed(name);
  if (!compound) return { doubts: [] };
  const offsets = (/** @type {boolean} */ kinematic, /** @type {number} */ density) =>
    series.temperature.map((t, i) => Math.log(series.viscosity[i] * density) - lnKnown(compound, t, kinematic))
      .filter(Number.isFinite);
  let known = offsets(series.kinematic, 1);
  if (!known.length && series.kinematic && compound.organic) known = offsets(false, C.TYPICAL_DENSITY);
  const off = median(known);
  if (Math.abs(off) > Math.log(C.UNIT_SLIP)) {
    return { doubts: [worded("unit", { factor: rounded(Math.exp(off), 2), name: compound.name })] };
  }
  const borneOut = Math.abs(off) < Math.log(C.BORNE_OUT) && !(last(series.temperature) > (compound.critical ?? NaN));
  return { compound: borneOut ? compound : undefined, doubts: [] };
}

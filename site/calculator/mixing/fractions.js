// Fractions by mass, by mole and by volume, as in mixing/fractions.py. A volume is that of the pure liquid at 20 °C.
/** @import { Liquid } from "../liquids/liquid.js" */
import { C } from "../data.js";
import { refusal } from "../errors.js";

/** A solid has none. @param {Liquid} part */
export const roomDensity = (part) => part.substance.isSolid ? NaN : part.density(C.ROOM);

/** @param {Liquid} part @param {string} basis */
function massIfKnown(part, basis) {
  if (basis === "mole") return part.substance.molarMass ?? NaN;
  return basis === "volume" ? roomDensity(part) : 1;
}

/** @param {Liquid} part @param {string} basis @param {string} other The basis to advise. */
export function lacksConstant({ name }, basis, other) {
  const quantity = basis === "volume" ? "density as a liquid" : "molar mass";
  return refusal("LACKS_CONSTANT", { basis, quantity, name, other });
}

/** The mass of a kg, a mol or a m³ of a part. @param {Liquid} part @param {string} basis */
export function unitMass(part, basis, remedy = "mass") {
  const mass = massIfKnown(part, basis);
  if (!mass) throw lacksConstant(part, basis, remedy);
  return mass;
}

/** Whether fractions on this basis can be turned into mass fractions. @param {Liquid[]} parts @param {string} basis */
export const canConvert = (parts, basis) => parts.every((part) => massIfKnown(part, basis) > 0);

/** From the first part's fraction on one basis to that on another.
 * @param {Liquid[]} parts @param {string} given @param {string} wanted @returns {(fraction: number) => number} */
export function conversion(parts, given, wanted) {
  if (given === wanted) return (fraction) => fraction;
  const [from, to] = [given, wanted].map((basis) => parts.map((part) => unitMass(part, basis, wanted)));
  const ratio = from[0] / to[0] / (from[1] / to[1]);
  return (fraction) => fraction * ratio / (fraction * ratio + 1 - fraction);
}

// The fraction of the first of two parts, from their fractions, concentrations or amounts, as in liquids/concentrations.py.
/** @import { TypedPart } from "../reading/parts.js" */
/** @import { Liquid } from "./liquid.js" */
/** @import { Mixture } from "./mixture.js" */
import { C, M } from "../data.js";
import { refusal } from "../errors.js";
import { roomDensity, unitMass } from "../mixing/fractions.js";
import { clip, sum } from "../numbers.js";
import { hasQuantity } from "../reading/parts.js";

/** Of parts that are given as fractions. One without a fraction takes what is left. @param {TypedPart[]} parts */
export function wholeFraction(parts) {
  if (!parts.some(hasQuantity)) {
    throw refusal("LACKS_FRACTIONS", { names: parts.map(({ liquid }) => `'${liquid}'`).join(" and ") });
  }
  const total = sum(parts.map(({ quantity = 0 }) => quantity));
  if (parts.every(hasQuantity) && Math.abs(total - 1) > M.ROUNDING) {
    throw refusal("NOT_A_WHOLE", { percent: 100 * total });
  }
  return amountFraction(parts.map(({ quantity = 1 - total }) => quantity));
}

/** @param {number[]} amounts */
export function amountFraction(amounts) {
  if (!(sum(amounts) > 0 && sum(amounts) < Infinity)) throw refusal("AMOUNTS_ARE_ZERO");
  return amounts[0] / sum(amounts);
}

/** A mass in a m³ of the mixture, as a mass fraction. The density depends on that in turn, so the two are iterated.
 * @param {number} mass @param {number} start The solvent's density. @param {(fraction: number) => number} densityAt */
function fractionInVolume(mass, start, densityAt) {
  let density = start;
  for (let round = 0; round < M.MOST_ITERATIONS; round++) {
    const previous = density, fraction = mass / density;
    density = densityAt(fraction < 1 ? Math.max(fraction, M.TRACE) : 1 - M.TRACE); // a pure solid has no density
    if (!(Math.abs(density / previous - 1) > M.SAME_DENSITY)) break;
  }
  return mass / density;
}

/** Of two amounts, or of a concentration and its solvent.
 * @param {TypedPart[]} typed @param {Liquid[]} parts @param {Mixture} mixture Of those parts, by mass. */
export function massFraction(typed, parts, mixture) {
  const masses = typed.map(({ quantity = 0, basis }, i) => quantity * unitMass(parts[i], basis || "mass"));
  if (typed[0].per === "NOTHING") return amountFraction(masses);
  const i = typed.findIndex(hasQuantity),
    ofFirst = (/** @type {number} */ fraction) => i === 0 ? fraction : 1 - fraction;
  // A molality is for all the solvent, of which a hydrate's own water is a part.
  const dissolved = typed[i].per === "SOLVENT"
    ? masses[i] / (1 + masses[i] * parts[i].substance.anhydrousFraction)
    : fractionInVolume(masses[i], roomDensity(parts[1 - i]), (w) => mixture.composition.at(ofFirst(w)).density(C.ROOM));
  if (Number.isNaN(dissolved)) throw refusal("LACKS_MIXTURE_DENSITY", { name: typed[0].liquid });
  if (dissolved > 1 + M.ROUNDING) throw refusal("NO_ROOM_FOR_THE_SOLVENT", { names: `'${typed[i].liquid}'` });
  return ofFirst(clip(dissolved, 0, 1));
}

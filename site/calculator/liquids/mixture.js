// A mixture: a liquid that is made of two liquids, as in liquids/mixture.py and mixture_building.py.
/** @import { MixtureBand, Rule } from "../mixing/rule.js" */
/** @import { Liquid, Prediction, Properties } from "./liquid.js" */
import { DATA, M } from "../data.js";
import { canConvert, conversion, lacksConstant } from "../mixing/fractions.js";
import { hazardsOf, immiscibility } from "../mixing/hazards.js";
import { ruleFor } from "../mixing/rules.js";
import { mixesAsWater } from "../reference/substances.js";
import { worded } from "../wording.js";
import { hasDensity, inKind, liquidOf, withheld } from "./liquid.js";

/**
 * @typedef {object} Composition
 * @property {Liquid[]} parts
 * @property {number} fraction Of the first.
 * @property {string} basis
 * @property {boolean} isBlend Whether it follows the rule for oils.
 * @property {(fraction: number) => Properties} at The same parts at another fraction.
 */
/** @typedef {Liquid & {composition: Composition}} Mixture */

/** @param {Liquid[]} parts */
function areTheSame([first, second]) {
  return first.takenFor ? first.takenFor === second.takenFor : first.name.toLowerCase() === second.name.toLowerCase();
}

/** The least well founded among the kinds of its rule and of its parts. @param {Liquid[]} parts @param {Rule} rule */
function weakestInterval(parts, rule) {
  const liquids = parts.filter(({ substance }) => !substance.isSolid);
  const kinds = [rule, ...liquids].map(({ intervalKind }) => intervalKind);
  if (kinds.includes("GRADE") || kinds.includes("PRODUCT")) return "ASSUMED";
  return Object.keys(DATA.intervalKinds).findLast((kind) => kinds.includes(kind));
}

/** What each name was taken for, where that is not plain. @param {Liquid[]} parts @param {Rule} rule */
function* notesOnParts(parts, rule) {
  for (const part of parts) {
    const { name, substance, curve } = part, meant = substance.solution ? substance.name : part.takenFor;
    if (meant && meant.toLowerCase() !== name.toLowerCase()) yield worded("TAKEN_FOR", { name, meant });
    if (curve?.isEstimated && part !== rule.dissolved?.solute) {
      yield worded("ESTIMATED_PART", { name });
      if (curve.melting === null) yield worded("PART_MAY_BE_SOLID", { name });
    }
    if (substance.isProduct) yield worded("TYPICAL_PART", { name });
    if (substance.isBrine && !parts.every((other) => mixesAsWater(other.substance))) {
      yield worded("MIXED_AS_WATER", { name });
    }
  }
}

/** @param {Liquid[]} parts @param {Rule} rule */
function* mixtureWarnings(parts, { dissolved }) {
  if (dissolved?.isEstimated) yield worded("DILUTE_ESTIMATE", { name: dissolved.solute.name });
  yield* hazardsOf(parts);
  for (const { name, curve, warnings } of parts) {
    for (const notice of curve?.warningsAsAPart ?? warnings) yield worded("OF_A_PART", { name, notice });
  }
}

/** @param {MixtureBand} band @returns {Prediction} */
function fromMixtureBand({ centre, halfWidth, extrapolated, objection, caution, isSupersaturated }) {
  const value = Math.exp(centre), factor = Math.exp(Math.hypot(halfWidth, M.SCATTER));
  if (objection || !Number.isFinite(value * factor)) return withheld(objection || worded("TOO_FAR"));
  return { value, lower: value / factor, upper: value * factor, extrapolated, remark: caution, isSupersaturated };
}

/** In ln density: that of each part, and of volumes that are only assumed to add up. A solution's table has none.
 * @param {Liquid[]} parts @param {Rule} rule @param {number} w The first part's mass fraction. */
function densityHalfWidthOf(parts, { dissolved }, w) {
  if (dissolved) return dissolved.isEstimated ? M.ESTIMATED_VOLUME * (dissolved.solute === parts[0] ? w : 1 - w) : 0;
  const hasWater = parts.some(({ substance }) => mixesAsWater(substance));
  const ofMixing = areTheSame(parts) ? 0 : 4 * w * (1 - w) * (hasWater ? M.EXCESS_VOLUME_WITH_WATER : M.EXCESS_VOLUME);
  return ofMixing + w * parts[0].densityHalfWidth + (1 - w) * parts[1].densityHalfWidth;
}

/** @param {Liquid[]} parts @param {Properties} properties */
function mixtureDensityNotes(parts, properties) {
  if (!(hasDensity(properties) && properties.densityHalfWidth)) return [];
  const isTypical = parts.some(({ isKnownOil, substance }) => isKnownOil && !substance.density);
  const basis = isTypical ? "with a typical value for each oil" : "estimated from those of its parts";
  return [worded("DENSITY", { percent: 100 * properties.densityHalfWidth, basis })];
}

/** @param {string} name @param {Liquid[]} parts @param {number} fraction @param {string} basis
 * @param {string[]} notes On how it was read. @returns {Mixture} */
export function mixtureOf(name, parts, fraction, basis, notes) {
  const withoutMolarMass = parts.find(({ substance }) => substance.isBrine || (substance.key && !substance.molarMass));
  if (basis === "mole" && withoutMolarMass) throw lacksConstant(withoutMolarMass, basis, "mass");
  const oils = parts.filter(({ blendsAsOil }) => blendsAsOil), kinematic = oils.some((oil) => oil.kinematic);
  const rule = ruleFor(parts, basis, kinematic), isBlend = rule.model === M.OIL_MODEL;
  const onRuleBasis = conversion(parts, basis, rule.basis), immiscible = immiscibility(parts);
  const byMass = canConvert(parts, basis) ? conversion(parts, basis, "mass") : () => NaN;
  const isOneLiquid = areTheSame(parts);

  /** The liquid that is all there is, if one is. @param {number} x */
  const onlyPart = (x) => parts[isOneLiquid ? 0 : [x, 1 - x].findIndex((part) => part > 1 - M.SAME_FRACTION)];

  /** The answer, the table and each search ask for the same temperatures, and the networks are slow. */
  const isotherms = new Map();
  /** @param {number} t @returns {ReturnType<Rule["isotherm"]>} */
  function isothermAt(t) {
    if (!isotherms.has(t)) isotherms.set(t, rule.isotherm(t));
    return isotherms.get(t);
  }

  /** @param {number} x @returns {Properties} */
  function atFraction(x) {
    const part = onlyPart(x), w = byMass(x);
    const densityHalfWidth = densityHalfWidthOf(parts, rule, isBlend && basis !== "mole" ? x : w);
    if (part) return { kinematic, at: (t) => inKind(part, t, kinematic), density: part.density, densityHalfWidth };
    return {
      kinematic,
      at: (t) => immiscible ? withheld(immiscible) : fromMixtureBand(isothermAt(t)(onRuleBasis(x))),
      density: (t) => rule.dissolved?.density(w, t) ?? 1 / (w / parts[0].density(t) + (1 - w) / parts[1].density(t)),
      densityHalfWidth,
    };
  }

  const properties = atFraction(fraction), part = onlyPart(fraction);
  const liquid = liquidOf({
    ...properties,
    name,
    intervalKind: part?.intervalKind ?? weakestInterval(parts, rule),
    notes: [...new Set([rule.model, ...notesOnParts(parts, rule), rule.note, ...notes])],
    densityNotes: part?.densityNotes ?? mixtureDensityNotes(parts, properties),
    warnings: [...new Set(mixtureWarnings(parts, rule))],
    range: part?.range ?? rule.range(onRuleBasis(fraction)).toSorted((a, b) => a - b),
    holdsAtOneTemperature: parts.some((part) => part.holdsAtOneTemperature),
    unit: parts.find((part) => part.unit && part.kinematic === kinematic)?.unit,
  });
  return { ...liquid, composition: { parts, fraction, basis, isBlend, at: atFraction } };
}

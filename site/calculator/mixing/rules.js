// The rules for two liquids, and the choice among them, as in mixing/selection.py, simple_rules.py and learned.py.
/** @import { Liquid } from "../liquids/liquid.js" */
/** @import { Pure, Rule } from "./rule.js" */
import { C, M } from "../data.js";
import { refusal } from "../errors.js";
import { contentOf } from "../library.js";
import { isSolute } from "../liquids/named.js";
import { clip, dot } from "../numbers.js";
import { heightOf, viscosityOf } from "../predicting/d341.js";
import { mixesAsWater } from "../reference/substances.js";
import { spanText, worded } from "../wording.js";
import { aqueousRule } from "./aqueous.js";
import { learnedTerms, seriesTerms } from "./departure.js";
import { canConvert, roomDensity } from "./fractions.js";
import { commonRange, compositionFactor, pureAt, withEnds } from "./rule.js";

const isWatery = (/** @type {Liquid} */ part) => mixesAsWater(part.substance);
const lnOfEnds = (/** @type {Pure[]} */ ends) => ends.map(({ value }) => Math.log(value));
const unlikeUncertainty = (/** @type {Liquid[]} */ parts) =>
  parts.some(isWatery) ? M.WATER_UNCERTAINTY : M.UNLIKE_UNCERTAINTY;

/** @param {Pure[]} ends @param {number} fraction @param {number[]} uncertainty */
function modelError([first, second], fraction, [least, perContrast]) {
  return compositionFactor(fraction) * Math.hypot(least, perContrast * Math.log(first.value / second.value));
}

/** @param {Liquid[]} parts @param {string} basis @param {boolean} kinematic @returns {Rule} */
function oilRule(parts, basis, kinematic) {
  const named = parts.filter(({ blendsAsOil }) => !blendsAsOil), density = kinematic ? 1 : C.TYPICAL_DENSITY;
  const areAlike = named.every(({ substance }) => substance.traits.includes("hydrocarbon"));
  const ofAlike = named.length ? M.DILUENT_UNCERTAINTY : M.OIL_UNCERTAINTY;
  const uncertainty = areAlike ? ofAlike : unlikeUncertainty(parts);
  const isotherm = (/** @type {number} */ t) => {
    const ends = parts.map((part) => pureAt(part, t, kinematic));
    const heights = ends.map(({ value }) => heightOf(value / density)), thin = parts[heights.findIndex(Number.isNaN)];
    const tooThin = thin ? worded("OFF_THE_CHART", { name: thin.name }) : "";
    return (/** @type {number} */ fraction) => {
      const centre = Math.log(density * viscosityOf(dot([fraction, 1 - fraction], heights)));
      const blend = withEnds(ends, centre, fraction, [modelError(ends, fraction, uncertainty)]);
      return { ...blend, objection: blend.objection || tooThin };
    };
  };
  return {
    model: M.OIL_MODEL,
    note: worded(areAlike ? "LIKE_HYDROCARBONS" : "UNLIKE_LIQUIDS"),
    intervalKind: areAlike ? "PERCENT_90" : "ASSUMED",
    basis: basis === "mole" ? "mass" : basis,
    isotherm,
    range: () => commonRange(parts.map(({ range }) => range)),
  };
}

/** @param {Liquid[]} parts @param {string} basis @returns {Rule} */
function logarithmicRule(parts, basis) {
  const isDilution = parts.every(isWatery),
    uncertainty = isDilution ? M.DILUTION_UNCERTAINTY : unlikeUncertainty(parts);
  const isotherm = (/** @type {number} */ t) => {
    const ends = parts.map((part) => pureAt(part, t, false));
    return (/** @type {number} */ x) =>
      withEnds(ends, dot([x, 1 - x], lnOfEnds(ends)), x, [modelError(ends, x, uncertainty)]);
  };
  return {
    model: M.LOGARITHMIC_MODEL,
    note: worded(isDilution ? "DILUTION" : "UNLIKE_LIQUIDS"),
    intervalKind: "ASSUMED",
    basis,
    isotherm,
    range: () => commonRange(parts.map(({ range }) => range)),
  };
}

/** @param {Liquid[]} parts @returns {Rule} */
function learnedRule(parts) {
  /** @type {import("./departure.js").Departure} */
  const departure = contentOf("departure"), { widths, pairs, temperatures: [coldest, hottest] } = departure;
  const keys = parts.map((part) => isWatery(part) ? M.WATER : part.substance.key);
  const unseen = parts.filter((_, i) => !pairs.some((pair) => pair.split(" ").includes(keys[i])));
  let [message, factor] = unseen.length ? ["NEW_COMPOUND", widths.unseen] : ["KNOWN_COMPOUNDS", 1];
  if (pairs.includes(keys.toSorted().join(" "))) [message, factor] = ["KNOWN_PAIR", widths.seen];
  const usual = parts.some(isWatery) ? widths.water * Math.max(factor, 1) : widths.usual * factor;
  const span = spanText(coldest, hottest), termsFor = learnedTerms(departure, parts);
  const sizeRatio = ((parts[0].substance.molarMass ?? NaN) / (parts[1].substance.molarMass ?? NaN)) ** M.SIZE_POWER;

  const isotherm = (/** @type {number} */ t) => {
    const ends = parts.map((part) => pureAt(part, t, false)), levels = lnOfEnds(ends);
    if (ends.some(({ value }) => !value)) return () => withEnds(ends, NaN, 0, []);
    const { terms, uncertainty } = termsFor(levels), beyond = Math.abs(t - clip(t, coldest, hottest));
    const width = usual * (1 + beyond / M.WIDENING_SPAN);
    const far = beyond > M.FAR_BEYOND ? worded("BEYOND_TRAINING_SET", { span }) : "";
    return (/** @type {number} */ fraction) => {
      const x = fraction * sizeRatio / (fraction * sizeRatio + 1 - fraction), excess = dot(terms, seriesTerms(x));
      const errors = [width * uncertainty * compositionFactor(x), width * M.SCALE_UNCERTAINTY * excess];
      const mixed = withEnds(ends, dot([x, 1 - x], levels) + excess, x, errors);
      const caution = [mixed.caution, far].filter(Boolean).join("; ");
      return { ...mixed, extrapolated: mixed.extrapolated || beyond > C.SLACK, caution };
    };
  };
  return {
    model: M.LEARNED_MODEL,
    note: worded(message, { span, names: unseen.map(({ name }) => name).join(" or ") }),
    intervalKind: parts.every(({ substance }, i) => substance.key === keys[i]) ? "PERCENT_95" : "ASSUMED",
    basis: "mole",
    isotherm,
    range: () => commonRange([...parts.map(({ range }) => range), departure.temperatures]),
  };
}

/** @param {Liquid} part @param {boolean} kinematic */
function requireLiquid(part, kinematic) {
  const { name, substance } = part;
  if (isSolute(part) || substance.isSolid) throw refusal("ONLY_IN_WATER", { name });
  if (substance.category === "syrup") throw refusal("SYRUP_AS_A_PART", { name });
  if (part.kinematic !== kinematic && !roomDensity(part)) throw refusal("PARTS_OF_TWO_KINDS", { name });
}

/** @param {Liquid[]} parts @param {string} basis @param {boolean} kinematic @returns {Rule} */
export function ruleFor(parts, basis, kinematic) {
  for (const [i, { substance }] of parts.entries()) {
    const solution = substance.solution ?? substance.dilute;
    if (solution && isWatery(parts[1 - i])) return aqueousRule(parts, solution);
  }
  for (const part of parts) requireLiquid(part, kinematic);
  if (parts.some(({ blendsAsOil }) => blendsAsOil)) return oilRule(parts, basis, kinematic);
  if (parts.every(isWatery)) return logarithmicRule(parts, "mass");
  if (parts.every(({ substance }) => Object.keys(substance.features).length)) return learnedRule(parts);
  return logarithmicRule(parts, canConvert(parts, "mole") ? "mole" : basis);
}

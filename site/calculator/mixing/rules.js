// The rules for two parts at one temperature, and the choice among them, as in mixing/selection.py and its neighbours.
/** @import { Prediction } from "../liquids/liquid.js" */
/** @import { Part } from "../liquids/resolver.js" */
import { aqueousRule } from "./aqueous.js";
import { heightOf, viscosityOf } from "../predicting/d341.js";
import { C, DATA, M } from "../data.js";
import { learnedTerms, seriesTerms } from "./departure.js";
import { compositionFactor, curveUncertainty, mixesAsWater, pureAt } from "../liquids/resolver.js";
import { clip, dot } from "../numbers.js";
import { InputError } from "../units.js";
import { spanText, worded } from "../wording.js";

/** In ln viscosity.
 * @typedef {{centre: number, halfWidth: number, extrapolated: boolean, objection: string, caution: string}} Estimate */
/**
 * @typedef {object} Rule
 * @property {string} model
 * @property {string} note What its interval rests on.
 * @property {string} intervalKind
 * @property {string} basis Of the fractions that it takes.
 * @property {(fraction: number) => Estimate} estimate
 * @property {(fraction: number) => number} [density] If it is not that of volumes that add up.
 */
/** A part by itself. @typedef {Prediction & {uncertainty: number}} Pure */

const lnOfEnds = (/** @type {Pure[]} */ ends) => ends.map(({ value }) => Math.log(value));

/** A rule's value, with the pure liquids' uncertainties and remarks.
 * @param {Pure[]} ends @param {number} centre @param {number} x @param {number[]} errors @returns {Estimate} */
function withEnds(ends, centre, x, errors) {
  return {
    centre,
    halfWidth: Math.hypot(x * ends[0].uncertainty, (1 - x) * ends[1].uncertainty, ...errors),
    extrapolated: ends.some(({ extrapolated }) => extrapolated),
    objection: ends.find(({ value }) => !value)?.remark ?? "",
    caution: ends.find(({ remark }) => remark)?.remark ?? "",
  };
}

/** @param {Pure[]} ends @param {number} fraction @param {number[]} uncertainty */
function modelError(ends, fraction, [least, perContrast]) {
  const [first, second] = lnOfEnds(ends);
  return compositionFactor(fraction) * Math.hypot(least, perContrast * (first - second));
}

const unlikeUncertainty = (/** @type {Part[]} */ parts) =>
  parts.some(mixesAsWater) ? M.WATER_UNCERTAINTY : M.UNLIKE_UNCERTAINTY;

/** @param {Part[]} parts @param {Pure[]} ends @param {string} basis @param {boolean} kinematic @returns {Rule} */
function oilRule(parts, ends, basis, kinematic) {
  const named = parts.filter(({ blendsAsOil }) => !blendsAsOil), density = kinematic ? 1 : C.TYPICAL_DENSITY;
  const areAlike = named.every(({ traits }) => traits.includes("hydrocarbon"));
  const ofAlike = named.length ? M.DILUENT_UNCERTAINTY : M.OIL_UNCERTAINTY;
  const uncertainty = areAlike ? ofAlike : unlikeUncertainty(parts);
  const heights = ends.map(({ value }) => heightOf(value / density)), thin = parts[heights.findIndex(Number.isNaN)];
  const estimate = (/** @type {number} */ fraction) => {
    const centre = Math.log(density * viscosityOf(dot([fraction, 1 - fraction], heights)));
    const blend = withEnds(ends, centre, fraction, [modelError(ends, fraction, uncertainty)]);
    return { ...blend, objection: blend.objection || (thin ? worded("OFF_THE_CHART", { name: thin.name }) : "") };
  };
  return {
    model: M.OIL_MODEL,
    note: worded(areAlike ? "LIKE_HYDROCARBONS" : "UNLIKE_LIQUIDS"),
    intervalKind: areAlike ? "PERCENT_90" : "ASSUMED",
    basis: basis === "mole" ? "mass" : basis,
    estimate,
  };
}

/** @param {Part[]} parts @param {Pure[]} ends @param {string} basis @returns {Rule} */
function logarithmicRule(parts, ends, basis) {
  const isDilution = parts.every(mixesAsWater);
  const uncertainty = isDilution ? M.DILUTION_UNCERTAINTY : unlikeUncertainty(parts);
  const estimate = (/** @type {number} */ x) =>
    withEnds(ends, dot([x, 1 - x], lnOfEnds(ends)), x, [modelError(ends, x, uncertainty)]);
  const note = worded(isDilution ? "DILUTION" : "UNLIKE_LIQUIDS");
  return { model: M.LOGARITHMIC_MODEL, note, intervalKind: "ASSUMED", basis, estimate };
}

/** @param {Part[]} parts @param {Pure[]} ends @param {number} t @returns {Rule} */
function learnedRule(parts, ends, t) {
  const { widths, pairs, temperatures: [coldest, hottest] } = DATA.mixing.departure;
  const { terms, uncertainty } = learnedTerms(parts, lnOfEnds(ends));
  const keys = parts.map((part) => mixesAsWater(part) ? M.WATER : part.key);
  const unseen = parts.filter((_, i) => !pairs.some((pair) => pair.split(" ").includes(keys[i])));
  let [message, factor] = unseen.length ? ["NEW_COMPOUND", widths.unseen] : ["KNOWN_COMPOUNDS", 1];
  if (pairs.includes(keys.toSorted().join(" "))) [message, factor] = ["KNOWN_PAIR", widths.seen];
  const beyond = Math.abs(t - clip(t, coldest, hottest)), span = spanText(coldest, hottest);
  const usual = parts.some(mixesAsWater) ? widths.water * Math.max(factor, 1) : widths.usual * factor;
  const width = usual * (1 + beyond / M.WIDENING_SPAN);
  const far = beyond > M.FAR_BEYOND ? worded("BEYOND_TRAINING_SET", { span }) : "";
  const estimate = (/** @type {number} */ fraction) => {
    const weighted = fraction * (parts[0].molarMass / parts[1].molarMass) ** M.SIZE_POWER;
    const x = weighted / (weighted + 1 - fraction), departure = dot(terms, seriesTerms(x));
    const errors = [width * uncertainty * compositionFactor(x), width * M.SCALE_UNCERTAINTY * departure];
    const mixed = withEnds(ends, dot([x, 1 - x], lnOfEnds(ends)) + departure, x, errors);
    return { ...mixed, extrapolated: mixed.extrapolated || beyond > C.SLACK, caution: mixed.caution || far };
  };
  const note = worded(message, { span, names: unseen.map(({ name }) => name).join(" or ") });
  const intervalKind = parts.every(({ key }, i) => key === keys[i]) ? "PERCENT_95" : "ASSUMED";
  return { model: M.LEARNED_MODEL, note, intervalKind, basis: "mole", estimate };
}

/** @param {Part[]} parts @param {string} basis @param {boolean} kinematic @param {number} t @returns {Rule} */
export function ruleFor(parts, basis, kinematic, t) {
  const solution = parts.find((part, i) => part.solution && mixesAsWater(parts[1 - i]))?.solution;
  if (solution) return aqueousRule(parts, solution, t);
  parts.forEach(({ name, liquid, density, isSolid, isSyrup, isEstimatedInWater }, i) => {
    const field = ["mix-first", "mix-second"][i];
    const isMolten = liquid && !isSolid && liquid.at(t).value > 0;
    if (isEstimatedInWater && !isMolten && mixesAsWater(parts[1 - i])) {
      throw new InputError(field, `Only the command estimates “${name}” in water: viscount predict '5 wt% ${name}'`);
    }
    if (isSyrup) throw new InputError(field, `${worded("SYRUP_AS_A_PART", { name })}.`);
    if (!liquid || isSolid) throw new InputError(field, `${worded("ONLY_IN_WATER", { name })}.`);
    if (liquid.series.kinematic !== kinematic && !density(C.ROOM)) {
      throw new InputError(field, `We lack the density of “${name}”. Give both in one kind of unit, such as cSt.`);
    }
  });
  const ends = parts.map((part) => {
    const pure = pureAt(part, t, kinematic);
    const remark = pure.remark && worded("OF_A_PART", { name: part.name, notice: pure.remark });
    return { ...pure, remark, uncertainty: curveUncertainty(part, pure) };
  });
  if (parts.some(({ blendsAsOil }) => blendsAsOil)) return oilRule(parts, ends, basis, kinematic);
  if (parts.every(mixesAsWater)) return logarithmicRule(parts, ends, "mass");
  if (parts.every(({ features }) => Object.keys(features).length)) return learnedRule(parts, ends, t);
  return logarithmicRule(parts, ends, parts.every(({ molarMass }) => molarMass) ? "mole" : basis);
}

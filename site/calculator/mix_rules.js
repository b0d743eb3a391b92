// The rules for two parts at one temperature, and the choice among them, as in mixing/selection.py and its neighbours.
/** @import { Prediction } from "./liquid.js" */
/** @import { Part } from "./mix_parts.js" */
import { aqueousRule } from "./aqueous.js";
import { heightOf, viscosityOf } from "./d341.js";
import { C, DATA, M, mixWorded } from "./data.js";
import { learnedTerms, seriesTerms } from "./departure.js";
import { isWater, pureAt } from "./mix_parts.js";
import { clip, dot } from "./numbers.js";
import { InputError } from "./text.js";

/** In ln viscosity.
 * @typedef {{centre: number, halfWidth: number, extrapolated: boolean, objection: string, caution: string}} Estimate */
/**
 * @typedef {object} Rule
 * @property {string} model
 * @property {string} source What its interval rests on.
 * @property {string} basis Of the shares that it takes.
 * @property {(share: number) => Estimate} estimate
 * @property {(share: number) => number} [density] If it is not that of volumes that add up.
 */

const arch = (/** @type {number} */ place) => Math.max(4 * place * (1 - place), 0) ** M.ARCH_POWER;
const lnOfEnds = (/** @type {Prediction[]} */ ends) => ends.map(({ value }) => Math.log(value));

/** With the pure liquids' doubts and remarks.
 * @param {Prediction[]} ends @param {number} centre @param {number} place @param {number[]} doubts @returns {Estimate} */
function around(ends, centre, place, doubts) {
  const [first, second] = ends.map(({ lower, upper }) => Math.log(upper / lower) / 2);
  return {
    centre,
    halfWidth: Math.hypot(place * first, (1 - place) * second, ...doubts),
    extrapolated: ends.some(({ extrapolated }) => extrapolated),
    objection: ends.find(({ value }) => !value)?.remark ?? "",
    caution: ends.find(({ remark }) => remark)?.remark ?? "",
  };
}

/** @param {Prediction[]} ends @param {number} share @param {number[]} doubt */
function roughDoubt(ends, share, [least, growth]) {
  const [first, second] = lnOfEnds(ends);
  return arch(share) * Math.hypot(least, growth * (first - second));
}

const unlikeDoubt = (/** @type {Part[]} */ parts) => parts.some(isWater) ? M.WATER_DOUBT : M.UNLIKE_DOUBT;

/** @param {Part[]} parts @param {Prediction[]} ends @param {string} basis @param {boolean} kinematic @returns {Rule} */
function oilRule(parts, ends, basis, kinematic) {
  const named = parts.filter(({ isOil }) => !isOil), density = kinematic ? 1 : C.TYPICAL_DENSITY;
  const areAlike = named.every(({ traits }) => traits.includes("hydrocarbon"));
  const ofAlike = named.length ? M.DILUENT_DOUBT : M.OIL_DOUBT, doubt = areAlike ? ofAlike : unlikeDoubt(parts);
  const heights = ends.map(({ value }) => heightOf(value / density)), thin = parts[heights.findIndex(Number.isNaN)];
  const estimate = (/** @type {number} */ share) => {
    const centre = Math.log(density * viscosityOf(dot([share, 1 - share], heights)));
    const found = around(ends, centre, share, [roughDoubt(ends, share, doubt)]);
    return { ...found, objection: found.objection || (thin ? mixWorded("off the chart", { name: thin.name }) : "") };
  };
  const source = mixWorded(areAlike ? "like hydrocarbons" : "unlike");
  return { model: mixWorded("oil"), source, basis: basis === "mole" ? "mass" : basis, estimate };
}

/** @param {Part[]} parts @param {Prediction[]} ends @param {string} basis @returns {Rule} */
function logarithmicRule(parts, ends, basis) {
  const estimate = (/** @type {number} */ share) =>
    around(ends, dot([share, 1 - share], lnOfEnds(ends)), share, [roughDoubt(ends, share, unlikeDoubt(parts))]);
  const own = parts.every(({ molarMass }) => molarMass) ? "mole" : basis;
  return { model: mixWorded("logarithmic"), source: mixWorded("unlike"), basis: own, estimate };
}

/** @param {Part[]} parts @param {Prediction[]} ends @param {number} t @returns {Rule} */
function learnedRule(parts, ends, t) {
  const { widths, pairs, temperatures } = DATA.mixing.departure,
    { terms, doubt } = learnedTerms(parts, lnOfEnds(ends));
  const unseen = parts.filter(({ key }) => !pairs.some((pair) => pair.split(" ").includes(key))).map(({ name }) =>
    name
  );
  let acquaintance = unseen.length ? "unseen" : "known compounds";
  if (pairs.includes(parts.map(({ key }) => key).sort().join(" "))) acquaintance = "seen";
  const beyond = Math.abs(t - clip(t, temperatures[0], temperatures[1]));
  const factor = widths[acquaintance] ?? 1;
  const usual = parts.some(isWater) ? widths.water * Math.max(factor, 1) : widths.usual * factor;
  const width = usual * (1 + beyond / M.WIDENING_SPAN), [coldest, hottest] = temperatures.map(Math.round);
  const far = beyond > M.FAR_BEYOND ? mixWorded("beyond the learned", { coldest, hottest }) : "";
  const estimate = (/** @type {number} */ share) => {
    const taken = share * (parts[0].molarMass / parts[1].molarMass) ** M.SIZE_POWER,
      place = taken / (taken + 1 - share);
    const departure = dot(terms, seriesTerms(place)), centre = dot([place, 1 - place], lnOfEnds(ends)) + departure;
    const found = around(ends, centre, place, [width * doubt * arch(place), width * M.DOUBT_OF_SCALE * departure]);
    return { ...found, extrapolated: found.extrapolated || beyond > C.SLACK, caution: found.caution || far };
  };
  const source = mixWorded(acquaintance, {
    coldest,
    hottest,
    names: unseen.join(" or "),
  });
  return { model: mixWorded("learned"), source, basis: "mole", estimate };
}

/** @param {Part[]} parts @param {string} basis @param {boolean} kinematic @param {number} t @returns {Rule} */
export function ruleFor(parts, basis, kinematic, t) {
  const solution = parts.find((own, i) => own.solution && isWater(parts[1 - i]))?.solution;
  if (solution) return aqueousRule(parts, solution, t);
  parts.forEach(({ name, liquid, roomDensity }, i) => {
    const field = ["mix-first", "mix-second"][i];
    if (!liquid) {
      throw new InputError(field, `“${name}” is no liquid by itself, and we know its solutions only in water.`);
    }
    if (liquid.series.kinematic !== kinematic && !roomDensity) {
      throw new InputError(field, `We lack the density of “${name}”. Give both in one kind of unit, such as cSt.`);
    }
  });
  const ends = parts.map((own) => pureAt(own, t, kinematic));
  if (parts.some(({ isOil }) => isOil)) return oilRule(parts, ends, basis, kinematic);
  if (parts.every(({ features }) => Object.keys(features).length)) return learnedRule(parts, ends, t);
  return logarithmicRule(parts, ends, basis);
}

// Two parts at one temperature, against the fraction of the first, as in liquids/mixture.py and oil_trade.py.
/** @import { Prediction } from "./liquid.js" */
/** @import { Part } from "./resolver.js" */
import { CENTISTOKES } from "../predicting/d341.js";
import { C, DATA, M } from "../data.js";
import { inKind } from "./liquid.js";
import { mixesAsWater, pureAt } from "./resolver.js";
import { ruleFor } from "../mixing/rules.js";
import { dot } from "../numbers.js";
import { InputError } from "../units.js";
import { indexFrom } from "../predicting/viscosity_index.js";
import { worded } from "../wording.js";

/** @param {Part} part @param {string} basis @param {string} other */
function lacksConstant({ name }, basis, other) {
  const quantity = basis === "volume" ? "density as a liquid" : "molar mass";
  return new InputError("mix-by", `${worded("LACKS_CONSTANT", { basis, quantity, name, other }).replace(/^a/, "A")}.`);
}

/** From the first part's fraction on one basis to that on another.
 * @param {Part[]} parts @param {string} given @param {string} wanted @returns {(fraction: number) => number} */
function conversion(parts, given, wanted) {
  if (given === wanted) return (fraction) => fraction;
  const massesOf = (/** @type {string} */ basis) =>
    parts.map((part) => {
      const mass = { mass: 1, mole: part.molarMass, volume: part.isSolid ? NaN : part.density(C.ROOM) }[basis];
      if (mass) return mass;
      throw lacksConstant(part, basis, basis === given ? wanted : basis);
    });
  const [from, to] = [given, wanted].map(massesOf), ratio = from[0] / to[0] / (from[1] / to[1]);
  return (fraction) => fraction * ratio / (fraction * ratio + 1 - fraction);
}

/** The objection to water with an oil, or nothing. @param {Part[]} parts */
function immiscibility(parts) {
  const water = parts.find(mixesAsWater), oil = parts.find(({ traits }) => traits.includes("oil"));
  return water && oil ? worded("IMMISCIBLE_PAIR", { oil: oil.name, water: water.name }) : "";
}

/** @param {Part[]} parts */
function hazardsOf([first, second]) {
  const meet = (/** @type {string[]} */ [trait, partner]) =>
    [[first, second], [second, first]].some(([a, b]) => a.traits.includes(trait) && b.traits.includes(partner));
  const names = { first: first.name, second: second.name }, { separate, react } = DATA.mixing;
  const reactions = react.filter(meet).map(([, , why]) => worded("MAY_REACT", { ...names, why }));
  const maySeparate = separate.some(meet) && !immiscibility([first, second]);
  return maySeparate ? [worded("MAY_SEPARATE", names), ...reactions] : reactions;
}

/** The least well founded among the kinds of its rule and of its parts. @param {Part[]} parts @param {string} ofRule */
function weakestInterval(parts, ofRule) {
  const kinds = [ofRule, ...parts.filter(({ isSolid }) => !isSolid).map(({ liquid }) => liquid?.intervalKind)];
  if (kinds.includes("GRADE") || kinds.includes("PRODUCT")) return "ASSUMED";
  return Object.keys(DATA.intervalKinds).findLast((kind) => kinds.includes(kind));
}

/** @param {import("../mixing/rules.js").Estimate} estimate @param {string} immiscible @returns {Prediction} */
function fromEstimate({ centre, halfWidth, extrapolated, objection, caution }, immiscible) {
  const factor = Math.exp(Math.hypot(halfWidth, M.SCATTER));
  const reason = immiscible || objection || (Number.isFinite(Math.exp(centre) * factor) ? "" : worded("TOO_FAR"));
  const value = reason ? NaN : Math.exp(centre);
  return { value, lower: value / factor, upper: value * factor, extrapolated, remark: reason || caution };
}

/** @param {Part[]} parts @param {string} basis @param {number} t */
export function mixtureOf(parts, basis, t) {
  const withoutMolarMass = parts.find(({ key, molarMass, isBrine }) => isBrine || (key && !molarMass));
  if (basis === "mole" && withoutMolarMass) throw lacksConstant(withoutMolarMass, basis, "mass");
  const kinematic = parts.some(({ blendsAsOil, liquid }) => blendsAsOil && liquid?.series.kinematic);
  const rule = ruleFor(parts, basis, kinematic, t), onRuleBasis = conversion(parts, basis, rule.basis);
  const isOneLiquid = parts[0].identity === parts[1].identity, immiscible = immiscibility(parts);

  /** The liquid that is all there is, if one is. @param {number} fraction */
  function purePart(fraction) {
    const part = parts[isOneLiquid ? 0 : [fraction, 1 - fraction].findIndex((w) => w > 1 - M.SAME_FRACTION)];
    return part?.liquid && part;
  }

  /** @param {number} fraction @returns {Prediction} */
  function at(fraction) {
    const part = purePart(fraction);
    return part ? pureAt(part, t, kinematic) : fromEstimate(rule.estimate(onRuleBasis(fraction)), immiscible);
  }

  /** NaN unless it is known. @param {number} fraction */
  function density(fraction) {
    const part = purePart(fraction);
    if (part) return part.density(t);
    if (rule.density) return rule.density(onRuleBasis(fraction));
    const volumes = parts.map((part) => 1 / part.density(t));
    if (!volumes.every(Boolean)) return NaN;
    const mass = conversion(parts, basis, "mass")(fraction);
    return 1 / dot([mass, 1 - mass], volumes);
  }

  /** That of ln density. A solution's table has none. @param {number} fraction */
  function densityHalfWidth(fraction) {
    if (rule.density) return 0;
    const asGiven = parts.some(({ blendsAsOil }) => blendsAsOil) && basis !== "mole";
    const mass = asGiven ? fraction : conversion(parts, basis, "mass")(fraction);
    const excessVolume = parts.some(mixesAsWater) ? M.EXCESS_VOLUME_WITH_WATER : M.EXCESS_VOLUME;
    const ofMixing = isOneLiquid ? 0 : 4 * mass * (1 - mass) * excessVolume;
    return ofMixing + dot([mass, 1 - mass], parts.map((part) => part.densityHalfWidth ?? 0));
  }

  /** In the kind of viscosity that is not its own. @param {number} fraction */
  const inOtherKind = (fraction) =>
    inKind(at(fraction), kinematic, !kinematic, density(fraction), densityHalfWidth(fraction));

  const ofParts = parts.filter(({ isSolid }) => !isSolid).flatMap(({ name, liquid }) =>
    (liquid?.warnings ?? []).map((notice) => worded("OF_A_PART", { name, notice }))
  );
  const warnings = [...new Set([...hazardsOf(parts), ...ofParts])];
  const intervalKind = (isOneLiquid ? parts[0].liquid?.intervalKind : weakestInterval(parts, rule.intervalKind)) ?? "";
  return { parts, basis, t, kinematic, rule, at, inOtherKind, density, warnings, intervalKind };
}
/** @typedef {ReturnType<typeof mixtureOf>} Mixture */

/** Refutas's value and the viscosity index, each NaN unless it is a blend of kinematic viscosities that has one.
 * @param {Mixture} mixture @param {number} fraction */
export function tradeFigures({ parts, basis, t, kinematic }, fraction) {
  if (!kinematic) return { refutas: NaN, index: NaN };
  const numbers = parts.map((part) => Math.log(Math.log(pureAt(part, t, true).value / CENTISTOKES + M.REFUTAS_OFFSET)));
  const refutas = (Math.exp(Math.exp(dot([fraction, 1 - fraction], numbers))) - M.REFUTAS_OFFSET) * CENTISTOKES;
  if (!parts.every(({ hasSlope }) => hasSlope)) return { refutas, index: NaN };
  const blendAt = (/** @type {number} */ kelvin) => mixtureOf(parts, basis, kelvin).at(fraction).value / CENTISTOKES;
  return { refutas, index: indexFrom(blendAt(C.TRADE_TEMPERATURES[0]), blendAt(C.TRADE_TEMPERATURES[1])) };
}

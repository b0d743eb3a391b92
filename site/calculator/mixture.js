// Two parts at one temperature, against the share of the first, as in liquids/mixture.py, shares.py and blend.py.
/** @import { Prediction } from "./liquid.js" */
/** @import { Part } from "./mix_parts.js" */
import { CENTISTOKES } from "./d341.js";
import { C, DATA, M, mixWorded, worded } from "./data.js";
import { pureAt } from "./mix_parts.js";
import { ruleFor } from "./mix_rules.js";
import { dot } from "./numbers.js";
import { InputError } from "./text.js";
import { indexFrom } from "./viscosity_index.js";

/** From the first part's share on one basis to that on another.
 * @param {Part[]} parts @param {string} given @param {string} wanted @returns {(share: number) => number} */
function conversion(parts, given, wanted) {
  if (given === wanted) return (share) => share;
  const massesOf = (/** @type {string} */ basis) =>
    parts.map(({ name, molarMass, roomDensity }) => {
      const mass = { mass: 1, mole: molarMass, volume: roomDensity }[basis];
      if (mass) return mass;
      const quantity = basis === "volume" ? "density as a liquid" : "molar mass";
      const words = mixWorded("lacks", { basis, quantity, name: `“${name}”`, other: basis === given ? wanted : basis });
      throw new InputError("mix-by", `${words.replace(/^a/, "A")}.`);
    });
  const [from, to] = [given, wanted].map(massesOf), ratio = from[0] / to[0] / (from[1] / to[1]);
  return (share) => share * ratio / (share * ratio + 1 - share);
}

/** @param {Part[]} parts */
function hazardsOf([first, second]) {
  const meet = (/** @type {string[]} */ [trait, partner]) =>
    [[first, second], [second, first]].some(([a, b]) => a.traits.includes(trait) && b.traits.includes(partner));
  const names = { first: first.name, second: second.name }, { separate, react } = DATA.mixing;
  const reactions = react.filter(meet).map(([, , why]) => mixWorded("react", { ...names, why }));
  return separate.some(meet) ? [mixWorded("separate", names), ...reactions] : reactions;
}

/** @param {import("./mix_rules.js").Estimate} found @returns {Prediction} */
function fromEstimate({ centre, halfWidth, extrapolated, objection, caution }) {
  const factor = Math.exp(Math.hypot(halfWidth, M.SCATTER));
  const reason = objection || (Number.isFinite(Math.exp(centre) * factor) ? "" : worded("too far"));
  const value = reason ? NaN : Math.exp(centre);
  return { value, lower: value / factor, upper: value * factor, extrapolated, remark: reason || caution };
}

/** @param {Part[]} parts @param {string} basis @param {number} t */
export function mixtureOf(parts, basis, t) {
  const kinematic = parts.some(({ isOil, liquid }) => isOil && liquid?.series.kinematic);
  const rule = ruleFor(parts, basis, kinematic, t), ownShare = conversion(parts, basis, rule.basis);

  /** @param {number} share @returns {Prediction} */
  function at(share) {
    const alone = parts[[share, 1 - share].findIndex((own) => own > 1 - M.SAME_SHARE)];
    const pure = alone?.liquid && pureAt(alone, t, kinematic), least = Math.exp(M.SCATTER);
    if (!pure?.value) return fromEstimate(rule.estimate(ownShare(share)));
    return {
      ...pure,
      lower: Math.min(pure.lower, pure.value / least),
      upper: Math.max(pure.upper, pure.value * least),
    };
  }

  /** NaN unless it is known. @param {number} share */
  function density(share) {
    if (rule.density) return rule.density(ownShare(share));
    const volumes = parts.map((own) => 1 / own.density(t));
    if (!volumes.every(Boolean)) return NaN;
    const mass = conversion(parts, basis, "mass")(share);
    return 1 / dot([mass, 1 - mass], volumes);
  }

  const ofParts = parts.flatMap(({ name, liquid }) =>
    (liquid?.doubts ?? []).map((remark) => mixWorded("of a part", { name, remark }))
  );
  return { parts, basis, t, kinematic, rule, at, density, doubts: [...hazardsOf(parts), ...ofParts] };
}
/** @typedef {ReturnType<typeof mixtureOf>} Mixture */

/** Refutas's value and the viscosity index, each NaN unless it is a blend of kinematic viscosities that has one.
 * @param {Mixture} mixture @param {number} share */
export function tradeFigures({ parts, basis, t, kinematic }, share) {
  if (!kinematic) return { refutas: NaN, index: NaN };
  const numbers = parts.map((own) => Math.log(Math.log(pureAt(own, t, true).value / CENTISTOKES + M.REFUTAS_OFFSET)));
  const refutas = (Math.exp(Math.exp(dot([share, 1 - share], numbers))) - M.REFUTAS_OFFSET) * CENTISTOKES;
  if (!parts.every(({ hasSlope }) => hasSlope)) return { refutas, index: NaN };
  const blendAt = (/** @type {number} */ own) => mixtureOf(parts, basis, own).at(share).value / CENTISTOKES;
  return { refutas, index: indexFrom(blendAt(C.TRADE_TEMPERATURES[0]), blendAt(C.TRADE_TEMPERATURES[1])) };
}

// Whether two parts are likely to separate or to react, as in mixing/hazards.py.
/** @import { Liquid } from "../liquids/liquid.js" */
import { DATA } from "../data.js";
import { mixesAsWater } from "../reference/substances.js";
import { worded } from "../wording.js";

/** @param {Liquid} part */
function traitsOf({ substance, isKnownOil, blendsAsOil, kinematic }) {
  if (substance.key) return substance.traits;
  return isKnownOil || (blendsAsOil && kinematic) ? DATA.mixing.oilTraits : [];
}

/** The objection to water with an oil, or nothing. @param {Liquid[]} parts */
export function immiscibility(parts) {
  const water = parts.find(({ substance }) => mixesAsWater(substance));
  const oil = parts.find((part) => traitsOf(part).includes("oil"));
  return water && oil ? worded("IMMISCIBLE_PAIR", { oil: oil.name, water: water.name }) : "";
}

/** @param {Liquid[]} parts */
export function hazardsOf(parts) {
  const [first, second] = parts.map(traitsOf), names = { first: parts[0].name, second: parts[1].name };
  const meet = (/** @type {string[]} */ [trait, partner]) =>
    (first.includes(trait) && second.includes(partner)) || (second.includes(trait) && first.includes(partner));
  const reactions = DATA.mixing.react.filter(meet).map(([, , why]) => worded("MAY_REACT", { ...names, why }));
  const maySeparate = DATA.mixing.separate.some(meet) && !immiscibility(parts);
  return maySeparate ? [worded("MAY_SEPARATE", names), ...reactions] : reactions;
}

// An oil known by its grade alone, as in liquids/graded.py.
/** @import { Grade } from "../data.js" */
/** @import { Liquid } from "./liquid.js" */
import { C } from "../data.js";
import { clip, mean } from "../numbers.js";
import { CENTISTOKES } from "../predicting/d341.js";
import { fitDefault } from "../predicting/default_model.js";
import { lineOfIndex } from "../predicting/viscosity_index.js";
import { worded } from "../wording.js";
import { bounded, farTooHot, liquidOf, waxCaution } from "./liquid.js";

/** A viscosity index that is known replaces the range that is assumed.
 * @param {string} name @param {Grade} grade @param {number} [known] @returns {Liquid} */
export function gradedOil(name, grade, known) {
  const { temperature, limits, index: assumed } = grade;
  const index = known === undefined ? assumed : [known], [cold, hot] = C.TRADE_TEMPERATURES;
  const middle = lineOfIndex(temperature, mean(limits), mean(index));
  const corners = limits.flatMap((limit) => index.map((oneIndex) => lineOfIndex(temperature, limit, oneIndex)));
  const series = { temperature: [cold, hot], viscosity: [cold, hot].map(middle), kinematic: true, family: C.LUBRICANT };
  const fit = fitDefault(series);
  const at = (/** @type {number} */ t) => {
    const ends = corners.map((corner) => Math.log(corner(t))), lowest = Math.min(...ends), highest = Math.max(...ends);
    const within = clip(t, cold, hot);
    const growth = t === within ? 0 : Math.max(fit.at(t).halfWidth - fit.at(within).halfWidth, 0);
    const band = { centre: (lowest + highest) / 2, halfWidth: (highest - lowest) / 2 + growth };
    const prediction = bounded(series, t, band, farTooHot(series, t), waxCaution(series, t));
    return { ...prediction, value: prediction.value && middle(t) };
  };
  const [least, most] = limits.map((limit) => limit / CENTISTOKES), celsius = temperature - C.ICE_POINT;
  const aboutIndex = known === undefined
    ? worded("INDEX_ASSUMED", { least: assumed[0], most: assumed[1] })
    : worded("INDEX_GIVEN", { index: known });
  return liquidOf({
    name,
    takenFor: grade.name,
    kinematic: true,
    intervalKind: "GRADE",
    notes: [worded("GRADE_RANGE", { name: grade.name, least, most, celsius, index: aboutIndex })],
    range: [cold, hot],
    isKnownOil: true,
    blendsAsOil: true,
    grade,
    at,
  });
}

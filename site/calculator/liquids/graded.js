// An oil known by its grade alone, as in liquids/oil_grades.py and graded.py.
/** @import { Grade } from "../data.js" */
/** @import { Liquid } from "./liquid.js" */
import { CENTISTOKES } from "../predicting/d341.js";
import { C, DATA } from "../data.js";
import { fitDefault } from "../predicting/default_model.js";
import { bounded, waxCaution } from "./liquid.js";
import { clip, mean, rounded } from "../numbers.js";
import { InputError } from "../units.js";
import { lineOfIndex } from "../predicting/viscosity_index.js";
import { worded } from "../wording.js";

/** @param {string} name */
export const gradeKey = (name) => name.toLowerCase().replace(new RegExp(C.NOT_OF_THE_KEY, "g"), "");

/** Undefined if the name is not of that form. @param {string} name @returns {Grade | undefined} */
export function gradeNamed(name) {
  const key = gradeKey(name);
  if (!new RegExp(`^(${C.LIKE_A_GRADE})$`).test(key)) return undefined;
  if (!DATA.grades[key]) throw new InputError("name", `${worded("NO_SUCH_GRADE", { name })}.`);
  return DATA.grades[key];
}

/** A viscosity index that is known replaces the range that is assumed.
 * @param {Grade} grade @param {number} [known] @returns {Liquid} */
export function gradedOil({ name, temperature, limits, index: assumed }, known) {
  const index = known === undefined ? assumed : [known], [cold, hot] = C.TRADE_TEMPERATURES;
  const middle = lineOfIndex(temperature, mean(limits), mean(index));
  const corners = limits.flatMap((limit) => index.map((oneIndex) => lineOfIndex(temperature, limit, oneIndex)));
  const series = { temperature: [cold, hot], viscosity: [cold, hot].map(middle), kinematic: true, family: C.LUBRICANT };
  const fit = fitDefault(series);
  const at = (/** @type {number} */ t) => {
    const ends = corners.map((corner) => Math.log(corner(t))), lowest = Math.min(...ends), highest = Math.max(...ends);
    const growth = Math.max(fit.at(t).halfWidth - fit.at(clip(t, cold, hot)).halfWidth, 0);
    const band = { centre: (lowest + highest) / 2, halfWidth: (highest - lowest) / 2 + growth };
    const prediction = bounded(series, t, band, "", waxCaution(series, t));
    return { ...prediction, value: prediction.value && middle(t) };
  };
  const [least, most] = limits.map((limit) => rounded(limit / CENTISTOKES, 6));
  const aboutIndex = known === undefined
    ? worded("INDEX_ASSUMED", { least: assumed[0], most: assumed[1] })
    : worded("INDEX_GIVEN", { index: known });
  const source = worded("GRADE_RANGE", {
    name,
    least,
    most,
    celsius: Math.round(temperature - 273.15),
    index: aboutIndex,
  });
  return { series, source, warnings: [], intervalKind: "GRADE", isKnownOil: true, at };
}

// What every rule for two parts gives, as in mixing/rule.py.
/** @import { Liquid, Prediction } from "../liquids/liquid.js" */
import { M } from "../data.js";
import { inKind } from "../liquids/liquid.js";
import { worded } from "../wording.js";

/**
 * In ln viscosity.
 * @typedef {object} MixtureBand
 * @property {number} centre
 * @property {number} halfWidth
 * @property {boolean} extrapolated
 * @property {string} objection
 * @property {string} caution
 * @property {boolean} [isSupersaturated]
 */
/**
 * Its fractions are those of the first part.
 * @typedef {object} Rule
 * @property {string} model
 * @property {string} note What its interval rests on.
 * @property {string} intervalKind
 * @property {string} basis Of the fractions that it takes.
 * @property {(temperature: number) => (fraction: number) => MixtureBand} isotherm
 * @property {(fraction: number) => number[]} range The temperatures between which a value is not extrapolated.
 * @property {Dissolved} [dissolved] Only the rule for a solute in water has it.
 */
/**
 * @typedef {object} Dissolved
 * @property {Liquid} solute
 * @property {boolean} isEstimated
 * @property {(fraction: number, temperature: number) => number} density
 */
/** A part by itself. @typedef {Prediction & {uncertainty: number}} Pure */

/** Its uncertainty is its half-width without the scatter that a mixture adds once.
 * @param {Liquid} part @param {number} t @param {boolean} kinematic @returns {Pure} */
export function pureAt(part, t, kinematic) {
  const pure = inKind(part, t, kinematic), halfWidth = Math.log(pure.upper / pure.lower) / 2;
  const remark = pure.remark && worded("OF_A_PART", { name: part.name, notice: pure.remark });
  return { ...pure, remark, uncertainty: Math.sqrt(Math.max(halfWidth ** 2 - part.scatter ** 2, 0)) };
}

/** A rule's value, with the pure liquids' uncertainties and remarks.
 * @param {Pure[]} ends @param {number} centre @param {number} x @param {number[]} errors @returns {MixtureBand} */
export function withEnds(ends, centre, x, errors) {
  return {
    centre,
    halfWidth: Math.hypot(x * ends[0].uncertainty, (1 - x) * ends[1].uncertainty, ...errors),
    extrapolated: ends.some(({ extrapolated }) => extrapolated),
    objection: ends.find(({ value }) => !value)?.remark ?? "",
    caution: ends.map(({ remark }) => remark).filter(Boolean).join("; "),
  };
}

/** The part that some ranges of temperature have in common. @param {number[][]} ranges */
export const commonRange = (ranges) => [
  Math.max(...ranges.map(([coldest]) => coldest)),
  Math.min(...ranges.map(([, hottest]) => hottest)),
];

/** How a model's error goes with the composition. @param {number} x */
export const compositionFactor = (x) => Math.max(4 * x * (1 - x), 0) ** M.COMPOSITION_POWER;

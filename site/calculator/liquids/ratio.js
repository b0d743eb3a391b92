// The fractions at which a mixture has a given viscosity, as in liquids/inverse.py.
/** @import { Prediction } from "./liquid.js" */
import { C } from "../data.js";
import { spaced } from "../numbers.js";
import { worded } from "../wording.js";

const HALVINGS = 24;

/** Where something stops being so, between a fraction at which it is and one at which it is not.
 * @param {(fraction: number) => boolean} holds @param {number} inside @param {number} outside */
function boundary(holds, inside, outside) {
  for (let i = 0; i < HALVINGS; i++) {
    const middle = (inside + outside) / 2;
    if (holds(middle)) inside = middle;
    else outside = middle;
  }
  return inside;
}

/** Each solution with its interval; and the least and the most of the curve, for when there is none.
 * @param {(fraction: number) => Prediction} at @param {number} target */
export function ratiosFor(at, target) {
  const grid = spaced(0, 1, C.FRACTION_STEPS), predictions = grid.map(at);
  const side = (/** @type {Prediction} */ { value }) =>
    Math.abs(value / target - 1) < C.SAME_VISCOSITY ? 0 : Math.sign(value - target);
  const holdsTarget = (/** @type {Prediction} */ { lower, upper }) => lower <= target && target <= upper;

  /** @param {number} root @param {number[]} way Positions in the grid, going away from the root. */
  function edge(root, way) {
    const step = way.findIndex((i) => !holdsTarget(predictions[i]));
    if (step < 0) return way.length ? grid[way[way.length - 1]] : root;
    return boundary((fraction) => holdsTarget(at(fraction)), step ? grid[way[step - 1]] : root, grid[way[step]]);
  }

  if (predictions.every((prediction) => side(prediction) === 0)) {
    return {
      ratios: [{ ...at(0.5), value: 0.5, lower: 0, upper: 1, remark: worded("EVERY_RATIO") }],
      least: 0,
      most: 0,
    };
  }
  const roots = grid.flatMap((fraction, i) => {
    if (side(predictions[i]) === 0) return i && side(predictions[i - 1]) === 0 ? [] : [fraction];
    const crosses = i > 0 && side(predictions[i]) * side(predictions[i - 1]) < 0;
    return crosses ? [boundary((middle) => side(at(middle)) === side(predictions[i]), fraction, grid[i - 1])] : [];
  });
  const ratios = roots.map((value) => {
    const below = [...grid.keys()].filter((i) => grid[i] < value), above = [...grid.keys()].slice(below.length);
    return { ...at(value), value, lower: edge(value, below.reverse()), upper: edge(value, above) };
  });
  const values = predictions.map(({ value }) => value).filter(Number.isFinite);
  return { ratios, least: Math.min(...values), most: Math.max(...values) };
}

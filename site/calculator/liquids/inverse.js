// The temperature, or the fraction, at which a liquid has a target viscosity, as in liquids/inverse.py. An answer is a
// Prediction of that quantity. Its interval is the stretch over which the liquid's own interval holds the target.
/** @import { Unit } from "../data.js" */
/** @import { Amount } from "../reading/typed.js" */
/** @import { Liquid, Prediction } from "./liquid.js" */
/** @import { Mixture } from "./mixture.js" */
import { C } from "../data.js";
import { largest, last, rounded, spaced } from "../numbers.js";
import { fromSI, isKinematic, toSI, usualUnit } from "../units.js";
import { spanText, worded } from "../wording.js";
import { canShow, inKind, withheld } from "./liquid.js";

/** ln(viscosity / target) at one position of a search, for the curve and for the bounds of its interval.
 * @typedef {{value: number, lower: number, upper: number}} Excess */

const STRIDE = 8, CLEARLY_OFF = 0.02; // steps of the grid that are passed over, and the excess that allows it
const HALVINGS = 4; // of a step of the grid; the rest is by linear interpolation

/** @param {Prediction} prediction @param {number} target @returns {Excess} */
function excessOver(prediction, target) {
  const [value, lower, upper] = [prediction.value, prediction.lower, prediction.upper].map((viscosity) => {
    const excess = Math.log(viscosity / target);
    return Math.abs(excess) < C.SAME_VISCOSITY ? 0 : excess;
  });
  return { value, lower, upper };
}

/** Where a function is 0 between a start and an end, or else has its last value, which `ends` then says.
 * @param {(position: number) => number} at @param {number} from @param {number} to */
function zeroBetween(at, from, to) {
  let start = { position: from, value: at(from) }, end = { position: to, value: at(to) };
  for (let i = 0; i < HALVINGS && start.value; i++) {
    const position = (start.position + end.position) / 2, middle = { position, value: at(position) };
    if (Math.sign(middle.value) === Math.sign(start.value)) start = middle;
    else end = middle;
  }
  const way = start.value / (start.value - end.value) || 0;
  return { position: start.position + way * (end.position - start.position), ends: Number.isNaN(end.value) };
}

/** A function's values on a grid. A stretch whose ends are clearly off 0 on one side, or have no value, takes its first.
 * @param {number[]} grid @param {(position: number) => number} at */
function valuesOn(grid, at) {
  const values = [at(grid[0])];
  for (let start = 0; start < grid.length - 1; start += STRIDE) {
    const end = Math.min(start + STRIDE, grid.length - 1), [first, final] = [values[start], at(grid[end])];
    const isOff = Math.min(first, final) > CLEARLY_OFF || Math.max(first, final) < -CLEARLY_OFF;
    const isPlain = isOff || (Number.isNaN(first) && Number.isNaN(final));
    values.push(...grid.slice(start + 1, end).map((position) => isPlain ? first : at(position)), final);
  }
  return values;
}

/** @param {number[]} grid @param {(position: number) => Excess} excessAt */
function rootsOn(grid, excessAt) {
  const at = (/** @type {number} */ position) => excessAt(position).value, values = valuesOn(grid, at);
  const roots = grid.flatMap((position, i) => {
    const crosses = Math.sign(values[i]) !== Math.sign(values[i + 1]) && Number.isFinite(values[i] + values[i + 1]);
    return crosses ? [rounded(zeroBetween(at, position, grid[i + 1]).position, 12)] : [];
  });
  return { values, roots: [...new Set(roots)] };
}

/** On each side of a root, the last position whose interval holds the target, and whether the values end there.
 * @param {number[]} grid @param {(position: number) => Excess} excessAt @param {number} root */
function edgesAround(grid, excessAt, root) {
  const outside = (/** @type {number} */ position) => {
    const { lower, upper } = excessAt(position);
    return Math.max(lower, -upper);
  };
  return [grid.filter((position) => position < root).reverse(), grid.filter((position) => position > root)].map(
    (way) => {
      const positions = [root, ...way], exit = way.findIndex((position) => !(outside(position) <= 0));
      return exit < 0 ? { position: last(positions), ends: true } : zeroBetween(outside, positions[exit], way[exit]);
    },
  );
}

/** @param {Liquid} liquid */
function noDensity({ kinematic }) {
  return withheld(worded("NO_DENSITY", { kind: kinematic ? "kinematic" : "dynamic", unit: kinematic ? "cSt" : "cP" }));
}

/** The temperature among the data, or else the nearest to them. A bound is NaN where the interval is open.
 * @param {Liquid} liquid @param {Amount} target @returns {Prediction} */
export function temperatureFor(liquid, target) {
  if (!canShow(liquid, target.unit)) return noDensity(liquid);
  const [coldest, hottest] = liquid.range, { number, unit } = target;
  const steps = spaced(Math.log(coldest / C.INVERSE_REACH), Math.log(hottest * C.INVERSE_REACH), C.INVERSE_STEPS);
  const grid = [...new Set([...steps.map(Math.exp), coldest, hottest])].sort((a, b) => a - b);
  const excessAt = (/** @type {number} */ t) => excessOver(inKind(liquid, t, isKinematic(unit)), toSI(number, unit, t));
  const { values, roots } = rootsOn(grid, excessAt);
  if (!roots.length) {
    const reached = grid.filter((_, i) => Number.isFinite(values[i]));
    if (!reached.length) return withheld(liquid.at((coldest + hottest) / 2).remark);
    return withheld(worded("OUT_OF_REACH", { span: spanText(reached[0], last(reached)) }));
  }
  const distances = roots.map((root) => Math.max(coldest - root, root - hottest, 0));
  if (distances.filter((distance) => !distance).length > 1) return withheld(worded("REACHED_TWICE"));
  const value = roots[largest(distances.map((distance) => -distance))];
  const [lower, upper] = edgesAround(grid, excessAt, value).map(({ position, ends }) => ends ? NaN : position);
  const open = lower && upper ? "" : worded("OPEN_INTERVAL", { side: lower ? "hotter" : "colder" });
  const remark = [open, liquid.at(value).remark].filter(Boolean).join("; ");
  return { value, lower, upper, extrapolated: Math.min(...distances) > C.SAME_SOLUTION, remark };
}

/** @param {Mixture} mixture @param {number[]} grid @param {number} t @param {Unit} unit */
function noRatio({ composition }, grid, t, unit) {
  const values = grid.map((x) => inKind(composition.at(x), t, isKinematic(unit)).value).filter(Number.isFinite);
  const [least, most] = [Math.min(...values), Math.max(...values)].map((si) => {
    const usable = fromSI(si, unit, t) ? unit : usualUnit(true); // Saybolt's scale has a start
    return `${rounded(fromSI(si, usable, t), 3)} ${usable.symbol}`;
  });
  return withheld(worded("NO_RATIO", { least, most }));
}

/** The fractions of the first part: two where the curve has an extremum. Without any, one that says why.
 * @param {Mixture} mixture @param {number} t @param {Amount} target @param {Unit} shown That of the messages.
 * @returns {Prediction[]} */
export function fractionsFor(mixture, t, target, shown) {
  if (!canShow(mixture, target.unit)) return [noDensity(mixture)];
  const grid = spaced(0, 1, C.FRACTION_STEPS), wanted = toSI(target.number, target.unit, t);
  const at = (/** @type {number} */ x) => inKind(mixture.composition.at(x), t, isKinematic(target.unit));
  const excessAt = (/** @type {number} */ x) => excessOver(at(x), wanted);
  const belowSaturation = (/** @type {number} */ x) => {
    const prediction = at(x);
    return excessOver(prediction, prediction.isSupersaturated ? NaN : wanted);
  };
  const { values, roots } = rootsOn(grid, excessAt);
  if (values.slice(1, -1).every(Number.isNaN)) return [withheld(at(0.5).remark)];
  if (values.every((excess) => excess === 0)) {
    return [{ value: 0.5, lower: 0, upper: 1, extrapolated: false, remark: worded("EVERY_RATIO") }];
  }
  if (!roots.length) return [noRatio(mixture, grid, t, shown)];
  return roots.map((value) => {
    const there = at(value),
      [lower, upper] = edgesAround(grid, there.isSupersaturated ? excessAt : belowSaturation, value);
    return { ...there, value, lower: lower.position, upper: upper.position };
  });
}

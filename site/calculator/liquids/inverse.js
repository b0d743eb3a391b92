// The temperature at which a liquid has a given viscosity, as in liquids/inverse.py.
/** @import { Liquid } from "./liquid.js" */
import { C } from "../data.js";
import { largest, last, spaced } from "../numbers.js";
import { spanText, worded } from "../wording.js";

/** @param {number[]} values */
const crossings = (values) =>
  [...values.keys()].filter((i) => values[i] > 0 !== values[i + 1] > 0 && Number.isFinite(values[i] + values[i + 1]));

/** In K, with NaN for a side on which the interval is open.
 * @param {Liquid} liquid @param {number} viscosity @returns {import("./liquid.js").Prediction} */
export function temperatureFor(liquid, viscosity) {
  const coldest = liquid.series.temperature[0], hottest = last(liquid.series.temperature);
  const steps = spaced(Math.log(coldest / C.INVERSE_REACH), Math.log(hottest * C.INVERSE_REACH), C.INVERSE_STEPS);
  const grid = [...new Set([...steps.map(Math.exp), coldest, hottest])].sort((a, b) => a - b);
  const predictions = grid.map(liquid.at), refusal = { value: NaN, lower: NaN, upper: NaN, extrapolated: true };
  /** @typedef {"value" | "lower" | "upper"} Curve */
  const stepsOn = (/** @type {Curve} */ curve) =>
    crossings(predictions.map((prediction) => Math.log(prediction[curve] / viscosity)));
  const refined = (/** @type {number | undefined} */ step, /** @type {Curve} */ curve, which = 0) => {
    if (step === undefined) return NaN;
    const fine = spaced(grid[step], grid[step + 1], C.FINE_STEPS);
    const excess = fine.map((t) => Math.log(liquid.at(t)[curve] / viscosity)), i = crossings(excess).at(which) ?? 0;
    return fine[i] + (fine[i + 1] - fine[i]) * excess[i] / (excess[i] - excess[i + 1]);
  };

  const rivals = stepsOn("value"), distances = rivals.map((i) => Math.max(coldest - grid[i + 1], grid[i] - hottest, 0));
  if (!rivals.length) {
    const reached = grid.filter((_, i) => predictions[i].value);
    return { ...refusal, remark: worded("OUT_OF_REACH", { span: spanText(reached[0], last(reached)) }) };
  }
  if (distances.filter((distance) => !distance).length > 1) return { ...refusal, remark: worded("REACHED_TWICE") };
  const step = rivals[largest(distances.map((distance) => -distance))], value = refined(step, "value");
  /** @type {Curve[]} */
  const [colder, hotter] = predictions[step].value > predictions[step + 1].value
    ? ["lower", "upper"]
    : ["upper", "lower"];
  const lower = refined(stepsOn(colder).findLast((i) => i <= step), colder, -1);
  const upper = refined(stepsOn(hotter).find((i) => i >= step), hotter);
  const side = lower ? "hotter" : "colder",
    remark = lower && upper ? liquid.at(value).remark : worded("OPEN_INTERVAL", { side });
  const extrapolated = value < coldest - C.SAME_SOLUTION || value > hottest + C.SAME_SOLUTION;
  return { value, lower, upper, extrapolated, remark };
}

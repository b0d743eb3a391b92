// The textbook equations, for comparison.
/** @import { Series } from "../data.js" */
import { heightOf, viscosityOf } from "./d341.js";
import { C } from "../data.js";
import { fitLine, largest, logs, spaced } from "../numbers.js";
import { countTemperatures } from "./series.js";

/** @typedef {{name: string, at: (temperature: number) => number}} Equation */

/** y = A + B / (T - pole), with y the ln viscosity. Andrade's equation has its pole at 0 K.
 * @param {number[]} temperature @param {number[]} y @param {number} pole */
function withPole(temperature, y, pole) {
  const x = temperature.map((t) => 1 / (t - pole)), [a, b] = fitLine(x, y);
  const cost = x.reduce((total, value, i) => total + (a + b * value - y[i]) ** 2, 0);
  return { cost, at: (/** @type {number} */ t) => t > pole ? Math.exp(a + b / (t - pole)) : NaN };
}

/** Each round narrows the search for the pole to the two steps beside the best one. @param {Series} series */
function vogel({ temperature, viscosity }) {
  const y = logs(viscosity);
  let lowest = -2 * temperature[0], highest = 0.98 * temperature[0];
  for (const steps of [20, 6, 6, 6, 6, 6, 6, 6, 6]) {
    const poles = spaced(lowest, highest, steps + 1);
    const best = largest(poles.map((pole) => -withPole(temperature, y, pole).cost));
    [lowest, highest] = [poles[Math.max(best - 1, 0)], poles[Math.min(best + 1, steps)]];
  }
  return withPole(temperature, y, (lowest + highest) / 2).at;
}

/** The straight line of ASTM D341. As in the command, mPa s stand in for mm²/s. @param {Series} series */
function walther({ temperature, viscosity, kinematic }) {
  const density = kinematic ? 1 : C.TYPICAL_DENSITY;
  const [a, b] = fitLine(temperature.map(Math.log10), viscosity.map((value) => heightOf(value / density)));
  return (/** @type {number} */ t) => density * viscosityOf(a + b * Math.log10(t));
}

/** Those that the points are enough for. @param {Series} series @returns {Equation[]} */
export function textbookEquations(series) {
  const count = countTemperatures(series);
  const all = [
    { name: series.kinematic ? "ASTM D341" : "Walther", at: walther(series) },
    { name: "Andrade", at: withPole(series.temperature, logs(series.viscosity), 0).at },
    ...(count > 2 ? [{ name: "Vogel", at: vogel(series) }] : []),
  ];
  return all.filter(({ at }) => count > 1 && at(series.temperature[0]) > 0);
}

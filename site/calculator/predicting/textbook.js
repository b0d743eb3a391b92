// The textbook equations, for comparison.
/** @import { Series } from "../data.js" */
import { heightOf, viscosityOf } from "./d341.js";
import { C } from "../data.js";
import { fitLine, largest, logs, spaced, sum } from "../numbers.js";
import { countTemperatures } from "./series.js";

/** @typedef {{name: string, at: (temperature: number) => number}} Equation */

/** ln viscosity = A + B / (T - pole). Andrade's equation has its pole at 0 K. @param {Series} series @param {number} pole */
function withPole({ temperature, viscosity }, pole) {
  const y = logs(viscosity), [a, b] = fitLine(temperature.map((t) => 1 / (t - pole)), y);
  const cost = sum(temperature.map((t, i) => (a + b / (t - pole) - y[i]) ** 2));
  return { cost, at: (/** @type {number} */ t) => t > pole ? Math.exp(a + b / (t - pole)) : NaN };
}

/** @param {Series} series */
function vogel(series) {
  let lowest = -2 * series.temperature[0], highest = 0.98 * series.temperature[0];
  for (let round = 0; round < 6; round++) {
    const poles = spaced(lowest, highest, 21), best = largest(poles.map((pole) => -withPole(series, pole).cost));
    [lowest, highest] = [poles[Math.max(best - 1, 0)], poles[Math.min(best + 1, 20)]];
  }
  return withPole(series, lowest).at;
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
    { name: "Andrade", at: withPole(series, 0).at },
    ...(count > 2 ? [{ name: "Vogel", at: vogel(series) }] : []),
  ];
  return all.filter(({ at }) => count > 1 && at(series.temperature[0]) > 0);
}

// One liquid's measurements, as in series.py.
/** @import { Series } from "../data.js" */
import { C } from "../data.js";
import { deviation, interpolate, last, logs, mean, spaced } from "../numbers.js";

/** The number of each point's temperature. Replicates share one. @param {Series} series */
function levelsOf({ temperature }) {
  const x = logs(temperature), span = last(x) - x[0];
  const resolution = span > C.NARROWEST_SWEEP ? Math.min(C.SAME_TEMPERATURE, span / x.length / 2) : C.SAME_TEMPERATURE;
  let level = 0;
  return x.map((value, i) => {
    if (value - x[i - 1] > resolution) level += 1;
    return level;
  });
}

/** @param {Series} series */
export const countTemperatures = (series) => last(levelsOf(series)) + 1;

/** For each point, the mean of the values at its temperature. @param {Series} series @param {number[]} values */
export function meanOfReplicates(series, values) {
  const levels = levelsOf(series), groups = Map.groupBy(values, (_, i) => levels[i]);
  const means = [...groups.values()].map(mean);
  return levels.map((level) => means[level]);
}

/** @param {Series} series @param {number[]} positions @returns {Series} */
export function partOf(series, positions) {
  const temperature = positions.map((i) => series.temperature[i]),
    viscosity = positions.map((i) => series.viscosity[i]);
  return { ...series, temperature, viscosity };
}

/** @param {Series} series @param {number} point */
export const without = (series, point) => partOf(series, [...series.temperature.keys()].filter((i) => i !== point));

/** @param {Series} series @param {number} most */
export function thinned(series, most) {
  const count = series.temperature.length;
  return count <= most ? series : partOf(series, spaced(0, count - 1, most).map(Math.round));
}

/** ln T and ln viscosity as the model takes them, and the standard deviation that averaging them hides.
 * @param {Series} series */
export function pointsOf(series) {
  const { temperature } = series, y = logs(series.viscosity);
  if (countTemperatures(series) === 1) return { x: [Math.log(temperature[0])], y: [mean(y)], unseen: deviation(y) };
  if (y.length <= C.MOST_POINTS) return { x: logs(temperature), y, unseen: 0 };
  const step = (last(temperature) - temperature[0]) / (C.MOST_POINTS - 1);
  const groups = [...Map.groupBy(y.keys(), (i) => Math.round((temperature[i] - temperature[0]) / step)).values()];
  const [at, level] = [temperature, y].map((values) => groups.map((group) => mean(group.map((i) => values[i]))));
  return {
    x: logs(at),
    y: level,
    unseen: deviation(y.map((value, i) => value - interpolate(temperature[i], at, level))),
  };
}

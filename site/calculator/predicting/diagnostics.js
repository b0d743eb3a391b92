// The warnings about a series, as in predicting/outliers.py and liquids/diagnostics.py.
/** @import { Series } from "../data.js" */
import { fitDefault } from "./default_model.js";
import { C } from "../data.js";
import { dot, largest, last, logs, mean, median, rounded, sum } from "../numbers.js";
import { countTemperatures, meanOfReplicates, thinned, without } from "./series.js";
import { temperatureText, worded } from "../wording.js";

/** The point farthest from a parabola through the others, and the two ends, if their residuals are not negligible.
 * @param {Series} series */
function suspects({ temperature, viscosity }) {
  const y = logs(viscosity), middle = mean(temperature), /** @type {number[][]} */ basis = [];
  const beside = (/** @type {number[]} */ column) =>
    basis.reduce((left, axis) => {
      const along = dot(axis, left);
      return left.map((value, i) => value - along * axis[i]);
    }, column);
  for (const power of [0, 1, 2]) {
    const column = beside(temperature.map((t) => (middle / t - 1) ** power)), length = Math.sqrt(dot(column, column));
    basis.push(column.map((value) => value / length));
  }
  const residuals = beside(y).map(Math.abs);
  const freedom = y.map((_, i) => Math.max(1 - sum(basis.map((axis) => axis[i] ** 2)), 1e-9));
  const kinks = y.slice(2).map((value, i) => Math.abs(value - 2 * y[i + 1] + y[i]));
  const chosen = new Set([
    0,
    largest(residuals.map((v, i) => v / Math.sqrt(freedom[i]))),
    largest(kinks) + 1,
    y.length - 1,
  ]);
  return [...chosen].sort((a, b) => a - b).filter((i) => residuals[i] / freedom[i] > C.SUSPECT_RESIDUAL);
}

/** The series without its gross outliers, and a warning about all of them. @param {Series} series */
export function siftOutliers(series) {
  const remarks = [];
  let left = series, trusted = series;
  while (remarks.length < C.MOST_OUTLIERS && countTemperatures(left) >= C.FEWEST_FOR_OUTLIERS) {
    const trials = suspects(left).map((point) => {
      const rest = without(left, point), at = left.temperature[point], value = left.viscosity[point];
      const expected = fitDefault(rest).at(at), residual = Math.log(value) - expected.centre;
      return { rest, at, value, residual, widths: Math.abs(residual) / expected.halfWidth };
    }).filter(({ residual, widths }) => Math.abs(residual) > C.OUTLIER_RESIDUAL && widths > C.OUTLIER_WIDTHS);
    if (!trials.length) break;
    const { rest, at, value, residual } = trials[largest(trials.map((trial) => trial.widths))];
    const gross = Math.abs(residual) > C.GROSS_OUTLIER && rest.temperature[0] <= at && at <= last(rest.temperature);
    if (gross) {
      trusted = without(trusted, trusted.viscosity.findIndex((v, i) => v === value && trusted.temperature[i] === at));
    }
    const percent = `${residual > 0 ? "+" : ""}${rounded(100 * Math.expm1(residual), 3)}`;
    remarks.push(worded(gross ? "OUTLIER_EXCLUDED" : "OUTLIER_KEPT", { temperature: temperatureText(at), percent }));
    left = rest;
  }
  return { trusted, warnings: remarks.length ? [worded("OUTLIERS", { outliers: remarks.join("; ") })] : [] };
}

/** From how far each point lies off the line through its neighbours. @param {number[]} x @param {number[]} y */
function scatterOf(x, y) {
  if (x.length < C.FEWEST_FOR_SCATTER) return 0;
  const off = x.slice(2).map((next, i) => {
    const way = next > x[i] ? (x[i + 1] - x[i]) / (next - x[i]) : 0.5;
    return y[i + 1] - y[i] - way * (y[i + 2] - y[i]);
  });
  const shared = median(off);
  return C.SCATTER_PER_MEDIAN * median(off.map((value) => Math.abs(value - shared)));
}

/** @param {number[]} y @param {number} least */
function wrongShape(y, least) {
  const smooth = y.length >= C.FEWEST_FOR_SCATTER ? y.slice(2).map((_, i) => median(y.slice(i, i + 3))) : y,
    lowest = Math.min(...smooth);
  if (last(smooth) - lowest > least) return smooth[0] - lowest > least ? "HAS_MINIMUM" : "RISES";
  return last(y) > y[0] && last(smooth) >= smooth[0] ? "RISES" : "";
}

/** @param {Series} whole @param {ReturnType<typeof fitDefault>} fitted */
export function warningsAbout(whole, fitted) {
  const series = thinned(whole, C.MOST_JUDGED),
    count = countTemperatures(series),
    y = logs(series.viscosity),
    warnings = [];
  const tolerable = C.GROSS_RESIDUAL * scatterOf(logs(series.temperature), y);
  const residual = Math.sqrt(mean(series.temperature.map((t, i) => (fitted.at(t).centre - y[i]) ** 2)));
  const shape = count > 1 && wrongShape(meanOfReplicates(series, y), Math.max(C.LEAST_RISE, tolerable));
  if (shape) warnings.push(worded(shape));
  else if (!fitted.tested) {
    warnings.push(worded(series.family ? "UNLIKE_ITS_FAMILY" : "UNLIKE_ANY_FAMILY", { family: series.family }));
  }
  if (count > 2 && residual > Math.max(C.LEAST_RESIDUAL, tolerable)) {
    warnings.push(worded("POOR_FIT", { percent: rounded(100 * residual, 2) }));
  }
  return warnings;
}

// Straight lines on the oil trade's chart, ASTM D341, as in physics/laws.py and predicting/chart.py.
import { C } from "../data.js";
import { fitLine, mean } from "../numbers.js";

export const CENTISTOKES = 1e-6;

/** log log Z, of a viscosity in m²/s. NaN below the standard's range. @param {number} viscosity */
export function heightOf(viscosity) {
  const nu = viscosity / CENTISTOKES;
  return nu >= 0.21 ? Math.log10(Math.log10(nu + 0.7 + Math.exp(-1.47 - 1.84 * nu - 0.51 * nu * nu))) : NaN;
}

/** The reverse. @param {number} height */
export function viscosityOf(height) {
  const z = 10 ** (10 ** height) - 0.7, small = Math.min(z, 20);
  return CENTISTOKES * (z - Math.exp(-0.7487 - small * (3.295 - small * (0.6119 - 0.3193 * small))));
}

/** As the default model takes it: y is the ln of Pa s. @param {number} y */
const heightOfY = (y) => heightOf(Math.max(Math.exp(y) / C.TYPICAL_DENSITY, C.THINNEST_ON_CHART));

/** Its steepness in the middle; and how far y falls up to a place, over that steepness.
 * @param {number} height @param {number} slope */
function chartLine(height, slope) {
  const y = (/** @type {number} */ place) => Math.log(viscosityOf(height - slope * place / Math.LN10));
  const steepness = (y(-C.CHART_STEP) - y(C.CHART_STEP)) / (2 * C.CHART_STEP), middle = y(0);
  return { steepness, drop: (/** @type {number} */ place) => (middle - y(place)) / steepness };
}
/** @typedef {ReturnType<typeof chartLine>} ChartLine */

/** @param {number} y @param {number} slope */
export const lineThrough = (y, slope) => chartLine(heightOfY(y), slope);

/** @param {number[]} places ln T, less its mean. @param {number[]} y */
export function lineOfBestFit(places, y) {
  const heights = y.map(heightOfY), [, rise] = fitLine(places, heights);
  return chartLine(mean(heights), Math.max(-rise * Math.LN10, C.FLATTEST_ON_CHART));
}

/** Of a stretch of ln T, the fraction that lies below WAXY. @param {number} colder @param {number} hotter */
function coldFraction(colder, hotter) {
  return Math.max(Math.min(hotter, Math.log(C.WAXY)) - colder, 0) / Math.max(hotter - colder, C.CHART_STEP ** 2);
}

/** The part of the change in y, from the nearest point, that may be off because an oil leaves its line in the cold.
 * @param {number[]} x @param {number[]} y @param {number} query @param {number} centre */
export function changeInTheCold(x, y, query, centre) {
  const changes = y.map((value) => Math.abs(centre - value));
  if (query < x[0]) return changes[0] * coldFraction(query, x[0]);
  return x.length === 2 ? Math.min(...changes) * coldFraction(x[0], x[1]) : 0;
}

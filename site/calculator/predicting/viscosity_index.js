// The viscosity index of ASTM D2270, both ways, as in liquids/properties.py and predicting/viscosity_index.py.
/** @import { Series } from "../data.js" */
/** @import { Liquid } from "../liquids/liquid.js" */
import { CENTISTOKES, heightOf, viscosityOf } from "./d341.js";
import { C, DATA } from "../data.js";
import { interpolate, last, mean, spaced } from "../numbers.js";

/** L and H, the viscosities at 40 °C of the two standard oils that have this one at 100 °C. All in mm²/s.
 * @param {number} hot */
function standardOils(hot) {
  const table = DATA.indexTable;
  if (hot < C.TABLE_END) return [table.low, table.high].map((column) => interpolate(hot, table.at100, column));
  return [C.LOW_OIL, C.HIGH_OIL].map(([square, linear, constant]) => (square * hot + linear) * hot + constant);
}

/** NaN unless the data are kinematic, reach 40 and 100 °C, and have 2 mm²/s or more at 100 °C.
 * @param {Liquid} liquid */
export function viscosityIndex({ measured, at }) {
  if (!measured?.kinematic) return NaN;
  const { temperature, viscosity } = measured;
  const [cold, hot] = C.TRADE_TEMPERATURES.map((/** @type {number} */ t) => {
    const there = viscosity.filter((_, i) => Math.abs(temperature[i] - t) <= C.SAME_AS_INDEX);
    if (there.length) return mean(there) / CENTISTOKES;
    return temperature[0] < t && t < last(temperature) ? at(t).value / CENTISTOKES : NaN;
  });
  return indexFrom(cold, hot);
}

/** From the viscosities at 40 and 100 °C, in mm²/s. @param {number} cold @param {number} hot */
export function indexFrom(cold, hot) {
  if (!(hot >= 2 && cold > hot)) return NaN;
  const [low, high] = standardOils(hot);
  if (cold > high) return Math.round(100 * (low - cold) / (low - high));
  return Math.round(100 + (10 ** (Math.log(high / cold) / Math.log(hot)) - 1) / C.PER_INDEX);
}

/** U from Y, both in mm²/s. @param {number} hot @param {number} index */
function at40(hot, index) {
  const [low, high] = standardOils(hot);
  return index <= 100 ? low - index * (low - high) / 100 : high / hot ** Math.log10(1 + C.PER_INDEX * (index - 100));
}

/** Of the oils with an index: their slopes on the chart, and their heights on it at 100 °C. @type {Map<number, number[][]>} */
const oilsByIndex = new Map();

/** @param {number} index */
function oilsOfIndex(index) {
  const [cold, hot] = C.TRADE_TEMPERATURES, [thinnest, thickest] = C.INDEX_VISCOSITIES.map(Math.log);
  const at100 = spaced(thinnest, thickest, C.INDEX_STEPS).map(Math.exp);
  const heights = at100.map((viscosity) => heightOf(viscosity * CENTISTOKES));
  const rises = at100.map((viscosity, i) => heightOf(at40(viscosity, index) * CENTISTOKES) - heights[i]);
  return [rises.map((rise) => rise / Math.log10(hot / cold)), heights];
}

/** The viscosity against temperature of the oil with this index that passes through a point.
 * @param {number} temperature @param {number} viscosity @param {number} index */
export function lineOfIndex(temperature, viscosity, index) {
  const [slopes, atHot] = oilsByIndex.get(index) ?? oilsOfIndex(index),
    fromHot = Math.log10(C.TRADE_TEMPERATURES[1] / temperature);
  oilsByIndex.set(index, [slopes, atHot]);
  const height = heightOf(viscosity);
  const slope = interpolate(height, slopes.map((slope, i) => atHot[i] + slope * fromHot), slopes);
  return (/** @type {number} */ t) => viscosityOf(height - slope * Math.log10(t / temperature));
}

/** A series at one temperature, with the point that the index implies at 40 or 100 °C, whichever is farther.
 * @param {Series} series @param {number} index @returns {Series} */
export function withSecondPoint({ temperature, viscosity }, index) {
  const [cold, hot] = C.TRADE_TEMPERATURES, line = lineOfIndex(temperature[0], mean(viscosity), index);
  const oil = { kinematic: true, family: C.LUBRICANT };
  if (temperature[0] > (cold + hot) / 2) {
    return { ...oil, temperature: [cold, ...temperature], viscosity: [line(cold), ...viscosity] };
  }
  return { ...oil, temperature: [...temperature, hot], viscosity: [...viscosity, line(hot)] };
}

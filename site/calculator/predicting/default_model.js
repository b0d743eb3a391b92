// The default model: the families' forecasts, weighted as in predicting/weighing.py and default_model.py.
/** @import { Family, Series } from "../data.js" */
import { changeInTheCold, lineThrough } from "./d341.js";
import { C, DATA } from "../data.js";
import { dot, last, mean, weightsOf } from "../numbers.js";
import { lnStudent, posterior } from "./process.js";
import { countTemperatures, pointsOf } from "./series.js";
import { levelAndSlope, stepsOf, traitTerms, usualSlope } from "./shape.js";

/** ln viscosity, and the half-width of its 95 % interval. @typedef {{centre: number, halfWidth: number}} Band */

/** Whether its points are those by which the trade describes a lubricant or a fuel. @param {Series} series */
function suggestsLubricant(series) {
  const count = countTemperatures(series), thickest = series.viscosity[0];
  const hasOneOf = (/** @type {number[]} */ usual) =>
    usual.some((t) => series.temperature.some((kelvin) => Math.abs(kelvin - t) <= C.SAME_AS_TRADE));
  if (!series.kinematic || count > C.MOST_ON_A_DATA_SHEET) return false;
  if (count === 1) return thickest >= C.THINNEST_ALONE && hasOneOf(C.TRADE_ALONE);
  return thickest >= C.THINNEST_FUEL && hasOneOf(C.TRADE_COLD) && hasOneOf(C.TRADE_HOT);
}

/** The families that are worth trying, by level, slope and temperature alone.
 * @param {Series} series @param {number[]} x @param {number[]} y */
function weigh(series, x, y) {
  const middle = mean(x), several = x.length > 1;
  const [level, slope] = several ? levelAndSlope(x.map((value) => value - middle), y) : [y[0], NaN];
  const names = Object.keys(DATA.prior).filter((name) => !series.family || name === series.family);
  const weighed = names.map((name) => {
    const family = DATA.prior[name];
    let lnDensity = -Math.log(family.level_spread * family.middle_spread) +
      lnStudent((level - family.usual_level) / family.level_spread) +
      lnStudent((middle - family.usual_middle) / family.middle_spread);
    let alike = level > family.thinnest - C.LEVEL_MARGIN && level < family.thickest + C.LEVEL_MARGIN &&
      middle > family.coldest - C.MIDDLE_MARGIN && middle < family.hottest + C.MIDDLE_MARGIN;
    if (several) {
      const odd = Math.log(Math.max(slope, C.LEAST_SLOPE) / usualSlope(family, level, middle)) / family.slope_spread;
      lnDensity += lnStudent(odd) - Math.log(family.slope_spread);
      alike &&= Math.abs(odd) < C.ODD_SLOPE;
    }
    let odds = C.ODDS[name] * (series.kinematic ? C.KINEMATIC_ODDS[name] ?? 1 : 1);
    if (name === C.LUBRICANT && alike && suggestsLubricant(series)) odds = C.SUGGESTED_ODDS;
    const lnOdds = lnDensity + Math.log(odds);
    return { name, family, lnOdds, alike, terms: traitTerms(family, level, slope, middle) };
  });
  const best = Math.max(...weighed.map(({ lnOdds }) => lnOdds));
  return weighed.filter(({ lnOdds }) => lnOdds >= best + Math.log(C.LEAST_ODDS));
}

/** @param {Family} family @param {number} x @param {number} y */
function fromOnePoint(family, x, y) {
  const onChart = family.chart_slope ? lineThrough(y, family.chart_slope) : undefined;
  const slope = usualSlope(family, y, x), steps = stepsOf(family, y, slope, x, onChart);
  const at = (/** @type {number} */ query) => {
    const centre = y - slope * steps(query - x).drop;
    const change = onChart ? usualSlope(family, centre, query) * (query - x) : centre - y;
    return { centre, halfWidth: Math.hypot(family.one_point_drift * change, family.one_point_least) };
  };
  return { evidence: 0, at };
}

/** @param {Family} family @param {number[]} x @param {number[]} y @param {number} factor */
function fromSeveral(family, x, y, factor) {
  const process = posterior(family, x, y);
  const at = (/** @type {number} */ query) => {
    const { centre, scale } = process.at(query);
    let below = query < x[0] ? centre - y[0] : 0;
    if (family.chart_slope) below = changeInTheCold(x, y, query, centre);
    const above = query > last(x) ? centre - last(y) : 0;
    return { centre, halfWidth: Math.hypot(factor * scale, family.colder_drift * below, family.hotter_drift * above) };
  };
  return { evidence: process.evidence, at };
}

/** The weights of the families, whether the data are like any of them, and the band at a temperature.
 * @param {Series} series */
export function fitDefault(series) {
  const shift = series.kinematic ? Math.log(C.TYPICAL_DENSITY) : 0, many = countTemperatures(series) > 2;
  const { x, y: given, unseen } = pointsOf(series), y = given.map((value) => value + shift);
  const tried = weigh(series, x, y);
  const fits = tried.map(({ family, terms }) => {
    if (x.length === 1) return fromOnePoint(family, x[0], y[0]);
    if (many) return fromSeveral(family, x, y, family.factor_from_many);
    return fromSeveral(family, x, y, family.factor_from_two * Math.exp(dot(family.factor_trend, terms.slice(1))));
  });
  const { weights } = weightsOf(tried.map(({ lnOdds }, i) => lnOdds + fits[i].evidence));
  /** @type {(temperature: number) => Band} */
  const at = (temperature) => {
    const bands = fits.map((fit) => fit.at(Math.log(temperature)));
    const centre = dot(weights, bands.map((band) => band.centre));
    const widths = bands.map((band) => Math.hypot(band.halfWidth, C.WIDTH_IN_DEVIATIONS * (band.centre - centre)));
    return { centre: centre - shift, halfWidth: Math.hypot(dot(weights, widths), C.WIDTH_IN_DEVIATIONS * unseen) };
  };
  const families = tried.map(({ name }, i) => ({ name, weight: weights[i] })).sort((a, b) => b.weight - a.weight);
  return { families, tested: tried.some(({ alike }, i) => alike && weights[i] > 0), at };
}

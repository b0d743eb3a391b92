// A liquid known by its name alone, as in liquids/named.py.
/** @import { Compound, Estimate } from "../data.js" */
/** @import { Band } from "../predicting/default_model.js" */
/** @import { Liquid } from "./liquid.js" */
import { densityOf, lnOnCurve } from "../reference/compounds.js";
import { C } from "../data.js";
import { fitDefault } from "../predicting/default_model.js";
import { aboveCritical, bounded, inKind } from "./liquid.js";
import { clip, interpolate, last, spaced } from "../numbers.js";
import { spanText, temperatureText, worded } from "../wording.js";

/** The default model, fitted to a stretch of the known curve.
 * @param {Compound} compound @param {number} from @param {number} to */
function continuation(compound, from, to) {
  const temperature = spaced(from, to, C.END_POINTS);
  const viscosity = temperature.map((t) => Math.exp(lnOnCurve(compound, t)));
  return fitDefault({ temperature, viscosity, kinematic: false, family: "molecular" });
}

/** The range with the default model's continuations. @param {Compound} compound */
function continuedRange({ temperature, reach, critical }) {
  const hottest = last(temperature), shortOfCritical = C.CONTINUED_TO * (critical ?? Infinity);
  return [temperature[0] / reach - C.SLACK, Math.max(hottest, Math.min(hottest * reach, shortOfCritical)) + C.SLACK];
}

/** That range, and that of the estimate if the two meet. @param {Compound} compound */
function answeredRange(compound) {
  const [lowest, highest] = continuedRange(compound), { estimate } = compound;
  if (!estimate || estimate.coldest > highest || estimate.hottest < lowest) return [lowest, highest];
  return [Math.min(lowest, estimate.coldest), Math.max(highest, estimate.hottest)];
}

/** A band at one temperature, carried to another by the change in the estimate from structure.
 * @param {Band} band @param {Estimate} estimate @param {number} start @param {number} end */
function carried({ centre, halfWidth }, { boiling_point, coefficients, half_width_at_boiling }, start, end) {
  const [atStart, atEnd] = [start, end].map((t) =>
    coefficients.reduceRight((sum, c) => sum * (boiling_point / t - 1) + c)
  );
  const own = clip(half_width_at_boiling * boiling_point / end, C.LEAST_HALF_WIDTH, C.MOST_HALF_WIDTH);
  const weight = Math.min(Math.abs(atEnd - atStart) / C.CHANGE_FOR_FULL_WIDTH, 1);
  return {
    centre: centre + atEnd - atStart,
    halfWidth: Math.hypot(halfWidth, weight * (own + Math.abs(centre - atStart))),
  };
}

/** @param {Compound} compound @param {number} temperature */
function objectionAt(compound, temperature) {
  const melting = compound.melting ?? NaN, [lowest, highest] = answeredRange(compound);
  if (temperature < melting / C.FARTHEST && (compound.estimated || temperature < compound.temperature[0])) {
    return worded("SOLID", { melting: temperatureText(melting) });
  }
  if (temperature < lowest || temperature > highest) {
    return worded("OUT_OF_RANGE", { span: spanText(lowest, highest) });
  }
  return "";
}

/** @param {Compound} compound @param {number} temperature */
function cautionAt(compound, temperature) {
  const melting = compound.melting ?? NaN, boiling = compound.boiling ?? NaN;
  if (temperature < melting - C.PHASE_SLACK) return worded("SUPERCOOLED", { melting: temperatureText(melting) });
  if (temperature > boiling + C.PHASE_SLACK) return worded("BOILS", { boiling: temperatureText(boiling) });
  const [lowest, highest] = continuedRange(compound);
  if (temperature < lowest || temperature > highest) return worded("BEYOND_ITS_CURVE");
  return temperature < (compound.waxyBelow ?? 0) ? worded("WAX") : "";
}

/** @param {Compound} compound @returns {Liquid} */
export function namedLiquid(compound) {
  const { temperature, viscosity, halfWidths, kinematic, estimate } = compound,
    series = { temperature, viscosity, kinematic, family: "molecular" };
  const coldest = temperature[0], hottest = last(temperature), quarter = (hottest - coldest) / 4;
  const colder = continuation(compound, coldest, coldest + quarter);
  const hotter = continuation(compound, hottest - quarter, hottest);
  const halfWidthAt = (/** @type {number} */ t) =>
    halfWidths.length > 1 ? interpolate(t, temperature, halfWidths) : halfWidths[0];
  const bandAt = (/** @type {number} */ t) => {
    if (compound.reach > 1 && t < coldest - C.SLACK) return colder.at(t);
    if (compound.reach > 1 && t > hottest + C.SLACK) return hotter.at(t);
    return { centre: lnOnCurve(compound, t), halfWidth: 0 };
  };
  const at = (/** @type {number} */ t) => {
    const [lowest, highest] = continuedRange(compound), nearest = clip(t, lowest, highest);
    const { centre, halfWidth } = bandAt(nearest);
    let band = { centre, halfWidth: Math.hypot(halfWidthAt(nearest), halfWidth) };
    if (estimate && nearest !== t) band = carried(band, estimate, nearest, t);
    return bounded(series, t, band, aboveCritical(compound, t) || objectionAt(compound, t), cautionAt(compound, t));
  };
  const known = worded("VALID_RANGE", { name: compound.name, span: spanText(coldest, hottest) });
  const source = `${known}; source: ${compound.source}; ${worded("INTERVAL", compound.interval)}`;
  const warnings = compound.tested ? [] : [worded("INORGANIC")];
  return { series, source, warnings, intervalKind: compound.intervalKind, at };
}

/** The same in one kind of viscosity.
 * @param {Liquid} liquid @param {Compound} compound @param {boolean} kinematic @returns {Liquid} */
export function ofKind(liquid, compound, kinematic) {
  return {
    ...liquid,
    at: (t) => inKind(liquid.at(t), compound.kinematic, kinematic, densityOf(compound, t), compound.density?.halfWidth),
  };
}

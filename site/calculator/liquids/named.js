// A liquid known by its name alone, as in liquids/named.py.
/** @import { Curve, Estimate, Substance } from "../data.js" */
/** @import { Band } from "../predicting/default_model.js" */
/** @import { Liquid } from "./liquid.js" */
import { C } from "../data.js";
import { clip, interpolate, last, spaced } from "../numbers.js";
import { fitDefault } from "../predicting/default_model.js";
import { lnOnCurve } from "../reference/curves.js";
import { spanText, temperatureText, worded } from "../wording.js";
import { aboveCritical, bounded, liquidOf, withheld } from "./liquid.js";

/** The default model, fitted to a stretch of the known curve.
 * @param {Curve} curve @param {number} from @param {number} to */
function continuation(curve, from, to) {
  const temperature = spaced(from, to, C.END_POINTS);
  const viscosity = temperature.map((t) => Math.exp(lnOnCurve(curve, t)));
  return fitDefault({ temperature, viscosity, kinematic: false, family: "molecular" });
}

/** The range with the default model's continuations. @param {Curve} curve */
function continuedRange({ temperature, reach, critical }) {
  const hottest = last(temperature), shortOfCritical = C.CONTINUED_TO * (critical ?? Infinity);
  return [temperature[0] / reach - C.SLACK, Math.max(hottest, Math.min(hottest * reach, shortOfCritical)) + C.SLACK];
}

/** That range, and that of the estimate if the two meet. @param {Curve} curve */
function answeredRange(curve) {
  const [lowest, highest] = continuedRange(curve), { estimate } = curve;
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

/** @param {Curve} curve @param {number} temperature */
function objectionAt(curve, temperature) {
  const melting = curve.melting ?? NaN, [lowest, highest] = answeredRange(curve);
  if (temperature < melting / C.FARTHEST && (curve.isEstimated || temperature < curve.temperature[0])) {
    return worded("SOLID", { melting: temperatureText(melting) });
  }
  if (temperature < lowest || temperature > highest) {
    return worded("OUT_OF_RANGE", { span: spanText(lowest, highest) });
  }
  return "";
}

/** @param {Curve} curve @param {number} temperature */
function cautionsAt(curve, temperature) {
  const melting = curve.melting ?? NaN, boiling = curve.boiling ?? NaN, [lowest, highest] = continuedRange(curve);
  const cautions = [
    temperature < melting - C.PHASE_SLACK && worded("SUPERCOOLED", { melting: temperatureText(melting) }),
    temperature > boiling + C.PHASE_SLACK && worded("BOILS", { boiling: temperatureText(boiling) }),
    (temperature < lowest || temperature > highest) && worded("BEYOND_ITS_CURVE"),
    temperature < curve.waxyBelow && worded("WAX"),
  ];
  return cautions.filter(Boolean).join("; ");
}

/** @param {string} name @param {Substance} substance @param {Curve} curve @returns {Liquid} */
export function namedLiquid(name, substance, curve) {
  const { temperature, halfWidths, kinematic, estimate, intervalKind } = curve;
  const coldest = temperature[0], hottest = last(temperature), quarter = (hottest - coldest) / 4;
  /** Each is fitted when it is first needed. @type {Record<string, ReturnType<typeof continuation>>} */
  const continuations = {};
  const bandAt = (/** @type {number} */ t) => {
    if (curve.reach > 1 && t < coldest - C.SLACK) {
      return (continuations.colder ??= continuation(curve, coldest, coldest + quarter)).at(t);
    }
    if (curve.reach > 1 && t > hottest + C.SLACK) {
      return (continuations.hotter ??= continuation(curve, hottest - quarter, hottest)).at(t);
    }
    return { centre: lnOnCurve(curve, t), halfWidth: 0 };
  };
  const at = (/** @type {number} */ t) => {
    const objection = aboveCritical(curve, t) || objectionAt(curve, t);
    if (objection) return withheld(objection);
    const [lowest, highest] = continuedRange(curve), nearest = clip(t, lowest, highest);
    const { centre, halfWidth } = bandAt(nearest);
    const ofCurve = halfWidths.length > 1 ? interpolate(nearest, temperature, halfWidths) : halfWidths[0];
    let band = { centre, halfWidth: Math.hypot(ofCurve, halfWidth) };
    if (estimate && nearest !== t) band = carried(band, estimate, nearest, t);
    return bounded(curve, t, band, "", cautionsAt(curve, t));
  };
  return liquidOf({
    name,
    takenFor: curve.name,
    kinematic,
    intervalKind,
    notes: [curve.source, ...curve.notes.map(({ message, values }) => worded(message, values))],
    range: [coldest, hottest],
    substance,
    blendsAsOil: substance.isProduct && substance.category === "oil",
    curve,
    at,
  });
}

/** A salt, a sugar or an acid that we know only in water. It can be a part, and has no value by itself.
 * @param {string} name @param {Substance} substance */
export function solute(name, substance) {
  const at = () => withheld(worded("ONLY_IN_WATER", { name }));
  return liquidOf({ name, takenFor: substance.name, kinematic: false, range: [C.ROOM, C.ROOM], substance, at });
}

/** @param {Liquid} liquid */
export const isSolute = ({ substance, curve, measured }) => Boolean(substance.key) && !curve && !measured;

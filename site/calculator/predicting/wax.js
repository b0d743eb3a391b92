// The further uncertainty of a thick oil that was measured only while it was cool, as in predicting/wax.py.
/** @import { Series } from "../data.js" */
/** @import { Band } from "./default_model.js" */
import { C } from "../data.js";
import { last } from "../numbers.js";
import { countTemperatures } from "./series.js";

/** @param {Series} series */
export function mayBeWaxy(series) {
  const thinnest = Math.min(...series.viscosity) / (series.kinematic ? 1 : C.TYPICAL_DENSITY);
  const isCool = series.temperature[0] > C.FREE_OF_WAX && last(series.temperature) < C.WAX_HAS_MELTED;
  return countTemperatures(series) > 1 && isCool && thinnest > C.THINNEST_WAXY;
}

/** @param {Band} band @param {Series} series @param {number} t @returns {Band} */
export function widenedForWax({ centre, halfWidth }, series, t) {
  const isColder = t < series.temperature[0], isBetween = !isColder && t <= last(series.temperature);
  if (isBetween && countTemperatures(series) > 2) return { centre, halfWidth };
  const change = Math.min(
    ...[series.viscosity[0], last(series.viscosity)].map((end) => Math.abs(centre - Math.log(end))),
  );
  return { centre, halfWidth: Math.hypot(halfWidth, change * (isColder ? C.WAXY_COLDER_DRIFT : C.WAXY_HOTTER_DRIFT)) };
}

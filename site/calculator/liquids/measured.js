// A liquid that rests on a user's measurements, as in liquids/measured.py.
/** @import { Compound, Series } from "../data.js" */
/** @import { Band } from "../predicting/default_model.js" */
/** @import { Liquid } from "./liquid.js" */
import { identify, isProduct, lnKnown } from "../reference/compounds.js";
import { C, DATA } from "../data.js";
import { fitDefault } from "../predicting/default_model.js";
import { siftOutliers, warningsAbout } from "../predicting/diagnostics.js";
import { aboveCritical, bounded, waxCaution } from "./liquid.js";
import { logs, mean } from "../numbers.js";
import { countTemperatures } from "../predicting/series.js";
import { mayBeWaxy, widenedForWax } from "../predicting/wax.js";
import { worded } from "../wording.js";

/** One measurement sets the level, and the compound's known curve the shape, as far as that curve goes.
 * @param {Series} series @param {Compound} compound @param {number} temperature @param {Band} usual @returns {Band} */
function alongKnownCurve(series, compound, temperature, usual) {
  const change = lnKnown(compound, temperature, series.kinematic) -
    lnKnown(compound, series.temperature[0], series.kinematic);
  if (!Number.isFinite(change)) return usual;
  return {
    centre: mean(logs(series.viscosity)) + change,
    halfWidth: Math.hypot((isProduct(compound) ? C.PRODUCT_DRIFT : C.KNOWN_CURVE_DRIFT) * change, C.KNOWN_CURVE_LEAST),
  };
}

/** @param {Series} series @param {{name: string, weight: number}[]} weighted */
function familiesOf(series, weighted) {
  const likely = weighted.filter(({ weight }) => weight >= C.LEAST_NAMED_WEIGHT);
  const weights = likely.map(({ name, weight }) => `${name} ${Math.round(100 * weight)} %`);
  const families = likely.length > 1 ? weights.join(", ") : likely[0].name;
  return worded(series.family ? "FAMILY_GIVEN" : "FAMILY_INFERRED", { families });
}

/** @param {Series} measurements @param {string} name @returns {Liquid} */
export function measuredLiquid(measurements, name) {
  const { trusted: series, warnings: aboutOutliers } = siftOutliers(measurements);
  const fit = fitDefault(series);
  const { compound, warnings: aboutName } = identify(series, name);
  const followed = countTemperatures(series) === 1 ? compound : undefined;
  const mayHoldWax = fit.families[0].name === C.LUBRICANT && (!compound || isProduct(compound));
  const follows = isProduct(followed) ? "FOLLOWS_TYPICAL_CURVE" : "FOLLOWS_KNOWN_CURVE";
  const at = (/** @type {number} */ temperature) => {
    const usual = fit.at(temperature);
    let band = followed ? alongKnownCurve(series, followed, temperature, usual) : usual;
    if (mayHoldWax && mayBeWaxy(series)) band = widenedForWax(band, series, temperature);
    const caution = mayHoldWax ? waxCaution(series, temperature) : "";
    return bounded(series, temperature, band, aboveCritical(compound, temperature), caution);
  };
  return {
    series,
    source: followed ? worded(follows, { name: followed.name }) : familiesOf(series, fit.families),
    warnings: [...aboutName, ...warningsAbout(series, fit), ...aboutOutliers],
    intervalKind: isProduct(followed) ? "ASSUMED" : DATA.familyIntervals[fit.families[0].name] ?? "PERCENT_95",
    isKnownOil: fit.families[0].name === C.LUBRICANT,
    at,
  };
}

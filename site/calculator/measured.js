// A liquid that rests on a user's measurements, as in liquids/measured.py.
/** @import { Compound, Series } from "./data.js" */
/** @import { Band } from "./default_model.js" */
/** @import { Liquid } from "./liquid.js" */
import { identify, lnKnown } from "./compounds.js";
import { C, worded } from "./data.js";
import { fitDefault } from "./default_model.js";
import { doubtsAbout, siftOutliers } from "./doubts.js";
import { aboveCritical, bounded, waxCaution } from "./liquid.js";
import { logs, mean } from "./numbers.js";
import { countTemperatures } from "./series.js";

/** One measurement sets the level, and the compound's known curve the shape, as far as that curve goes.
 * @param {Series} series @param {Compound} compound @param {number} temperature @param {Band} usual @returns {Band} */
function alongOwnCurve(series, compound, temperature, usual) {
  const change = lnKnown(compound, temperature, series.kinematic) -
    lnKnown(compound, series.temperature[0], series.kinematic);
  if (!Number.isFinite(change)) return usual;
  return {
    centre: mean(logs(series.viscosity)) + change,
    halfWidth: Math.hypot(C.OWN_CURVE_SHARE * change, C.OWN_CURVE_LEAST),
  };
}

/** @param {Series} series @param {{name: string, share: number}[]} weights */
function familiesOf(series, weights) {
  const likely = weights.filter(({ share }) => share >= C.LEAST_NAMED_SHARE);
  const shares = likely.map(({ name, share }) => `${name} ${Math.round(100 * share)} %`);
  const families = likely.length > 1 ? shares.join(", ") : likely[0].name;
  return worded(series.family ? "told" : "judged", { families });
}

/** @param {Series} measurements @param {string} name @returns {Liquid} */
export function measuredLiquid(measurements, name) {
  const { trusted: series, doubts: aboutOutliers } = siftOutliers(measurements);
  const fit = fitDefault(series);
  const { compound, doubts: aboutName } = identify(series, name);
  const followed = countTemperatures(series) === 1 ? compound : undefined;
  const at = (/** @type {number} */ temperature) => {
    const usual = fit.at(temperature);
    const band = followed ? alongOwnCurve(series, followed, temperature, usual) : usual;
    const caution = fit.weights[0].name === C.LUBRICANT && !compound ? waxCaution(series, temperature) : "";
    return bounded(series, temperature, band, aboveCritical(compound, temperature), caution);
  };
  return {
    series,
    source: followed ? worded("own curve", { name: followed.name }) : familiesOf(series, fit.weights),
    doubts: [...aboutName, ...doubtsAbout(series, fit), ...aboutOutliers],
    at,
  };
}

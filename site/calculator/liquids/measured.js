// A liquid that rests on a user's numbers, as in liquids/measured.py, diagnostics.py and exact.py.
/** @import { Series, Substance } from "../data.js" */
/** @import { Band } from "../predicting/default_model.js" */
/** @import { Amount } from "../reading/typed.js" */
/** @import { Liquid } from "./liquid.js" */
import { C, DATA, M } from "../data.js";
import { last, logs, mean, median, rounded } from "../numbers.js";
import { fitDefault } from "../predicting/default_model.js";
import { siftOutliers, warningsAbout } from "../predicting/diagnostics.js";
import { countTemperatures } from "../predicting/series.js";
import { textbookEquations } from "../predicting/textbook.js";
import { withSecondPoint } from "../predicting/viscosity_index.js";
import { mayBeWaxy, widenedForWax } from "../predicting/wax.js";
import { lnKnown } from "../reference/curves.js";
import { tabulated } from "../reference/substances.js";
import { isKinematic, toSI } from "../units.js";
import { worded } from "../wording.js";
import { aboveCritical, bounded, farTooHot, liquidOf, waxCaution } from "./liquid.js";

/** The substance that a name means, if the data confirm it; and a warning if they are far from it.
 * @param {Series} series @param {string} name @returns {{confirmed?: Substance, warnings: string[]}} */
function identify(series, name) {
  const substance = tabulated(name);
  if (!substance?.curve) return { warnings: [] };
  const offsets = series.temperature.map((t, i) =>
    Math.log(series.viscosity[i]) - lnKnown(substance, t, series.kinematic)
  );
  const offset = median(offsets.filter(Number.isFinite));
  const beyond = Math.abs(offset) - (substance.isProduct ? Math.log(C.PRODUCT_SPREAD) : 0);
  if (beyond > Math.log(C.WRONG_UNIT)) {
    return { warnings: [worded("WRONG_UNIT", { factor: rounded(Math.exp(offset), 2), name: substance.curve.name })] };
  }
  const isSupercritical = last(series.temperature) > (substance.curve.critical ?? NaN);
  return { confirmed: beyond < Math.log(C.CONFIRMS_NAME) && !isSupercritical ? substance : undefined, warnings: [] };
}

/** One measurement sets the level, and the substance's known curve the shape, as far as that curve goes.
 * @param {Series} series @param {Substance} substance @param {number} temperature @param {Band} usual @returns {Band} */
function alongKnownCurve(series, substance, temperature, usual) {
  const change = lnKnown(substance, temperature, series.kinematic) -
    lnKnown(substance, series.temperature[0], series.kinematic);
  if (!Number.isFinite(change)) return usual;
  return {
    centre: mean(logs(series.viscosity)) + change,
    halfWidth: Math.hypot((substance.isProduct ? C.PRODUCT_DRIFT : C.KNOWN_CURVE_DRIFT) * change, C.KNOWN_CURVE_LEAST),
  };
}

/** @param {Series} series @param {{name: string, weight: number}[]} weighted @param {Substance} [followed] */
function sourceOf(series, weighted, followed) {
  if (followed?.curve) {
    return worded(followed.isProduct ? "FOLLOWS_TYPICAL_CURVE" : "FOLLOWS_KNOWN_CURVE", { name: followed.curve.name });
  }
  const likely = weighted.filter(({ weight }) => weight >= C.LEAST_NAMED_WEIGHT);
  const weights = likely.map(({ name, weight }) => `${name} ${Math.round(100 * weight)} %`);
  const families = likely.length > 1 ? weights.join(", ") : likely[0].name;
  return worded(series.family ? "FAMILY_GIVEN" : "FAMILY_INFERRED", { families });
}

/** Whether a viscosity index would give it a slope. @param {Series} series */
export const lacksSlope = (series) => series.kinematic && countTemperatures(series) === 1;

/** @param {string} name @param {Series} measured @param {number} [index] It counts only where a slope is lacking.
 * @returns {Liquid} */
export function measuredLiquid(name, measured, index) {
  const usesIndex = index !== undefined && lacksSlope(measured);
  const { trusted: series, warnings: aboutOutliers } = siftOutliers(
    usesIndex ? withSecondPoint(measured, index) : measured,
  );
  const { confirmed, warnings: aboutName } = identify(series, name);
  const fit = fitDefault(series), family = fit.families[0].name;
  const followed = countTemperatures(series) === 1 ? confirmed : undefined;
  const mayHoldWax = family === C.LUBRICANT && (!confirmed || confirmed.isProduct);
  const isWidened = mayHoldWax && mayBeWaxy(series);
  const at = (/** @type {number} */ t) => {
    let band = fit.at(t);
    if (followed) band = alongKnownCurve(series, followed, t, band);
    if (isWidened) band = widenedForWax(band, series, t);
    const objection = aboveCritical(confirmed?.curve, t) || farTooHot(series, t);
    return bounded(series, t, band, objection, mayHoldWax ? waxCaution(series, t) : "");
  };
  const notes = ["your measurements, by our default model", sourceOf(series, fit.families, followed)];
  if (usesIndex) notes.push(worded("POINT_IMPLIED", { index: worded("INDEX_GIVEN", { index }) }));
  return liquidOf({
    name,
    kinematic: series.kinematic,
    intervalKind: followed?.isProduct ? "ASSUMED" : DATA.familyIntervals[family] ?? "PERCENT_95",
    notes,
    warnings: [...aboutName, ...warningsAbout(series, fit), ...aboutOutliers],
    range: [series.temperature[0], last(series.temperature)],
    substance: confirmed,
    isKnownOil: family === C.LUBRICANT || C.OIL_FAMILIES.includes(series.family),
    blendsAsOil: true,
    measured,
    equations: textbookEquations(series),
    at,
  });
}

/** One viscosity, at whatever temperature is asked for. @param {string} name @param {Amount} amount */
export function statedLiquid(name, { number, unit }) {
  const factor = Math.exp(M.SCATTER);
  const at = (/** @type {number} */ t) => {
    const value = toSI(number, unit, t);
    return { value, lower: value / factor, upper: value * factor, extrapolated: false, remark: "" };
  };
  return liquidOf({
    name,
    kinematic: isKinematic(unit),
    notes: [worded("AS_GIVEN")],
    range: [C.ROOM, C.ROOM],
    blendsAsOil: true,
    scatter: M.SCATTER,
    holdsAtOneTemperature: true,
    unit,
    at,
  });
}

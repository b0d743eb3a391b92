// A liquid known by its name alone, as in liquids/named.py.
/** @import { Compound } from "./data.js" */
/** @import { Liquid } from "./liquid.js" */
import { lnKnown, lnProperty } from "./compounds.js";
import { C, worded } from "./data.js";
import { fitDefault } from "./default_model.js";
import { aboveCritical, bounded } from "./liquid.js";
import { interpolate, last, rounded, spaced } from "./numbers.js";

/** The default model, fitted to a stretch of the known curve.
 * @param {Compound} compound @param {number} from @param {number} to */
function continuation(compound, from, to) {
  const temperature = spaced(from, to, C.END_POINTS);
  const viscosity = temperature.map((t) => Math.exp(lnProperty(compound, "viscosity", t)));
  return fitDefault({ temperature, viscosity, kinematic: false, family: "molecular" });
}

/** @param {Compound} compound @param {number} temperature */
function objectionAt(compound, temperature) {
  const coldest = compound.temperature[0], hottest = last(compound.temperature), melting = compound.melting ?? NaN;
  const { reach } = compound, shortOfCritical = C.CONTINUED_TO * (compound.critical ?? Infinity);
  const lowest = coldest / reach - C.SLACK;
  const highest = Math.max(hottest, Math.min(hottest * reach, shortOfCritical)) + C.SLACK;
  if (temperature < melting / C.FARTHEST && (compound.estimated || temperature < coldest)) {
    return worded("frozen", { melting: rounded(melting, 5) });
  }
  if (temperature < lowest || temperature > highest) {
    return worded("unknown", { lowest: lowest.toFixed(0), highest: highest.toFixed(0) });
  }
  return "";
}

/** @param {Compound} compound @param {number} temperature */
function cautionAt(compound, temperature) {
  const melting = compound.melting ?? NaN, boiling = compound.boiling ?? NaN;
  if (temperature < melting - C.PHASE_SLACK) return worded("supercooled", { melting: rounded(melting, 5) });
  if (temperature > boiling + C.PHASE_SLACK) return worded("boils", { boiling: rounded(boiling, 5) });
  return "";
}

/** @param {Compound} compound @returns {Liquid} */
export function namedLiquid(compound) {
  const { temperature, viscosity, doubt } = compound,
    series = { temperature, viscosity, kinematic: false, family: "molecular" };
  const coldest = temperature[0], hottest = last(temperature), quarter = (hottest - coldest) / 4;
  const colder = continuation(compound, coldest, coldest + quarter);
  const hotter = continuation(compound, hottest - quarter, hottest);
  const doubtAt = (/** @type {number} */ t) => doubt.length > 1 ? interpolate(t, temperature, doubt) : doubt[0];
  const bandAt = (/** @type {number} */ t) => {
    if (t < coldest) return colder.at(t);
    if (t > hottest) return hotter.at(t);
    return { centre: lnProperty(compound, "viscosity", t), halfWidth: 0 };
  };
  const at = (/** @type {number} */ t) => {
    const { centre, halfWidth } = bandAt(t), band = { centre, halfWidth: Math.hypot(doubtAt(t), halfWidth) };
    return bounded(series, t, band, aboveCritical(compound, t) || objectionAt(compound, t), cautionAt(compound, t));
  };
  const known = worded("known", { name: compound.name, coldest: coldest.toFixed(0), hottest: hottest.toFixed(0) });
  const source = `${known}; source: ${compound.source}; ${worded("interval", { basis: compound.basis })}`;
  return { series, source, doubts: compound.tested ? [] : [worded("inorganic")], at };
}

/** The same in m²/s, where the compound's density is known.
 * @param {Liquid} liquid @param {Compound} compound @returns {Liquid} */
export function asKinematic(liquid, compound) {
  const at = (/** @type {number} */ t) => {
    const found = liquid.at(t), density = Math.exp(lnKnown(compound, t, false) - lnKnown(compound, t, true));
    const remark = density || !found.value ? found.remark : "its density is not known there, so choose a dynamic unit";
    const [value, lower, upper] = [found.value, found.lower, found.upper].map((dynamic) => dynamic / density);
    return { ...found, value, lower, upper, remark };
  };
  return { ...liquid, at };
}

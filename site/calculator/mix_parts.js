// One part of a mixture, from what is typed for it, as in liquids/resolver.py and mixing/component.py.
/** @import { Solution, Unit } from "./data.js" */
/** @import { Liquid, Prediction } from "./liquid.js" */
import { lnKnown } from "./compounds.js";
import { C, DATA, M, mixWorded } from "./data.js";
import { gradedOil, gradeNamed } from "./graded.js";
import { measuredLiquid } from "./measured.js";
import { namedLiquid } from "./named.js";
import { compoundNamed, keyOf, meaning } from "./names.js";
import { interpolate } from "./numbers.js";
import { readPoints } from "./points.js";
import { unitOf } from "./question.js";
import { InputError, numberAndUnit, quantity } from "./text.js";

const SOLUTES = new Map(Object.entries(DATA.mixing.solutes));

/**
 * In SI; NaN where unknown.
 * @typedef {object} Part
 * @property {string} name
 * @property {string} key That of the catalogue, or empty for an oil.
 * @property {Liquid | undefined} liquid A salt or a sugar has none.
 * @property {Solution | undefined} solution
 * @property {boolean} isOil
 * @property {boolean} hasSlope Whether it is known at more than one temperature.
 * @property {Unit | undefined} unit In which it was typed.
 * @property {number} molarMass
 * @property {number} roomDensity
 * @property {(temperature: number) => number} density
 * @property {string[]} traits
 * @property {Record<number, number>} features
 */

/** @param {string} name @param {Liquid} liquid @param {Unit} [unit] @returns {Part} */
function oilPart(name, liquid, unit) {
  const { kinematic, temperature } = liquid.series, traits = kinematic ? DATA.mixing.oilTraits : [];
  const unknown = { key: "", solution: undefined, molarMass: NaN, roomDensity: NaN, density: () => NaN, features: {} };
  return { ...unknown, name, liquid, unit, traits, isOil: true, hasSlope: new Set(temperature).size > 1 };
}

/** One viscosity, at whatever temperature is asked for. @param {number} value @param {Unit} unit @returns {Liquid} */
function statedLiquid(value, unit) {
  const series = { temperature: [], viscosity: [value], kinematic: unit.kind === "kinematic", family: "" };
  const at = () => ({ value, lower: value, upper: value, extrapolated: false, remark: "" });
  return { series, source: "", doubts: [], at };
}

/** The default model's curve, shifted to pass through each point, as in liquids/exact.py.
 * @param {import("./data.js").Series} series @returns {Liquid} */
function anchoredLiquid(series) {
  const smooth = measuredLiquid(series, "");
  const offsets = series.temperature.map((t, i) => Math.log(series.viscosity[i] / smooth.at(t).value));
  const at = (/** @type {number} */ t) => {
    const found = smooth.at(t), value = found.value * Math.exp(interpolate(t, series.temperature, offsets));
    const distance = Math.min(...series.temperature.map((own) => Math.abs(own - t)));
    const width = (found.upper / found.value) ** Math.min(distance / M.ANCHOR_REACH, 1);
    return { ...found, value, lower: value / width, upper: value * width };
  };
  return { ...smooth, at };
}

/** @param {string} typed @param {string} field */
function partOfPoints(typed, field) {
  const { temperature, viscosity, stated: [degrees, unit] } = inField(
    field,
    () => readPoints(typed, ["°C", "cSt"].map(unitOf)),
  );
  if (!degrees || !unit) throw new InputError(field, "Give each point with its units, as in 40C=32cSt.");
  const kinematic = unit.kind === "kinematic";
  return oilPart(
    typed,
    anchoredLiquid({ temperature, viscosity, kinematic, family: kinematic ? C.LUBRICANT : "" }),
    unit,
  );
}

/** A complaint goes to this field, whichever it was meant for. @template T @param {string} field @param {() => T} work */
function inField(field, work) {
  try {
    return work();
  } catch (error) {
    throw error instanceof InputError ? new InputError(field, error.message.replace(/^Line 1: /, "")) : error;
  }
}

/** @param {string} name @param {string} field @returns {Part} */
function partOfName(name, field) {
  const key = SOLUTES.get(keyOf(name)) ?? meaning(name) ?? name;
  if (!Object.hasOwn(DATA.mixing.substances, key)) {
    throw new InputError(field, `“${name}” is not in the library. Type a name, a grade, or a viscosity with its unit.`);
  }
  const { molarMass, roomDensity, isLiquid, traits, features } = DATA.mixing.substances[key];
  const compound = isLiquid ? compoundNamed(key) : undefined;
  const density = (/** @type {number} */ t) => {
    const onCurve = compound ? Math.exp(lnKnown(compound, t, false) - lnKnown(compound, t, true)) : NaN;
    return onCurve || (roomDensity ?? NaN) * Math.exp(-M.USUAL_EXPANSION * (t - M.ROOM));
  };
  return {
    ...{ name, key, traits, features, density, molarMass: molarMass ?? NaN, roomDensity: roomDensity ?? NaN },
    ...{ isOil: false, hasSlope: true, unit: undefined },
    liquid: compound && namedLiquid(compound),
    solution: DATA.mixing.solutions[key],
  };
}

/** A viscosity such as 32 cSt, points, a grade or a name. @param {string} text @param {string} field @returns {Part} */
export function typedPart(text, field) {
  const typed = text.trim(), { unit } = numberAndUnit(typed);
  if (!typed) throw new InputError(field, "Type a name, a grade, a viscosity or points.");
  if (unit && unit.kind !== "temperature") {
    return oilPart(typed, statedLiquid(quantity(typed, unit, field), unit), unit);
  }
  if (typed.includes("=")) return partOfPoints(typed, field);
  const grade = inField(field, () => gradeNamed(typed));
  return grade ? oilPart(typed, gradedOil(grade)) : partOfName(typed, field);
}

/** In the kind of viscosity that is asked for.
 * @param {Part} own @param {number} temperature @param {boolean} kinematic @returns {Prediction} */
export function pureAt(own, temperature, kinematic) {
  const liquid = /** @type {Liquid} */ (own.liquid), found = liquid.at(temperature);
  const factor = kinematic === liquid.series.kinematic ? 1 : own.density(temperature) ** (kinematic ? -1 : 1);
  const [value, lower, upper] = [found.value, found.lower, found.upper].map((si) => si * factor);
  const remark = found.remark && mixWorded("of a part", { name: own.name, remark: found.remark });
  return { ...found, value, lower, upper, remark };
}

/** @param {Part} own */
export const isWater = (own) => own.traits.includes("water");

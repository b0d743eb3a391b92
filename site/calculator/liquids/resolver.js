// One part of a mixture, from what is typed for it, as in liquids/resolver.py.
/** @import { Solution, Unit } from "../data.js" */
/** @import { Liquid, Prediction } from "./liquid.js" */
import { densityOf } from "../reference/compounds.js";
import { DATA, M } from "../data.js";
import { gradedOil, gradeNamed } from "./graded.js";
import { inKind } from "./liquid.js";
import { measuredLiquid } from "./measured.js";
import { namedLiquid } from "./named.js";
import { compoundNamed, keyOf, lookupKey, meaning } from "../reference/names.js";
import { readPoints } from "../reading/points.js";
import { unitOf } from "../page/question.js";
import { InputError, numberAndUnit, quantity } from "../units.js";

const SOLUTES = new Map(Object.entries(DATA.mixing.solutes));

/**
 * In SI; NaN where unknown.
 * @typedef {object} Part
 * @property {string} name
 * @property {string} key That of the catalogue, or empty for an oil.
 * @property {string} identity The same for two parts that are one liquid.
 * @property {Liquid | undefined} liquid A solute that we know only in water has none.
 * @property {Solution | undefined} solution
 * @property {number} anhydrousFraction
 * @property {boolean} isBrine
 * @property {boolean} isSolid It mixes only by dissolving in water.
 * @property {boolean} [isSyrup]
 * @property {boolean} [isEstimatedInWater] It is a solid whose solutions only the command can estimate.
 * @property {boolean} blendsAsOil
 * @property {boolean} hasSlope Whether it is known at more than one temperature.
 * @property {number} scatter The part of its half-width that only allows for the scatter of a measurement.
 * @property {Unit | undefined} unit In which it was typed.
 * @property {number} molarMass
 * @property {number} freezingPoint
 * @property {(temperature: number) => number} density
 * @property {number} [densityHalfWidth]
 * @property {string[]} traits
 * @property {Record<number, number>} features
 */

const PLAIN_PART = {
  solution: undefined,
  anhydrousFraction: 1,
  isBrine: false,
  isSolid: false,
  scatter: 0,
  unit: undefined,
};

/** @param {string} name @param {Liquid} liquid @param {Partial<Part>} facts @returns {Part} */
function oilPart(name, liquid, facts) {
  const { kinematic, temperature } = liquid.series, traits = kinematic ? DATA.mixing.oilTraits : [];
  const density = (/** @type {number} */ t) => liquid.isKnownOil ? densityOf(DATA.typicalOil, t) : NaN;
  const densityHalfWidth = DATA.typicalOil.density.halfWidth;
  const unknown = { key: "", molarMass: NaN, freezingPoint: NaN, density, densityHalfWidth, features: {} };
  const hasSlope = new Set(temperature).size > 1, identity = name.toLowerCase();
  return { ...PLAIN_PART, ...unknown, name, identity, liquid, traits, hasSlope, blendsAsOil: true, ...facts };
}

/** One viscosity, at whatever temperature is asked for. @param {number} value @param {Unit} unit @returns {Liquid} */
function statedLiquid(value, unit) {
  const series = { temperature: [], viscosity: [value], kinematic: unit.kind === "kinematic", family: "" };
  const factor = Math.exp(M.SCATTER);
  const at = () => ({ value, lower: value / factor, upper: value * factor, extrapolated: false, remark: "" });
  return { series, source: "", warnings: [], intervalKind: "PERCENT_95", at };
}

/** @param {string} typed @param {string} field */
function partOfPoints(typed, field) {
  const { temperature, viscosity, stated: [degrees, unit] } = inField(
    field,
    () => readPoints(typed, ["°C", "cSt"].map(unitOf)),
  );
  if (!degrees || !unit) throw new InputError(field, "Give each point with its units, as in 40C=32cSt.");
  const liquid = measuredLiquid({ temperature, viscosity, kinematic: unit.kind === "kinematic", family: "" }, "");
  return oilPart(typed, liquid, { unit });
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
  const key = SOLUTES.get(lookupKey(name)) ?? meaning(name) ?? name;
  if (!Object.hasOwn(DATA.mixing.substances, key)) {
    throw new InputError(field, `“${name}” is not in the library. Type a name, a grade, or a viscosity with its unit.`);
  }
  const { molarMass, isLiquid, solution, ...facts } = DATA.mixing.substances[key];
  const compound = isLiquid && !DATA.mixing.namesOfSolutions.includes(keyOf(name)) ? compoundNamed(key) : undefined;
  return {
    ...{ ...PLAIN_PART, blendsAsOil: false, ...facts, name, key, identity: key, hasSlope: true },
    molarMass: molarMass ?? NaN,
    freezingPoint: compound?.melting ?? compound?.temperature[0] ?? NaN,
    density: (t) => compound ? densityOf(compound, t) : NaN,
    densityHalfWidth: compound?.density?.halfWidth,
    liquid: compound && namedLiquid(compound),
    solution: solution ? DATA.mixing.solutions[solution] : undefined,
  };
}

/** A viscosity such as 32 cSt, points, a grade or a name. @param {string} text @param {string} field @returns {Part} */
export function typedPart(text, field) {
  const typed = text.trim(), { unit } = numberAndUnit(typed);
  if (!typed) throw new InputError(field, "Type a name, a grade, a viscosity or points.");
  if (unit && unit.kind !== "temperature") {
    return oilPart(typed, statedLiquid(quantity(typed, unit, field), unit), { unit, scatter: M.SCATTER });
  }
  if (typed.includes("=")) return partOfPoints(typed, field);
  const grade = inField(field, () => gradeNamed(typed));
  return grade ? oilPart(typed, gradedOil(grade), { identity: grade.name }) : partOfName(typed, field);
}

/** A part by itself, in the kind of viscosity that is asked for.
 * @param {Part} part @param {number} temperature @param {boolean} kinematic @returns {Prediction} */
export function pureAt({ liquid, density, densityHalfWidth }, temperature, kinematic) {
  if (!liquid) return { value: NaN, lower: NaN, upper: NaN, extrapolated: true, remark: "" };
  return inKind(liquid.at(temperature), liquid.series.kinematic, kinematic, density(temperature), densityHalfWidth);
}

/** A pure liquid's half-width, without the scatter that a mixture adds once. @param {Part} part @param {Prediction} pure */
export const curveUncertainty = ({ scatter }, { lower, upper }) =>
  Math.sqrt(Math.max((Math.log(upper / lower) / 2) ** 2 - scatter ** 2, 0));

/** @param {Part} part */
export const mixesAsWater = ({ traits }) => traits.includes("water");

/** How a model's error goes with the composition. @param {number} x */
export const compositionFactor = (x) => Math.max(4 * x * (1 - x), 0) ** M.COMPOSITION_POWER;

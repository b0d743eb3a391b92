// From the fields of the form to the liquids, the temperature and the units of a question.
/** @import { Liquid } from "../liquids/liquid.js" */
/** @import { Fields } from "./elements.js" */
import { C, DATA } from "../data.js";
import { ForTheCommand, InputError } from "../errors.js";
import { isOpenPair, liquidFrom } from "../liquids/from_text.js";
import { canShow, hasDensity, partsOf } from "../liquids/liquid.js";
import { lacksSlope, measuredLiquid } from "../liquids/measured.js";
import { withConditions } from "../reading/conditions.js";
import { parseParts } from "../reading/parts.js";
import { readPoints } from "../reading/points.js";
import { numberAndUnit, parseTemperature, parseViscosity } from "../reading/typed.js";
import { unitOf, usualUnit } from "../units.js";
import { temperatureText } from "../wording.js";
import { OTHER_BOXES } from "./elements.js";
import { usualTemperature } from "./ranges.js";

/** Bad input, with the field in which it was typed. */
export class FieldError extends Error {
  /** @param {string} field @param {InputError} fault */
  constructor(field, fault) {
    super(fault.message);
    this.field = field;
    this.fault = fault;
  }
}

/** @template T @param {string} field @param {() => T} work */
function inField(field, work) {
  try {
    return work();
  } catch (error) {
    throw error instanceof InputError ? new FieldError(field, error) : error;
  }
}

/** What the work gives, or else the fault in its input. @template T @param {() => T} work */
export function resultOrFault(work) {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof FieldError)) throw error;
    return error;
  }
}

/** @param {Liquid} liquid */
export const takesIndex = ({ grade, measured }) => Boolean(grade || (measured && lacksSlope(measured)));

/** Undefined unless it is a viscosity index. @param {string} typed */
function indexIn(typed) {
  const index = typed.trim() ? Number(typed.replace(",", ".")) : NaN, [lowest, highest] = C.INDEX_RANGE;
  return index >= lowest && index <= highest ? index : undefined;
}

/** A long series is slow to fit, so it is kept while only the question changes. */
let lastPasted = { key: "", liquid: /** @type {Liquid | undefined} */ (undefined) };

/** @param {Fields} fields @returns {Liquid} */
function pastedLiquid(fields) {
  const symbols = [fields["points-degrees"], fields["points-unit"]];
  const key = JSON.stringify([fields.points, symbols, fields.name, fields.family, fields.vi, fields.degrees]);
  if (key === lastPasted.key && lastPasted.liquid) return lastPasted.liquid;
  const { series, unit, warnings } = readPoints(fields.points, symbols.map(unitOf));
  const name = fields.name.trim() || "Your measurements";
  const fitted = measuredLiquid(name, { ...series, family: fields.family }, indexIn(fields.vi));
  const liquid = { ...fitted, unit, warnings: [...fitted.warnings, ...warnings] };
  lastPasted = { key, liquid };
  return liquid;
}

/** The box's text without its conditions, and those. A temperature in the box prevails over that of its own field.
 * @param {string} text @param {string} at */
export function conditionsOf(text, at) {
  const { liquid, temperature, pressure } = withConditions(text);
  if (numberAndUnit(at).unit?.kind === "pressure") return { liquid, temperature, pressure: at };
  return { liquid, temperature: temperature || at.trim(), pressure };
}

const underPressure = () => new ForTheCommand("only the command takes a pressure");

/** @param {string} text @param {number} temperature */
function comparedLiquid(text, temperature) {
  const typed = withConditions(text);
  if (typed.pressure) throw underPressure();
  if (typed.temperature) {
    throw new InputError("the liquids are compared at one temperature. Give it above, and not here");
  }
  return liquidFrom(typed.liquid, { temperature });
}

/** The unit that is chosen, or else one that the liquids have. That of a liquid without a density suits the most.
 * @param {Liquid[]} liquids @param {string} chosen */
function viscosityUnit(liquids, chosen) {
  if (chosen && canShow(liquids[0], unitOf(chosen))) return unitOf(chosen);
  const { unit, kinematic } = liquids.find((liquid) => !hasDensity(liquid)) ?? liquids[0];
  return (unit && unitOf(unit.symbol)) ?? usualUnit(kinematic);
}

/** It throws a FieldError if the first liquid or the temperature cannot be read. Any other fault is a part of it.
 * @param {Fields} fields */
export function questionOf(fields) {
  const degrees = unitOf(fields.degrees), typed = conditionsOf(fields.liquid, fields.at);
  const asked = typed.temperature ? inField("at", () => parseTemperature(typed.temperature, degrees)) : undefined;
  if (typed.pressure) throw new FieldError("liquid", underPressure());
  const hasTarget = Boolean(fields.target.trim());
  const options = { by: fields.by, family: fields.family, index: indexIn(fields.vi), seeksFraction: hasTarget };
  const liquid = typed.liquid
    ? inField("liquid", () => liquidFrom(typed.liquid, { ...options, temperature: asked }))
    : inField("points", () => pastedLiquid(fields));
  if (takesIndex(liquid) && fields.vi.trim() && options.index === undefined) {
    const message = `the viscosity index '${fields.vi}' is not a number from ${C.INDEX_RANGE.join(" to ")}`;
    throw new FieldError("vi", new InputError(message));
  }
  const filledBoxes = OTHER_BOXES.filter((box) => fields[box].trim());
  // Lone viscosities need no temperature. It matters only to Saybolt's scale, which is then read at its own.
  const isGivenAlone = partsOf(liquid).every((part) => part.holdsAtOneTemperature);
  const hasTemperature = asked !== undefined || !isGivenAlone || filledBoxes.length > 0;
  const temperature = asked ?? (hasTemperature ? usualTemperature(liquid) : DATA.saybolt.temperature);
  const when = hasTemperature ? `at ${temperatureText(temperature)}` : "at the temperature of the given viscosity";
  const others = filledBoxes.map((box) => ({
    box,
    result: resultOrFault(() => inField(box, () => comparedLiquid(fields[box], temperature))),
  }));
  const liquids = [liquid, ...others.flatMap(({ result }) => result instanceof FieldError ? [] : [result])];
  const unit = viscosityUnit(liquids, fields.unit);
  const target = hasTarget
    ? resultOrFault(() => inField("target", () => parseViscosity(fields.target, unit)))
    : undefined;
  const lacksFraction = Boolean(liquid.composition) && isOpenPair(parseParts(typed.liquid));
  if (lacksFraction && target instanceof FieldError) throw target;
  const chosenUnit = fields.unit ? unitOf(fields.unit) : undefined;
  return {
    liquid,
    others,
    liquids,
    temperature,
    hasTemperature,
    when,
    target,
    lacksFraction,
    degrees,
    unit,
    chosenUnit,
  };
}
/** @typedef {ReturnType<typeof questionOf>} Question */

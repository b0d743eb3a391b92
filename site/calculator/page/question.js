// From the fields of the form to a liquid, with its units and what is shown beside it.
/** @import { Unit } from "../data.js" */
import { C, DATA } from "../data.js";
import { gradedOil, gradeNamed } from "../liquids/graded.js";
import { measuredLiquid } from "../liquids/measured.js";
import { namedLiquid, ofKind } from "../liquids/named.js";
import { compoundNamed } from "../reference/names.js";
import { readPoints } from "../reading/points.js";
import { countTemperatures } from "../predicting/series.js";
import { InputError } from "../units.js";
import { textbookEquations } from "../predicting/textbook.js";
import { viscosityIndex, withSecondPoint } from "../predicting/viscosity_index.js";
import { worded, wordTemperaturesIn } from "../wording.js";

/** @param {string} symbol */
export const unitOf = (symbol) => DATA.units.find((unit) => unit.symbol === symbol) ?? DATA.units[0];

/** The unit of the lists that stands for a pasted one. @param {Unit} pasted */
export function listedUnit({ symbol, kind, factor }) {
  const alike = DATA.units.filter((unit) => unit.kind === kind);
  return alike.find((unit) => unit.symbol === symbol) ?? alike.find((unit) => unit.factor === factor) ?? alike[0];
}

/** @param {string} typed */
function indexOf(typed) {
  if (!typed.trim()) return undefined;
  const index = Number(typed.replace(",", ".")), [lowest, highest] = C.INDEX_RANGE;
  if (index >= lowest && index <= highest) return index;
  throw new InputError("vi", `“${typed}” is not a number from ${lowest} to ${highest}.`);
}

const needlessIndex = () => new InputError("vi", `${worded("NEEDLESS_INDEX").replace(/^a/, "A")}.`);

/** @param {Record<string, string>} fields @param {ReturnType<typeof readPoints>} points */
function fromPoints(fields, { temperature, viscosity, stated, hasHeader }) {
  const degrees = unitOf(fields.degrees), chosen = unitOf(fields.unit), index = indexOf(fields.vi);
  const unit = stated[1] && stated[1].kind !== chosen.kind ? listedUnit(stated[1]) : chosen;
  const measured = { temperature, viscosity, kinematic: unit.kind === "kinematic", family: fields.family };
  if (index !== undefined && !(measured.kinematic && countTemperatures(measured) === 1)) throw needlessIndex();
  const liquid = measuredLiquid(index === undefined ? measured : withSecondPoint(measured, index), fields.name);
  if (index !== undefined) liquid.source += `; ${worded("POINT_IMPLIED", { index: worded("INDEX_GIVEN", { index }) })}`;
  const assumed = [degrees, unit].filter((_, i) => !stated[i]).map(({ symbol }) => symbol);
  if (hasHeader && assumed.length) {
    liquid.warnings.push(`the header lacks a unit, so the numbers are taken in ${assumed.join(" and ")}`);
  }
  return {
    degrees,
    unit,
    liquid,
    equations: textbookEquations(liquid.series),
    measured,
    index: viscosityIndex(liquid),
  };
}

/** @param {string} name @param {Unit} unit @param {number} [index] */
function liquidNamed(name, unit, index) {
  if (!name.trim()) throw new InputError("points", "Type at least one point, or search for a liquid.");
  const grade = gradeNamed(name), compound = compoundNamed(name), kinematic = unit.kind === "kinematic";
  if (grade && !kinematic) {
    throw new InputError("unit", "The calculator has no density for a grade. Choose a kinematic unit, such as cSt.");
  }
  if (grade) return gradedOil(grade, index);
  if (!compound) throw new InputError("name", `“${name}” is not in the library. Type a measurement of it above.`);
  if (index !== undefined) throw needlessIndex();
  if (kinematic && !compound.density) {
    throw new InputError("unit", `We have no density for ${compound.name}. Choose a dynamic unit, such as mPa s.`);
  }
  return ofKind(namedLiquid(compound), compound, kinematic);
}

/** With no points, the name must be of a grade or of a liquid in the library. @param {Record<string, string>} fields */
export function questionOf(fields) {
  wordTemperaturesIn(unitOf(fields.degrees));
  const degrees = unitOf(fields.degrees),
    unit = unitOf(fields.unit),
    points = readPoints(fields.points, [degrees, unit]);
  if (points.temperature.length) return fromPoints(fields, points);
  const liquid = liquidNamed(fields.name, unit, indexOf(fields.vi));
  return { degrees, unit, liquid, equations: [], measured: undefined, index: NaN };
}
/** @typedef {ReturnType<typeof questionOf>} Question */

// From the text for one pure liquid to that Liquid, as in liquids/resolver.py and suggestions.py.
/** @import { Liquid } from "./liquid.js" */
import { anywhere, C, DATA, M, wholly } from "../data.js";
import { InputError, NoDataError } from "../errors.js";
import { rounded } from "../numbers.js";
import { NUMBER_FIRST, WORDS_FOR_A_SOLUTION } from "../reading/parts.js";
import { parsePoints, pointsIn, viscosityIn } from "../reading/typed.js";
import { gradeNamed, isKnownName, meaning, objectionTo, soluteMeaning } from "../reference/names.js";
import { substanceNamed } from "../reference/substances.js";
import { worded } from "../wording.js";
import { gradedOil } from "./graded.js";
import { measuredLiquid, statedLiquid } from "./measured.js";
import { isSolute, namedLiquid, solute } from "./named.js";

/** What the user knows of a liquid beside its text. @typedef {{family?: string, index?: number}} Known */

const BETWEEN_TWO = anywhere(DATA.patterns.BETWEEN_TWO), RATIO = wholly(DATA.patterns.RATIO);

/** @param {string} name */
function byName(name) {
  const substance = substanceNamed(name);
  // "Hydrochloric acid" does not mean liquid hydrogen chloride, nor "salt" the melt.
  const isInWater = substance.solution && (objectionTo(name) || (substance.isSolid && !meaning(name)));
  return substance.curve && !isInWater ? namedLiquid(name, substance, substance.curve) : solute(name, substance);
}

/** @param {string} text @param {Known} known @returns {Liquid} */
function resolve(text, { family = "", index }) {
  const amount = viscosityIn(text), points = pointsIn(text);
  if (amount) return statedLiquid(text, amount);
  if (points.length) {
    const { series, unit } = parsePoints(points);
    return { ...measuredLiquid(text, { ...series, family }, index), unit };
  }
  const grade = gradeNamed(text);
  return grade ? gradedOil(text, grade, index) : byName(text);
}

/** A text such as "50/50 ethanol/water" as the grammar has it, or nothing. @param {string} name */
function asASolution(name) {
  const withoutWords = name.toLowerCase() === "brine" ? "sodium chloride" : name.replace(WORDS_FOR_A_SOLUTION, " ");
  let text = withoutWords.replace(/ mixture$/, "").replace(/\s+/g, " ").trim(), percent = C.USUAL_PERCENT;
  const [, ofFirst, ofSecond, names] = text.match(RATIO) ?? [], whole = Number(ofFirst) + Number(ofSecond);
  if (whole) [text, percent] = [names, 100 * Number(ofFirst) / whole];
  const [first, second = M.SOLVENT, third] = text.split(BETWEEN_TWO);
  const saysMixture = text !== name || first !== text || soluteMeaning(first);
  if (!(saysMixture && !third && isKnownName(first) && isKnownName(second))) return "";
  return `${rounded(percent, 3)} wt% ${first} + ${second}`;
}

/** The error for a text that looks like a solution or a mixture of liquids that we know. @param {string} text */
function adviceFor(text) {
  const solution = asASolution(text), words = text.split(" ");
  if (solution) return new InputError(worded("LOOKS_LIKE_A_SOLUTION", { text, solution }), [solution]);
  const start = words.findIndex((_, i) => i > 0 && isKnownName(words.slice(i).join(" ")));
  if (start < 0 || !NUMBER_FIRST.test(text)) return undefined;
  return new InputError(worded("UNREAD_CONCENTRATION", { start: words.slice(0, start).join(" "), text }));
}

/** @param {string} text @param {string} remedy The message for a name without data. @param {() => Liquid} work */
function withAdvice(text, remedy, work) {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    if (error instanceof NoDataError) error.message = worded(remedy, { error: error.message });
    throw Object.assign(adviceFor(text) ?? error, { piece: text });
  }
}

/** @param {string} text @param {Known} known */
export function pureLiquid(text, known) {
  return withAdvice(text, "GIVE_A_MEASUREMENT", () => {
    const liquid = resolve(text, known);
    if (isSolute(liquid)) throw new InputError(worded("ONLY_IN_WATER", { name: text }));
    return liquid;
  });
}

/** A part of a mixture, which may be a solute. @param {string} text */
export const partLiquid = (text) => withAdvice(text, "GIVE_POINTS", () => resolve(text, {}));

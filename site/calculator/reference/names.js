// From a name to the key of a substance or to a grade, as in reference/naming.py, spelling.py and liquids/oil_grades.py.
/** @import { Grade } from "../data.js" */
import { anywhere, DATA, entryOf, wholly } from "../data.js";
import { refusal } from "../errors.js";

const RESPELLINGS = DATA.respellings.map(([pattern, text]) => ({ pattern: new RegExp(pattern, "g"), text }));
const FORMULA = wholly(DATA.patterns.FORMULA), TWO_NAMES = wholly(DATA.patterns.TWO_NAMES);
const SILICONE = wholly(DATA.patterns.SILICONE), LIKE_A_GRADE = wholly(DATA.patterns.LIKE_A_GRADE);
const NOT_OF_THE_KEY = anywhere(DATA.patterns.NOT_OF_THE_KEY);
/** The substances by their keys. */
export const INDEX = Object.fromEntries(
  DATA.index.map(([key, name, file, aliases, spellings]) => [key, { name, file, aliases, spellings }]),
);
/** From the key of a name to that of a substance. */
export const SPELLINGS = new Map(
  Object.entries(INDEX).flatMap(([key, { spellings }]) => spellings.map((spelling) => [spelling, key])),
);

/** A name as it would be written, in small letters. @param {string} name */
export const tidyName = (name) => name.replace("™", "").normalize("NFKC").toLowerCase().replace(/[\s_]+/g, " ").trim();

/** The same for all spellings of a name. @param {string} name */
export const keyOf = (name) =>
  RESPELLINGS.reduce((key, { pattern, text }) => key.replace(pattern, text), tidyName(name));

/** The key under which a name is looked up. In a formula, capitals count. @param {string} name */
export const lookupKey = (name) => FORMULA.test(name.trim()) ? name.trim() : keyOf(name);

/** A CAS number, or the name of a fluid that has none. @param {string} typed @returns {string | undefined} */
export function meaning(typed) {
  const name = typed.trim(), meant = SPELLINGS.get(name) ?? SPELLINGS.get(lookupKey(name));
  if (meant || entryOf(INDEX, name)) return meant ?? name;
  const [first, second] = name.match(TWO_NAMES)?.slice(1).map(meaning) ?? [];
  return first === second ? first : undefined;
}

/** The CAS number, if the table of solutes has the name. @param {string} name */
export const soluteMeaning = (name) => entryOf(DATA.solutes, lookupKey(name));

/** The nominal viscosity in cSt, if the name is that of a silicone oil. @param {string} name */
export function siliconeViscosity(name) {
  const nominal = Number(keyOf(name).match(SILICONE)?.[1]), [thinnest, thickest] = DATA.silicones.range;
  return nominal >= thinnest && nominal <= thickest ? nominal : undefined;
}

/** @param {string} name */
export const isKnownName = (name) => Boolean(soluteMeaning(name) ?? meaning(name) ?? siliconeViscosity(name));

/** Why a name is of no single compound, as far as its words show. @param {string} name */
export function objectionTo(name) {
  const fits = (/** @type {string} */ what) =>
    wholly({ source: DATA.notOneCompound[what], flags: "" }).test(tidyName(name));
  return Object.keys(DATA.notOneCompound).find(fits);
}

/** @param {string} name */
export const gradeKey = (name) => name.toLowerCase().replace(NOT_OF_THE_KEY, "");

/** Undefined if the name is not of that form. @param {string} name @returns {Grade | undefined} */
export function gradeNamed(name) {
  const key = gradeKey(name);
  if (!LIKE_A_GRADE.test(key)) return undefined;
  if (!DATA.grades[key]) throw refusal("NO_SUCH_GRADE", { name });
  return DATA.grades[key];
}

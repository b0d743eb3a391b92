// From a name to a liquid of the catalogue, as in reference/naming.py and spelling.py; and the search among them.
/** @import { Compound } from "../data.js" */
import { C, DATA } from "../data.js";
import { gradeKey } from "../liquids/graded.js";
import { last, spaced } from "../numbers.js";

const MOST_FOUND = 8;
const LATER = 10; // in letters: the handicap of a match inside a name, and of a match in another name than the usual one
const RESPELLINGS = DATA.respellings.map(([pattern, text]) => ({ pattern: new RegExp(pattern, "g"), text }));
const FORMULA = new RegExp(`^${C.FORMULA}$`);
const SPELLINGS = new Map(Object.entries(DATA.names)), COMPOUNDS = new Map(Object.entries(DATA.compounds));

/** The same for all spellings of a name. @param {string} name */
export function keyOf(name) {
  const tidy = name.replace("™", "").normalize("NFKC").toLowerCase().replace(/[\s_]+/g, " ").trim();
  return RESPELLINGS.reduce((key, { pattern, text }) => key.replace(pattern, text), tidy);
}

/** The key under which a name is looked up. In a formula, capitals count. @param {string} name */
export const lookupKey = (name) => FORMULA.test(name.trim()) ? name.trim() : keyOf(name);

/** A CAS number, or the name of a fluid that has none. @param {string} typed @returns {string | undefined} */
export function meaning(typed) {
  const name = typed.trim(), meant = SPELLINGS.get(name) ?? SPELLINGS.get(lookupKey(name));
  if (meant || COMPOUNDS.has(name)) return meant ?? name;
  const [first, second] = name.match(new RegExp(`^${C.TWO_NAMES}$`))?.slice(1).map(meaning) ?? [];
  return first === second ? first : undefined;
}

/** @param {string} name @returns {Compound | undefined} */
export function compoundNamed(name) {
  const stored = COMPOUNDS.get(meaning(name) ?? "");
  if (!stored) return undefined;
  const { temperature, viscosity, density } = stored;
  return {
    ...stored,
    temperature: axis(temperature, viscosity.length),
    density: density && { ...density, temperature: axis(density.temperature, density.values.length) },
  };
}

/** All the temperatures, of which even steps are stored by their ends. @param {number[]} stored @param {number} count */
function axis(stored, count) {
  return stored.length === count ? stored : spaced(stored[0], last(stored), count);
}

/** The liquids and grades that a name could become as it is typed: first what it means, and then the shortest.
 * @param {string} typed @returns {{name: string, aliases: string[]}[]} */
export function search(typed) {
  const key = keyOf(typed), ofAGrade = gradeKey(typed);
  if (!key) return [];
  const grades = Object.entries(DATA.grades).filter(([spelling]) => ofAGrade && spelling.startsWith(ofAGrade))
    .map(([spelling, { name }]) => ({ name, aliases: [], rank: spelling.length - ofAGrade.length }));
  const compounds = [...SPELLINGS].filter(([spelling]) => spelling.includes(key)).map(([spelling, meant]) => {
    const compound = DATA.compounds[meant], isItsName = keyOf(compound.name) === spelling;
    return {
      ...compound,
      rank: spelling.length - key.length + (spelling.startsWith(key) ? 0 : LATER) + (isItsName ? 0 : LATER),
    };
  });
  const meant = compoundNamed(typed);
  const matches = [...(meant ? [meant] : []), ...[...grades, ...compounds].sort((a, b) => a.rank - b.rank)];
  return [...new Map(matches.map((entry) => [entry.name, entry])).values()].slice(0, MOST_FOUND);
}

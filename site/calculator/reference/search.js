// The names that a text could become as it is typed.
import { DATA } from "../data.js";
import { gradeKey, INDEX, keyOf, SPELLINGS } from "./names.js";

const LATER = 10; // in letters: the handicap of a match inside a name, and of a match in another name than the usual one

/** The usual names of the substances and the grades, with the shortest match first. @param {string} typed */
export function search(typed) {
  const key = keyOf(typed), ofAGrade = gradeKey(typed);
  if (!key) return [];
  const matches = Object.entries(DATA.grades).filter(([spelling]) => ofAGrade && spelling.startsWith(ofAGrade))
    .map(([spelling, { name }]) => ({ name, rank: spelling.length - ofAGrade.length }));
  for (const [spelling, meant] of [...SPELLINGS, ...Object.entries(DATA.solutes)]) {
    if (!spelling.includes(key)) continue;
    const { name, spellings } = INDEX[meant];
    const handicap = (spelling.startsWith(key) ? 0 : LATER) + (spelling === spellings[0] ? 0 : LATER);
    matches.push({ name, rank: spelling.length - key.length + handicap });
  }
  return [...new Set(matches.sort((a, b) => a.rank - b.rank).map(({ name }) => name))];
}

// Why a name means no substance that the calculator has, as in reference/naming.py and spelling.py.
import { C, entryOf } from "../data.js";
import { ForTheCommand, InputError, NoDataError } from "../errors.js";
import { contentOf } from "../library.js";
import { worded } from "../wording.js";
import { INDEX, keyOf, lookupKey, objectionTo, SPELLINGS, tidyName } from "./names.js";
import { search } from "./search.js";

/**
 * @typedef {object} UnknownNames
 * @property {{names: string[], reason: string, examples: string[]}[]} refusals The rows of refusals.csv.
 * @property {Record<string, string[]>} isomers
 * @property {string[]} rarer The keys of the common names of compounds that only the command describes.
 */

const ALPHABET = [..."abcdefghijklmnopqrstuvwxyz"], LONGEST_CORRECTED = 60; // letters

/** The keys from which a letter is missing, doubled or swapped with the next, or to which an e is added.
 * @param {string} key */
function* corrections(key) {
  if (key.length < C.SHORTEST_CORRECTED || key.length > LONGEST_CORRECTED || /^r[ce]?\d/.test(key)) return;
  for (let position = 1; position <= key.length; position++) {
    const before = key.slice(0, position), after = key.slice(position);
    for (const letter of ALPHABET) {
      if (!(letter === "m" && after.startsWith("eth"))) yield before + letter + after; // ethyl would become methyl
    }
    if (/^\p{L}/u.test(after) && (after[0] === before.at(-1) || after === "e")) yield before + after.slice(1);
    if (/^\p{L}{2}/u.test(after)) yield before + after[1] + after[0] + after.slice(2);
  }
}

/** The usual name, if every correction gives the same substance. @param {string} name @param {UnknownNames} unknown */
function correctedName(name, { isomers }) {
  const keys = [...corrections(keyOf(name))], near = new Set(keys.flatMap((key) => SPELLINGS.get(key) ?? []));
  if (near.size !== 1 || keys.some((key) => !SPELLINGS.has(key) && entryOf(isomers, key))) return undefined;
  return INDEX[[...near][0]].name;
}

/** @param {string} key @param {string} pattern A * stands for any text. */
const fitsPattern = (key, pattern) =>
  new RegExp(`^${pattern.replace(/[^*\w]/g, "\\$&").replaceAll("*", ".*")}$`).test(key);

/** @param {string} name */
export function unknownNameError(name) {
  if (tidyName(name).startsWith(C.SMILES_PREFIX)) return new ForTheCommand("only the command reads a structure");
  /** @type {UnknownNames} */
  const unknown = contentOf("unknown-names"), key = keyOf(name);
  if (unknown.rarer.includes(lookupKey(name))) {
    return new ForTheCommand(`the calculator has no curve of '${name}', but the command may estimate it`);
  }
  const row = unknown.refusals.find(({ names }) => names.some((pattern) => fitsPattern(key, pattern)));
  if (row) return new InputError(`'${name}' ${row.reason}`, row.examples);
  const what = objectionTo(name), isomers = entryOf(unknown.isomers, tidyName(name));
  if (what) return new NoDataError(worded("NOT_ONE_COMPOUND", { name, what }));
  if (isomers) return new InputError(worded("SEVERAL_ISOMERS", { name, choices: isomers.join("; ") }), isomers);
  const corrected = correctedName(name, unknown);
  const message = worded("UNKNOWN_NAME", {
    name,
    suggestion: corrected ? worded("DID_YOU_MEAN", { name: corrected }) : "",
  });
  if (corrected) return new InputError(message, [corrected]);
  if (search(name).length) return new InputError(message); // it is likely to be half typed
  return new ForTheCommand(`${message}. The command knows rarer compounds too`);
}

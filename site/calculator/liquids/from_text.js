// From any text of the grammar to its Liquid, as in liquids/from_text.py, recipes.py and melts.py. It mixes two parts.
/** @import { TypedPart } from "../reading/parts.js" */
/** @import { Liquid } from "./liquid.js" */
/** @import { Known } from "./resolver.js" */
import { C, M } from "../data.js";
import { ForTheCommand, InputError, refusal } from "../errors.js";
import { canConvert, conversion, roomDensity } from "../mixing/fractions.js";
import { rounded } from "../numbers.js";
import { bare, hasQuantity, parseParts } from "../reading/parts.js";
import { meaning, soluteMeaning } from "../reference/names.js";
import { mixesAsWater } from "../reference/substances.js";
import { worded } from "../wording.js";
import { amountFraction, massFraction, wholeFraction } from "./concentrations.js";
import { mixtureOf } from "./mixture.js";
import { isSolute } from "./named.js";
import { partLiquid, pureLiquid } from "./resolver.js";

/** @type {Record<string, string>} */
export const PER_CENT_BY = { mass: "wt%", volume: "vol%", mole: "mol%" };

/** Whether they are a lone solute, or concentrations without the liquid that they are in. @param {TypedPart[]} parts */
function lacksSolvent(parts) {
  if (parts.some((part) => !hasQuantity(part) || part.per === "NOTHING")) return false;
  return parts.length === 1 || parts.some(({ per }) => per !== "WHOLE");
}

/** The first part's fraction, and its basis. The fraction is NaN if it must be worked out, which is by mass.
 * @param {TypedPart[]} parts @param {string} by */
function asGiven(parts, by) {
  const stated = parts.filter(({ per }) => per === "WHOLE").map(({ basis }) => basis);
  const [basis = "", second] = new Set([by, ...stated].filter(Boolean));
  if (second) throw refusal("TWO_BASES", { first: basis, second });
  if (parts.every(({ per }) => per === "WHOLE")) return { fraction: wholeFraction(parts), basis };
  if (!parts.some(({ per }) => per === "NOTHING")) return { fraction: NaN, basis: "mass" };
  const unlike = parts.find(({ per, basis }) => per !== "NOTHING" || !basis);
  if (parts.every(({ per, basis }) => per === "NOTHING" && basis === parts[0].basis)) {
    return { fraction: amountFraction(parts.map(({ quantity = 0 }) => quantity)), basis: parts[0].basis || basis };
  }
  if (unlike) throw refusal("LACKS_AN_AMOUNT", { name: unlike.liquid });
  return { fraction: NaN, basis: "mass" };
}

/** Whether it has no volume as a liquid in the bottle: it is a solid, a gas, or known only in water. @param {Liquid} part */
const isWeighedOut = (part) =>
  isSolute(part) || part.substance.isSolid || Boolean(part.substance.dilute) || (part.curve?.boiling ?? NaN) < C.ROOM;

/** The basis of a bare per cent, with a note if it is assumed. @param {Liquid[]} parts @param {number} fraction */
function assumedBasis(parts, fraction) {
  const canDiffer = parts.some((part) => !part.blendsAsOil && (part.substance.molarMass || roomDensity(part)));
  if (!canDiffer) return { basis: M.ANY_BASIS, notes: [] };
  if (Math.max(fraction, 1 - fraction) > 1 - M.SAME_FRACTION) return { basis: "mass", notes: [] };
  const solutes = parts.filter(({ substance }) => !mixesAsWater(substance));
  if (solutes.length === 1 && isWeighedOut(solutes[0])) return { basis: "mass", notes: [worded("TAKEN_BY_MASS")] };
  const [first, second] = parts.map(({ name }) => name), percent = rounded(100 * fraction, 10);
  const choices = Object.values(PER_CENT_BY).map((unit) => `${percent} ${unit} ${first} + ${second}`);
  throw new InputError(worded("LACKS_A_BASIS", { percent, name: first }), choices);
}

/** A solid that is too concentrated for the dilute estimate mixes as a liquid, if it is hot enough to be one.
 * @param {Liquid[]} parts @param {number} fraction @param {string} basis @param {number} t */
function withMelts(parts, fraction, basis, t) {
  if (!parts.some(({ substance }) => substance.dilute) || !canConvert(parts, basis)) return parts;
  const byMass = conversion(parts, basis, "mass")(fraction);
  return parts.map((part, i) => {
    const isMolten = [byMass, 1 - byMass][i] > M.MOST_DILUTE + M.SAME_FRACTION && part.at(t).value > 0;
    return isMolten ? { ...part, substance: { ...part.substance, dilute: undefined } } : part;
  });
}

/** @param {string} name @param {TypedPart[]} given @param {string} by @param {number} t @returns {Liquid} */
function mixtureFrom(name, given, by, t) {
  const keyFor = (/** @type {string} */ text) => soluteMeaning(text) ?? meaning(text);
  const misused = given.find(({ liquid, onlyOf }) => onlyOf && keyFor(liquid) !== keyFor(onlyOf));
  if (misused) throw refusal("UNIT_OF_ANOTHER", { substance: misused.onlyOf, name: misused.liquid });
  const typed = lacksSolvent(given) ? [...given, bare(M.SOLVENT)] : given;
  if (typed.length > 2) throw new ForTheCommand("only the command mixes three or more parts");
  const notes = typed === given ? [] : [worded("IN_WATER")];

  const resolved = () => typed.map(({ liquid }) => partLiquid(liquid));
  if (isOpenPair(typed)) resolved(); // a fault in a name comes first, since the fraction may yet be sought
  let { fraction, basis } = asGiven(typed, by);
  const parts = resolved();
  if (Number.isNaN(fraction)) {
    fraction = massFraction(typed, parts, mixtureOf(name, withMelts(parts, 0.5, "mass", t), 0.5, "mass", []));
    const composition = [fraction, 1 - fraction].map((w, i) => `${rounded(100 * w, 4)} % ${typed[i].liquid}`);
    notes.push(worded("BY_MASS", { composition: composition.join(" + ") }));
  } else if (!basis) {
    const assumed = assumedBasis(parts, fraction);
    basis = assumed.basis;
    notes.push(...assumed.notes);
  }
  return mixtureOf(name, withMelts(parts, fraction, basis, t), fraction, basis, notes);
}

/** Whether it names two liquids and no fraction, as a question for their ratio does. @param {TypedPart[]} parts */
export const isOpenPair = (parts) => parts.length === 2 && !parts.some(hasQuantity);

/** The liquid that a text means, under that text as its name. `by` is the basis of a bare per cent. An open pair is
 * half and half if the question `seeksFraction`, and else is refused.
 * @param {string} text @param {Known & {by?: string, temperature?: number, seeksFraction?: boolean}} options */
export function liquidFrom(text, { by = "", temperature = C.ROOM, seeksFraction = false, ...known } = {}) {
  const parts = parseParts(text), [first] = parts;
  const isAllOfIt = !hasQuantity(first) || first.per === "NOTHING" || (first.per === "WHOLE" && first.quantity === 1);
  if (parts.length === 1 && isAllOfIt) {
    return { ...pureLiquid(hasQuantity(first) ? first.liquid : text, known), name: text };
  }
  if (seeksFraction && isOpenPair(parts)) first.quantity = 0.5;
  return mixtureFrom(text, parts, by, temperature);
}

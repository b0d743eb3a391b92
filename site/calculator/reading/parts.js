// The parts of a mixture as they are typed, as in reading/parts.py.
import { anywhere, C, DATA, entryOf, wholly } from "../data.js";
import { refusal, unlessRefused } from "../errors.js";
import { last } from "../numbers.js";
import { normalised } from "../units.js";
import { AMBIGUOUS_COMMA, numberOf, viscosityIn } from "./typed.js";

/**
 * A liquid with its quantity, in SI, of the `basis` over what `per` says. A part without a quantity is the rest.
 * @typedef {{liquid: string, quantity?: number, basis: string, per: string, onlyOf: string}} TypedPart
 */

export const NUMBER_FIRST = wholly(DATA.patterns.NUMBER_FIRST);
export const WORDS_FOR_A_SOLUTION = anywhere(DATA.patterns.WORDS_FOR_A_SOLUTION);
const NUMBER_LAST = wholly(DATA.patterns.NUMBER_LAST), FRACTION_FORMS = DATA.fractionForms.map(wholly);
const PLUS = anywhere(DATA.patterns.PLUS), IN = anywhere(DATA.patterns.IN);

/** @param {string} text */
export const tidyText = (text) => normalised(text).replace(/\s+/g, " ");
/** @param {string} liquid @returns {TypedPart} */
export const bare = (liquid) => ({ liquid, basis: "", per: "WHOLE", onlyOf: "" });
/** @param {TypedPart} part */
export const hasQuantity = (part) => part.quantity !== undefined;
/** @param {string} text */
const piecesOf = (text) => tidyText(text).split(IN).flatMap((half) => half.split(PLUS)).map((piece) => piece.trim());

/** @param {string} text */
function partUnit(text) {
  const spelling = text.replace(/[ ()°.]/g, "");
  return entryOf(DATA.partUnitsByCapitals, spelling) ?? entryOf(DATA.partUnits, spelling.toLowerCase());
}

/** @param {string} text @param {string} number @param {string} written The unit. @param {string} liquid
 * @returns {TypedPart | undefined} */
function quantified(text, number, written, liquid) {
  const unit = partUnit(written);
  if (!unit || liquid.startsWith("%")) return undefined; // as in "5 mol %"
  if (AMBIGUOUS_COMMA.test(number)) throw refusal("AMBIGUOUS_COMMA", { number, text });
  const { factor, basis, per, onlyOf } = unit, quantity = factor * numberOf(number);
  if (!(liquid || onlyOf)) throw refusal("NAMES_NO_LIQUID", { text });
  const isFraction = per === "WHOLE" || (per === "VOLUME" && basis === "volume");
  if (!(quantity >= 0 && quantity < Infinity) || (isFraction && quantity > 1)) {
    throw refusal("IMPOSSIBLE_QUANTITY", { quantity: `${number} ${written}`, text });
  }
  return { liquid: liquid || onlyOf, quantity, basis, per, onlyOf };
}

/** A part with a concentration or an amount. A concentration may also stand after the name. @param {string} text */
function withUnit(text) {
  const first = text.match(NUMBER_FIRST)?.groups, words = first?.rest.split(" ") ?? [];
  for (let count = Math.min(words.length, C.MOST_WORDS_IN_A_UNIT); first && count > 0; count--) {
    const unit = words.slice(0, count).join(" ");
    if (partUnit(unit)) return quantified(text, first.number, unit, words.slice(count).join(" ").replace(/^of /, ""));
  }
  const after = text.match(NUMBER_LAST)?.groups;
  if (!after || partUnit(after.unit)?.per === "NOTHING") return undefined;
  return quantified(text, after.number, after.unit, after.liquid);
}

/** @param {string} words */
const basisIn = (words) =>
  Object.keys(DATA.bases).find((basis) => new RegExp(`\\b(?:${DATA.bases[basis]})\\b`, "i").test(words)) ?? "";

/** @param {string} text @returns {TypedPart | undefined} */
function withFraction(text) {
  const form = FRACTION_FORMS.find((form) => form.test(text)), groups = form && text.match(form)?.groups;
  if (!groups) return undefined;
  const quantity = numberOf(groups.number) / (form.source.includes("%") ? 100 : 1);
  if (!(quantity >= 0 && quantity <= 1 && groups.liquid)) throw refusal("NOT_A_FRACTION", { text });
  return { ...bare(groups.liquid), quantity, basis: basisIn(groups.before ?? groups.after ?? "") };
}

/** @param {string} typed */
function parsePart(typed) {
  const text = tidyText(typed);
  return viscosityIn(text) ? bare(text) : withUnit(text) ?? withFraction(text) ?? bare(text);
}

/** The part, unless its liquid has a quantity of its own. @param {TypedPart} part */
function simplePart(part) {
  if (hasQuantity(part) && hasQuantity(parsePart(part.liquid))) {
    throw refusal("PART_IS_A_SOLUTION", { name: part.liquid });
  }
  return part;
}

/** The one part of a text such as "20% NaCl solution". @param {string} text */
function soluteAlone(text) {
  const rest = text.replace(WORDS_FOR_A_SOLUTION, " ");
  if (piecesOf(text).length > 1 || rest === text) return undefined;
  const part = unlessRefused(() => simplePart(parsePart(rest)));
  return part && hasQuantity(part) && part.per !== "NOTHING" ? part : undefined;
}

/** @param {string} text @returns {TypedPart[]} */
export function parseParts(text) {
  if (text.length > C.LONGEST_TEXT) {
    throw refusal("TOO_LONG", { start: text.slice(0, C.LONGEST_QUOTED), most: C.LONGEST_TEXT });
  }
  const alone = soluteAlone(text), pieces = piecesOf(text);
  if (alone) return [alone];
  if (!pieces.every(Boolean) || /^\+ | \+$/.test(tidyText(text))) throw refusal("LACKS_A_PART", { text });
  const parts = pieces.map((piece) => simplePart(parsePart(piece))), lastPart = last(parts);
  const solvent = tidyText(text).split(IN).slice(1).join(" in ");
  const isClear = lastPart.per === "NOTHING" || !hasQuantity(lastPart) || parts.every(({ per }) => per === "WHOLE");
  if (solvent && !(isClear && piecesOf(solvent).length === 1)) throw refusal("SOLVENT_IS_A_MIXTURE", { solvent });
  return parts;
}

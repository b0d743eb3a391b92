// The fields for the two parts of a mixture. They write the box's text, and follow it when it is typed.
/** @import { Composition } from "../liquids/mixture.js" */
import { M } from "../data.js";
import { unlessRefused } from "../errors.js";
import { PER_CENT_BY } from "../liquids/from_text.js";
import { rounded } from "../numbers.js";
import { withConditions } from "../reading/conditions.js";
import { hasQuantity, parseParts } from "../reading/parts.js";
import { byId, foldOf } from "./elements.js";

export const MIXTURE_FIELDS = ["first", "percent", "by", "second"];
const PERCENT_DIGITS = 5;

/** The text of the grammar. Any of the four may be empty.
 * @param {string} first @param {string} percent @param {string} by @param {string} second */
export function mixtureText(first, percent, by, second) {
  const number = percent.replace("%", "").trim(), fraction = by ? `${number} ${PER_CENT_BY[by]}` : `${number}%`;
  return [`${number && fraction} ${first}`, second].map((part) => part.trim()).filter(Boolean).join(" + ");
}

/** Fill the fields from the box, and say whether it holds a mixture of two parts.
 * @param {Composition} [composition] If the text could be worked out. */
export function followTheBox(composition) {
  const parts = unlessRefused(() => parseParts(withConditions(byId("liquid").value).liquid));
  if (!parts || parts.length > 2) return foldOf("mixture").open && !parts; // a text that is half typed changes nothing
  const [first, second] = parts, isMixture = Boolean(second || hasQuantity(first));
  const isGiven = parts.some(hasQuantity), isWorkedOut = parts.some(({ per }) => per !== "WHOLE");
  const typed = isWorkedOut ? undefined : first.quantity ?? 1 - (second?.quantity ?? NaN);
  const fraction = isGiven ? composition?.fraction ?? typed : undefined;
  byId("first").value = first.liquid;
  byId("second").value = second?.liquid ?? (isMixture ? M.SOLVENT : "");
  byId("percent").value = fraction === undefined ? "" : `${rounded(100 * fraction, PERCENT_DIGITS)}`;
  const stated = parts.find(({ basis, per }) => basis && per === "WHOLE")?.basis;
  byId("by").value = (isWorkedOut ? composition?.basis : stated) ?? byId("by").value;
  return isMixture;
}

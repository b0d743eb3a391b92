// A temperature or a pressure after the liquid, as in "water at 80C". The command takes them as options.
import { tidyText } from "./parts.js";
import { numberAndUnit, viscosityIn } from "./typed.js";

const LAST_QUANTITY = /^(.*?[^ ,]),? (?:(at|@|and|under|--at|--pressure) ?)?([-+]?[\d.][\d.,e]* ?°? ?[a-z]+)$/i;

/** The texts of the three. A viscosity at a temperature is a point. @param {string} text
 * @returns {{liquid: string, temperature: string, pressure: string}} */
export function withConditions(text) {
  const [, rest, word, quantity = ""] = tidyText(text).match(LAST_QUANTITY) ?? [];
  const kind = numberAndUnit(quantity).unit?.kind;
  if (kind === "pressure") return { ...withConditions(rest), pressure: quantity };
  if (kind !== "temperature" || !word) return { liquid: text.trim(), temperature: "", pressure: "" }; // as in R 407C
  if (viscosityIn(rest)) return { liquid: `${quantity}=${rest}`, temperature: "", pressure: "" };
  return { ...withConditions(rest), temperature: quantity };
}

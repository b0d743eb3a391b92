// The command for a question that the calculator leaves to it.
/** @import { Fields } from "./elements.js" */
import { numberAndUnit } from "../reading/typed.js";
import { conditionsOf } from "./question.js";

const USUAL_TEMPERATURE = "20C";

/** One argument for a shell. Double quotes work on Windows too, but keep only some text as it is. @param {string} text */
function quoted(text) {
  if (/^[\w.,:=/+-]+$/.test(text)) return text;
  return /["$`\\!]/.test(text) ? `'${text.replaceAll("'", `'\\''`)}'` : `"${text}"`;
}

/** @param {string} text @param {string} usual The symbol of the unit of a bare number. */
const forTheShell = (text, usual) => (numberAndUnit(text).written ? text : text + usual).replace(/[\s°]/g, "");

/** @param {Fields} fields @param {string} box That of the liquid. */
export function commandFor(fields, box) {
  const { liquid, temperature, pressure } = conditionsOf(fields[box], fields.at);
  const options = {
    "--liquid": liquid,
    "--by": box === "liquid" ? fields.by : "",
    "--at": temperature ? forTheShell(temperature, fields.degrees) : USUAL_TEMPERATURE,
    "--pressure": pressure && forTheShell(pressure, ""),
  };
  const words = Object.entries(options).flatMap(([option, value]) => value ? [option, quoted(value)] : []);
  return ["viscount predict", liquid ? "" : "YOUR-FILE", ...words].filter(Boolean).join(" ");
}

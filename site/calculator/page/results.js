// A question's answers, chart and table on the page.
/** @import { Mixture } from "../liquids/mixture.js" */
/** @import { Fields } from "./elements.js" */
/** @import { Cells } from "./export.js" */
/** @import { Question } from "./question.js" */
import { fractionsFor, temperatureFor } from "../liquids/inverse.js";
import { faultAnswer, fractionAnswer, provenance, temperatureAnswer, viscosityAnswer } from "./answers.js";
import { byId, element, OTHER_BOXES } from "./elements.js";
import { showFigure } from "./figure.js";
import { FieldError } from "./question.js";
import { againstComposition, againstTemperature } from "./sweep.js";
import { cellsForAFile, rowsOf, showTable } from "./table.js";

/** Those of the table that is shown. @type {() => Cells} */
export let shownCells = () => [];

/** Nothing of an earlier answer may stay, whatever happens next. */
export function clearResults() {
  const outputs = ["answer", "inverse", ...OTHER_BOXES.map((box) => `${box}-answer`)];
  for (const name of [...outputs, "chart", "legend", "table", "footnotes", "copied", "points-read"]) {
    byId(name).replaceChildren();
  }
  for (const field of byId("form").querySelectorAll("[aria-invalid]")) field.removeAttribute("aria-invalid");
  byId("results").hidden = true;
  shownCells = () => [];
}

/** @param {string} output @param {FieldError} error @param {Fields} fields */
export function showFault(output, error, fields) {
  byId(error.field).setAttribute("aria-invalid", "true");
  byId(output).replaceChildren(...faultAnswer(error, fields));
}

/** The temperature and the fractions that reach the target, as far as the question has them.
 * @param {Question} question @param {Fields} fields */
function showRoots(question, fields) {
  const { liquid, target, temperature, lacksFraction } = question;
  if (target instanceof FieldError) showFault("inverse", target, fields);
  if (!target || target instanceof FieldError) return { temperatures: [], fractions: [] };
  const mixture = /** @type {Mixture} */ (liquid), shown = question.chosenUnit ? question.unit : target.unit;
  const temperatures = lacksFraction || liquid.holdsAtOneTemperature ? [] : [temperatureFor(liquid, target)];
  const fractions = liquid.composition ? fractionsFor(mixture, temperature, target, shown) : [];
  const answers = [
    ...temperatures.map((root) => temperatureAnswer(question, target, root)),
    ...fractions.map((root) => fractionAnswer(mixture, question.when, target, root)),
  ];
  if (lacksFraction) {
    byId("answer").append(element("span", "subject", `${liquid.name} `), ...answers, ...provenance(liquid));
  } else byId("inverse").append(...answers);
  return { temperatures: temperatures.map(({ value }) => value), fractions: fractions.map(({ value }) => value) };
}

/** @param {Question} question @param {Fields} fields @param {number} width That of the chart, in pixels. */
export function showResults(question, fields, width) {
  const { liquid, lacksFraction, degrees, unit } = question;
  if (!lacksFraction) byId("answer").append(...viscosityAnswer(liquid, question));
  for (const { box, result } of question.others) {
    if (result instanceof FieldError) showFault(`${box}-answer`, result, fields);
    else byId(`${box}-answer`).append(...viscosityAnswer(result, question));
  }
  const { temperatures, fractions } = showRoots(question, fields);

  const hasTemperatures = !(lacksFraction || liquid.holdsAtOneTemperature);
  if (!(hasTemperatures || liquid.composition)) return;
  byId("against-field").hidden = !(hasTemperatures && liquid.composition);
  const sweep = liquid.composition && (fields.against === "composition" || !hasTemperatures)
    ? againstComposition(question, fractions.filter(Number.isFinite))
    : againstTemperature(question, temperatures);
  const rows = rowsOf(sweep, unit);
  byId("results").hidden = false;
  byId("shown").hidden = !rows.length;
  showTable(sweep, rows, unit);
  showFigure(sweep, degrees, unit, width);
  shownCells = () => cellsForAFile(sweep, rows, unit);
}

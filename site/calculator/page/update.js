// From the form as it stands to all that the page shows.
/** @import { Fields } from "./elements.js" */
/** @import { Question } from "./question.js" */
import { ForTheCommand } from "../errors.js";
import { loadFile, NotLoaded } from "../library.js";
import { unitOf } from "../units.js";
import { temperatureText, wordTemperaturesIn } from "../wording.js";
import { byId, capitalised, element, foldOf, OTHER_BOXES, valuesOf } from "./elements.js";
import { followTheBox, MIXTURE_FIELDS } from "./mixture_fields.js";
import { FieldError, questionOf, resultOrFault, takesIndex } from "./question.js";
import { clearResults, showFault, showResults } from "./results.js";
import { suggest, suggestFor } from "./suggestions.js";

export const MEASUREMENT_FIELDS = ["points", "points-degrees", "points-unit", "name"];
/** Those that make up a question. The mixture's other fields only write the box. */
export const FIELDS = [
  "liquid",
  "at",
  "by",
  "family",
  "vi",
  "degrees",
  "unit",
  "target",
  "against",
  ...MEASUREMENT_FIELDS,
  ...OTHER_BOXES,
];
export const BOXES = ["liquid", "first", "second", ...OTHER_BOXES];

/** The field that was last changed. It is "link" after a link was opened. */
let edited = "link";
/** In pixels. It is kept, since measuring it would lay out the page once more in each update. */
let chartWidth = byId("plot").clientWidth;

/** @param {string} text */
const showNotice = (text) => byId("answer").replaceChildren(element("span", "notice", text));

/** Open the fields that the liquid needs, and say what the empty ones stand for. @param {Question | FieldError | undefined} result */
function arrangeFields(result) {
  const question = result instanceof FieldError ? undefined : result;
  const isMixture = MIXTURE_FIELDS.includes(edited) || followTheBox(question?.liquid.composition);
  if (edited === "liquid" || edited === "link") foldOf("mixture").open = isMixture;
  if (result instanceof FieldError && result.field !== "liquid") return;
  byId("family-field").hidden = !question?.liquid.measured;
  byId("vi-field").hidden = !(question && takesIndex(question.liquid));
  byId("sought").textContent = isMixture ? "the temperature and the fraction" : "the temperature";
  byId("at").placeholder = question?.hasTemperature ? temperatureText(question.temperature).split(" ")[0] : "";
  byId("unit-shown").textContent = question?.unit.symbol ?? "";
}

/** Only the box that is being edited has suggestions. @param {Question | FieldError} result */
function showSuggestions(result) {
  const faults = result instanceof FieldError ? [result] : result.others.map(({ result }) => result);
  const box = edited === "link" ? "liquid" : edited, field = MIXTURE_FIELDS.includes(box) ? "liquid" : box;
  const error = faults.find((error) => error instanceof FieldError && error.field === field);
  if (!(error instanceof FieldError && BOXES.includes(box))) return;
  if (box === field || error.fault.piece === byId(box).value.trim()) suggestFor(byId(box), error.fault);
}

/** The command's messages name its options, and on a phone the answer is far above the measurements.
 * @param {Question | FieldError} result @param {Fields} fields */
function showHints(result, fields) {
  if (!(result instanceof FieldError)) {
    if (!fields.liquid.trim()) {
      byId("points-read").append(`Points read: ${result.liquid.measured?.temperature.length}.`);
    }
  } else if (result.field === "points") byId("points-read").append(`${capitalised(result.message)}.`);
  else if (
    result.field === "liquid" && foldOf("mixture").open && !result.fault.piece &&
    !(result.fault instanceof ForTheCommand)
  ) {
    const hint = "On this page, the fields below set the fraction and its basis, or find the fraction for a viscosity.";
    byId("answer").append(element("span", "notice", hint));
  }
}

/** @param {Fields} fields */
function answer(fields) {
  clearResults();
  for (const box of BOXES) suggest(byId(box));
  byId("degrees-shown").textContent = fields.degrees;
  wordTemperaturesIn(unitOf(fields.degrees));
  if (!fields.liquid.trim() && !(foldOf("measurements").open && fields.points.trim())) {
    arrangeFields(undefined);
    return showNotice("Type a liquid, tap an example, or paste your own measurements.");
  }
  const result = resultOrFault(() => questionOf(fields));
  arrangeFields(result);
  showSuggestions(result);
  if (result instanceof FieldError) showFault("answer", result, fields);
  else showResults(result, fields, chartWidth);
  showHints(result, fields);
}

/** If a file of data is lacking, it runs again once that is here. @param {string} field The one that was changed. */
export function update(field = edited) {
  edited = field;
  try {
    answer(valuesOf(FIELDS));
    byId("answer").ariaBusy = "false";
  } catch (error) {
    if (!(error instanceof NotLoaded)) throw error;
    byId("answer").ariaBusy = "true";
    showNotice("Loading …");
    loadFile(error.file).then(() => update(), () => {
      if (byId("answer").ariaBusy !== "true") return; // a later question did not need it
      showNotice("The data for this question could not be loaded. Check the connection, and type it again.");
      byId("answer").ariaBusy = "false";
    });
  }
}

/** @param {number} width That of the chart's place. */
export function resize(width) {
  if (Math.abs(width - chartWidth) < 1) return;
  chartWidth = width;
  update();
}

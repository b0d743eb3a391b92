// What each control of the page does.
/** @import { Fields } from "./elements.js" */
import { DATA } from "../data.js";
import { rounded } from "../numbers.js";
import { withConditions } from "../reading/conditions.js";
import { numberAndUnit, numberOf } from "../reading/typed.js";
import { fromSI, toSI, unitOf } from "../units.js";
import { byId, foldOf, OTHER_BOXES, valuesOf } from "./elements.js";
import { copyCells, download } from "./export.js";
import { linkTo, questionsIn } from "./links.js";
import { MIXTURE_FIELDS, mixtureText } from "./mixture_fields.js";
import { shownCells } from "./results.js";
import { offerSuggestions } from "./suggestions.js";
import { BOXES, FIELDS, MEASUREMENT_FIELDS, resize, update } from "./update.js";

const TYPED_DIGITS = 7;

function fillMenus() {
  for (const { kind, symbol } of DATA.listedUnits.map(unitOf)) {
    const menu = kind === "temperature" ? "degrees" : kind;
    byId(menu).append(new Option(symbol));
    byId(`points-${menu}`).append(new Option(symbol, symbol, symbol === "cSt", symbol === "cSt"));
  }
  byId("family").append(...Object.keys(DATA.prior).map((name) => new Option(name)));
}

/** A bare number is in the unit that its label shows. Before that can change, the number is made to keep its meaning.
 * @param {string} field The one that was changed. */
function keepMeanings(field) {
  const [at, target] = ["at", "target"].map((name) => numberAndUnit(byId(name).value));
  const unit = byId("unit-shown").textContent;
  if (field !== "target" && unit && target.digits && !target.written) byId("target").value = `${target.digits} ${unit}`;
  if (field === "degrees" && at.digits && !at.written) {
    const kelvin = toSI(numberOf(at.digits), unitOf(byId("degrees-shown").textContent ?? ""));
    const converted = fromSI(kelvin, unitOf(byId("degrees").value));
    byId("at").value = `${rounded(Number(converted.toFixed(4)), TYPED_DIGITS)}`;
  }
}

/** The box, the mixture's fields and the measurements each describe the liquid. The one that was changed prevails.
 * @param {string} field */
function letPrevail(field) {
  const box = byId("liquid"), typed = withConditions(box.value);
  if (field === "liquid") byId("by").value = "";
  if (field === "liquid" && typed.temperature) byId("at").value = "";
  if (field === "at" && typed.temperature && !typed.pressure) box.value = typed.liquid;
  if (MIXTURE_FIELDS.includes(field)) {
    const [first, percent, by, second] = MIXTURE_FIELDS.map((name) => byId(name).value);
    box.value = mixtureText(first, percent, by, second);
    byId("at").value ||= typed.temperature;
  }
  if (MEASUREMENT_FIELDS.includes(field)) {
    box.value = "";
    foldOf("mixture").open = false;
  } else if (box.value.trim()) foldOf("measurements").open = false;
}

/** @param {string} field */
function changed(field) {
  keepMeanings(field);
  letPrevail(field);
  byId("second-question").hidden = true;
  update(field);
  setTimeout(() => history.replaceState(null, "", linkTo(valuesOf(FIELDS)))); // it is slow, so the answer comes first
}

/** A box stays in sight while it has a text. @param {string} [added] One more. */
function showOtherBoxes(added) {
  for (const box of OTHER_BOXES) byId(`${box}-field`).hidden = !byId(box).value && box !== added;
  byId("add").hidden = OTHER_BOXES.every((box) => !byId(`${box}-field`).hidden);
}

/** A field that is not given, or whose menu lacks the choice, is as on a new page. @param {Fields} fields */
function fillFields(fields) {
  /** @type {HTMLFormElement} */ (byId("liquid").form).reset();
  byId("liquid").value = "";
  for (const name of FIELDS.filter((name) => name in fields)) {
    const field = byId(name), before = field.value;
    field.value = fields[name];
    if (field instanceof HTMLSelectElement && field.selectedIndex < 0) byId(name).value = before;
  }
  foldOf("measurements").open = !byId("liquid").value.trim() && Boolean(byId("points").value);
  showOtherBoxes();
}

function openLink() {
  const { fields, second } = questionsIn(location.hash) ?? {};
  if (fields) fillFields(fields);
  byId("second-question").hidden = !second;
  if (second) byId("second-link").setAttribute("href", linkTo(second));
  update("link");
}

/** @param {string} text */
function showExample(text) {
  for (const name of ["at", "target", "family", "vi"]) byId(name).value = "";
  byId("liquid").value = text;
  changed("liquid");
}

/** Several lines are measurements, which have a field of their own. @param {ClipboardEvent} event */
function pasteIntoTheBox(event) {
  const text = event.clipboardData?.getData("text/plain") ?? "";
  if (!text.trim().includes("\n")) return;
  event.preventDefault();
  foldOf("measurements").open = true;
  byId("points").value = text;
  changed("points");
}

/** Opening the measurements returns to them. The click comes before the fold has changed. */
function toggleMeasurements() {
  setTimeout(() => {
    if (foldOf("measurements").open && byId("points").value.trim()) changed("points");
    else update();
  });
}

function addOtherBox() {
  const box = OTHER_BOXES.find((box) => !byId(box).value) ?? OTHER_BOXES[0];
  showOtherBoxes(box);
  byId(box).focus();
}

/** @param {string} box */
function removeOtherBox(box) {
  byId(box).value = "";
  showOtherBoxes();
  byId("add").focus();
  changed(box);
}

function copyTable() {
  byId("copied").textContent = copyCells(shownCells())
    ? "Copied."
    : "The browser did not allow it. Download it instead.";
}

fillMenus();
for (const box of BOXES) offerSuggestions(byId(box));
for (const box of OTHER_BOXES) byId(`${box}-remove`).addEventListener("click", () => removeOtherBox(box));
for (const example of byId("examples").querySelectorAll("button")) {
  example.addEventListener("click", () => showExample(example.textContent ?? ""));
}
byId("form").addEventListener(
  "input",
  ({ target }) => changed(/** @type {Element} */ (target).id.replace("calc-", "")),
);
byId("form").addEventListener("submit", (event) => event.preventDefault());
byId("liquid").addEventListener("paste", pasteIntoTheBox);
foldOf("measurements").querySelector("summary")?.addEventListener("click", toggleMeasurements);
byId("add").addEventListener("click", addOtherBox);
byId("copy").addEventListener("click", copyTable);
byId("download").addEventListener("click", () => download(shownCells()));
addEventListener("hashchange", openLink);
new ResizeObserver(([{ contentRect }]) => setTimeout(() => resize(contentRect.width))).observe(byId("plot"));
openLink();

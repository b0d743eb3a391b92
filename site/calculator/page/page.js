// The form for one liquid with its answers and its download, and the link to both forms.
/** @import { Prediction } from "../liquids/liquid.js" */
/** @import { Question } from "./question.js" */
import { drawChart, ticks } from "./chart.js";
import { C, DATA } from "../data.js";
import { answerOf, attempt, capitalised, clearFaults, element, part, sentence, valuesOf } from "./form.js";
import { temperatureFor } from "../liquids/inverse.js";
import { MIX_FIELDS, offerMixer, updateMixer } from "./mix_page.js";
import { compoundNamed } from "../reference/names.js";
import { last, rounded, spaced } from "../numbers.js";
import { readPoints } from "../reading/points.js";
import { listedUnit, questionOf, unitOf } from "./question.js";
import { offerSearch } from "./search_box.js";
import { thinned } from "../predicting/series.js";
import { fromSI, quantity, toSI, toUncertainty } from "../units.js";

const FIELDS = ["name", "points", "degrees", "unit", "family", "vi", "at", "target"];
const LINK_FIELDS = [...FIELDS, ...MIX_FIELDS];
const LINK_VERSION = "3"; // a link without one has no viscosity index, and one of version 2 no mixture
const ROOM = 298.15; // K
let download = () => "";

/** @param {string} name @param {Prediction | undefined} prediction @param {import("../data.js").Unit} unit
 * @param {string} intervalKind */
function showAnswer(name, prediction, unit, intervalKind, beside = "") {
  part(name).replaceChildren(...prediction ? answerOf(prediction, unit, intervalKind, beside) : []);
}

/** Both answers, as points for the chart. @param {Question} question @param {Record<string, string>} fields */
function showAnswers({ liquid, equations, degrees, unit }, { at, target }) {
  const temperature = at.trim() ? attempt(() => quantity(at, degrees, "at")) : undefined;
  const viscosity = target.trim() ? attempt(() => quantity(target, unit, "target")) : undefined;
  const there = temperature ? liquid.at(temperature) : undefined;
  const inverse = viscosity ? temperatureFor(liquid, viscosity) : undefined;
  const others = equations.map(({ name, at }) => ({ name, value: fromSI(at(temperature ?? NaN), unit) }))
    .filter(({ value }) => value > 0 && value < Infinity);
  showAnswer(
    "viscosity",
    there,
    unit,
    liquid.intervalKind,
    others.map(({ name, value }) => `${name}: ${toUncertainty(value, value / 50)}.`).join(" "),
  );
  showAnswer("temperature", inverse, degrees, liquid.intervalKind);
  const answers = [[temperature ?? NaN, there?.value ?? NaN], [inverse?.value ?? NaN, viscosity ?? NaN]];
  return answers.filter((pair) => pair.every(Number.isFinite));
}

/** @param {Question} question @param {number[]} ends In the user's degrees. */
function tableOf({ liquid, equations, degrees, unit }, [from, to]) {
  const percent = DATA.intervalKinds[liquid.intervalKind].match(/.* %/), level = percent ? ` ${percent}` : "";
  const columns = ["viscosity", `lower${level}`, `upper${level}`, ...equations.map(({ name }) => name)];
  const rows = ticks(from, to, 25).map((step) => {
    const t = toSI(step, degrees), { value, lower, upper, extrapolated } = liquid.at(t);
    const values = [value, lower, upper, ...equations.map(({ at }) => at(t))].map((si) => fromSI(si, unit));
    return [step, ...values.map((cell) => Number.isFinite(cell) ? rounded(cell, 5) : ""), extrapolated];
  });
  const header = [
    `temperature (${degrees.symbol})`,
    ...columns.map((name) => `${name} (${unit.symbol})`),
    "extrapolated",
  ];
  return [header, ...rows].map((row) => `${row.join(",")}\n`).join("");
}

/** @param {Question} question @param {number[][]} answers */
function showCurve(question, answers) {
  const { liquid, equations, measured, degrees, unit } = question, { temperature } = liquid.series;
  const margin = measured ? Math.max((last(temperature) / temperature[0]) ** 0.25, 1.04) : 1;
  const shown = [
    temperature[0] / margin,
    last(temperature) * margin,
    ...answers.flatMap(([t]) => [t / 1.01, t * 1.01]),
  ];
  const grid = spaced(Math.min(...shown), Math.max(...shown), 80), x = grid.map((t) => fromSI(t, degrees));
  const inUnits = (/** @type {number[]} */ [t, value]) => [fromSI(t, degrees), fromSI(value, unit)];
  const few = measured && thinned(measured, 200);
  drawChart(part("chart"), {
    x,
    band: grid.map(liquid.at).map(({ value, lower, upper }) => [value, lower, upper].map((y) => fromSI(y, unit))),
    equations: equations.map(({ at }) => grid.map((t) => fromSI(at(t), unit))),
    points: few ? few.temperature.map((t, i) => inUnits([t, few.viscosity[i]])) : [],
    answers: answers.map(inUnits),
    titles: [`Temperature (${degrees.symbol})`, `Viscosity (${unit.symbol})`],
  });
  part("legend").replaceChildren(
    element("li", measured ? "Our default model" : "From the name", "curve"),
    element("li", capitalised(DATA.intervalKinds[liquid.intervalKind]), "band"),
    ...equations.map(({ name }, i) => element("li", name, `equation-${i}`)),
  );
  download = () => tableOf(question, [x[0], last(x)]);
}

function update() {
  const fields = valuesOf(FIELDS);
  clearFaults(part("form"));
  const question = attempt(() => questionOf(fields));
  part("degrees-shown").textContent = fields.degrees;
  part("unit-shown").textContent = question?.unit.symbol ?? fields.unit;
  part("results").hidden = !question;
  part("index").textContent = Number.isFinite(question?.index)
    ? `Viscosity index: ${question?.index} (ASTM D2270)`
    : "";
  part("warnings").replaceChildren(...question?.liquid.warnings.map((text) => element("li", sentence(text))) ?? []);
  if (!question) return ["viscosity", "temperature"].forEach((name) => part(name).replaceChildren());
  const { source } = question.liquid;
  part("note").textContent = question.measured
    ? `${fields.name.trim() || "Your liquid"}: ${source}.`
    : `From the name: ${source}.`;
  showCurve(question, showAnswers(question, fields));
}

function openLink() {
  const stored = new URLSearchParams(location.hash.slice(1));
  if (stored.has("points")) part("vi").value = "";
  for (const name of LINK_FIELDS.filter((name) => stored.has(name))) {
    const field = part(name), before = field.value;
    field.value = stored.get(name) ?? "";
    if (field.value !== stored.get(name)) field.value = before; // a choice that the list does not have
  }
  updateBoth();
  if (stored.get("view") === "mixer") part("mixer").scrollIntoView({ block: "center" });
}

function save() {
  const href = URL.createObjectURL(new Blob(["\ufeff", download()], { type: "text/csv" }));
  Object.assign(document.createElement("a"), { href, download: "viscosity.csv" }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** A liquid that was found replaces the points, and the questions that were about another liquid. @param {string} name */
function pick(name) {
  if (part("points").value) history.pushState(null, "", location.href); // so that Back restores the points
  const known = compoundNamed(name)?.temperature;
  let at = C.TRADE_TEMPERATURES[0];
  if (known) at = known[0] < ROOM && ROOM < last(known) ? ROOM : (known[0] + last(known)) / 2;
  const degrees = fromSI(at, unitOf(part("degrees").value)).toFixed(0);
  const fields = { name, points: "", unit: known ? "mPa s" : "cSt", vi: "", at: degrees, target: "" };
  for (const [field, value] of Object.entries(fields)) part(field).value = value;
  changed();
}

/** Units that come with the points become those of the answers. */
function adoptUnits() {
  const stated = attempt(() =>
    readPoints(part("points").value, ["degrees", "unit"].map((name) => unitOf(part(name).value)))
  )
    ?.stated;
  for (const [i, name] of ["degrees", "unit"].entries()) {
    if (stated?.[i]) part(name).value = listedUnit(stated[i]).symbol;
  }
}

/** The link opens at the form that was last used. @param {string} view */
function keepLink(view) {
  history.replaceState(null, "", `#${new URLSearchParams({ ...valuesOf(LINK_FIELDS), view, version: LINK_VERSION })}`);
}

function changed() {
  update();
  keepLink("liquid");
}

function mixerChanged() {
  updateMixer();
  keepLink("mixer");
}

function updateBoth() {
  update();
  updateMixer();
}

for (const { kind, symbol } of DATA.units) {
  part(kind === "temperature" ? "degrees" : kind).append(
    new Option(symbol, symbol, false, ["°C", "cSt"].includes(symbol)),
  );
}
part("family").append(...Object.keys(DATA.prior).map((name) => new Option(name)));
offerSearch(part("search"), part("found"), pick);
part("points").addEventListener("input", adoptUnits);
part("form").addEventListener("input", changed);
offerMixer();
part("mixer").addEventListener("input", mixerChanged);
for (const form of ["form", "mixer"]) part(form).addEventListener("submit", (event) => event.preventDefault());
part("download").addEventListener("click", save);
addEventListener("hashchange", openLink);
addEventListener("resize", updateBoth);
openLink();

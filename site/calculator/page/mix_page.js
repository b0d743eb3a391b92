// The form for two liquids together: its answers, and its curve against the composition.
/** @import { Unit } from "../data.js" */
import { drawChart } from "./chart.js";
import { DATA } from "../data.js";
import { answerOf, attempt, capitalised, clearFaults, element, part, sentence, valuesOf } from "./form.js";
import { typedPart } from "../liquids/resolver.js";
import { mixtureOf, tradeFigures } from "../liquids/mixture.js";
import { last, rounded, spaced } from "../numbers.js";
import { listedUnit, unitOf } from "./question.js";
import { ratiosFor } from "../liquids/ratio.js";
import { fromSI, InputError, quantity, toUncertainty } from "../units.js";
import { worded, wordTemperaturesIn } from "../wording.js";

export const MIX_FIELDS = ["first", "second", "by", "at", "unit", "share", "target"].map((name) => `mix-${name}`);
/** @type {Unit} */
const PER_CENT = { kind: "fraction", symbol: "%", factor: 0.01, offset: 0, scale: "linear" };
const CURVE_POINTS = 101;

/** The mixture, with its curve in the kind of viscosity that is shown. @param {Record<string, string>} fields */
function mixQuestionOf(fields) {
  wordTemperaturesIn(unitOf("°C"));
  const parts = ["mix-first", "mix-second"].map((field) => typedPart(fields[field], field));
  const mixture = mixtureOf(parts, fields["mix-by"], quantity(fields["mix-at"], unitOf("°C"), "mix-at"));
  const given = parts.map(({ unit }) => unit).find((typed) =>
    typed && (typed.kind === "kinematic") === mixture.kinematic
  );
  const usual = given ? listedUnit(given) : unitOf(mixture.kinematic ? "cSt" : "mPa s");
  const unit = fields["mix-unit"] ? unitOf(fields["mix-unit"]) : usual;
  if (unit.kind === usual.kind) return { mixture, unit, at: mixture.at };
  if (!mixture.density(0.5)) {
    throw new InputError("mix-unit", `We have no density for this mixture. Choose a unit such as ${usual.symbol}.`);
  }
  return { mixture, unit, at: mixture.inOtherKind };
}
/** @typedef {ReturnType<typeof mixQuestionOf>} MixQuestion */

/** @param {string} typed */
function fractionOf(typed) {
  const fraction = Number(typed.replace("%", "").replace(",", ".")) / 100;
  if (fraction >= 0 && fraction <= 1) return fraction;
  throw new InputError("mix-share", `“${typed}” is not a fraction from 0 to 100 %.`);
}

/** Its point for the chart, if it has one. @param {MixQuestion} question @param {string} typed */
function showViscosity({ mixture, unit, at }, typed) {
  const fraction = typed.trim() ? attempt(() => fractionOf(typed)) : undefined;
  if (fraction === undefined) return [];
  const prediction = at(fraction), { refutas, index } = tradeFigures(mixture, fraction), shown = fromSI(refutas, unit);
  const beside = [
    refutas && `Refutas: ${toUncertainty(shown, shown / 50)}.`,
    Number.isFinite(index) && `Viscosity index: ${index}.`,
  ];
  part("mix-viscosity").replaceChildren(
    ...answerOf(prediction, unit, mixture.intervalKind, beside.filter(Boolean).join(" ")),
  );
  return prediction.value ? [[fraction, prediction.value]] : [];
}

/** Their points for the chart. @param {MixQuestion} question @param {string} typed */
function showRatios({ mixture, unit, at }, typed) {
  const target = typed.trim() ? attempt(() => quantity(typed, unit, "mix-target")) : undefined;
  if (!target) return [];
  const { ratios, least, most } = ratiosFor(at, target);
  const [from, to] = [least, most].map((si) => `${rounded(fromSI(si, unit), 3)} ${unit.symbol}`);
  const remark = at(0.001).value || at(0.5).value ? worded("NO_RATIO", { least: from, most: to }) : at(0.5).remark;
  const none = { value: NaN, lower: NaN, upper: NaN, extrapolated: false, remark };
  part("mix-ratio").replaceChildren(
    ...(ratios.length ? ratios : [none]).flatMap((ratio) => answerOf(ratio, PER_CENT, mixture.intervalKind)),
  );
  return ratios.map(({ value }) => [value, target]);
}

/** Over the fractions that have a value. @param {MixQuestion} question @param {number[][]} answers */
function showMixCurve({ mixture: { parts, basis, rule, intervalKind }, unit, at }, answers) {
  const reached = spaced(0, 1, 2 * CURVE_POINTS - 1).filter((fraction) => at(fraction).value);
  const grid = reached.length > 1 ? spaced(reached[0], last(reached), CURVE_POINTS) : [0, 1];
  drawChart(part("mix-chart"), {
    x: grid.map((fraction) => 100 * fraction),
    band: grid.map(at).map(({ value, lower, upper }) => [value, lower, upper].map((y) => fromSI(y, unit))),
    equations: [],
    points: [],
    answers: answers.map(([fraction, value]) => [100 * fraction, fromSI(value, unit)]),
    titles: [`Fraction of ${parts[0].key ? parts[0].name : "the first"} (% by ${basis})`, `Viscosity (${unit.symbol})`],
  });
  part("mix-legend").replaceChildren(
    element("li", capitalised(rule.model), "curve"),
    element("li", capitalised(DATA.intervalKinds[intervalKind]), "band"),
  );
  part("mix-note").textContent = sentence(rule.note);
}

export function updateMixer() {
  const fields = valuesOf(MIX_FIELDS);
  clearFaults(part("mixer"));
  for (const name of ["viscosity", "ratio"]) part(`mix-${name}`).replaceChildren();
  const question = attempt(() => mixQuestionOf(fields));
  part("mix-results").hidden = !question;
  part("mix-warnings").replaceChildren(
    ...question?.mixture.warnings.map((text) => element("li", sentence(text))) ?? [],
  );
  if (!question) return;
  part("mix-unit-shown").textContent = question.unit.symbol;
  showMixCurve(question, [
    ...showViscosity(question, fields["mix-share"]),
    ...showRatios(question, fields["mix-target"]),
  ]);
}

export function offerMixer() {
  const units = DATA.units.filter(({ kind }) => kind !== "temperature");
  part("mix-unit").append(...units.map(({ symbol }) => new Option(symbol)));
  const names = [
    ...Object.values(DATA.mixing.solutions),
    ...Object.values(DATA.compounds),
    ...Object.values(DATA.grades),
  ];
  part("mix-names").append(...[...new Set(names.map(({ name }) => name))].map((name) => new Option("", name)));
}

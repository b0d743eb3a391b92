// Answers and faults, as the content of an output element.
/** @import { Unit } from "../data.js" */
/** @import { Liquid, Prediction } from "../liquids/liquid.js" */
/** @import { Mixture } from "../liquids/mixture.js" */
/** @import { Amount } from "../reading/typed.js" */
/** @import { Fields } from "./elements.js" */
/** @import { FieldError, Question } from "./question.js" */
import { DATA } from "../data.js";
import { ForTheCommand } from "../errors.js";
import { canShow, inKind } from "../liquids/liquid.js";
import { blendIndex, byRefutas } from "../liquids/oil_trade.js";
import { viscosityIndex } from "../predicting/viscosity_index.js";
import { fromSI, isKinematic, usualUnit } from "../units.js";
import { commandFor } from "./command.js";
import { intervalText, toDigits, toUncertainty, withBounds } from "./digits.js";
import { capitalised, element } from "./elements.js";

const TRADE_DIGITS = 50; // a value over the uncertainty to which it is rounded: the trade quotes three or four digits
const NOT_KNOWN = "not known";

/** It is no element at all without a text. The space after it parts the lines for a screen reader.
 * @param {string} kind @param {string} label @param {string} text */
const line = (kind, label, text) => text ? [element("span", kind, `${label}${text}. `)] : [];

/** @param {string} kind @param {string} caption @param {string} text */
const figure = (kind, caption, text) =>
  element("span", `figure ${kind}`, element("small", "", `${caption} `), element("strong", "", text), " ");

/** @param {Liquid} liquid */
function titleOf({ name, takenFor }) {
  return takenFor && !takenFor.toLowerCase().includes(name.toLowerCase()) ? `${name} (${takenFor})` : name;
}

/** The texts of a viscosity and its bounds. @param {Prediction} prediction @param {Unit} unit @param {number} t */
export const viscosityTexts = ({ value, lower, upper }, unit, t) =>
  withBounds([value, lower, upper].map((si) => fromSI(si, unit, t)), true);

/** The viscosity of the other kind, and the density. An estimate has one digit less.
 * @param {import("../liquids/liquid.js").Properties} liquid @param {Unit} unit @param {number} t */
export function withDensity(liquid, unit, t) {
  const other = usualUnit(!isKinematic(unit));
  const viscosity = toDigits(fromSI(inKind(liquid, t, isKinematic(other)).value, other), 3);
  return { other, viscosity, density: toDigits(liquid.density(t), liquid.densityHalfWidth ? 3 : 4) };
}

/** A viscosity of a liquid's own kind, in a unit of either. @param {Liquid} liquid @param {number} si @param {Unit} unit
 * @param {number} t */
export function ownInUnit(liquid, si, unit, t) {
  if (liquid.kinematic === isKinematic(unit)) return fromSI(si, unit, t);
  return fromSI(liquid.kinematic ? si * liquid.density(t) : si / liquid.density(t), unit, t);
}

/** @param {Liquid} liquid @param {string} bounds @param {string} symbol @param {boolean} extrapolated */
function intervalLine({ intervalKind }, bounds, symbol, extrapolated) {
  const text = `${bounds ? `${bounds} ${symbol}` : "none"}${extrapolated ? ", extrapolated beyond the data" : ""}`;
  return line("interval", `${capitalised(DATA.intervalKinds[intervalKind])}: `, text);
}

/** The textbook equations, and what the oil trade quotes. @param {Liquid} liquid @param {Unit} unit @param {number} t */
function besideOurs(liquid, unit, t) {
  const equations = [...liquid.equations ?? [], {
    name: "Refutas",
    at: () => byRefutas(liquid, t),
  }];
  const texts = equations.flatMap(({ name, at }) => {
    const value = ownInUnit(liquid, at(t), unit, t);
    return value > 0 && value < Infinity
      ? [`${name}: ${toUncertainty(value, value / TRADE_DIGITS)} ${unit.symbol}`]
      : [];
  });
  const index = liquid.composition ? blendIndex(liquid) : viscosityIndex(liquid);
  if (Number.isFinite(index)) texts.push(`Viscosity index: ${index}`);
  return line("other-rules", "", texts.join(". "));
}

/** @param {Liquid} liquid */
export const provenance = ({ warnings, notes, densityNotes }) => [
  ...warnings.flatMap((warning) => line("warning", "Warning: ", warning)),
  ...line("source", "Source: ", [...notes, ...densityNotes].join("; ")),
];

/** The unit that is wanted, or the liquid's own with the reason why. @param {Liquid} liquid @param {Question} question */
function possibleUnit(liquid, { unit, chosenUnit, temperature: t }) {
  const wanted = chosenUnit ?? unit, own = canShow(liquid, unit) ? unit : usualUnit(liquid.kinematic);
  if (!canShow(liquid, wanted)) return { unit: own, reason: `no density is known, so it has no ${wanted.symbol}` };
  const { value } = inKind(liquid, t, isKinematic(wanted));
  if (!value || fromSI(value, wanted, t)) return { unit: wanted, reason: "" };
  const start = `${DATA.saybolt.seconds[0]} ${wanted.symbol}`;
  return { unit: usualUnit(true), reason: `it is thinner than ${start}, where that scale begins` };
}

/** @param {Liquid} liquid @param {Question} question */
export function viscosityAnswer(liquid, question) {
  const t = question.temperature, { unit, reason } = possibleUnit(liquid, question);
  const prediction = inKind(liquid, t, isKinematic(unit));
  const subject = element("span", "subject", `${titleOf(liquid)} ${question.when} `);
  if (!prediction.value) return [subject, ...line("fault", "No value: ", prediction.remark), ...provenance(liquid)];
  const [value, lower, upper] = viscosityTexts(prediction, unit, t),
    { other, viscosity, density } = withDensity(liquid, unit, t);
  const captionOf = (/** @type {Unit} */ { kind }) => `${capitalised(kind)} viscosity`;
  return [
    subject,
    element(
      "span",
      "figures",
      figure("value", captionOf(unit), `${value} ${unit.symbol}`),
      figure("other", captionOf(other), viscosity ? `${viscosity} ${other.symbol}` : NOT_KNOWN),
      figure("density", "Density", density ? `${density} kg/m³` : NOT_KNOWN),
    ),
    ...intervalLine(liquid, intervalText(lower, upper), unit.symbol, prediction.extrapolated),
    ...besideOurs(liquid, unit, t),
    ...[reason, prediction.remark].flatMap((text) => line("warning", "Warning: ", text)),
    ...provenance(liquid),
  ];
}

/** @param {Liquid} liquid @param {string} kind @param {string} caption @param {Prediction} root
 * @param {(si: number) => number} shown @param {string} symbol */
function rootAnswer(liquid, kind, caption, root, shown, symbol) {
  if (Number.isNaN(root.value)) {
    return element("span", kind, figure("", caption, "none"), ...line("fault", "Reason: ", root.remark));
  }
  const [value, lower, upper] = withBounds([root.value, root.lower, root.upper].map(shown), false);
  return element(
    "span",
    kind,
    figure("", caption, `${value} ${symbol}`),
    ...intervalLine(liquid, intervalText(lower, upper), symbol, root.extrapolated),
    ...line("warning", "Warning: ", root.remark),
  );
}

/** @param {Question} question @param {Amount} target @param {Prediction} root */
export function temperatureAnswer({ liquid, degrees }, { number, unit }, root) {
  const caption = `Temperature at which ${liquid.name} has ${number} ${unit.symbol}`;
  return rootAnswer(liquid, "temperature", caption, root, (kelvin) => fromSI(kelvin, degrees), degrees.symbol);
}

/** @param {Mixture} mixture @param {string} when @param {Amount} target @param {Prediction} root */
export function fractionAnswer(mixture, when, { number, unit }, root) {
  const { parts, basis } = mixture.composition;
  const caption = `Fraction of ${parts[0].name}, by ${basis}, for ${number} ${unit.symbol} ${when}`;
  return rootAnswer(mixture, "fraction", caption, root, (fraction) => 100 * fraction, "%");
}

/** @param {FieldError} error @param {Fields} fields */
export function faultAnswer({ field, fault }, fields) {
  const message = line("fault", "No answer: ", fault.message);
  if (!(fault instanceof ForTheCommand)) return message;
  return [
    ...message,
    element("span", "command", "In a terminal, type: ", element("code", "", commandFor(fields, field))),
  ];
}

// The liquids of a question along one axis, temperature or composition, for the chart and the table.
/** @import { Liquid, Properties } from "../liquids/liquid.js" */
/** @import { Question } from "./question.js" */
import { last, spaced } from "../numbers.js";
import { fromSI, toSI } from "../units.js";
import { shownRange } from "./ranges.js";

/**
 * Its positions are in the units that are shown: degrees, or per cent.
 * @typedef {object} Sweep
 * @property {Liquid[]} liquids Those that can be drawn along it.
 * @property {(liquid: Liquid) => string} labelOf
 * @property {string} title Of its axis, with the unit.
 * @property {string} symbol
 * @property {number[]} ends
 * @property {(liquid: Liquid, position: number) => {state: Properties, t: number}} stateAt
 * @property {{liquid: Liquid, position: number}[]} marks The answers.
 * @property {boolean} isOfTemperature
 */

const MARK_MARGIN = 1.012; // the factor in temperature by which the chart reaches beyond an answer
const FRACTIONS_TRIED = 101;

/** @param {Question} question @param {number[]} roots The first liquid's, in K. @returns {Sweep} */
export function againstTemperature({ liquid, liquids: all, temperature, degrees }, roots) {
  const liquids = all.filter(({ holdsAtOneTemperature }) => !holdsAtOneTemperature);
  const answers = [...liquids.map((liquid) => ({ liquid, t: temperature })), ...roots.map((t) => ({ liquid, t }))]
    .filter(({ liquid, t }) => t && liquid.at(t).value);
  const shown = [...liquids.flatMap(shownRange), ...answers.flatMap(({ t }) => [t / MARK_MARGIN, t * MARK_MARGIN])];
  return {
    liquids,
    labelOf: ({ name }) => name,
    title: `Temperature (${degrees.symbol})`,
    symbol: degrees.symbol,
    ends: [Math.min(...shown), Math.max(...shown)].map((t) => fromSI(t, degrees)),
    stateAt: (state, position) => ({ state, t: toSI(position, degrees) }),
    marks: answers.map(({ liquid, t }) => ({ liquid, position: fromSI(t, degrees) })),
    isOfTemperature: true,
  };
}

/** Over the fractions that have a value. A pure liquid that is compared is a level line.
 * @param {Question} question @param {number[]} roots The first liquid's fractions. @returns {Sweep} */
export function againstComposition({ liquid, liquids, temperature: t, when, lacksFraction }, roots) {
  const mixtures = liquids.flatMap(({ composition }) => composition ?? []);
  const reached = spaced(0, 1, FRACTIONS_TRIED).filter((x) => mixtures.some(({ at }) => at(x).at(t).value));
  const [{ parts, basis }] = mixtures, isAlone = mixtures.length === 1;
  const given = liquids.slice(lacksFraction ? 1 : 0).flatMap((liquid) =>
    liquid.composition ? [{ liquid, position: 100 * liquid.composition.fraction }] : []
  );
  /** @param {Liquid} liquid */
  function labelOf({ name, composition }) {
    const names = composition?.parts.map(({ name }) => name).join(" + ") ?? name;
    return `${names}${composition && !isAlone ? `, by ${composition.basis},` : ""} ${when}`;
  }
  return {
    liquids,
    labelOf,
    title: isAlone ? `${parts[0].name} (% by ${basis})` : "First part (%)",
    symbol: "%",
    ends: reached.length > 1 ? [100 * reached[0], 100 * last(reached)] : [0, 100],
    stateAt: (liquid, position) => ({ state: liquid.composition?.at(position / 100) ?? liquid, t }),
    marks: [...given, ...roots.map((fraction) => ({ liquid, position: 100 * fraction }))],
    isOfTemperature: false,
  };
}

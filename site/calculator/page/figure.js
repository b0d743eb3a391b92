// The chart of a sweep, with its legend.
/** @import { Unit } from "../data.js" */
/** @import { Liquid } from "../liquids/liquid.js" */
/** @import { Sweep } from "./sweep.js" */
import { DATA } from "../data.js";
import { canShow, inKind } from "../liquids/liquid.js";
import { spaced } from "../numbers.js";
import { thinned } from "../predicting/series.js";
import { fromSI, isKinematic } from "../units.js";
import { ownInUnit } from "./answers.js";
import { drawChart } from "./chart.js";
import { byId, capitalised, element } from "./elements.js";

const CURVE_POINTS = 36, MOST_DRAWN_POINTS = 200;

/** Those for the points of a liquid that is shown alone. @param {Sweep} sweep */
export const equationsOf = ({ liquids: [first, second] }) => second ? [] : first.equations ?? [];

/** @param {Liquid} liquid @param {Unit} degrees @param {Unit} unit */
function drawnPoints(liquid, degrees, unit) {
  if (!liquid.measured) return [];
  const { temperature, viscosity } = thinned(liquid.measured, MOST_DRAWN_POINTS);
  return temperature.map((t, i) => [fromSI(t, degrees), ownInUnit(liquid, viscosity[i], unit, t)]);
}

/** @param {Sweep} sweep @param {Unit} degrees @param {Unit} unit @param {number} width In pixels. */
export function showFigure(sweep, degrees, unit, width) {
  const { liquids, stateAt } = sweep, [first] = liquids, x = spaced(sweep.ends[0], sweep.ends[1], CURVE_POINTS);
  const boundsAt = (/** @type {Liquid} */ liquid, /** @type {number} */ position) => {
    const { state, t } = stateAt(liquid, position), { value, lower, upper } = inKind(state, t, isKinematic(unit));
    return [value, lower, upper].map((si) => fromSI(si, unit, t));
  };
  const equations = equationsOf(sweep), temperatures = x.map((position) => stateAt(first, position).t);
  const hasValue = (/** @type {number[]} */ point) => point.every(Number.isFinite);
  const points = sweep.isOfTemperature ? liquids.flatMap((liquid) => drawnPoints(liquid, degrees, unit)) : [];
  drawChart(byId("chart"), width, {
    x,
    bands: liquids.map((liquid) => x.map((position) => boundsAt(liquid, position))),
    equations: equations.map(({ at }) => temperatures.map((t) => ownInUnit(first, at(t), unit, t))),
    points: points.filter(hasValue),
    answers: sweep.marks.map(({ liquid, position }) => [position, boundsAt(liquid, position)[0]]).filter(hasValue),
    titles: [sweep.title, `Viscosity (${unit.symbol})`],
  });
  const lacking = (/** @type {Liquid} */ liquid) =>
    canShow(liquid, unit) ? "" : ": not drawn, since no density is known";
  const kinds = new Set(liquids.map(({ intervalKind }) => DATA.intervalKinds[intervalKind]));
  byId("legend").replaceChildren(
    ...liquids.map((liquid, i) => element("li", `curve liquid-${i}`, sweep.labelOf(liquid) + lacking(liquid))),
    element("li", "band liquid-0", capitalised([...kinds].join(", or "))),
    ...equations.map(({ name }, i) => element("li", `equation-${i}`, name)),
  );
}

// The temperatures at which a liquid is shown unless the user asks for others, as in asking/states.py.
/** @import { Liquid } from "../liquids/liquid.js" */
import { C } from "../data.js";
import { partsOf } from "../liquids/liquid.js";

// The factors in temperature by which a chart reaches beyond the user's points: the least, and that around a lone one.
const LEAST_MARGIN = 1.04, LONE_MARGIN = 1.12;

/** The part of its valid range in which it is a liquid at 1 atm, and near room temperature if it can be.
 * @param {Liquid} liquid */
function usualRange({ range, curve, measured }) {
  let [coldest, hottest] = range;
  if (measured) return range;
  for (const [lowest, highest, least] of [[curve?.melting, curve?.boiling, 1], [...C.EVERYDAY, C.LEAST_SPAN]]) {
    const narrowed = [Math.max(coldest, lowest ?? 0), Math.min(hottest, highest ?? Infinity)];
    if (narrowed[1] - narrowed[0] >= least) [coldest, hottest] = narrowed;
  }
  return [coldest, hottest];
}

/** That at which an oil is graded or sold; else room temperature, if it is known there; else one inside its range.
 * @param {Liquid} liquid @returns {number} */
export function usualTemperature(liquid) {
  const parts = partsOf(liquid), grade = parts.find(({ grade }) => grade)?.grade;
  if (grade) return grade.temperature;
  const isSoldAsOil = (/** @type {Liquid} */ part) =>
    part.kinematic && (part.holdsAtOneTemperature || (part.measured && part.isKnownOil));
  if (parts.some(isSoldAsOil)) return C.TRADE_TEMPERATURES[0];
  const { value, extrapolated } = liquid.at(C.ROOM), isSupercooled = C.ROOM < (liquid.curve?.melting ?? 0);
  if (value && (liquid.composition || !(extrapolated || isSupercooled))) return C.ROOM;
  const [coldest, hottest] = usualRange(liquid), middle = (coldest + hottest) / 2 - C.ICE_POINT;
  const step = [10, 1].find((step) => hottest - coldest > step) ?? 0.01;
  return C.ICE_POINT + step * Math.round(middle / step);
}

/** The two ends of its chart. @param {Liquid} liquid */
export function shownRange(liquid) {
  const [coldest, hottest] = usualRange(liquid);
  if (liquid.measured) {
    const margin = hottest === coldest ? LONE_MARGIN : Math.max((hottest / coldest) ** 0.25, LEAST_MARGIN);
    return [coldest / margin, hottest * margin];
  }
  if (partsOf(liquid).some(({ blendsAsOil, curve }) => blendsAsOil && !curve)) {
    return [Math.min(coldest, C.ROOM), Math.max(hottest, C.ROOM + C.LEAST_SPAN)];
  }
  const lacking = Math.max(Math.min(C.LEAST_SPAN, coldest / 10) - (hottest - coldest), 0);
  const margin = lacking / 2 + C.PHASE_SLACK / 10; // so that water's table runs from 0 to 100 °C
  return [coldest - margin, hottest + margin];
}

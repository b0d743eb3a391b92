// What the oil trade quotes beside a blend's value, as in liquids/oil_trade.py.
/** @import { Liquid } from "./liquid.js" */
import { C, M } from "../data.js";
import { dot } from "../numbers.js";
import { CENTISTOKES } from "../predicting/d341.js";
import { indexFrom } from "../predicting/viscosity_index.js";
import { inKind } from "./liquid.js";

/** In m²/s. NaN but for a blend of kinematic viscosities. @param {Liquid} liquid @param {number} t */
export function byRefutas({ composition, kinematic }, t) {
  if (!(composition?.isBlend && kinematic) || composition.basis === "mole") return NaN;
  const { parts, fraction } = composition;
  const numbers = parts.map((part) => Math.log(Math.log(inKind(part, t, true).value / CENTISTOKES + M.REFUTAS_OFFSET)));
  return (Math.exp(Math.exp(dot([fraction, 1 - fraction], numbers))) - M.REFUTAS_OFFSET) * CENTISTOKES;
}

/** The viscosity index. NaN unless each oil of a blend has a slope of its own. @param {Liquid} liquid */
export function blendIndex({ composition, kinematic, at }) {
  if (!(composition?.isBlend && kinematic) || composition.parts.some(({ range }) => range[0] === range[1])) return NaN;
  const [cold, hot] = C.TRADE_TEMPERATURES;
  return indexFrom(at(cold).value / CENTISTOKES, at(hot).value / CENTISTOKES);
}

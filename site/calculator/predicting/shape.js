// The curve that is usual for a family, as in predicting/shape.py.
/** @import { Family } from "../data.js" */
/** @import { ChartLine } from "./d341.js" */
import { lineThrough } from "./d341.js";
import { C } from "../data.js";
import { clip, dot, fitLine } from "../numbers.js";

/** @param {{centre: number, scale: number, lowest: number, highest: number}} trait @param {number} value */
function scaled(trait, value) {
  return clip((value - trait.centre) / trait.scale, trait.lowest, trait.highest);
}

/** The terms of a family's polynomials. A shorter polynomial takes the first few.
 * @param {Family} family @param {number} level @param {number} slope @param {number} middle */
export function traitTerms(family, level, slope, middle) {
  const thick = scaled(family.level, level);
  const steep = scaled(family.ln_slope, Math.log(Math.max(slope, C.LEAST_SLOPE)));
  const heat = scaled(family.middle, middle);
  return [1, thick, steep, heat, thick ** 2, thick * steep, steep ** 2, thick * heat, steep * heat];
}

/** @param {Family} family @param {number} level @param {number} middle */
export function usualSlope(family, level, middle) {
  if (family.chart_slope) return lineThrough(level, family.chart_slope).steepness;
  const thick = scaled(family.level, level), heat = scaled(family.middle, middle);
  return Math.exp(dot(family.slope, [1, thick, heat, thick ** 2, thick * heat, thick ** 3]));
}

/** The bend and the fade of Walther's equation. @param {number} level @param {number} slope */
function waltherShape(level, slope) {
  const [thinnest, thickest] = C.WALTHER_LN_VISCOSITY, [flattest, steepest] = C.WALTHER_SLOPE;
  const eta = Math.exp(clip(level - Math.log(1e-3), thinnest, thickest)), s = clip(slope, flattest, steepest);
  const z = eta + C.WALTHER_OFFSET, byOffset = C.WALTHER_OFFSET * s / z;
  const bend = s * eta / (z * Math.log(z)) - byOffset, fade = byOffset * (s - bend);
  return { bend: Math.min(bend, C.WALTHER_MOST_BEND), fade: Math.min(fade, C.WALTHER_MOST_BEND) };
}

/** For a place, the integral of s(x) / s(0) up to it, and its derivatives by the bend (negated) and by the fade.
 * @param {Family} family @param {number} level @param {number} slope @param {number} middle
 * @param {ChartLine} [onChart] The line that the curve departs from, if the family has one. */
export function stepsOf(family, level, slope, middle, onChart) {
  const terms = traitTerms(family, level, slope, middle), walther = waltherShape(level, slope);
  const bend = dot(family.bend, terms) + family.walther_bend * walther.bend;
  const fade = dot(family.fade, terms) + family.walther_fade * walther.fade +
    family.walther_bend_in_fade * walther.bend;
  return (/** @type {number} */ place) => {
    const edges = C.QUADRATURE_EDGES.map((/** @type {number} */ edge) => onChart?.drop(place * edge) ?? place * edge);
    let drop = 0, byBend = 0, byFade = 0;
    for (const [i, position] of C.QUADRATURE_NODES.entries()) {
      const node = place * position, faded = C.FADE_WIDTH ** 2 * Math.log(Math.cosh(node / C.FADE_WIDTH));
      const step = Math.exp(fade * faded - bend * node) * (edges[i + 1] - edges[i]);
      drop += step;
      byBend += step * node;
      byFade += step * faded;
    }
    return { drop, byBend, byFade };
  };
}

/** Of y = level - slope drop. @param {number[]} drop @param {number[]} y */
export function levelAndSlope(drop, y) {
  const [level, rise] = fitLine(drop, y);
  return [level, -rise];
}

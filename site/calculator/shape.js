// The curve that is usual for a family, as in predicting/shape.py.
/** @import { Family } from "./data.js" */
import { C } from "./data.js";
import { clip, dot, fitLine } from "./numbers.js";

/** @param {Family} family @param {number} value @param {number} trait */
function scaled(family, value, trait) {
  return clip((value - family.centre[trait]) / family.scale[trait], family.lowest[trait], family.highest[trait]);
}

/** @param {Family} family @param {number} level @param {number} slope @param {number} middle */
export function traitsOf(family, level, slope, middle) {
  const [a, b, c] = [level, Math.log(Math.max(slope, 0.1)), middle].map((value, i) => scaled(family, value, i));
  return [1, a, b, c, a * a, a * b, b * b, a * c, b * c];
}

/** @param {Family} family @param {number} level @param {number} middle */
export function usualSlope(family, level, middle) {
  const a = scaled(family, level, 0), c = scaled(family, middle, 2);
  return Math.exp(dot(family.slope, [1, a, c, a * a, a * c, a ** 3]));
}

/** The bend and the fade of Walther's equation. @param {number} level @param {number} slope */
function waltherShape(level, slope) {
  const eta = Math.exp(clip(level - Math.log(1e-3), 0, 100)), total = eta + C.WALTHER_OFFSET, s = clip(slope, 0, 200);
  const byOffset = C.WALTHER_OFFSET * s / total, bend = s * eta / (total * Math.log(total)) - byOffset;
  return [Math.min(bend, 12), Math.min(byOffset * (s - bend), 12)];
}

/** For a place, the integral of s(x) / s(0) up to it, and its derivatives by the bend (negated) and by the fade.
 * @param {Family} family @param {number} level @param {number} slope @param {number} middle */
export function stepsOf(family, level, slope, middle) {
  const traits = traitsOf(family, level, slope, middle), [ownBend, ownFade] = waltherShape(level, slope);
  const [toBend, toFade, bendToFade] = family.walther;
  const bend = dot(family.bend, traits) + toBend * ownBend;
  const fade = dot(family.fade, traits) + toFade * ownFade + bendToFade * ownBend;
  return (/** @type {number} */ place) => {
    let drop = 0, byBend = 0, byFade = 0;
    for (const [position, weight] of C.QUADRATURE) {
      const node = place * (position + 1) / 2, faded = C.FADE_WIDTH ** 2 * Math.log(Math.cosh(node / C.FADE_WIDTH));
      const step = Math.exp(fade * faded - bend * node) * place * weight / 2;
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

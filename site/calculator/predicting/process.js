// One family's Gaussian process, as in predicting/process.py.
/** @import { Family } from "../data.js" */
import { lineOfBestFit } from "./d341.js";
import { C } from "../data.js";
import { dot, interpolate, mean, sum, weightsOf } from "../numbers.js";
import { levelAndSlope, stepsOf, traitTerms } from "./shape.js";
import { factored, inverseForm, lnDeterminant, reflected, solved, tridiagonal } from "./tridiagonal.js";

/** @typedef {{place: number, curve: number, free: number[], shape: number[]}} Site */
/** @typedef {{variance_step: number, short_range: number, ln_odds: number}} Kind */

const NEGLIGIBLE = Math.log(1e-8); // leaving out the trials with a smaller weight saves most of the work

/** @param {number} z */
export const lnStudent = (z) => -(C.STUDENT_DEGREES + 1) / 2 * Math.log1p(z * z / C.STUDENT_DEGREES);

/** The series' traits; and at any ln T, the usual curve through it and how that changes with each constant.
 * @param {Family} family @param {number[]} x @param {number[]} y */
function usualCurve(family, x, y) {
  const middle = mean(x), places = x.map((value) => value - middle);
  const onChart = family.chart_slope ? lineOfBestFit(places, y) : undefined;
  const refitted = (/** @type {number[]} */ [level, slope]) => {
    const steps = stepsOf(family, level, slope, middle, onChart);
    const line = levelAndSlope(places.map((place) => steps(place).drop), y);
    return { steps, line, traits: traitTerms(family, level, slope, middle) };
  };
  const { steps, traits, line: [level, slope] } = refitted(refitted(levelAndSlope(places, y)).line);
  const [bendSize, fadeSize] = [family.bend_spread, family.fade_spread].map((coefficients) =>
    slope * Math.exp(dot(coefficients, traits))
  );
  /** @type {(at: number) => Site} */
  const siteAt = (at) => {
    const { drop, byBend, byFade } = steps(at - middle), fade = byFade * fadeSize;
    const shape = [byBend * bendSize - family.fade_with_bend * fade, fade];
    return { place: at - middle, curve: level - slope * drop, free: [1, C.FREE_SLOPE * drop], shape };
  };
  return { traits, siteAt };
}

/** The ln of the evidence, and a function of ln T that gives the mean and its scale of error.
 * @param {Family} family @param {number[]} x @param {number[]} y */
export function posterior(family, x, y) {
  const { traits, siteAt } = usualCurve(family, x, y), sites = x.map(siteAt);
  const left = y.map((value, i) => value - sites[i].curve), length = Math.exp(family.ln_departure_length);
  /** The four parts of a covariance, before their sizes. @param {Site} a @param {Site} b */
  const parts = (a, b) => {
    const smooth = Math.abs(a.place - b.place) / length, rough = Math.abs(a.place - b.place) / C.SHORT_RANGE_LENGTH;
    const matern = [(1 + smooth + smooth ** 2 / 3) * Math.exp(-smooth), (1 + rough) * Math.exp(-rough)];
    return [dot(a.free, b.free), dot(a.shape, b.shape), ...matern];
  };
  const among = sites.map((a, i) => sites.slice(0, i + 1).map((b) => parts(a, b))); // its lower triangle
  const scatterSpread = Math.exp(family.ln_scatter_spread);
  const scatters = /** @type {number[]} */ (C.SCATTERS), usual = dot(family.scatter, traits);
  const scatterOdds = weightsOf(scatters.map((size) => lnStudent((Math.log(size) - usual) / scatterSpread)));

  const everyKind = /** @type {Kind[]} */ (C.KINDS).map(({ variance_step, short_range, ln_odds }) => {
    const shapeSize = Math.exp(2 * variance_step * family.shape_growth);
    const smoothSize = Math.exp(2 * (dot(family.departure, traits) + variance_step * family.departure_growth));
    const size = [1, shapeSize, smoothSize, (short_range * Math.exp(family.short_range)) ** 2];
    const matrix = tridiagonal(x.map((_, i) => x.map((_, j) => dot(size, j > i ? among[j][i] : among[i][j]))));
    const along = reflected(left, matrix.reflections);
    const trials = scatters.map((scatter, j) => {
      const factors = factored(matrix, scatter ** 2), fit = -(lnDeterminant(factors) + inverseForm(factors, along)) / 2;
      return { factors, scatter, evidence: fit + Math.log(scatterOdds.weights[j]) + ln_odds };
    });
    return { size, reflections: matrix.reflections, along, trials };
  });
  const { lnTotal } = weightsOf(everyKind.flatMap(({ trials }) => trials.map((trial) => trial.evidence)));
  const kinds = everyKind.flatMap(({ size, reflections, along, trials }) => {
    const kept = trials.filter(({ evidence }) => evidence > lnTotal + NEGLIGIBLE).map(
      (trial) => ({ ...trial, weight: Math.exp(trial.evidence - lnTotal), pull: solved(trial.factors, along) }),
    );
    return kept.length ? [{ size, reflections, trials: kept }] : [];
  });
  const weights = kinds.flatMap(({ trials }) => trials.map(({ weight }) => weight));
  const residualsByKind = kinds.map(({ reflections, trials }) => {
    const weighted = x.map((_, i) => sum(trials.map(({ weight, scatter, pull }) => weight * scatter ** 2 * pull[i])));
    return reflected(weighted, reflections.toReversed());
  });
  const residuals = x.map((_, i) => sum(residualsByKind.map((ofKind) => ofKind[i])));

  const newPoint = Math.exp(family.ln_new_point);
  const at = (/** @type {number} */ query) => {
    const site = siteAt(query), towards = sites.map((other) => parts(site, other)), withItself = parts(site, site);
    const /** @type {number[]} */ means = [], /** @type {number[]} */ variances = [];
    for (const { size, reflections, trials } of kinds) {
      const reach = reflected(towards.map((pair) => dot(size, pair)), reflections), whole = dot(size, withItself);
      for (const { factors, pull, scatter } of trials) {
        means.push(dot(reach, pull));
        variances.push(Math.max(whole - inverseForm(factors, reach), 0) + scatter ** 2 * newPoint);
      }
    }
    const average = dot(weights, means);
    return {
      centre: site.curve + average + C.LOCAL_WEIGHT * interpolate(query, x, residuals),
      scale: dot(weights, variances.map((variance, i) => Math.sqrt(variance + (means[i] - average) ** 2))),
    };
  };
  return { evidence: lnTotal, at };
}

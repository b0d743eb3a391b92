// The learned departure from the logarithmic rule, as in mixing/departure.py and learned.py.
/** @import { Network } from "../data.js" */
/** @import { Liquid } from "../liquids/liquid.js" */
import { M } from "../data.js";
import { clip, deviation, dot, mean, spaced } from "../numbers.js";

/** @typedef {{networks: Network[], pairs: string[], temperatures: number[], ln_viscosities: number[],
 *   widths: Record<string, number>}} Departure */

const LN_CENTIPOISE = Math.log(1e-3);
const SURVEYED = spaced(0.1, 0.9, 9).map(seriesTerms); // the compositions over which a departure's size is judged

/** A row of numbers times the rows of a matrix that begin at `start`. @param {number[]} row @param {number[][]} matrix */
function times(row, matrix, start = 0) {
  const product = new Array(matrix[0].length).fill(0);
  for (let i = 0; i < row.length; i++) {
    const value = row[i], weights = matrix[start + i];
    for (let j = 0; j < weights.length; j++) product[j] += value * weights[j];
  }
  return product;
}

/** The A[k] of one network.
 * @param {Network} network @param {number[][]} molecules Their sums in its first layer. @param {number[]} levels */
function coefficients(network, molecules, levels) {
  const liquids = molecules.map((sums, i) =>
    sums.map((value, k) => Math.tanh(value + levels[i] * network.level[k] + network.liquid_bias[k]))
  );
  // The pair's inputs are the first liquid, the second, their product and their contrast. Each is summed only once.
  const size = liquids[0].length,
    [asFirst, asSecond] = [0, size].map((start) => liquids.map((liquid) => times(liquid, network.pair, start)));
  const ofProduct = (/** @type {number} */ i, /** @type {number} */ j) =>
    times(liquids[i].map((value, k) => value * liquids[j][k]), network.pair, 2 * size);
  const ordered = (/** @type {number} */ i, /** @type {number} */ j, product = ofProduct(i, j)) => {
    const contrast = times([levels[i] - levels[j], Math.abs(levels[i] - levels[j])], network.pair, 3 * size);
    const hidden = product.map((value, k) =>
      Math.tanh(value + asFirst[i][k] + asSecond[j][k] + contrast[k] + network.pair_bias[k])
    );
    return times(hidden, network.terms);
  };
  const ofBoth = ofProduct(0, 1);
  const [forth, back, first, second] = [ordered(0, 1, ofBoth), ordered(1, 0, ofBoth), ordered(0, 0), ordered(1, 1)];
  return forth.map((value, k) => k % 2 ? value - back[k] : value + back[k] - first[k] - second[k]);
}

/** What multiplies each A[k], by the recurrence of the Legendre polynomials. @param {number} composition */
export function seriesTerms(composition) {
  const x = 2 * composition - 1, polynomials = [1, x];
  for (let k = 2; k < M.TERMS; k++) {
    polynomials.push(((2 * k - 1) * x * polynomials[k - 1] - (k - 1) * polynomials[k - 2]) / k);
  }
  return polynomials.map((value, k) => value * M.TERM_FALL ** k * 4 * composition * (1 - composition));
}

/** For the parts' ln viscosities: the networks' mean A[k], and the uncertainty half way before it is scaled.
 * @param {Departure} departure @param {Liquid[]} parts */
export function learnedTerms({ networks, ln_viscosities: [thinnest, thickest] }, parts) {
  const features = parts.map(({ substance }) =>
    Array.from({ length: M.FEATURES }, (_, k) => substance.features[k] ?? 0)
  );
  const molecules = networks.map((network) => features.map((row) => times(row, network.molecule)));
  return (/** @type {number[]} */ lnViscosities) => {
    const levels = lnViscosities.map((ln) => clip(ln, thinnest, thickest) - LN_CENTIPOISE);
    const each = networks.map((network, i) => coefficients(network, molecules[i], levels));
    const surveyed = SURVEYED.map((series) => each.map((terms) => dot(terms, series)));
    const uncertainty = Math.hypot(
      M.LEAST_UNCERTAINTY,
      M.PER_DEPARTURE * Math.max(...surveyed.map((values) => Math.abs(mean(values)))),
      M.PER_CONTRAST * (lnViscosities[0] - lnViscosities[1]),
      M.PER_ENSEMBLE_SPREAD * Math.max(...surveyed.map(deviation)),
    );
    return { terms: each[0].map((_, k) => mean(each.map((terms) => terms[k]))), uncertainty };
  };
}

// The learned departure from the logarithmic rule, as in mixing/departure.py and learned.py.
/** @import { Network } from "../data.js" */
/** @import { Liquid } from "../liquids/liquid.js" */
import { M } from "../data.js";
import { clip, deviation, dot, mean, spaced } from "../numbers.js";

/** @typedef {{networks: Network[], pairs: string[], temperatures: number[], ln_viscosities: number[],
 *   widths: Record<string, number>}} Departure */

const LN_CENTIPOISE = Math.log(1e-3);
const SURVEYED = spaced(0.1, 0.9, 9).map(seriesTerms); // the compositions over which a departure's size is judged

/** Several times faster than Math.tanh. @param {number} x */
const tanh = (x) => 1 - 2 / (Math.exp(2 * x) + 1);

/** Add to some sums a row of numbers times the rows of a matrix that begin at `start`. Most of an update's time is
 * spent here, and four rows at a time halve it.
 * @param {number[]} sums @param {number[]} row @param {number[][]} matrix */
function addProduct(sums, row, matrix, start = 0) {
  let i = 0;
  for (; i + 3 < row.length; i += 4) {
    const a = matrix[start + i], b = matrix[start + i + 1], c = matrix[start + i + 2], d = matrix[start + i + 3];
    const ofA = row[i], ofB = row[i + 1], ofC = row[i + 2], ofD = row[i + 3];
    for (let j = 0; j < sums.length; j++) sums[j] += ofA * a[j] + ofB * b[j] + ofC * c[j] + ofD * d[j];
  }
  for (; i < row.length; i++) {
    const weights = matrix[start + i];
    for (let j = 0; j < sums.length; j++) sums[j] += row[i] * weights[j];
  }
  return sums;
}

/** The A[k] of one network.
 * @param {Network} network @param {number[][]} molecules Their sums in its first layer. @param {number[]} levels */
function coefficients(network, molecules, levels) {
  const liquids = molecules.map((sums, i) => addProduct(sums.slice(), [levels[i]], [network.level]).map(tanh));
  const size = liquids[0].length;
  const asFirst = liquids.map((liquid) => addProduct(network.pair_bias.slice(), liquid, network.pair));
  const ordered = (/** @type {number} */ i, /** @type {number} */ j) => {
    const contrast = levels[i] - levels[j], both = liquids[i].map((value, k) => value * liquids[j][k]);
    const sums = addProduct(
      asFirst[i].slice(),
      liquids[j].concat(both, contrast, Math.abs(contrast)),
      network.pair,
      size,
    );
    return addProduct(network.terms[0].map(() => 0), sums.map(tanh), network.terms);
  };
  const [forth, back, first, second] = [ordered(0, 1), ordered(1, 0), ordered(0, 0), ordered(1, 1)];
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
  const molecules = networks.map((network) =>
    features.map((row) => addProduct(network.liquid_bias.slice(), row, network.molecule))
  );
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

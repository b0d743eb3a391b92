// The learned departure from the logarithmic rule, as in mixing/departure.py and learned.py.
/** @import { Network } from "../data.js" */
/** @import { Part } from "../liquids/resolver.js" */
import { DATA, M } from "../data.js";
import { clip, deviation, dot, mean, spaced } from "../numbers.js";

const LN_CENTIPOISE = Math.log(1e-3);

/** A row of numbers times a matrix. @param {number[]} row @param {number[][]} matrix */
function times(row, matrix) {
  const product = matrix[0].map(() => 0);
  row.forEach((value, i) => value && matrix[i].forEach((weight, j) => product[j] += value * weight));
  return product;
}

/** The A[k] of one network. @param {Network} network @param {Part[]} parts @param {number[]} levels */
function coefficients(network, parts, levels) {
  const liquids = parts.map(({ features }, i) => {
    const sums = times(Array.from({ length: M.FEATURES }, (_, k) => features[k] ?? 0), network.molecule);
    return sums.map((value, k) => Math.tanh(value + levels[i] * network.level[k] + network.liquid_bias[k]));
  });
  const ordered = (/** @type {number} */ i, /** @type {number} */ j) => {
    const contrast = levels[i] - levels[j], both = liquids[i].map((value, k) => value * liquids[j][k]);
    const sums = times([...liquids[i], ...liquids[j], ...both, contrast, Math.abs(contrast)], network.pair);
    return times(sums.map((value, k) => Math.tanh(value + network.pair_bias[k])), network.terms);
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

/** The networks' mean A[k], and the uncertainty half way before it is scaled.
 * @param {Part[]} parts @param {number[]} lnViscosities */
export function learnedTerms(parts, lnViscosities) {
  const { networks, ln_viscosities: [thinnest, thickest] } = DATA.mixing.departure;
  const levels = lnViscosities.map((ln) => clip(ln || 0, thinnest, thickest) - LN_CENTIPOISE);
  const each = networks.map((network) => coefficients(network, parts, levels));
  const surveyed = spaced(0.1, 0.9, 9).map((composition) => each.map((terms) => dot(terms, seriesTerms(composition))));
  const uncertainty = Math.hypot(
    M.LEAST_UNCERTAINTY,
    M.PER_DEPARTURE * Math.max(...surveyed.map((values) => Math.abs(mean(values)))),
    M.PER_CONTRAST * (lnViscosities[0] - lnViscosities[1]),
    M.PER_ENSEMBLE_SPREAD * Math.max(...surveyed.map(deviation)),
  );
  return { terms: each[0].map((_, k) => mean(each.map((terms) => terms[k]))), uncertainty };
}

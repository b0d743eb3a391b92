// A covariance, made tridiagonal by Householder's reflections. They leave a multiple of the unit matrix as it is, so
// each size of scatter can be added afterwards, and its equations solved in a single pass.
import { dot } from "../numbers.js";

/** The entry `beside[i]` joins row i to the one before it. @typedef {{diagonal: number[], beside: number[]}} Tridiagonal */
/** D, and the entries below the diagonal of L, in L D Lᵀ. @typedef {{pivots: number[], multipliers: number[]}} Factors */

/** @param {number[]} row @param {number} factor @param {number[]} other */
function subtractMultiple(row, factor, other) {
  for (let j = 0; j < row.length; j++) row[j] -= factor * other[j];
}

/** Clear row and column k beyond their neighbour, by the reflection 1 - v vᵀ, and return v.
 * @param {number[][]} a @param {number} k */
function clearColumn(a, k) {
  const direction = a[k].map((value, j) => j > k ? value : 0), length = Math.sqrt(dot(direction, direction));
  // Replicates leave only rounding errors here, which each further reflection would shrink until they underflow.
  if (length <= Number.EPSILON * a[0][0]) return direction.fill(0);
  direction[k + 1] += direction[k + 1] < 0 ? -length : length;
  const scale = Math.sqrt(2 / dot(direction, direction)), v = direction.map((value) => scale * value);
  const w = a.map((row, i) => i < k ? 0 : dot(row, v));
  subtractMultiple(w, dot(w, v) / 2, v);
  for (let i = k; i < a.length; i++) {
    const row = a[i];
    for (let j = k; j < row.length; j++) row[j] -= v[i] * w[j] + w[i] * v[j];
  }
  return v;
}

/** The matrix is overwritten. @param {number[][]} a */
export function tridiagonal(a) {
  const reflections = a.slice(2).map((_, k) => clearColumn(a, k));
  return { reflections, diagonal: a.map((row, i) => row[i]), beside: a.map((row, i) => i ? row[i - 1] : 0) };
}

/** The same reflections in the reverse order bring it back. @param {number[]} vector @param {number[][]} reflections */
export function reflected(vector, reflections) {
  const result = vector.slice();
  for (const v of reflections) subtractMultiple(result, dot(v, result), v);
  return result;
}

/** With a variance added to its diagonal. Only rounding could make a pivot smaller than that.
 * @param {Tridiagonal} matrix @param {number} variance @returns {Factors} */
export function factored({ diagonal, beside }, variance) {
  const pivots = diagonal.slice(), multipliers = beside.slice();
  for (let i = 0; i < pivots.length; i++) {
    if (i) multipliers[i] /= pivots[i - 1];
    pivots[i] = Math.max(diagonal[i] - multipliers[i] * beside[i], 0) + variance;
  }
  return { pivots, multipliers };
}

/** bᵀ A⁻¹ b. @param {Factors} factors Those of A. @param {number[]} b */
export function inverseForm({ pivots, multipliers }, b) {
  let total = 0, entry = 0;
  for (let i = 0; i < b.length; i++) {
    entry = b[i] - multipliers[i] * entry;
    total += entry * entry / pivots[i];
  }
  return total;
}

/** A⁻¹ b. @param {Factors} factors Those of A. @param {number[]} b */
export function solved({ pivots, multipliers }, b) {
  const x = b.slice();
  for (let i = 1; i < x.length; i++) x[i] -= multipliers[i] * x[i - 1];
  for (let i = 0; i < x.length; i++) x[i] /= pivots[i];
  for (let i = x.length - 1; i > 0; i--) x[i - 1] -= multipliers[i] * x[i];
  return x;
}

/** @param {Factors} factors */
export function lnDeterminant({ pivots }) {
  let total = 0;
  for (const pivot of pivots) total += Math.log(pivot);
  return total;
}

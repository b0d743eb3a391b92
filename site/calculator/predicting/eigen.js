// The eigenvalues and eigenvectors of a symmetric matrix: Householder's reflections make it tridiagonal, and QR steps
// with Wilkinson's shift make that diagonal. The eigenvectors, or axes, are rows, and take each reflection and rotation.
import { dot } from "../numbers.js";

const MOST_STEPS = 50; // for one eigenvalue; two or three are usual

/** @param {number[]} row @param {number} factor @param {number[]} other */
function subtractMultiple(row, factor, other) {
  for (let j = 0; j < row.length; j++) row[j] -= factor * other[j];
}

/** Clear row and column k beyond their neighbour, by the reflection 1 - v vᵀ.
 * @param {number[][]} a @param {number[][]} axes @param {number} k */
function reflect(a, axes, k) {
  const direction = a[k].map((value, j) => j > k ? value : 0), length = Math.sqrt(dot(direction, direction));
  if (!length) return;
  direction[k + 1] += direction[k + 1] < 0 ? -length : length;
  const scale = Math.sqrt(2 / dot(direction, direction)), v = direction.map((value) => scale * value);
  const w = a.map((row, i) => i < k ? 0 : dot(row, v)), projection = v.map(() => 0);
  subtractMultiple(w, dot(w, v) / 2, v);
  for (let i = k; i < a.length; i++) {
    subtractMultiple(a[i], v[i], w);
    subtractMultiple(a[i], w[i], v);
    subtractMultiple(projection, -v[i], axes[i]);
  }
  for (let i = k + 1; i < a.length; i++) subtractMultiple(axes[i], v[i], projection);
}

/** @param {number[]} u @param {number[]} v @param {number} cos @param {number} sin */
function rotate(u, v, cos, sin) {
  for (let j = 0; j < u.length; j++) {
    const first = u[j];
    u[j] = cos * first - sin * v[j];
    v[j] = sin * first + cos * v[j];
  }
}

/** One step on the rows from `start` to `end`. Each rotation pushes the entry that the last one made further down.
 * @param {number[]} diagonal @param {number[]} beside @param {number[][]} axes @param {number} start @param {number} end */
function qrStep(diagonal, beside, axes, start, end) {
  const half = (diagonal[end - 1] - diagonal[end]) / 2, corner = beside[end - 1];
  const shift = diagonal[end] - corner ** 2 / (half + (half < 0 ? -1 : 1) * Math.hypot(half, corner));
  let kept = diagonal[start] - shift, cleared = beside[start];
  for (let k = start; k < end; k++) {
    const length = Math.sqrt(kept ** 2 + cleared ** 2), cos = kept / length, sin = -cleared / length;
    const upper = diagonal[k], lower = diagonal[k + 1], between = beside[k];
    if (k > start) beside[k - 1] = length;
    diagonal[k] = cos * cos * upper - 2 * cos * sin * between + sin * sin * lower;
    diagonal[k + 1] = upper + lower - diagonal[k];
    kept = beside[k] = cos * sin * (upper - lower) + (cos * cos - sin * sin) * between;
    cleared = -sin * beside[k + 1];
    beside[k + 1] *= cos;
    rotate(axes[k], axes[k + 1], cos, sin);
  }
}

/** For a covariance, whose eigenvalues are not negative. It is overwritten. @param {number[][]} a */
export function eigen(a) {
  const axes = a.map((row, i) => row.map((_, j) => Number(i === j)));
  for (let k = 0; k < a.length - 2; k++) reflect(a, axes, k);
  const diagonal = a.map((row, i) => row[i]), beside = a.map((row, i) => row[i + 1] ?? 0);
  const negligible = Number.EPSILON * Math.max(...diagonal);
  for (let end = a.length - 1; end > 0; end--) {
    for (let step = 0; step < MOST_STEPS && Math.abs(beside[end - 1]) > negligible; step++) {
      let start = end - 1;
      while (start > 0 && Math.abs(beside[start - 1]) > negligible) start--;
      qrStep(diagonal, beside, axes, start, end);
    }
  }
  return { sizes: diagonal.map((size) => Math.max(size, 0)), axes };
}

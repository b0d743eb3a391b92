// The little of NumPy that the model needs.

/** @param {number[]} values */
export const sum = (values) => values.reduce((total, value) => total + value, 0);
/** @param {number[]} values */
export const mean = (values) => sum(values) / values.length;
/** @template T @param {T[]} values */
export const last = (values) => values[values.length - 1];
/** @param {number[]} values */
export const logs = (values) => values.map((value) => Math.log(value));
/** @param {number} value @param {number} lowest @param {number} highest */
export const clip = (value, lowest, highest) => Math.min(Math.max(value, lowest), highest);
/** @param {number} from @param {number} to @param {number} count */
export const spaced = (from, to, count) =>
  Array.from({ length: count }, (_, i) => from + (to - from) * i / (count - 1));
/** @param {number} value @param {number} digits */
export const rounded = (value, digits) => Number(value.toPrecision(digits));

/** Over the length of the first. @param {number[]} a @param {number[]} b */
export function dot(a, b) {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i] * b[i];
  return total;
}

/** @param {number[]} values */
export function deviation(values) {
  const centre = mean(values);
  return Math.sqrt(mean(values.map((value) => (value - centre) ** 2)));
}

/** @param {number[]} values */
export function median(values) {
  const sorted = [...values].sort((a, b) => a - b), half = (sorted.length - 1) / 2;
  return (sorted[Math.floor(half)] + sorted[Math.ceil(half)]) / 2;
}

/** The position of the first of the largest. @param {number[]} values */
export const largest = (values) => values.reduce((best, value, i) => value > values[best] ? i : best, 0);

/** The position of the node at which the step that holds a value begins. Beyond the ends, it is the nearest step.
 * @param {number[]} nodes @param {number} at */
export function stepOf(nodes, at) {
  let low = 0, high = nodes.length - 1;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (nodes[middle] > at) high = middle;
    else low = middle;
  }
  return low;
}

/** Held at its ends beyond them. @param {number} at @param {number[]} x @param {number[]} y */
export function interpolate(at, x, y) {
  if (at < x[0]) return y[0];
  if (at >= last(x) || x.length === 1) return last(y);
  const i = stepOf(x, at);
  return at === x[i] ? y[i] : y[i] + (y[i + 1] - y[i]) * (at - x[i]) / (x[i + 1] - x[i]);
}

/** A table, interpolated linearly both ways. Beyond it, the last cell is continued.
 * @param {number[][]} table @param {number[]} rows @param {number[]} columns @param {number} row @param {number} column */
export function bilinear(table, rows, columns, row, column) {
  const i = stepOf(rows, row), down = (row - rows[i]) / (rows[i + 1] - rows[i]);
  const j = stepOf(columns, column), across = (column - columns[j]) / (columns[j + 1] - columns[j]);
  const along = (/** @type {number[]} */ values) => (1 - across) * values[j] + across * values[j + 1];
  return (1 - down) * along(table[i]) + down * along(table[i + 1]);
}

/** The intercept and the slope, by least squares. @param {number[]} x @param {number[]} y @param {number[]} [weight] */
export function fitLine(x, y, weight = x.map(() => 1)) {
  const total = sum(weight), middle = dot(weight, x) / total, apart = x.map((value) => value - middle);
  const weighted = apart.map((value, i) => value * weight[i]), slope = dot(weighted, y) / dot(weighted, apart);
  return [dot(weight, y) / total - slope * middle, slope];
}

/** Shares that add up to 1, from the ln of their odds; and the ln of the total. @param {number[]} lnOdds */
export function weightsOf(lnOdds) {
  const best = Math.max(...lnOdds), odds = lnOdds.map((value) => Math.exp(value - best)), total = sum(odds);
  return { weights: odds.map((value) => value / total), lnTotal: best + Math.log(total) };
}

// Numbers with as many digits as they deserve, as in showing/style.py.

/** To the place of the second digit of the uncertainty. @param {number} value @param {number} uncertainty */
export function toUncertainty(value, uncertainty) {
  if (!Number.isFinite(value)) return "";
  if (!(value && uncertainty > 0)) return `${Number(value.toPrecision(4))}`;
  const size = Math.floor(Math.log10(Math.abs(value)));
  const place = Math.max(Math.floor(Math.log10(Number(uncertainty.toPrecision(2)))) - 1, size - 8);
  if (Math.abs(Math.max(size, place + 1) - 0.5) > 6) return value.toExponential(Math.max(size - place, 0));
  return (Math.round(value / 10 ** place) * 10 ** place + 0).toFixed(Math.max(-place, 0));
}

/** A positive value with so many significant digits. @param {number} value @param {number} digits */
export const toDigits = (value, digits) => toUncertainty(value, 10 ** (Math.floor(Math.log10(value)) - digits + 2));

/** The texts of a value and its two bounds. On a ratio scale each keeps two digits, however wide the interval is.
 * @param {number[]} numbers @param {boolean} isRatio */
export function withBounds(numbers, isRatio) {
  const uncertainty = Math.min(...numbers.slice(1).map((bound) => Math.abs(bound - numbers[0]) || Infinity), 1e300);
  return numbers.map((number) => toUncertainty(number, Math.min(uncertainty, isRatio ? number : 99)));
}

/** An empty bound is a side on which the interval is open. @param {string} lower @param {string} upper */
export function intervalText(lower, upper) {
  if (lower && upper) return `${lower} to ${upper}`;
  if (lower) return `above ${lower}`;
  return upper && `below ${upper}`;
}

// What the header of a pasted table says of its columns.
/** @import { Unit } from "../data.js" */
import { InputError } from "../errors.js";
import { asUnit } from "../units.js";

const DIVIDERS = [/[\t;]/, /,/, /\s{2,}/, /(?<=[)\]])\s+/, /\s+/];
// Numbers under such a header are not the quantity itself.
const TRANSFORMED =
  /(?<![a-z])(log|lg|ln)(?![a-z])|\b10(\s*[\^*]|[-−]?[1-9]\b)|\b10*\s*\/\s*[TKη]|\b1e[+-]?\d|engler|redwood/i;
const OF_VISCOSITY = /visc|visk|^(eta|mu|nu|kv|η|μ|ν)(?![a-z])/i, OF_TEMPERATURE = /temp|^t(?![a-z])/i;

/** What stands in its brackets, or else as many of its last words as spell a unit.
 * @param {string} cell @returns {Unit | undefined} */
function unitIn(cell) {
  const bracketed = cell.match(/(?<!\/)[([](.*)[)\]]/);
  if (bracketed) return asUnit(bracketed[1]);
  if (cell === "P" || cell === "p") return undefined; // as likely a pressure as poise
  const starts = [0, ...[...cell.matchAll(/[\s_,/]+/g)].map((gap) => gap.index + gap[0].length)];
  return starts.map((start) => asUnit(cell.slice(start))).find(Boolean);
}

/** @param {string} line @param {number} count */
function headerCells(line, count) {
  const divided = DIVIDERS.map((divider) => line.split(divider).map((cell) => cell.trim()));
  const words = line.split(/\s+/),
    halves = words.map((_, i) => [words.slice(0, i), words.slice(i)].map((w) => w.join(" ")));
  return divided.find((cells) => cells.length === count) ??
    halves.find((cells) => count === 2 && cells.every(unitIn)) ??
    halves.find((cells) => count === 2 && cells.some(unitIn));
}

/** @typedef {{column: number, unit: Unit | undefined}} Column */
/** The column of temperatures and that of viscosities. A second line may hold the units.
 * @param {string[]} lines @param {number} count The number of columns. @returns {Column[]} */
export function readHeader(lines, count) {
  const rows = lines.map((line) => headerCells(line.normalize("NFKC").trim(), count) ?? []);
  const columns = Array.from({ length: count }, (_, column) => {
    const cells = rows.map((row) => row[column] ?? "");
    const words = cells.filter((cell) => !asUnit(cell)).join(" ").replace(/[([]\s*10.*/, ""); // without the unit
    return { column, words, title: cells.join(" ").trim(), unit: cells.map(unitIn).findLast(Boolean) };
  });
  /** @param {string[]} kinds @param {RegExp} word */
  const find = (kinds, word) => {
    const matches = columns.filter(({ title, unit }) => unit ? kinds.includes(unit.kind) : word.test(title));
    if (matches.length < 2) return matches[0];
    throw new InputError(`both '${matches[0].title}' and '${matches[1].title}' could be meant. Paste only one`);
  };
  let temperature = find(["temperature"], OF_TEMPERATURE), viscosity = find(["dynamic", "kinematic"], OF_VISCOSITY);
  if (count === 2) {
    temperature ??= columns[1 - (viscosity?.column ?? 1)];
    viscosity ??= columns[1 - temperature.column];
  }
  if (!temperature || !viscosity || temperature === viscosity) {
    throw new InputError("the header does not say which columns are the temperature and the viscosity");
  }
  for (const { title, words, unit } of [temperature, viscosity]) {
    const isUnknown = unit && !["temperature", "dynamic", "kinematic"].includes(unit.kind);
    if (isUnknown || TRANSFORMED.test(words)) {
      throw new InputError(`the calculator cannot read '${title}'. Give plain values, in a unit of its lists`);
    }
  }
  return [temperature, viscosity];
}

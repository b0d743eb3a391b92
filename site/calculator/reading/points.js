// Measurements as people type and paste them: bare numbers, numbers with units, or columns under a header.
/** @import { Unit } from "../data.js" */
import { readHeader } from "./header.js";
import { InputError } from "../errors.js";
import { isKinematic, isOfViscosity, toSI } from "../units.js";
import { AMBIGUOUS_COMMA, numberAndUnit, numberOf, seriesOf } from "./typed.js";

const STARTS_A_NUMBER = /^[-−+.]?\d/;
const HAS_A_NUMBER_CELL = /[\t;,]\s*[-−+]?[\d.]+\s*([\t;,]|$)/;
const BEFORE_A_NUMBER = /(?<=[\s=;@:]|[^\d],)(?=[-−+]?\.?\d)/;
const HAS_A_UNIT = /[^\d\s.,;=+−eE-]/;
const MOST_HEADER_LINES = 2;

/** A comma parts the columns only if nothing else does, on any line. @param {string[]} lines */
function cellsOf(lines) {
  const cells = lines.map((line) => {
    if (!HAS_A_UNIT.test(line)) return line.split(/,?[\s;=]+/).filter(Boolean);
    return line.split(BEFORE_A_NUMBER).map((cell) => cell.replace(/(\s+at|[\s=;@:,])+$/, ""));
  });
  const byComma = !lines.some((line) => /[\t;]/.test(line)) && cells.every((row) => row.length < 2);
  return byComma ? cells.map((row) => row.flatMap((cell) => cell.split(","))) : cells;
}

/** The cells of a table with three columns or more. Words that differ down a column would be of several liquids.
 * @param {string[]} headers @param {string[]} lines */
function wideTable(headers, lines) {
  const divider = ["\t", ";", ","].find((mark) => headers.some((header) => header.split(mark).length > 2));
  if (!divider) return undefined;
  const rows = lines.map((line) => line.split(divider).map((cell) => cell.trim()));
  if (rows[0].length < 3) return undefined;
  const other = rows.flatMap((cells) => cells.filter((cell, i) => cell !== rows[0][i])).find((cell) =>
    /^\p{L}/u.test(cell)
  );
  if (other) throw new InputError(`the rows differ in '${other}'. Paste those of one liquid`);
  return rows;
}

/** The texts of a temperature and a viscosity, for each point on a line. Their units may put them in either order.
 * @param {string[]} cells @param {string} place */
function pairsOf(cells, place) {
  const units = cells.map((cell) => numberAndUnit(cell).unit);
  if (cells.length !== 2 && (cells.length % 2 || !units.every(Boolean))) {
    throw new InputError(`${place}give two numbers, a temperature and a viscosity`);
  }
  return [...cells.keys()].filter((i) => i % 2 === 0).map((i) => {
    const isReversed = units[i] ? units[i].kind !== "temperature" : units[i + 1]?.kind === "temperature";
    return isReversed ? [cells[i + 1], cells[i]] : [cells[i], cells[i + 1]];
  });
}

/** Whether the other numbers show that 1,700 has a decimal comma. @param {string} digits @param {string[]} others */
function withoutThousands(digits, others) {
  if (!AMBIGUOUS_COMMA.test(digits)) return digits;
  if (others.some((other) => other.includes(",") && !AMBIGUOUS_COMMA.test(other))) return digits;
  return others.some((other) => other.includes(".")) ? digits.replace(",", "") : "";
}

/** In SI, and above zero. It may have a unit of its own. Saybolt seconds need the temperature.
 * @param {string} cell @param {Unit} usual @param {string[]} others @param {string} place @param {number} [kelvin] */
function valueInCell(cell, usual, others, place, kelvin) {
  const fault = (/** @type {string} */ words) => new InputError(`${place}${words}`);
  const { digits: typed, written, unit } = numberAndUnit(cell, usual);
  if (!typed) throw fault(`'${cell}' is not a number`);
  if (!unit) throw fault(`'${written}' is not a known unit`);
  if (unit.kind !== usual.kind) throw fault(`'${cell}' is not in a unit of the same kind as ${usual.symbol}`);
  const digits = withoutThousands(typed, others);
  if (!digits) {
    throw fault(`'${cell}' could be ${typed.replace(",", "")} or ${typed.replace(",", ".")}. Write it as one of those`);
  }
  const value = toSI(numberOf(digits), unit, kelvin);
  if (value > 0 && value < Infinity) return value;
  const wrong = unit.kind === "temperature" ? "is not above absolute zero" : "is not a possible viscosity";
  throw fault(`${typed} ${unit.symbol} ${wrong}`);
}

/** A unit beside a number outranks the header's, and that outranks the one that is chosen.
 * @param {string} text @param {Unit[]} chosen Of temperature and of viscosity. */
export function readPoints(text, chosen) {
  const lines = text.split("\n").map((line, i) => ({ line: line.trim(), place: `line ${i + 1}: ` }))
    .filter(({ line }) => line);
  const start = lines.slice(0, MOST_HEADER_LINES + 1).findIndex(({ line }) =>
    STARTS_A_NUMBER.test(line) || HAS_A_NUMBER_CELL.test(line)
  );
  const headers = lines.splice(0, Math.max(start, 0)).map(({ line }) => line);
  const texts = lines.map(({ line }) => line), rows = wideTable(headers, texts) ?? cellsOf(texts);
  const count = Math.max(rows[0]?.length ?? 0, 2), columns = headers.length ? readHeader(headers, count) : undefined;
  const pairs = rows.flatMap((cells, i) => {
    const chosen = columns && cells.length === count ? columns.map(({ column }) => cells[column]) : cells;
    if (chosen === cells && count > 2 && columns) throw new InputError(`${lines[i].place}give ${count} numbers`);
    return pairsOf(chosen, lines[i].place).map((pair) => ({ pair, place: lines[i].place }));
  });

  const stated = [0, 1].map((i) =>
    columns?.[i].unit ?? pairs.map(({ pair }) => numberAndUnit(pair[i]).unit).find(Boolean)
  );
  const [degrees, unit] = chosen.map((unit, i) => stated[i] ?? unit);
  if (!pairs.length || degrees.kind !== "temperature" || !isOfViscosity(unit)) {
    throw new InputError("give a temperature and a viscosity on each line");
  }
  const others = pairs.flatMap(({ pair }) => pair.map((cell) => numberAndUnit(cell).digits));
  const points = pairs.map(({ pair, place }) => {
    const kelvin = valueInCell(pair[0], degrees, others, place);
    return [kelvin, valueInCell(pair[1], unit, others, place, kelvin)];
  });
  const assumed = chosen.filter((_, i) => !stated[i]).map(({ symbol }) => symbol).join(" and ");
  const warnings = columns && assumed ? [`the header lacks a unit, so the numbers are taken in ${assumed}`] : [];
  return { series: seriesOf(points, isKinematic(unit)), unit, stated, warnings };
}

// The table of a sweep: on the page, for the clipboard and as a file.
/** @import { Unit } from "../data.js" */
/** @import { Sweep } from "./sweep.js" */
import { DATA } from "../data.js";
import { inKind } from "../liquids/liquid.js";
import { rounded } from "../numbers.js";
import { fromSI, isKinematic, usualUnit } from "../units.js";
import { ownInUnit, viscosityTexts, withDensity } from "./answers.js";
import { ticks } from "./chart.js";
import { intervalText } from "./digits.js";
import { byId, capitalised, element } from "./elements.js";
import { equationsOf } from "./figure.js";

const STEPS = 10, FILE_DIGITS = 5;
const EXTRAPOLATED = "*";

/** A row for each round position and each liquid that has a value there. @param {Sweep} sweep @param {Unit} unit */
export function rowsOf(sweep, unit) {
  const rows = ticks(sweep.ends[0], sweep.ends[1], STEPS).flatMap((position) =>
    sweep.liquids.map((liquid) => {
      const { state, t } = sweep.stateAt(liquid, position);
      return { position, liquid, state, t, prediction: inKind(state, t, isKinematic(unit)) };
    })
  );
  return rows.filter(({ prediction, t }) => fromSI(prediction.value, unit, t));
}
/** @typedef {ReturnType<typeof rowsOf>} Rows */

/** Each caution once, with the rows to which it applies. @param {Sweep} sweep @param {Rows} rows */
function footnotes(sweep, rows) {
  const notes = rows.some(({ prediction }) => prediction.extrapolated)
    ? [`${EXTRAPOLATED} Extrapolated beyond the data.`]
    : [];
  for (const [liquid, itsRows] of Map.groupBy(rows, ({ liquid }) => liquid)) {
    for (const [remark, alike] of Map.groupBy(itsRows, ({ prediction }) => prediction.remark)) {
      const where = `${alike.map(({ position }) => position).join(", ")} ${sweep.symbol}`;
      const opening = sweep.liquids.length > 1 ? `${sweep.labelOf(liquid)}, at` : "At";
      if (remark) notes.push(`${opening} ${where}: ${remark}.`);
    }
  }
  return notes;
}

/** The texts of its viscosity and of its interval. @param {Rows[0]} row @param {Unit} unit */
function rowTexts({ prediction, t }, unit) {
  const [value, lower, upper] = viscosityTexts(prediction, unit, t);
  return [value + (prediction.extrapolated ? EXTRAPOLATED : ""), intervalText(lower, upper)];
}

/** All that is known of one liquid. @param {Sweep} sweep @param {Rows} rows @param {Unit} unit */
function tableOfOne({ liquids: [liquid], labelOf }, rows, unit) {
  const other = usualUnit(!isKinematic(unit)), interval = capitalised(DATA.intervalKinds[liquid.intervalKind]);
  const body = rows.map((row) => {
    const { viscosity, density } = withDensity(row.state, unit, row.t);
    return [`${row.position}`, ...rowTexts(row, unit), viscosity, density].map((text) => element("td", "", text));
  });
  const headings = [`Viscosity (${unit.symbol})`, interval, `Viscosity (${other.symbol})`, "Density (kg/m³)"];
  return { caption: labelOf(liquid), headings, body };
}

/** A column for each liquid. @param {Sweep} sweep @param {Rows} rows @param {Unit} unit */
function tableOfSeveral({ liquids, labelOf }, rows, unit) {
  const body = [...Map.groupBy(rows, ({ position }) => position)].map(([position, itsRows]) => {
    const cells = liquids.map((liquid) => {
      const row = itsRows.find((row) => row.liquid === liquid);
      if (!row) return element("td", "");
      const [value, interval] = rowTexts(row, unit);
      return element("td", "", `${value} `, element("small", "", interval));
    });
    return [element("td", "", `${position}`), ...cells];
  });
  return { caption: `Viscosity (${unit.symbol}), with its interval`, headings: liquids.map(labelOf), body };
}

/** @param {Sweep} sweep @param {Rows} rows @param {Unit} unit */
export function showTable(sweep, rows, unit) {
  const { caption, headings, body } = (sweep.liquids.length > 1 ? tableOfSeveral : tableOfOne)(sweep, rows, unit);
  const first = sweep.isOfTemperature ? `T (${sweep.symbol})` : sweep.title;
  byId("table").replaceChildren(
    element("caption", "", caption),
    element("thead", "", element("tr", "", ...[first, ...headings].map((text) => element("th", "", text)))),
    element("tbody", "", ...body.map((cells) => element("tr", "", ...cells))),
  );
  byId("footnotes").replaceChildren(...footnotes(sweep, rows).map((text) => element("li", "", text)));
}

/** The same rows with more digits, and with a column for each thing. @param {Sweep} sweep @param {Rows} rows @param {Unit} unit */
export function cellsForAFile(sweep, rows, unit) {
  const other = usualUnit(!isKinematic(unit)), equations = equationsOf(sweep);
  const header = [
    "liquid",
    sweep.isOfTemperature ? sweep.title.replace("T", "t") : sweep.title,
    ...["viscosity", "lower", "upper"].map((name) => `${name} (${unit.symbol})`),
    "interval",
    `viscosity (${other.symbol})`,
    "density (kg/m³)",
    ...equations.map(({ name }) => `${name} (${unit.symbol})`),
    "extrapolated",
    "warning",
  ];
  const number = (/** @type {number} */ value) => Number.isFinite(value) ? rounded(value, FILE_DIGITS) : "";
  const body = rows.map(({ position, liquid, state, t, prediction: { value, lower, upper, extrapolated, remark } }) => [
    sweep.labelOf(liquid),
    position,
    ...[value, lower, upper].map((si) => number(fromSI(si, unit, t))),
    DATA.intervalKinds[liquid.intervalKind],
    number(fromSI(inKind(state, t, isKinematic(other)).value, other)),
    number(state.density(t)),
    ...equations.map(({ at }) => number(ownInUnit(liquid, at(t), unit, t))),
    `${extrapolated}`,
    [...liquid.warnings, remark].filter(Boolean).join("; "),
  ]);
  return [header, ...body];
}

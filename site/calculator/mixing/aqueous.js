// A solute in water at one temperature, as in mixing/aqueous.py, mixing/phases.py and reference/solution.py.
/** @import { Solution } from "../data.js" */
/** @import { Part } from "../liquids/resolver.js" */
/** @import { Rule } from "./rules.js" */
import { C, M } from "../data.js";
import { compositionFactor, curveUncertainty, mixesAsWater, pureAt } from "../liquids/resolver.js";
import { clip, interpolate, last, rounded } from "../numbers.js";
import { spanText, worded } from "../wording.js";

/** ln viscosity, or the value in another of its tables; beyond the table, the value at its edge.
 * @param {Solution} solution @param {number} w @param {number} t @param {number[][]} table */
function inTable({ fractions, temperatures, ln_viscosity }, w, t, table = ln_viscosity) {
  const straightened = (/** @type {number} */ kelvin) => -1 / (kelvin - M.POLE);
  const columns = temperatures.map(straightened), column = straightened(clip(t, temperatures[0], last(temperatures)));
  return interpolate(
    w,
    fractions,
    table.map((row) => interpolate(column, columns, row)),
  );
}

/** The specific volume. @param {Solution} solution @param {number} w @param {number} t */
function volumeInTable({ fractions, density }, w, t) {
  const volumeOf = (/** @type {number[]} */ row) => interpolate(t, M.DENSITY_TEMPERATURES, row.map((rho) => 1 / rho));
  return interpolate(w, fractions, density.map(volumeOf));
}

/** Why there is no value, and else a caution.
 * @param {Solution} solution @param {number} w @param {number} t @param {number} shift Of the solvent's freezing point. */
function solutionRemarks(solution, w, t, shift) {
  const { name, fractions, temperatures, solubility } = solution;
  const ice = interpolate(w, fractions, solution.freezing) + shift;
  const most = solubility.length ? interpolate(t, solubility[0], solubility[1]) : NaN;
  const isCold = t < ice - M.FREEZING_SLACK, isBeyondTable = w > last(fractions);
  const [lowest, highest] = [temperatures[0], last(temperatures)];
  const firstOf = (/** @type {[boolean, string][]} */ cases) => {
    const key = cases.find(([applies]) => applies)?.[1];
    if (!key) return "";
    const percent = rounded(100 * solution.highest_fraction, 3), span = spanText(lowest, highest);
    return worded(key, {
      name,
      percent,
      span,
      freezing: spanText(ice, ice),
      solubility: `${rounded(100 * most, 3)} %`,
    });
  };
  return {
    objection: firstOf([
      [isCold && w <= solution.freezing_known_to, "FROZEN"],
      [w > M.MOST_SUPERSATURATED * most || (isBeyondTable && w > most), "SATURATED"],
      [isBeyondTable, "TOO_CONCENTRATED"],
      [t < lowest - C.SLACK || t > highest + C.SLACK, "SOLUTION_OUT_OF_RANGE"],
    ]),
    caution: firstOf([
      [isCold, "MAY_BE_FROZEN"],
      [w > most, "SUPERSATURATED"],
      [t > M.BOILING_WATER + C.SLACK, "ABOVE_BOILING_WATER"],
    ]),
  };
}

/** How far a pure liquid lies above the table, and its uncertainty; 0 where it has no value.
 * @param {Part} part @param {Solution} solution @param {number} w @param {number} t */
function offsetOf(part, solution, w, t) {
  const pure = pureAt(part, t, false);
  return pure.value ? [Math.log(pure.value) - inTable(solution, w, t), curveUncertainty(part, pure)] : [0, 0];
}

/** @param {Part[]} parts @param {Solution} solution @param {number} t @returns {Rule} */
export function aqueousRule(parts, solution, t) {
  const [solvent, solute] = mixesAsWater(parts[0]) ? parts : [parts[1], parts[0]], isWater = solvent.key === M.WATER;
  const dissolvedOf = (/** @type {number} */ fraction) =>
    (solute === parts[0] ? fraction : 1 - fraction) * solute.anhydrousFraction;
  const atFraction = (/** @type {number[]} */ values, /** @type {number} */ w) =>
    interpolate(w, solution.fractions, values);
  const range = solvent.liquid?.series.temperature ?? [t];
  const [ofSolvent, solventError] = isWater ? [0, 0] : offsetOf(solvent, solution, 0, clip(t, range[0], last(range)));
  const [ofSolute, soluteError] = last(solution.fractions) === 1 ? offsetOf(solute, solution, 1, t) : [0, 0];
  const shift = isWater ? 0 : solvent.freezingPoint - C.ICE_POINT;

  const estimate = (/** @type {number} */ fraction) => {
    const w = dissolvedOf(fraction), centre = inTable(solution, w, t), weight = Math.max(1 - (1 - w) / M.RICH_SPAN, 0);
    const published = clip(t, atFraction(solution.coldest, w), atFraction(solution.hottest, w));
    const continued = atFraction(solution.drift, w) * (centre - inTable(solution, w, published));
    const ofStandingIn = M.SOLVENT_UNCERTAINTY * ofSolvent * compositionFactor(w);
    const ofEnds = Math.hypot((1 - w) * solventError, ofStandingIn) + weight * soluteError;
    const disagreement = solution.disagreement.length ? inTable(solution, w, t, solution.disagreement) : 0;
    return {
      centre: centre + (1 - w) * ofSolvent + weight * ofSolute,
      halfWidth: Math.hypot(continued, ofEnds, Math.max(atFraction(solution.uncertainty, w), disagreement)),
      extrapolated: Math.abs(published - t) > C.SLACK || w > solution.highest_fraction,
      ...solutionRemarks(solution, w, t, shift),
    };
  };
  const addedVolume = isWater ? 0 : 1 / solvent.density(t) - volumeInTable(solution, 0, t);
  const density = (/** @type {number} */ fraction) => {
    const w = dissolvedOf(fraction);
    return 1 / (volumeInTable(solution, w, t) + (1 - w) * addedVolume);
  };
  const percent = (100 * Math.max(...solution.uncertainty, ...solution.disagreement.flat())).toFixed(0);
  const note = worded("SOLUTION_INTERVAL", { percent, basis: solution.basis });
  const intervalKind = isWater ? "PERCENT_95" : "ASSUMED";
  return { model: solution.source, note, intervalKind, basis: "mass", estimate, density };
}

// A solute in water, as in mixing/aqueous.py, mixing/phases.py and reference/solution.py. Its mass fraction is w.
/** @import { Solution } from "../data.js" */
/** @import { Liquid } from "../liquids/liquid.js" */
/** @import { Rule } from "./rule.js" */
import { C, M } from "../data.js";
import { bilinear, clip, interpolate, last, rounded } from "../numbers.js";
import { mixesAsWater } from "../reference/substances.js";
import { spanText, worded } from "../wording.js";
import { compositionFactor, pureAt } from "./rule.js";

/** Against it, a solution's ln viscosity is nearly straight. @param {number} t */
const straightened = (t) => -1 / (t - M.POLE);

/** Why there is no value, or else the cautions.
 * @param {Solution} solution @param {boolean} isEstimated @param {number} w @param {number} t
 * @param {number} shift Of the solvent's freezing point. */
function solutionRemarks(solution, isEstimated, w, t, shift) {
  const { name, fractions, temperatures, solubility } = solution,
    [lowest, highest] = [temperatures[0], last(temperatures)];
  const ice = interpolate(w, fractions, solution.freezing) + shift;
  const most = solubility.length ? interpolate(t, solubility[0], solubility[1]) : NaN;
  const isCold = t < ice - M.FREEZING_SLACK, isBeyondTable = w > last(fractions), isSupersaturated = w > most;
  const remark = (/** @type {string} */ key) =>
    worded(key, {
      name,
      percent: 100 * solution.highest_fraction,
      span: { lowest, highest },
      freezing: spanText(ice, ice),
      solubility: `${rounded(100 * most, 3)} %`,
    });
  const objection = [
    isCold && w <= solution.freezing_known_to && "FROZEN",
    (w > M.MOST_SUPERSATURATED * most || (isBeyondTable && isSupersaturated)) && "SATURATED",
    isBeyondTable && (isEstimated ? "NOT_DILUTE" : "TOO_CONCENTRATED"),
    (t < lowest - C.SLACK || t > highest + C.SLACK) && "SOLUTION_OUT_OF_RANGE",
  ].find(Boolean);
  if (objection) return { objection: remark(objection), caution: "" };
  const cautions = [
    isCold && remark("MAY_BE_FROZEN"),
    isSupersaturated && remark("SUPERSATURATED"),
    t > M.BOILING_WATER + C.SLACK && remark("ABOVE_BOILING_WATER"),
  ];
  return { objection: "", caution: cautions.filter(Boolean).join("; "), isSupersaturated };
}

/** @param {Liquid[]} parts @param {Solution} solution @returns {Rule} */
export function aqueousRule(parts, solution) {
  const [solvent, solute] = mixesAsWater(parts[0].substance) ? parts : parts.toReversed();
  const isWater = solvent.substance.key === M.WATER, isEstimated = solution === solute.substance.dilute;
  const { fractions, temperatures } = solution, columns = temperatures.map(straightened);
  const volumes = solution.density.map((/** @type {number[]} */ row) => row.map((density) => 1 / density));
  const shift = isWater ? 0 : (solvent.curve?.melting ?? solvent.range[0]) - C.ICE_POINT;

  const dissolvedOf = (/** @type {number} */ fraction) =>
    (solute === parts[0] ? fraction : 1 - fraction) * solute.substance.anhydrousFraction;
  const inTable = (/** @type {number} */ w, /** @type {number} */ t, table = solution.ln_viscosity) =>
    bilinear(table, fractions, columns, w, straightened(clip(t, temperatures[0], last(temperatures))));
  const sourceRange = (/** @type {number} */ w) =>
    [solution.coldest, solution.hottest].map((ends) => interpolate(w, fractions, ends));

  /** How far a pure liquid lies above the table, and its uncertainty; 0 where it has no value.
   * @param {Liquid} part @param {number} w @param {number} t */
  function offsetOf(part, w, t) {
    const { value, uncertainty } = pureAt(part, t, false);
    return value ? [Math.log(value) - inTable(w, t), uncertainty] : [0, 0];
  }

  /** @param {number} t */
  function isotherm(t) {
    const [ofSolvent, solventError] = isWater
      ? [0, 0]
      : offsetOf(solvent, 0, clip(t, solvent.range[0], solvent.range[1]));
    /** Only a solution that is rich in a liquid solute needs them. @type {number[] | undefined} */
    let atTheSolute;
    return (/** @type {number} */ fraction) => {
      const w = dissolvedOf(fraction), centre = inTable(w, t), [coldest, hottest] = sourceRange(w);
      const weight = last(fractions) === 1 ? Math.max(1 - (1 - w) / M.RICH_SPAN, 0) : 0;
      const [ofSolute, soluteError] = weight ? atTheSolute ??= offsetOf(solute, 1, t) : [0, 0];
      const published = clip(t, coldest, hottest);
      const continued = interpolate(w, fractions, solution.drift) * (centre - inTable(w, published));
      const ofStandingIn = M.SOLVENT_UNCERTAINTY * ofSolvent * compositionFactor(w);
      const ofEnds = Math.hypot((1 - w) * solventError, ofStandingIn) + weight * soluteError;
      const disagreement = solution.disagreement.length ? inTable(w, t, solution.disagreement) : 0;
      return {
        centre: centre + (1 - w) * ofSolvent + weight * ofSolute,
        halfWidth: Math.hypot(
          continued,
          ofEnds,
          Math.max(interpolate(w, fractions, solution.uncertainty), disagreement),
        ),
        extrapolated: Math.abs(published - t) > C.SLACK || w > solution.highest_fraction,
        ...solutionRemarks(solution, isEstimated, w, t, shift),
      };
    };
  }

  /** A solvent that is not plain water adds the difference of its volume from water's.
   * @param {number} fraction @param {number} t */
  function density(fraction, t) {
    const volumeAt = (/** @type {number} */ w) => bilinear(volumes, fractions, M.DENSITY_TEMPERATURES, w, t);
    const w = dissolvedOf(fraction), added = isWater ? 0 : 1 / solvent.density(t) - volumeAt(0);
    return 1 / (volumeAt(w) + (1 - w) * added);
  }

  const percent = 100 * Math.max(...solution.uncertainty, ...solution.disagreement.flat());
  return {
    model: solution.source,
    note: worded("SOLUTION_INTERVAL", { percent, basis: solution.basis }),
    intervalKind: isWater ? "PERCENT_95" : "ASSUMED",
    basis: "mass",
    isotherm,
    range: (fraction) => sourceRange(dissolvedOf(fraction)),
    dissolved: { solute, isEstimated, density },
  };
}

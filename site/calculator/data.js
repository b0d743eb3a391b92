// What the Python side knows, from report/calculator/. The workflow puts it in place of the call at the end, and joins
// all modules into one script. Every quantity is in SI, and a constant that is not known is null.

/** The fields of predicting/family.py, by their names there. @typedef {Record<string, any>} Family */
/** The fields of reference/solution.py, by their names there. @typedef {Record<string, any>} Solution */
/** The weights of mixing/departure.py, by their names there. @typedef {Record<string, any>} Network */
/** @typedef {{kind: string, symbol: string, factor: number, offset: number, scale: string}} Unit */
/** As in reading/concentration_units.py. @typedef {{factor: number, basis: string, per: string, onlyOf: string}} PartUnit */
/** @typedef {{source: string, flags: string}} Pattern */
/** @typedef {{name: string, temperature: number, limits: number[], index: number[]}} Grade */
/** @typedef {{temperature: number[], values: number[], slope: number, halfWidth: number, basis: string}} DensityCurve */
/**
 * As in reference/estimate.py.
 * @typedef {{boiling_point: number, coefficients: number[], half_width_at_boiling: number, coldest: number, hottest: number}} Estimate
 */
/**
 * Viscosity (Pa s, or m²/s if kinematic) against ascending temperature (K).
 * @typedef {{temperature: number[], viscosity: number[], kinematic: boolean, family: string}} Series
 */
/**
 * The viscosity of a pure substance.
 * @typedef {object} Curve
 * @property {string} name
 * @property {string} source
 * @property {{message: string, values: Record<string, any>}[]} notes
 * @property {string[]} warningsAsAPart
 * @property {string} intervalKind
 * @property {boolean} isEstimated Whether it is from the structure.
 * @property {boolean} kinematic Whether its viscosities are in m²/s, as some products' are.
 * @property {number} reach The factor in temperature by which it is continued.
 * @property {number | null} critical
 * @property {number | null} melting
 * @property {number | null} boiling
 * @property {number} waxyBelow
 * @property {Estimate | null} estimate From the structure, which continues the curve.
 * @property {number[]} temperature In the files, only the two ends if the steps are even.
 * @property {number[]} viscosity
 * @property {number[]} halfWidths Of its interval in ln viscosity: one for all points, or one for each.
 */
/**
 * As in reference/substance.py.
 * @typedef {object} Substance
 * @property {string} key The same for all its names, and empty for an unknown substance.
 * @property {string} name
 * @property {string} category
 * @property {number | null} molarMass
 * @property {number} anhydrousFraction
 * @property {boolean} isBrine
 * @property {boolean} isProduct
 * @property {boolean} isSolid It mixes only by dissolving in water.
 * @property {string[]} traits By which it may separate or react.
 * @property {Record<number, number>} features Those of its molecule that are not 0, by their positions.
 * @property {Solution | null} solution Its solutions in water, if they have a table.
 * @property {Solution} [dilute] An estimate for them, if it is a solid that has none.
 * @property {DensityCurve} [density]
 * @property {Curve} [curve]
 * @property {string} [refusal] Why it has no values. Its name is then the only other field.
 */
/**
 * A substance's key, which is its CAS number or else its name; its usual name; the file that has it; a few aliases; and
 * the keys of all its names, with that of the usual one first.
 * @typedef {[string, string, string, string[], string[]]} IndexRow
 */
/**
 * @typedef {object} Data
 * @property {Record<string, Family>} prior
 * @property {Record<string, any>} constants Those of the Python side, by their names there.
 * @property {Record<string, string>} messages
 * @property {Record<string, string>} intervalKinds The heading of each, from the best founded to the least.
 * @property {Record<string, string>} familyIntervals The kind for each family whose interval is not the usual one.
 * @property {Unit[]} units
 * @property {Record<string, number>} unitSpellings Positions among the units.
 * @property {string[]} listedUnits The symbols of those that the menus offer.
 * @property {{viscosities: number[], seconds: number[], temperature: number, perKelvin: number}} saybolt
 * @property {Record<string, PartUnit>} partUnits
 * @property {Record<string, PartUnit>} partUnitsByCapitals
 * @property {Record<string, Pattern>} patterns Those of the grammar, by their names on the Python side.
 * @property {Pattern[]} fractionForms
 * @property {Record<string, string>} bases The pattern of the words for each.
 * @property {Record<string, string>} notOneCompound The pattern of the names of polymers, of solutions and of mixtures.
 * @property {string[][]} respellings Patterns and their replacements, which make a key of a name.
 * @property {IndexRow[]} index
 * @property {Record<string, string>} solutes From the key of a name to a CAS number.
 * @property {Record<string, Grade>} grades By each spelling.
 * @property {{grades: Record<string, number>, range: number[]}} silicones Their nominal viscosities, in cSt.
 * @property {DensityCurve} typicalOil
 * @property {{at100: number[], low: number[], high: number[]}} indexTable
 * @property {{constants: Record<string, any>, separate: string[][], react: string[][], oilTraits: string[]}} mixing
 */

/** @type {Data} */
export const DATA = JSON.parse("FILLED IN BY THE WORKFLOW");
export const C = DATA.constants, M = DATA.mixing.constants;

/** An entry of a table whose key the user typed, which may be "constructor".
 * @template T @param {Record<string, T>} table @param {string} key @returns {T | undefined} */
export const entryOf = (table, key) => Object.hasOwn(table, key) ? table[key] : undefined;

/** The expression that matches a whole text, as Python's fullmatch does. @param {Pattern} pattern */
export const wholly = ({ source, flags }) => new RegExp(`^(?:${source})$`, flags);

/** The expression that finds every match in a text. @param {Pattern} pattern */
export const anywhere = ({ source, flags }) => new RegExp(source, `${flags}g`);

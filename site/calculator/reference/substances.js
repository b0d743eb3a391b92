// What a name means, as in reference/substance.py and silicones.py.
/** @import { Substance } from "../data.js" */
import { C, DATA, wholly } from "../data.js";
import { InputError, NoDataError } from "../errors.js";
import { contentOf } from "../library.js";
import { largest, last, spaced } from "../numbers.js";
import { INDEX, meaning, siliconeViscosity, soluteMeaning } from "./names.js";
import { unknownNameError } from "./unknown_names.js";

const HYDRATE_IN_WORDS = wholly(DATA.patterns.HYDRATE_IN_WORDS);
const HYDRATE_AS_FORMULA = wholly(DATA.patterns.HYDRATE_AS_FORMULA);

/** @type {Substance} */
export const UNKNOWN = {
  key: "",
  name: "",
  category: "",
  molarMass: null,
  anhydrousFraction: 1,
  isBrine: false,
  isProduct: false,
  isSolid: false,
  traits: [],
  features: {},
  solution: null,
};

/** Whether it is water or mostly water, as heavy water, seawater and the trade's brines are. @param {Substance} substance */
export const mixesAsWater = ({ category }) => category === "aqueous";

/** All the temperatures, of which even steps are stored by their ends. @param {number[]} stored @param {number} count */
const wholeAxis = (stored, count) => stored.length === count ? stored : spaced(stored[0], last(stored), count);

/** @param {string} key @returns {Substance} */
function storedSubstance(key) {
  /** @type {Substance | undefined} */
  const substance = contentOf(INDEX[key].file)[key];
  if (!substance) throw new InputError("the calculator's data have changed. Reload the page");
  const { curve, density } = substance;
  if (curve) curve.temperature = wholeAxis(curve.temperature, curve.viscosity.length);
  if (density) density.temperature = wholeAxis(density.temperature, density.values.length);
  return substance;
}

/** The nearest grade of the table, scaled. @param {number} nominal In cSt. @returns {Substance} */
function siliconeOil(nominal) {
  const grades = Object.entries(DATA.silicones.grades), name = `silicone oil ${nominal} cSt`;
  const [key, itsNominal] = grades[largest(grades.map(([, viscosity]) => -Math.abs(Math.log(nominal / viscosity))))];
  const nearest = storedSubstance(key), curve = /** @type {import("../data.js").Curve} */ (nearest.curve);
  const viscosity = curve.viscosity.map((value) => value * nominal / itsNominal);
  const notes = curve.notes.map(({ message, values }) => ({ message, values: { ...values, name } }));
  return { ...nearest, key: name, name, curve: { ...curve, name, viscosity, notes } };
}

/** From a name such as sodium carbonate decahydrate or MgSO4·7H2O. @param {string} name @returns {Substance | undefined} */
function hydrateNamed(name) {
  const inWords = name.match(HYDRATE_IN_WORDS)?.groups, asFormula = name.match(HYDRATE_AS_FORMULA)?.groups;
  const waters = asFormula ? Number(asFormula.count || 1) : C.WATERS_OF_HYDRATION[inWords?.prefix?.toLowerCase() ?? ""];
  const key = waters && soluteMeaning((inWords ?? asFormula)?.salt ?? "");
  if (!key) return undefined;
  const { solution, traits } = storedSubstance(key), molarMass = solution?.molar_mass + waters * C.WATER_MOLAR_MASS;
  return {
    ...UNKNOWN,
    key: `${key} with ${waters} H2O`,
    name: `${solution?.name} with ${waters} H2O`,
    molarMass,
    anhydrousFraction: solution?.molar_mass / molarMass,
    isSolid: true,
    traits,
    solution,
  };
}

/** A substance of the catalogue, by a common name. @param {string} name */
export function tabulated(name) {
  const key = meaning(name), nominal = siliconeViscosity(name);
  if (key) return storedSubstance(key);
  return nominal ? siliconeOil(nominal) : undefined;
}

/** @param {string} name @returns {Substance} */
export function substanceNamed(name) {
  const solute = soluteMeaning(name), listed = solute ? storedSubstance(solute) : tabulated(name);
  const substance = listed?.solution ? listed : hydrateNamed(name) ?? listed;
  if (!substance) throw unknownNameError(name);
  if (substance.refusal) throw new NoDataError(substance.refusal);
  return substance;
}

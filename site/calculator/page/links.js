// The page's address holds the question. Links of version 4 name today's fields, and earlier ones are migrated.
/** @import { Fields } from "./elements.js" */
import { unlessRefused } from "../errors.js";
import { rounded } from "../numbers.js";
import { readPoints } from "../reading/points.js";
import { parsePoints, pointsIn } from "../reading/typed.js";
import { fromSI, unitOf } from "../units.js";
import { mixtureText } from "./mixture_fields.js";

const LINK_VERSION = 4;
// Up to version 3 the page had a form for one liquid, and in that version a second one for mixtures.
const OLD_LIQUID = {
  name: "",
  points: "40  46\n100  6.8",
  degrees: "°C",
  unit: "cSt",
  family: "",
  vi: "",
  at: "60",
  target: "18",
};
const OLD_MIXER = {
  "mix-first": "ethanol",
  "mix-second": "water",
  "mix-by": "mass",
  "mix-at": "20",
  "mix-unit": "",
  "mix-share": "40",
  "mix-target": "2",
};

/** @param {Fields} fields */
export function linkTo(fields) {
  const given = Object.entries(fields).filter(([, value]) => value);
  return `#${new URLSearchParams([...given, ["version", `${LINK_VERSION}`]])}`;
}

/** Its menus gave both the units of the points and those of the answers. @param {Fields} old @returns {Fields} */
function fromOldLiquid({ name, points, degrees, unit, family, vi, at, target }) {
  const shared = { degrees, unit, vi, at, target };
  if (!points.trim()) return { ...shared, liquid: name };
  const menus = [unitOf(degrees) ?? unitOf(OLD_LIQUID.degrees), unitOf(unit) ?? unitOf(OLD_LIQUID.unit)];
  const isOtherKind = (unlessRefused(() => readPoints(points, menus).unit) ?? menus[1]).kind !== menus[1].kind;
  return {
    ...shared,
    unit: isOtherKind ? "" : unit,
    name,
    points,
    family,
    "points-degrees": degrees,
    "points-unit": unit,
  };
}

/** The old form also took points in the ways that pasted ones may be written. @param {string} text */
function oldPart(text) {
  const isReadable = pointsIn(text).length && unlessRefused(() => parsePoints(pointsIn(text)));
  const read = text.includes("=") && !isReadable && unlessRefused(() => readPoints(text, ["°C", "cSt"].map(unitOf)));
  if (!read) return text;
  const { series: { temperature, viscosity }, unit } = read;
  return temperature.map((t, i) => `${rounded(t, 9)}K=${rounded(fromSI(viscosity[i], unit), 9)} ${unit.symbol}`).join(
    " ",
  );
}

/** @param {Fields} old @returns {Fields} */
function fromOldMixer(old) {
  return {
    liquid: mixtureText(oldPart(old["mix-first"]), old["mix-share"], old["mix-by"], oldPart(old["mix-second"])),
    by: old["mix-by"],
    at: old["mix-at"],
    unit: old["mix-unit"],
    target: old["mix-target"],
    against: "composition",
  };
}

/** The fields of a link; undefined if it only points into the page. One of version 3 may hold a second question.
 * @param {string} hash @returns {{fields: Fields, second?: Fields} | undefined} */
export function questionsIn(hash) {
  if (!hash.includes("=")) return undefined;
  const stored = Object.fromEntries(new URLSearchParams(hash.slice(1)));
  if (Number(stored.version) >= LINK_VERSION || "liquid" in stored) return { fields: stored };
  const wasUsed = (/** @type {Fields} */ usual) =>
    Object.keys(usual).some((name) => (stored[name] ?? usual[name]) !== usual[name]);
  const liquid = fromOldLiquid({ ...OLD_LIQUID, ...stored }), mixer = fromOldMixer({ ...OLD_MIXER, ...stored });
  if (stored.view === "mixer") return { fields: mixer, second: wasUsed(OLD_LIQUID) ? liquid : undefined };
  return { fields: liquid, second: wasUsed(OLD_MIXER) ? mixer : undefined };
}

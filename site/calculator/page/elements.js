// The elements of the page. Text enters it only as text, and never as HTML.

/** What is typed or chosen, by the name of its field. @typedef {Record<string, string>} Fields */

/** The boxes for the liquids that are compared with the first. */
export const OTHER_BOXES = ["other-1", "other-2", "other-3"];

/** @param {string} name */
export const byId = (name) => /** @type {HTMLInputElement} */ (document.getElementById(`calc-${name}`));
/** @param {string} name */
export const foldOf = (name) => /** @type {HTMLDetailsElement} */ (document.getElementById(`calc-${name}`));
/** @param {string[]} names @returns {Fields} */
export const valuesOf = (names) => Object.fromEntries(names.map((name) => [name, byId(name).value]));
/** @param {string} text */
export const capitalised = (text) => text && `${text[0].toUpperCase()}${text.slice(1)}`;

/** @param {string} tag @param {string} className @param {(string | Node)[]} content */
export function element(tag, className, ...content) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...content);
  return made;
}

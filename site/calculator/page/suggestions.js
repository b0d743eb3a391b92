// The list of suggestions under a box, for the mouse, the finger and the keyboard.
/** @import { InputError } from "../errors.js" */
import { tidyText } from "../reading/parts.js";
import { INDEX, meaning } from "../reference/names.js";
import { search } from "../reference/search.js";
import { element } from "./elements.js";

const MOST_SUGGESTED = 5;

/** @param {HTMLInputElement} box */
const listOf = (box) => /** @type {HTMLElement} */ (document.getElementById(box.getAttribute("aria-controls") ?? ""));
/** @param {HTMLInputElement} box */
const optionsOf = (box) => /** @type {HTMLElement[]} */ ([...listOf(box).children]);

/** Each choice takes the place of a piece of the box's text.
 * @param {HTMLInputElement} box @param {string} piece @param {string[]} choices */
export function suggest(box, piece = "", choices = []) {
  const text = box.value.includes(piece) ? box.value : tidyText(box.value), start = text.lastIndexOf(piece);
  const options = (start < 0 ? [] : [...new Set(choices)]).slice(0, MOST_SUGGESTED).map((choice, i) => {
    const whole = text.slice(0, start) + choice + text.slice(start + piece.length);
    const aliases = INDEX[meaning(choice) ?? ""]?.aliases ?? [];
    const option = element("li", "", whole, element("small", "", ` ${aliases.join(", ")}`));
    option.dataset.text = whole;
    return Object.assign(option, { id: `${box.id}-option-${i}`, role: "option" });
  });
  listOf(box).replaceChildren(...options);
  listOf(box).hidden = !options.length;
  box.setAttribute("aria-expanded", `${options.length > 0}`);
  box.removeAttribute("aria-activedescendant");
}

/** The fault's own remedies, and the names that its piece could become. @param {HTMLInputElement} box @param {InputError} fault */
export function suggestFor(box, { piece, choices }) {
  suggest(box, piece || box.value, [...choices, ...search(piece)]);
}

/** @param {HTMLInputElement} box @param {HTMLElement} option */
function pick(box, option) {
  box.value = option.dataset.text ?? "";
  box.focus();
  box.dispatchEvent(new Event("input", { bubbles: true }));
}

/** @param {HTMLInputElement} box @param {KeyboardEvent} event */
function onKey(box, event) {
  if (event.key === "ArrowDown" && !optionsOf(box).length) suggest(box, box.value, search(box.value));
  const options = optionsOf(box), active = options.findIndex(({ ariaSelected }) => ariaSelected === "true");
  if (!options.length || event.isComposing) return;
  if (event.key === "Enter") pick(box, options[Math.max(active, 0)]);
  else if (event.key === "Escape") suggest(box);
  else if (event.key === "ArrowDown" || event.key === "ArrowUp") {
    const next = event.key === "ArrowDown"
      ? options[(active + 1) % options.length]
      : options.at(Math.max(active, 0) - 1);
    for (const option of options) option.ariaSelected = `${option === next}`;
    box.setAttribute("aria-activedescendant", next?.id ?? "");
  } else return;
  event.preventDefault();
}

/** @param {HTMLInputElement} box */
export function offerSuggestions(box) {
  box.addEventListener("keydown", (event) => onKey(box, event));
  listOf(box).addEventListener("click", ({ target }) => {
    const option = optionsOf(box).find((option) => option.contains(/** @type {Node} */ (target)));
    if (option) pick(box, option);
  });
}

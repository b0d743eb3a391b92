// A field that lists the liquids whose names match, for the mouse and for the keyboard.
import { search } from "../reference/names.js";

/** @param {HTMLInputElement} field @param {HTMLElement} list @param {(name: string) => void} pick */
export function offerSearch(field, list, pick) {
  const buttons = () => [...list.querySelectorAll("button")];
  /** @param {{name: string, aliases: string[]}} match */
  const choice = ({ name, aliases }) => {
    const button = Object.assign(document.createElement("button"), { type: "button", textContent: name });
    button.append(
      Object.assign(document.createElement("small"), { textContent: ` ${aliases.slice(0, 4).join(", ")}` }),
    );
    button.addEventListener("click", () => {
      field.value = "";
      list.replaceChildren();
      field.focus();
      pick(name);
    });
    return button;
  };
  field.addEventListener("input", (event) => {
    event.stopPropagation(); // nothing is picked yet, so the answers stay
    const matches = search(field.value), none = field.value.trim() && "No liquid here has such a name.";
    list.replaceChildren(...(matches.length ? matches.map(choice) : [none]));
  });
  for (const part of [field, list]) {
    part.addEventListener("keydown", (event) => {
      const stops = [field, ...buttons()], place = stops.findIndex((stop) => stop === event.target);
      if (event.key === "ArrowDown") stops[place + 1]?.focus();
      else if (event.key === "ArrowUp") stops[place - 1]?.focus();
      else if (event.key === "Enter" && place === 0) stops[1]?.click();
      else return;
      event.preventDefault();
    });
  }
}

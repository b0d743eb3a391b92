// Cells as a CSV file, or on the clipboard for a spreadsheet.

/** @typedef {(string | number)[][]} Cells */

/** A spreadsheet would take a text that starts like a formula for one, unless an apostrophe stands before it.
 * @param {string | number} cell */
function cellText(cell) {
  if (typeof cell === "number") return `${cell}`;
  const text = cell.replace(/\s+/g, " ").replace(/^ ?(?=[=+\-@])/, "'");
  return /[",;]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** @param {Cells} cells @param {string} divider */
const delimited = (cells, divider) => cells.map((row) => `${row.map(cellText).join(divider)}\n`).join("");

/** The byte-order mark tells a spreadsheet that it is UTF-8. @param {Cells} cells */
export function download(cells) {
  const href = URL.createObjectURL(new Blob(["\ufeff", delimited(cells, ",")], { type: "text/csv" }));
  Object.assign(document.createElement("a"), { href, download: "viscosity.csv" }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** Whether it worked. Unlike navigator.clipboard, this way needs no HTTPS. @param {Cells} cells */
export function copyCells(cells) {
  const fill = (/** @type {ClipboardEvent} */ event) => {
    event.clipboardData?.setData("text/plain", delimited(cells, "\t"));
    event.preventDefault();
    event.stopImmediatePropagation();
  };
  addEventListener("copy", fill, true);
  const worked = document.execCommand("copy");
  removeEventListener("copy", fill, true);
  return worked;
}

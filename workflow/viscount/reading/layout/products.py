"""Name the columns of a data sheet, from the rows above its viscosities."""

import re
from collections.abc import Sequence

from viscount.reading.numbers import split_number
from viscount.reading.phrases import PLACEHOLDER

NAMING = re.compile(
    r"(typical )?(propert(y|ies)|characteristics?|parameters?|tests?)|"
    r"(oil|product|sample|cut|fraction|fluid|crude)s?( name)?|name|((iso|sae) )?(vg|(viscosity )?grade)|iso|sae",
    re.IGNORECASE,
)
NO_PRODUCT = re.compile(
    r"(.* )?(method|standard|norm)s?|astm|din|units?|tol(erance)?\.?|uncertainty|error", re.IGNORECASE
)
NO_NAME = re.compile(r"(typical )?(values?|results?|data)|typical", re.IGNORECASE)
CONDITION = re.compile(r"weather|evaporat", re.IGNORECASE)


def product_names(above: Sequence[list[str]], columns: Sequence[int]) -> dict[int, str]:
    """The products' names, by column; no two are the same.

    A lone product may have no name. Columns such as "Method" are left out.
    """
    if not columns:
        return {}
    rows = [(" ".join(filter(None, cells[: columns[0]])), cells) for cells in above if any(cells[i] for i in columns)]
    rows = [row for row in rows if CONDITION.search(row[0]) or not _is_measured(row, columns)]
    position = _naming_row(rows, columns)
    names = dict.fromkeys(columns, "")
    if position is not None:
        label, cells = rows[position]
        names = {i: next(filter(None, cells[columns[0] : i + 1][::-1]), "") for i in columns}  # one may span several
        for other, below in rows[position + 1 :]:
            if other not in ("", label):
                break
            names = {i: name if below[i] in name else f"{name} {below[i]}" for i, name in names.items()}
    names = {i: "" if NO_NAME.fullmatch(name) else name for i, name in names.items() if not NO_PRODUCT.fullmatch(name)}
    for label, cells in (row for row in rows if CONDITION.search(row[0])):
        names = _told_apart(names, {i: f"{label} {cells[i]}" for i in names})
        break
    return _told_apart(names, {i: f"column {i + 1}" for i in names})


def _is_measured(row: tuple[str, list[str]], columns: Sequence[int]) -> bool:
    """A grade such as 46 is a name, and an API gravity of 31.997 is none. Only a row that says so names by 0.65."""
    label, cells = row
    decimals = [len(match[1]) for i in columns if (match := re.fullmatch(r"-?\d+[.,](\d+)", cells[i]))]
    has_words = any(cells[i] and not split_number(cells[i]) and not PLACEHOLDER.fullmatch(cells[i]) for i in columns)
    says_so = not label or any(NAMING.fullmatch(cell.strip(": ")) for cell in cells[: columns[0]])
    return bool(decimals) and not has_words and (max(decimals) > 2 or not says_so)


def _naming_row(rows: Sequence[tuple[str, list[str]]], columns: Sequence[int]) -> int | None:
    """The first that says so in its label, or else the first with words in most columns, or else with anything."""

    def merit(row: tuple[str, list[str]]) -> tuple[bool, bool, bool]:
        cells = [row[1][i] for i in columns if row[1][i]]
        says_so = any(NAMING.fullmatch(cell.strip(": ")) for cell in row[1][: columns[0]])
        full = len(columns) > 1 and 2 * len(cells) > len(columns) and len(set(cells)) > 1
        return (
            says_so and (full or len(cells) > 1 or len(columns) == 1),
            full and not all(map(split_number, cells)),
            full,
        )

    merits = [(says_so, not says_so and wordy, not says_so and full) for says_so, wordy, full in map(merit, rows)]
    return merits.index(max(merits)) if merits and any(max(merits)) else None


def _told_apart(names: dict[int, str], details: dict[int, str]) -> dict[int, str]:
    taken = list(names.values())
    return {
        i: ", ".join(filter(None, (name, details[i]))) if taken.count(name) > 1 else name for i, name in names.items()
    }

"""Join a header of several rows into one: names, perhaps a second row under merged cells, and units."""

import re
from collections.abc import Sequence
from itertools import zip_longest

from viscount.reading.formats.grid import Line
from viscount.reading.layout.table import SURE, Judge
from viscount.reading.numbers import PLAIN, split_number
from viscount.units import as_unit


def holds_values(cells: Sequence[str]) -> bool:
    """A header may have cells such as 40 °C or 10 %, but no other number."""
    if any(map(PLAIN.fullmatch, cells)):
        return True
    numbers = (split_number(cell) for cell in cells if cell and not as_unit(cell))
    return any(number and number.unit != "%" and not as_unit(number.unit, ("temperature",)) for number in numbers)


def header_at(lines: Sequence[Line], position: int, judge: Judge) -> tuple[list[str], int]:
    """The header that starts in this line, and how many lines it takes."""
    header, height = lines[position][1], 1
    below = [cells for _, cells in lines[position + 1 : position + 4]]
    if below and _divides(header, below[0]) and judge.sureness(below[0]) < SURE:
        header, height, below = _divided(header, below[0]), 2, below[1:]
    for skipped, cells in enumerate(below[:2]):
        if is_unit_row(cells) and (not skipped or not judge.sureness(below[0])):
            return with_units(header, cells), height + skipped + 1
        if holds_values(cells) or cells[0] or sum(map(bool, cells)) >= sum(map(bool, header)):
            break  # only a sparse line of remarks, as RheoCompass writes, may stand between names and units
    return header, height


def is_unit_row(cells: Sequence[str]) -> bool:
    units = sum(as_unit(cell) is not None for cell in cells if cell)
    others = [cell for cell in cells if cell and not as_unit(cell)]
    return bool(units) and not any(map(split_number, others)) and (units > 1 or all(len(cell) < 10 for cell in others))


def with_units(names: Sequence[str], units: Sequence[str]) -> list[str]:
    pairs = zip_longest(names, (re.sub(r"^\(([^()]*)\)$", r"\1", unit.strip("-")) for unit in units), fillvalue="")
    return [f"{name} ({unit})" if name and unit and name != unit else name or unit for name, unit in pairs]


def _divides(upper: Sequence[str], lower: Sequence[str]) -> bool:
    """Whether a cell of the upper row stands over several of the lower, as "viscosity" may over two liquids."""
    pairs = list(zip_longest(upper, lower, fillvalue=""))
    first = next(i for i, (above, _) in enumerate(pairs) if above)
    spans = any(below and above in ("", pairs[i - 1][0]) for i, (above, below) in enumerate(pairs) if i > first)
    # Numbers under it are compositions only if the first column has none.
    is_data = holds_values(lower) and not (upper[0] and lower[0] in ("", upper[0]))
    return spans and not is_data and sum(map(bool, upper)) > 1 and not is_unit_row(lower)


def _divided(upper: Sequence[str], lower: Sequence[str]) -> list[str]:
    header, spanning = [], ""
    for above, below in zip_longest(upper, lower, fillvalue=""):
        spanning = above or spanning
        own = "" if below == above else below
        header.append(f"{spanning}, {own}" if spanning and own else own or above)
    return header

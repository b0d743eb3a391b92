"""Join a header of several rows into one: names, perhaps a second row under merged cells, symbols, and units."""

import re
from collections.abc import Sequence
from itertools import takewhile, zip_longest

from viscount.reading.formats.grid import GridLine
from viscount.reading.layout.table import SURE, Judge
from viscount.reading.numbers import GARBLED, PLAIN, split_number
from viscount.reading.other_units import is_any_unit
from viscount.reading.phrases import PLACEHOLDER
from viscount.units import as_unit

MOST_ROWS = 4  # of a header, below its names


def holds_values(cells: Sequence[str]) -> bool:
    """A header may have cells such as 40 °C or 10 %, but no other number."""
    if any(map(PLAIN.fullmatch, cells)) or any(map(GARBLED.fullmatch, cells)):
        return True
    numbers = (split_number(cell) for cell in cells if cell and not as_unit(cell))
    return any(number and number.unit != "%" and not as_unit(number.unit, ("temperature",)) for number in numbers)


def header_at(lines: Sequence[GridLine], position: int, judge: Judge) -> tuple[list[str], int]:
    """The header that starts in this line, and how many lines it takes."""
    header, height = lines[position][1], 1
    below = [cells for _, cells in lines[position + 1 : position + MOST_ROWS + 2]]
    if below and all(map(is_any_unit, filter(None, header))) and _are_names_for(below[0], header):
        return with_units(below[0], header), 2
    if below and _divides(header, below[0]) and judge.sureness(below[0]) < SURE:
        header, height, below = _divided(header, below[0]), 2, below[1:]
    block = list(takewhile(lambda cells: not holds_values(cells) or is_unit_row(cells), below[:MOST_ROWS]))
    units = _unit_row(header, block, judge)
    if units is None:
        return header, height
    header, height = with_units(header, block[units]), height + units + 1
    if len(block) == units + 2 and len(below) > len(block) and _is_more_header(block[-1], header, judge):
        return _told_apart(header, block[-1]), height + 1
    return header, height


def is_unit_row(cells: Sequence[str]) -> bool:
    """One unit must be ours. Among other units, a 1 is that of a plain number."""
    if not any(as_unit(cell) for cell in cells if cell):
        return False
    units, others = _count_units(cells), [cell for cell in cells if cell and not is_any_unit(cell)]
    if any(split_number(cell) for cell in others if cell != "1" or units < 2):
        return False
    return units > 1 or all(len(cell) < 10 for cell in others)


def _are_names_for(cells: Sequence[str], units: Sequence[str]) -> bool:
    """Whether they stand below their units."""
    words = [cell for cell in cells if not (PLACEHOLDER.fullmatch(cell) or is_any_unit(cell))]
    return 2 * len(words) > _count_units(units) and not holds_values(cells)


def _count_units(cells: Sequence[str]) -> int:
    return sum(is_any_unit(cell) for cell in cells if cell)


def _unit_row(names: Sequence[str], block: Sequence[list[str]], judge: Judge) -> int | None:
    """Which row of the block has the units of these names. Symbols or remarks may stand between the two."""
    candidates = [i for i, cells in enumerate(block) if is_unit_row(cells)]
    # A name that is merged down the header stands in each of its rows.
    block = [
        ["" if cell == name else cell for cell, name in zip_longest(cells, names, fillvalue="")] for cells in block
    ]
    for i in sorted(candidates, key=lambda i: -_count_units(block[i])):
        filled = [sum(map(bool, cells)) for cells in (names, *block[:i])]
        are_remarks = (
            all(not cells[0] and not judge.sureness(cells) for cells in block[:i]) and max(filled) == filled[0]
        )
        are_symbols = i and min(filled) > 1 and max(filled) <= filled[0] + 1 and judge.sureness(names)
        if are_remarks or are_symbols:
            return i
    return None


def _is_more_header(cells: Sequence[str], header: Sequence[str], judge: Judge) -> bool:
    """A row of symbols or of samples' names, between the units and the numbers."""
    words = sum(not PLACEHOLDER.fullmatch(cell) for cell in cells)
    return words > 1 and 2 * words >= sum(map(bool, header)) and bool(judge.sureness(header))


def _told_apart(header: list[str], below: Sequence[str]) -> list[str]:
    pairs = zip_longest(header, below[: len(header)], fillvalue="")
    return [f"{name} {part}".strip() if header.count(name) > 1 else name for name, part in pairs]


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
    is_setting = upper[first].endswith(":") and bool(lower[first:]) and bool(lower[first])  # Name:, , , gel A
    return spans and not (is_data or is_setting) and sum(map(bool, upper)) > 1 and not is_unit_row(lower)


def _divided(upper: Sequence[str], lower: Sequence[str]) -> list[str]:
    header, spanning = [], ""
    for above, below in zip_longest(upper, lower, fillvalue=""):
        spanning = above or spanning
        lower_part = "" if below == above else below
        header.append(f"{spanning}, {lower_part}" if spanning and lower_part else lower_part or above)
    return header

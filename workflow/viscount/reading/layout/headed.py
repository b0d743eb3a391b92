"""Find the tables in a sheet: each a header, perhaps with titles above and units below, and its rows."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import zip_longest

from viscount.reading.meaning.columns import read_header
from viscount.reading.meaning.headers import Column
from viscount.reading.numbers import PLAIN, count_numbers
from viscount.reading.options import ReadOptions
from viscount.units import as_unit

Line = tuple[int, list[str]]  # a row's number in the file, and its cells


@dataclass(frozen=True)
class Sheet:
    """`lines` has no empty rows. A workbook's sheet has a name and no delimiter."""

    name: str
    lines: list[Line]
    delimiter: str = ""

    def header_at(self, position: int) -> tuple[list[str], bool]:
        """A row as a header, and whether the row below holds its units and is now part of it."""
        cells, below = self.lines[position][1], self.lines[position + 1 : position + 2]
        return (_joined(cells, below[0][1]), True) if below and _is_unit_row(below[0][1]) else (cells, False)

    def transposed(self) -> "Sheet":
        columns = zip_longest(*(cells for _, cells in self.lines), fillvalue="")
        return Sheet(self.name, [(i, list(cells)) for i, cells in enumerate(columns, 1) if any(cells)], "\t")


@dataclass
class Block:
    row: int
    columns: list[Column]
    above: list[str]
    lines: list[Line] = field(default_factory=list)


def find_blocks(sheet: Sheet, options: ReadOptions) -> tuple[list[Block], list[Line]]:
    """The tables that have rows, and the rows of numbers that stand before any of them."""
    if str(options.temperature_column).isdecimal() and str(options.viscosity_column).isdecimal():
        return _by_position(sheet, options), []
    blocks: list[Block] = []
    before: list[Line] = []
    titles: list[str] = []
    above: list[str] = []
    position = 0
    while position < len(sheet.lines):
        number, cells = line = sheet.lines[position]
        position += 1
        if not any(PLAIN.fullmatch(cell) for cell in cells):
            header, has_units = sheet.header_at(position - 1)
            if columns := read_header(header, options, titles):
                if blocks and blocks[-1].lines and blocks[-1].lines[-1][1] is above and not count_numbers(above):
                    blocks[-1].lines.pop()
                blocks.append(Block(number, columns, [] if count_numbers(above) else above))
                position += has_units
                above = []
                continue
            if not blocks and len(titles) < 50:
                titles.append(" ".join(filter(None, cells)))
        above = cells
        (blocks[-1].lines if blocks else before).append(line)
    filled = [block for block in blocks if any(count_numbers(cells) for _, cells in block.lines)]
    return filled, [line for line in before if count_numbers(line[1]) > 1]


def _by_position(sheet: Sheet, options: ReadOptions) -> list[Block]:
    first = next((i for i, (_, cells) in enumerate(sheet.lines) if count_numbers(cells) > 1), None)
    if first is None:
        return []
    width = len(sheet.lines[first][1])
    header = [""] * width
    for _, cells in sheet.lines[:first]:
        if len(cells) > 1:
            header = _joined(header, cells) if _is_unit_row(cells) else _joined([""] * width, cells)
    columns = read_header(header, options)
    return [Block(sheet.lines[first][0], columns, [], sheet.lines[first:])] if columns else []


def _is_unit_row(cells: Sequence[str]) -> bool:
    units = sum(as_unit(cell) is not None for cell in cells if cell)
    return (
        bool(units)
        and not count_numbers(cell for cell in cells if not as_unit(cell))
        and (units > 1 or all(len(cell) < 10 for cell in cells))
    )


def _joined(names: Sequence[str], units: Sequence[str]) -> list[str]:
    pairs = zip_longest(names, (unit.strip("-") for unit in units), fillvalue="")
    return [f"{name} ({unit})" if name and unit else name or unit for name, unit in pairs]

"""A column for each temperature, headed by the bare number. Only the user can say that these are degrees."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise, takewhile

from viscount.reading.formats.grid import Grid, GridLine
from viscount.reading.layout.headed import under_headers
from viscount.reading.layout.heading import holds_values
from viscount.reading.layout.table import Judge, Table
from viscount.reading.numbers import roughly

MOST_LINES = 300  # in which such a header is looked for
ROWS_TRIED = 20


def bare_temperatures(grid: Grid, judge: Judge) -> list[Table]:
    positions = list(bare_headers(grid.lines)) if judge.degrees else []
    lines = list(grid.lines)
    for position in positions:
        row, cells = lines[position]
        across = _across(cells)
        lines[position] = (
            row,
            [f"{across[i]:g} {judge.degrees}" if i in across else cell for i, cell in enumerate(cells)],
        )
    return under_headers(replace(grid, lines=lines), judge) if positions else []


def bare_headers(lines: Sequence[GridLine]) -> Iterator[int]:
    """The positions of rows of ordered numbers, over rows that fall as those rise. A row of data does the opposite."""
    for position, (row, cells) in enumerate(lines[:MOST_LINES]):
        follows_data = position and lines[position - 1][0] == row - 1 and len(_across(lines[position - 1][1])) > 1
        across = {} if follows_data or not _may_be_a_header(lines, position) else _across(cells)
        steps = {second > first for first, second in pairwise(across.values())}
        if len(steps) != 1 or len(set(across.values())) < len(across):
            continue
        below = takewhile(holds_values, (row_cells for _, row_cells in lines[position + 1 : position + 1 + ROWS_TRIED]))
        falls = [fall for cell in below for fall in _falls(across, _across(cell))]
        if sum(falls) > 0.75 * len(falls):
            yield position


def _may_be_a_header(lines: Sequence[GridLine], position: int) -> bool:
    """Its numbers are round, and it has a corner or a word that the next row does not repeat."""
    cells, below = lines[position][1], lines[min(position + 1, len(lines) - 1)][1]
    across = _across(cells)
    is_round = all(round(100 * number, 6) % 5 == 0 for number in across.values())
    return is_round and any(i not in across and cell != below[i] for i, cell in enumerate(cells[: len(below)]))


def _across(cells: Sequence[str]) -> dict[int, float]:
    return {i: number for i, cell in enumerate(cells) if (number := roughly(cell)) is not None}


def _falls(temperatures: dict[int, float], values: dict[int, float]) -> list[bool]:
    points = sorted((temperatures[i], values[i]) for i in temperatures if i in values)
    return [hotter < colder for (_, colder), (_, hotter) in pairwise(points)]

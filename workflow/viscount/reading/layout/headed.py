"""The usual arrangement: a header, and rows of numbers below it. A grid may hold several such tables."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from viscount.reading.formats.grid import LABELLED, SPACED, Grid, GridLine
from viscount.reading.layout.blocks import one_below_the_other
from viscount.reading.layout.heading import header_at, holds_values
from viscount.reading.layout.table import Judge, Table
from viscount.reading.numbers import PLAIN, count_numbers, looks_like_a_number
from viscount.reading.phrases import PLACEHOLDER
from viscount.reading.roles import Role

# The keys with which instruments name what follows.
NAMING_KEY = re.compile(r"(test|result|sample( name| id)?|step name|name):?", re.IGNORECASE)
COUNTING_KEY = re.compile(r"points|interval|page|rows", re.IGNORECASE)
MOST_NOTES = 50
QUANTITIES = (Role.TEMPERATURE, Role.VISCOSITY, Role.DENSITY, Role.PRESSURE, Role.SHEAR)


def under_headers(grid: Grid, judge: Judge) -> list[Table]:
    scan, position = _Scan(grid, judge), 0
    while position < len(grid.lines):
        line = grid.lines[position]
        is_data = holds_values(line[1]) and not scan.is_header_with_numbers(position)
        position += scan.data(line) if is_data else scan.text(position)
    scan.close()
    tables = [table for table in scan.tables if any(count_numbers(cells) for _, cells in table.lines)]
    return [stacked for table in tables for stacked in one_below_the_other(table, judge)]


def headers_at_the_left(grid: Grid, judge: Judge) -> list[Table]:
    """A short table that lies on its side."""
    if len(grid.lines) >= 50:
        return []
    if grid.delimiter.startswith(" ") and len({len(cells) for _, cells in grid.lines if count_numbers(cells)}) > 1:
        return []  # a gap in a row would put its values under the wrong columns
    tables = under_headers(grid.transposed(), judge)
    return [replace(table, turned=True) for table in tables]


@dataclass
class _Scan:
    """Lines of text are held back, until what follows shows whether they belong to the table above or the next."""

    grid: Grid
    judge: Judge
    tables: list[Table] = field(default_factory=list)
    table: Table | None = None
    held: list[GridLine] = field(default_factory=list)
    names: dict[str, str] = field(default_factory=dict)

    def is_header_with_numbers(self, position: int) -> bool:
        """Whether a row is a header that holds numbers, as when some of a table's many columns are numbered.

        No row within a table is tried, to save time.
        """
        lines = self.grid.lines
        is_within = (self.table and not self.held) or (not self.table and len(self.held) > MOST_NOTES)
        if is_within or (self.tables and not self.held) or self.grid.delimiter in (SPACED, LABELLED):
            return False
        return any(self.judge.heads(lines[position][1], below) for _, below in lines[position + 1 : position + 3])

    def data(self, line: GridLine) -> int:
        if not self.tables and self.judge.needs_no_header and count_numbers(line[1]) > 1 and not is_setting(line[1]):
            self._open(line[0], [""] * len(line[1]), label_rows=set())
        if self.table and not (self.table.lines and is_setting(line[1]) and not is_setting(self.table.lines[0][1])):
            self.close()
            self.table.lines.append(line)
        elif is_setting(line[1]) or not self.tables:
            self.held.append(line)
        else:
            self.held.clear()
        return 1

    def text(self, position: int) -> int:
        """Returns how many lines were used."""
        number, cells = line = self.grid.lines[position]
        words = {cell for cell in cells if not PLACEHOLDER.fullmatch(cell)}
        if len(words) > 1:
            header, height = header_at(self.grid.lines, position, self.judge)
            is_row = self.table and self._is_row_of(self.table, cells)
            if self.judge.sureness(header, self._notes()) and not (is_row and self.judge.needs_no_header):
                self._open(number, header, {row for row, _ in self.grid.lines[position : position + height]})
                return height
            if self.table and not is_row and self._stands_apart(position, header):
                self.table = None  # a table of something else begins
        self.held.append(line)
        return 1

    def close(self) -> None:
        if self.table and self.held:
            self.table.lines += self.held
            self.held = []

    def _is_row_of(self, table: Table, cells: Sequence[str]) -> bool:
        """A header has words in two columns or more that hold numbers in the table."""
        first = table.lines[0][1] if table.lines else []
        in_their_place = {cell for cell, above in zip(cells, first, strict=False) if count_numbers([above])}
        return bool(first) and sum(not PLACEHOLDER.fullmatch(cell) for cell in in_their_place) < 2

    def _stands_apart(self, position: int, header: Sequence[str]) -> bool:
        lines = self.grid.lines
        after_gap = bool(self.held) or lines[position][0] > lines[position - 1][0] + 1
        begun = bool(self.table and self.table.lines)
        return begun and (after_gap or any(self.judge.role(cell) in QUANTITIES for cell in header))

    def _notes(self) -> Sequence[str]:
        """The text since the last table, if that names a quantity. Otherwise the last table's notes still hold."""
        notes = [
            " ".join(filter(None, cells)) for _, cells in self.held[:MOST_NOTES] if not any(map(PLAIN.fullmatch, cells))
        ]
        if self.tables and not any(self.judge.role(note) in (*QUANTITIES, Role.DERIVED) for note in notes):
            return self.tables[-1].notes
        return notes

    def _open(self, row: int, header: list[str], label_rows: set[int]) -> None:
        above = self.held[-1][1] if self.held else []
        title = self._title() or (self.tables[-1].title if self.tables else "")
        over = [] if holds_values(above) else above
        self.table = Table(row, header, [], title, self._notes(), over, self.grid.delimiter, label_rows=label_rows)
        self.tables.append(self.table)
        self.held = []

    def _title(self) -> str:
        """The line above the header, after any names that an instrument has given."""
        last = ""
        for _, cells in self.held:
            key, *values = filter(None, cells)
            last = " ".join(dict.fromkeys([key, *values])).strip("#-=*: ")
            if values and NAMING_KEY.fullmatch(key):
                self.names[key.lower()], last = " ".join(values), ""
            elif holds_values(cells) and (COUNTING_KEY.search(key) or not is_setting(cells)):
                last = ""
        return ", ".join(filter(None, (*self.names.values(), last))) if self.held else ""


def is_setting(cells: Sequence[str]) -> bool:
    """A line such as "Number of points, 40" or "Interval and data points:, 2, 40"."""
    return bool(cells[0]) and (cells[0].endswith(":") or not any(cells[2:])) and not looks_like_a_number(cells[0])

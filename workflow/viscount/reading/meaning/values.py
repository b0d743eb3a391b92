"""The values of a table's columns, in SI."""

import math
import re
from functools import cached_property

from viscount.errors import InputError
from viscount.reading import numbers as cells
from viscount.reading.layout.headed import Block, Line
from viscount.reading.meaning.columns import with_role
from viscount.reading.options import ReadOptions
from viscount.reading.records import Ledger
from viscount.units import EXAMPLES, Unit, as_unit, kinds_of

NUMERIC_ROLES = ("temperature", "viscosity", "density", "pressure", "uncertainty")
TEXT_ROLES = ("liquid", "phase", "family", "cas", "unit")


class Values:
    """A block's cells by row number and column position."""

    def __init__(self, block: Block, delimiter: str, options: ReadOptions, ledger: Ledger) -> None:
        self.columns, self.header_row, self.delimiter, self.options = block.columns, block.row, delimiter, options
        aligned = ((line[0], self._aligned(line, ledger)) for line in block.lines)
        self.rows = {row: found for row, found in aligned if found}
        self._numbers = {
            i: {row: cells.split_number(found[i]) for row, found in self.rows.items() if found[i]}
            for i, column in enumerate(self.columns)
            if column.role in NUMERIC_ROLES
        }
        self._marks: dict[int, str] = {}
        self._unit_columns = {self.columns[i].label: i for i in with_role(self.columns, "unit")}

    def title(self, column: int) -> str:
        return f"'{self.columns[column].header}'" if self.columns[column].header else f"column {column + 1}"

    def has_numbers(self, column: int) -> bool:
        return any(self._numbers[column].values())

    def raw(self, row: int, column: int) -> float:
        number = self._numbers[column].get(row)
        return cells.value_of(number, self._mark(column)) if number else math.nan

    def unit(self, row: int, column: int) -> Unit | None:
        """From the cell itself, a column of units, or the header."""
        number, role = self._numbers[column].get(row), self.columns[column].role
        stated = number.unit if number else ""
        if not stated and role in self._unit_columns:
            stated = self.rows[row][self._unit_columns[role]]
        if role == "uncertainty" and stated:
            return Unit("share", "%", 0.01) if stated == "%" else as_unit(stated, kinds_of("viscosity"))
        return as_unit(stated, kinds_of(role)) if stated else self.columns[column].unit

    def si(self, row: int, column: int | None) -> float:
        """NaN for a cell without a number. A temperature or a viscosity without a unit is an error."""
        if column is None or math.isnan(value := self.raw(row, column)):
            return math.nan
        if unit := self.unit(row, column):
            return unit.to_si(value)
        role, fault = self.columns[column].role, self.columns[column].fault
        if role not in ("temperature", "viscosity"):
            return math.nan
        raise InputError(
            f"row {row}: {self.title(column)} has no known unit{': ' + fault if fault else ''}. Units are never "
            f"guessed. Put one in the header, or give --{role}-unit ({EXAMPLES[role]})"
        )

    def doubt(self, row: int, column: int) -> float:
        """The relative uncertainty of a cell such as 1.002 ± 0.003."""
        number = self._numbers[column].get(row)
        if not number or not number.doubt or number.power:
            return math.nan
        return cells.value_of(cells.Number(number.doubt), self._mark(column)) / self.raw(row, column)

    def _mark(self, column: int) -> str:
        if column not in self._marks:
            stated = cells.MARKS.get(self.options.decimal or "")
            self._marks[column] = stated or cells.decimal_mark(self._numbers[column], self._shown, self.delimiter)
        return self._marks[column]

    @cached_property
    def _shown(self) -> set[str]:
        return cells.shown_marks(number for column in self._numbers.values() for number in column.values())

    def _aligned(self, line: Line, ledger: Ledger) -> list[str] | None:
        """A row with a cell for every column. Where the delimiter can occur inside a value, a surplus is suspect."""
        (row, found), width = line, len(self.columns)
        if self.delimiter.startswith(" ") and len(found) != width and cells.count_numbers(found) > 1:
            while len(found) > width and self.columns[0].role == "liquid" and not cells.split_number(found[1]):
                found = [f"{found[0]} {found[1]}", *found[2:]]
            missing = any(column.role in NUMERIC_ROLES for column in self.columns[len(found) :])
            if missing or any(map(cells.split_number, found[width:])):
                ledger.add(f"skipped: not {width} values, so their columns are unclear; use commas or tabs", row)
                return None
        if self.delimiter == "," and any(found[self._named :]) and self._split_in_two(found):
            raise InputError(
                f"row {row} has more cells than the header: a comma may have split a number or a name in two. "
                "Put such cells in quotation marks, or name the extra column"
            )
        return found if len(found) >= width else found + [""] * (width - len(found))

    @cached_property
    def _named(self) -> int:
        return max((i + 1 for i, column in enumerate(self.columns) if column.header), default=len(self.columns))

    def _split_in_two(self, found: list[str]) -> bool:
        numeric = [i for i, column in enumerate(self.columns[: self._named]) if column.role not in TEXT_ROLES]
        if found[0].isdecimal() and self.columns[0].role == "liquid" and not cells.split_number(found[1]):
            return True  # 1,2-dichloroethane
        halves = any(re.fullmatch(r"-?\d+,(\d+|\d{3}\.\d+)([eE].*)?", ",".join(found[i : i + 2])) for i in numeric)
        return halves and cells.count_numbers(found) > len(numeric)

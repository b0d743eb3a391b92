"""A header only suggests that a column tells series apart. Its values must bear that out.

A composition or a name is held while the temperature changes, or else the rows are in disorder without it. A column
that changes with every row of what is one curve is a reading, such as a water content, or a count.
"""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass

from viscount.errors import InputError
from viscount.reading.curves import Point, at_each_temperature, disorder, is_smooth
from viscount.reading.meaning.column import Column, NameKind, with_role
from viscount.reading.meaning.measures import Measure, stem, temperatures_of
from viscount.reading.meaning.values import ColumnValues
from viscount.reading.meaning.worked import worked_among
from viscount.reading.numbers import count_numbers
from viscount.reading.roles import Role

SPLITTING = (Role.LIQUID, Role.COMPOSITION, Role.PRESSURE, Role.SHEAR, Role.PHASE)
A_PHASE = re.compile(r"(?i).*(liq|vap|gas|solid|cryst|fluid|melt|glass|cool|critic|satur|tic\b|tropic).*|[lvgs]")


@dataclass(frozen=True)
class _Rows:
    """Every usable measurement, with the row that it stands in and the label of its column."""

    values: ColumnValues
    places: list[tuple[int, str]]
    points: list[Point]

    def split(self, columns: Sequence[int]) -> list[list[int]]:
        parts: dict[tuple[str, ...], list[int]] = {}
        for i, (row, label) in enumerate(self.places):
            parts.setdefault((label, *(self.values.rows[row][column] for column in columns)), []).append(i)
        return list(parts.values())

    def curves(self, columns: Sequence[int]) -> list[list[Point]]:
        return [[self.points[i] for i in part] for part in self.split(columns)]

    def is_held(self, column: int) -> bool:
        """Whether most of its values last through several temperatures."""
        held = (curve for curve in self.curves([column]) if len(at_each_temperature(curve)) > 1)
        return 2 * sum(map(len, held)) > len(self.points)

    def starts_over(self, column: int, beside: Sequence[int]) -> bool:
        """Whether temperatures come again under another of its values. A single one may be where that value changed."""
        for part in self.split(beside):
            cells = [self.values.rows[self.places[i][0]][column] for i in part]
            replicates = at_each_temperature([self.points[i] for i in part]) if len(set(cells)) > 1 else []
            if sum(len({cells[i] for i in same}) > 1 for same in replicates) > 1:
                return True
        return False

    def only_describes(self, column: int, beside: Sequence[int]) -> bool:
        """Whether it is a composition that splits nothing further, and so only says what each liquid is."""
        is_composition = self.values.columns[column].role == Role.COMPOSITION
        return is_composition and len(self.split([*beside, column])) == len(self.split(beside))

    def are_in_order(self, columns: Sequence[int]) -> bool:
        curves = self.curves(columns)
        isotherms = sum(len(curve) for curve in curves if len(curve) > 1 and len(at_each_temperature(curve)) == 1)
        return 3 * (isotherms + sum(map(disorder, curves))) <= len(self.points)

    def are_smooth(self, columns: Sequence[int]) -> bool:
        return all(len(curve) == 1 or is_smooth(curve) for curve in self.curves(columns))

    def are_long_curves(self, columns: Sequence[int]) -> bool:
        """Whether nearly all lie on smooth curves of three temperatures or more, which is no chance."""
        long = (curve for curve in self.curves(columns) if len(at_each_temperature(curve)) > 2 and is_smooth(curve))
        return sum(map(len, long)) > 0.9 * len(self.points)


def weigh_columns(values: ColumnValues, plan: list[Measure]) -> None:
    """Take its role from each column whose values belie it."""
    columns = values.columns
    conditions = with_role(columns, Role.COMPOSITION) + with_role(columns, Role.PRESSURE)
    for i in worked_among(values, [i for i in conditions if columns[i].is_hint]):
        columns[i] = Column(columns[i].header)
    splitting = [i for role in SPLITTING for i in with_role(columns, role) if not stem(columns[i])]
    varying = [i for i in splitting if len(set(values.cells(i))) > 1]
    hints = [i for i in varying if _is_hint(values, i)]
    firm = [i for i in varying if i not in hints]
    belied = [
        i
        for i in splitting
        if i not in varying and _is_hint(values, i) and columns[i].role in (Role.LIQUID, Role.PHASE)
    ]
    # A pressure or a rate may wander, so the series stage judges those.
    suspects = [i for i in firm if columns[i].role not in (Role.PRESSURE, Role.SHEAR) and not columns[i].chosen]
    shatter = 2 * len(set(zip(*map(values.cells, suspects), strict=True))) > len(values.rows)
    if hints or (shatter and plan[0].temperature is not None):
        rows = _rows(values, plan)
        held = [i for i in firm if rows.is_held(i) or columns[i].chosen]
        borne_out = _borne_out(rows, hints, held, firm)
        belied += [i for i in hints if i not in borne_out and not rows.only_describes(i, firm)]
        restless = [i for i in suspects if i not in held and columns[i].role != Role.PHASE]
        if restless and rows.are_long_curves(held + borne_out):
            _refuse_a_series_for_each_row(values, restless)
            belied += restless
        elif values.options.names_the_columns and rows.are_smooth(held + borne_out):
            belied += [i for i in restless if columns[i].role == Role.COMPOSITION]
    for i in belied:
        columns[i] = Column(columns[i].header)


def _is_hint(values: ColumnValues, column: int) -> bool:
    described = values.columns[column]
    if described.role == Role.PHASE:  # an instrument has a state too, and a phase angle
        return not any(map(A_PHASE.fullmatch, set(values.cells(column))))
    if (
        described.role == Role.LIQUID and not described.chosen and not described.is_hint
    ):  # a name is seldom a decimal number
        cells = set(values.cells(column)) - {""}
        return count_numbers(cells) == len(cells) and not all(map(str.isdecimal, cells))
    return described.is_hint


def _rows(values: ColumnValues, plan: list[Measure]) -> _Rows:
    rows = _Rows(values, [], [])
    for measure in plan:
        temperatures = temperatures_of(values, measure)
        for row, point in enumerate(zip(temperatures, values.si(measure.viscosity, temperatures), strict=True)):
            if all(0 < number < math.inf for number in point):
                rows.places.append((row, measure.label))
                rows.points.append(point)
    return rows


def _borne_out(rows: _Rows, hints: list[int], held: list[int], firm: list[int]) -> list[int]:
    """The hints that do tell series apart."""
    lasting = [i for i in hints if rows.is_held(i)]
    restarting = [i for i in lasting if rows.starts_over(i, held)]
    if len(restarting) == len(hints) or rows.are_smooth(held + restarting):
        return restarting
    is_in_order = rows.are_in_order(held + restarting)
    unknown = (i for i in with_role(rows.values.columns, Role.OTHER) if rows.is_held(i))
    if not is_in_order and any(rows.are_smooth([*held, *restarting, i]) for i in unknown):
        return restarting  # the series stage will find that column
    columns = rows.values.columns
    names = [i for i in hints if columns[i].role == Role.LIQUID or "state" in columns[i].header.casefold()]
    if is_in_order:  # a kink is enough for a composition, but a spindle may well change at one
        return [i for i in lasting if i in restarting or i not in names]
    if rows.are_in_order(held + lasting) or rows.are_in_order(firm + lasting):
        return lasting
    return [i for i in hints if i in lasting or i not in names]  # a count of the rows would put anything in order


def _refuse_a_series_for_each_row(values: ColumnValues, restless: list[int]) -> None:
    """Raise InputError if each row is a series, unless the user has named the columns, or these are only the numbers of
    samples.
    """
    columns = values.columns
    suspect = [i for i in restless if columns[i].names != NameKind.SAMPLE_NUMBERS]
    if suspect and not values.options.names_the_columns:
        ignoring = " ".join(f"--ignore-column {i + 1}" for i in suspect)
        option = "--liquid-column" if columns[suspect[0]].role == Role.LIQUID else "--group-column"
        raise InputError(
            f"row {values.table.row}: {' and '.join(map(values.title, suspect))} would make a series of every row, "
            f"though the rows lie on one curve. If that is only a reading or a count, give {ignoring}. If the rows "
            f"are of different liquids, give {option} {suspect[0] + 1}"
        )

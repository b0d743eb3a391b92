"""Which of a table's columns hold its viscosities. An option that gives their unit does not decide that."""

import math
from itertools import pairwise
from statistics import median

from viscount.errors import InputError
from viscount.reading.curves import FALLING, ONE_TEMPERATURE, falling_fraction
from viscount.reading.meaning.column import Column, KnownBy, with_role
from viscount.reading.meaning.values import ColumnValues
from viscount.reading.meaning.vocabulary import REPLICATE, SYMBOL_OR_FORMULA
from viscount.reading.meaning.worked import worked_among, worked_from
from viscount.reading.records import MOST_NAMED
from viscount.reading.roles import Role

Points = list[tuple[float, float]]  # each a temperature and a value


def viscosity_columns(values: ColumnValues) -> list[int]:
    """Each test narrows the choice, unless it would leave none."""
    columns, viscosities = values.columns, sorted(with_role(values.columns, Role.VISCOSITY))
    if any(columns[i].is_plain for i in viscosities):
        viscosities = [i for i in viscosities if columns[i].known_by != KnownBy.UNIT_AMONG_WORDS]
    viscosities = [i for i in viscosities if values.count(i)] or viscosities
    viscosities = [i for i in viscosities if any(values.units(i))] or viscosities
    viscosities = [i for i in viscosities if not columns[i].base] or viscosities
    if any(not columns[i].label for i in viscosities):
        # Beside the plain viscosity, a data sheet's others are under special conditions.
        return _measured(values, [i for i in viscosities if not _yields_to_a_plain_one(values, columns[i])])
    doubtful = [i for i in viscosities if _is_doubtful(columns[i])]
    if len(viscosities) == 1 and not columns[viscosities[0]].is_only_a_name:
        doubtful = []
    points, worked = {i: _points(values, i) for i in doubtful}, worked_among(values, doubtful)
    liquids = [i for i in doubtful if _falls(points[i]) and i not in worked]
    if any(columns[i].has_unit_from_option for i in doubtful):
        _ask_if_unclear(values, {i: points[i] for i in doubtful if not values.counts_the_rows(i)}, liquids, worked)
    return _measured(values, [i for i in viscosities if i not in doubtful or i in liquids] or viscosities)


def _is_doubtful(column: Column) -> bool:
    """Whether its header leaves open that it is a liquid's viscosity, so that its values must bear that out."""
    if column.chosen or not column.label:
        return False
    return column.is_only_a_name or (column.has_unit_from_option and not REPLICATE.fullmatch(column.label))


def _yields_to_a_plain_one(values: ColumnValues, column: Column) -> bool:
    return bool(column.label) if values.table.picked else _is_doubtful(column)


def _points(values: ColumnValues, column: int) -> Points:
    """Its values against the temperatures at its left, or else the first; none if those stand in the headers."""
    temperatures = with_role(values.columns, Role.TEMPERATURE)
    if not temperatures or not values.is_clear(column):
        return []
    alike = [i for i in temperatures if i < column and values.columns[i].whose == values.columns[temperatures[0]].whose]
    pairs = zip(values.si(max(alike, default=temperatures[0])), values.raw(column), strict=True)
    return [pair for pair in pairs if not math.isnan(sum(pair))]


def _is_isothermal(points: Points) -> bool:
    return not points or max(points)[0] - min(points)[0] < ONE_TEMPERATURE


def _falls(points: Points) -> bool:
    """Whether it changes with the temperature, as a count does not, and is lower where that is higher."""
    if _is_isothermal(points):
        return True
    changes = [value != last for (before, last), (temperature, value) in pairwise(points) if temperature != before]
    if 2 * sum(changes) < len(changes):
        return False
    ordered, half = [value for _, value in sorted(points)], len(points) // 2
    return median(ordered[-half:]) < median(ordered[:half]) or falling_fraction(*zip(*points, strict=True)) >= FALLING


def _ask_if_unclear(values: ColumnValues, candidates: dict[int, Points], liquids: list[int], worked: list[int]) -> None:
    """It is clear which columns are meant if only one can be, or if each of them can be a liquid's."""

    def is_a_liquids(column: int) -> bool:
        points, described = candidates[column], values.columns[column]
        if SYMBOL_OR_FORMULA.fullmatch(described.header) or (described.is_only_a_name and has_names):
            return False
        return column in liquids and not (len(points) > 1 and _is_isothermal(points))

    has_names = bool(with_role(values.columns, Role.LIQUID))
    measured = [i for i in candidates if i not in worked]
    if liquids and (len(measured) == 1 or all(map(is_a_liquids, candidates))):
        return
    falling = ", ".join(values.title(i) for i in liquids[:MOST_NAMED] if not _is_isothermal(_points(values, i)))
    seen = f"Among those that fall as it gets hotter are {falling}" if falling else "None falls as it gets hotter"
    raise InputError(
        f"row {values.table.row}: --viscosity-unit gives a unit, but it is unclear which columns hold viscosities. "
        f"{seen}. If any is a viscosity, name each with --viscosity-column"
    )


def _measured(values: ColumnValues, viscosities: list[int]) -> list[int]:
    """The columns, unless the option's unit would go to a logarithm in place of the column that it is worked from."""
    columns = values.columns
    for i in viscosities:
        if columns[i].base and columns[i].has_unit_from_option and not columns[i].chosen:
            for source in with_role(columns, Role.OTHER):
                if not columns[source].chosen and worked_from(values, [i], [source]):
                    raise InputError(
                        f"row {values.table.row}: {values.title(i)} is worked from {values.title(source)}. "
                        f"If that is the viscosity, give --viscosity-column {source + 1}"
                    )
    return viscosities

"""Refuse a table whose numbers contradict its header, or an option that it gives nothing to act on."""

import re

import numpy as np

from viscount.errors import InputError
from viscount.reading.curves import FALLING, falling_fraction
from viscount.reading.meaning.column import Whose, with_role
from viscount.reading.meaning.measures import Measure, stem
from viscount.reading.meaning.values import ColumnValues
from viscount.reading.roles import Role

SAME_TEMPERATURE = 0.002  # relative
KV100, KV210 = (re.compile(rf"KV ?{degrees}(?! ?°? ?[CF])", re.IGNORECASE) for degrees in (100, 210))


def check_table(values: ColumnValues, plan: list[Measure]) -> None:
    _compare_temperatures(values, plan)
    for measure in plan:
        _refuse_hidden_logarithms(values, measure)
        _check_lone_letters(values, measure)
    has_kv100 = any(KV100.match(values.columns[measure.viscosity].header) for measure in plan)
    has_kv210 = any(KV210.match(column.header) for column in values.columns if not column.chosen)
    if has_kv100 and has_kv210 and not values.options.names_the_columns:
        raise InputError("beside KV210, KV100 is at 100 °F. Write the unit into both headers, as in KV 100 °F")


def _check_lone_letters(values: ColumnValues, measure: Measure) -> None:
    """C may be a concentration and P a pressure. They pass for units only where the viscosity falls with warmth."""
    if measure.temperature is None:
        return
    for i in (measure.temperature, measure.viscosity):
        column = values.columns[i]
        if not (column.is_hint and column.unit):
            continue
        if falling_fraction(values.raw(measure.temperature), values.raw(measure.viscosity)) < FALLING:
            raise InputError(
                f"row {values.table.row}: {values.title(i)} alone does not show a {column.role} or its unit, and the "
                f"viscosity does not fall as it gets hotter. If it is one, say so with --{column.role}-column {i + 1}"
            )
        values.ledger.add(f"{values.title(i)} is taken for a {column.role} in {column.unit.symbol}", values.table.row)


def _compare_temperatures(values: ColumnValues, plan: list[Measure]) -> None:
    """A second column may repeat the temperature in another unit. If it is a rival, the user must choose."""
    used, paired, columns = plan[0].temperature, {measure.temperature for measure in plan}, values.columns
    if used is None or stem(columns[used]):
        return
    for i in with_role(columns, Role.TEMPERATURE):
        is_rival = columns[i].whose == columns[used].whose
        if (
            i in paired
            or stem(columns[i])
            or (columns[i].whose >= Whose.APPARATUS and not is_rival)
            or not values.count(i)
        ):
            continue
        if not any(values.units(i)):
            if not (is_rival and columns[i].label):
                continue
            apart = values.row_numbers
        else:
            triples = zip(values.row_numbers, values.si(i), values.si(used), strict=True)
            apart = [row for row, other, stated in triples if abs(other - stated) > SAME_TEMPERATURE * stated]
        if is_rival and len(apart) > len(values.rows) / 2:
            raise InputError(
                f"row {values.table.row}: the temperature columns {values.title(used)} and {values.title(i)} disagree. "
                "Choose the sample's with --temperature-column"
            )
        if columns[used].whose == Whose.SAMPLE and len(apart) > len(values.rows) / 2:
            continue  # the other is not the sample's, so it may well differ throughout
        for row in apart:
            values.ledger.add(f"{values.title(i)} disagrees with {values.title(used)}, which is used", row)


def _refuse_hidden_logarithms(values: ColumnValues, measure: Measure) -> None:
    """Small numbers that fall on through zero as it gets hotter. A gap's -1 is whole, and a rheometer's noise tiny."""
    unit = values.columns[measure.viscosity].unit
    if measure.temperature is None or (unit and unit.base):
        return
    value, temperature = np.array(values.raw(measure.viscosity)), np.array(values.si(measure.temperature))
    below, above = (value < 0) & (value % 1 > 0) & (temperature > 0), (value > 0) & (temperature > 0)
    if not (below.any() and above.any()):
        return
    is_small = value[above].max() < 25 and -value[below].min() > 0.01 * value[above].max()
    if is_small and temperature[below].mean() > temperature[above].mean():
        raise InputError(
            f"row {values.row_numbers[below.argmax()]}: {values.title(measure.viscosity)} falls through zero, as a "
            "logarithm does. If it is one, say so, as in --viscosity-unit 'log10 Pa s'. If not, remove those rows"
        )

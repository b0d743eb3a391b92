"""Recognise a column that is worked from another, as 1/T and ln η are.

A table may have hundreds of columns, so each is compared with all its possible sources at once. Those are the rows of
an array, with NaN for a cell that holds no bare number.
"""

import math
from collections.abc import Sequence

import numpy as np

from viscount.physics.base import Array
from viscount.reading.meaning.column import with_role
from viscount.reading.meaning.values import ColumnValues
from viscount.reading.numbers import roughly
from viscount.reading.roles import Role

ROWS_TRIED = 40
TOLERANCE = 0.02  # relative; such columns are often rounded


def worked_among(values: ColumnValues, columns: Sequence[int]) -> list[int]:
    """Those that are the reciprocal or the logarithm of a temperature or a viscosity in the same table."""
    sources = with_role(values.columns, Role.TEMPERATURE) + with_role(values.columns, Role.VISCOSITY)
    return worked_from(values, columns, sources)


def worked_from(values: ColumnValues, columns: Sequence[int], sources: Sequence[int]) -> list[int]:
    if not (columns and sources and values.rows):
        return []
    numbers = {column: _numbers(values, column) for column in {*columns, *sources}}
    written = np.array([numbers[source] for source in sources])
    absolute = np.array([_in_kelvin(values, source, numbers[source]) for source in sources])
    source_of_row = np.array(sources)
    found = []
    for column in columns:
        worked = np.where(np.isnan(written), np.nan, numbers[column])
        with np.errstate(all="ignore"):
            fits = _is_reciprocal(written, worked) | _is_reciprocal(absolute, worked) | _is_logarithm(absolute, worked)
        if any(_takes_three_values(row) for row in worked[fits & (source_of_row != column)]):
            found.append(column)
    return found


def _numbers(values: ColumnValues, column: int) -> list[float]:
    numbers = (roughly(cells[column]) for cells in values.rows[:ROWS_TRIED])
    return [math.nan if number is None else number for number in numbers]


def _in_kelvin(values: ColumnValues, column: int, numbers: list[float]) -> list[float]:
    """Those of any other quantity stay as they are."""
    described = values.columns[column]
    if described.role == Role.TEMPERATURE and described.unit:
        return [described.unit.to_si(number) for number in numbers]
    return numbers


def _takes_three_values(numbers: Array) -> bool:
    return len(set(numbers[~np.isnan(numbers)])) >= 3


def _is_reciprocal(given: Array, worked: Array) -> Array:
    """The product of each pair is the same power of ten, as for 1/T and 1000/T."""
    products = given * worked
    first = products[np.arange(len(products)), np.isnan(products).argmin(axis=1)]
    power = 10.0 ** np.round(np.log10(first))
    departure = np.fmax.reduce(abs(products - power[:, None]), axis=1)
    return np.asarray((first > 0) & (first < 1e10) & (departure < TOLERANCE * power))


def _is_logarithm(given: Array, worked: Array) -> Array:
    """It may differ from ln or log10 by a constant, as ln(η/A) does."""
    is_positive = ~np.any((given <= 0) & ~np.isnan(worked), axis=1)
    spread_of_offsets = np.minimum(_spread(worked - np.log(given)), _spread(worked - np.log10(given)))
    return np.asarray(is_positive & (spread_of_offsets < TOLERANCE * _spread(worked)))


def _spread(rows: Array) -> Array:
    return np.asarray(np.fmax.reduce(rows, axis=1) - np.fmin.reduce(rows, axis=1))

"""Recognise a column that is worked from another, as 1/T and ln η are."""

import math
from collections.abc import Sequence

from viscount.reading.meaning.column import with_role
from viscount.reading.meaning.values import ColumnValues
from viscount.reading.numbers import roughly
from viscount.reading.roles import Role

ROWS_TRIED = 40
TOLERANCE = 0.02  # relative; such columns are often rounded


def is_worked(values: ColumnValues, column: int) -> bool:
    """Whether it is the reciprocal or the logarithm of a temperature or a viscosity in the same table."""
    sources = with_role(values.columns, Role.TEMPERATURE) + with_role(values.columns, Role.VISCOSITY)
    return any(is_worked_from(values, column, source) for source in sources if source != column)


def is_worked_from(values: ColumnValues, column: int, source: int) -> bool:
    rows = [(roughly(cells[source]), roughly(cells[column])) for cells in values.rows[:ROWS_TRIED]]
    pairs = [(given, worked) for given, worked in rows if given is not None and worked is not None]
    if len({worked for _, worked in pairs}) < 3:
        return False
    unit = values.columns[source].unit
    if values.columns[source].role == Role.TEMPERATURE and unit:
        in_kelvin = [(float(unit.to_si(given)), worked) for given, worked in pairs]
        return _is_reciprocal(pairs) or _is_reciprocal(in_kelvin) or _is_logarithm(in_kelvin)
    return _is_reciprocal(pairs) or _is_logarithm(pairs)


def _is_reciprocal(pairs: Sequence[tuple[float, float]]) -> bool:
    """The product of each pair is the same power of ten, as for 1/T and 1000/T."""
    products = [given * worked for given, worked in pairs]
    if not 0 < products[0] < 1e10:
        return False
    power = 10.0 ** round(math.log10(products[0]))
    return all(abs(product - power) < TOLERANCE * power for product in products)


def _is_logarithm(pairs: Sequence[tuple[float, float]]) -> bool:
    """It may differ from ln or log10 by a constant, as ln(η/A) does."""
    if not all(given > 0 for given, _ in pairs):
        return False
    spread = max(worked for _, worked in pairs) - min(worked for _, worked in pairs)
    for logarithm in (math.log, math.log10):
        offsets = [worked - logarithm(given) for given, worked in pairs]
        if max(offsets) - min(offsets) < TOLERANCE * spread:
            return True
    return False

"""A liquid that is typed as numbers: one viscosity, or points."""

import re
from collections.abc import Sequence
from contextlib import suppress

import numpy as np

from viscount.error_messages import ErrorMessage
from viscount.errors import InputError
from viscount.reading.typed import parse_point, parse_viscosity, temperature_unit
from viscount.reading.usable import objection
from viscount.series import Series
from viscount.units import Amount

FIRST_POINT = re.compile(r"-?\d[^=]{0,12}=\s*[\d.]")
NEXT_POINT = re.compile(r"[\s,;]+(?=-?\d[\d.]*\s*°?\s*[a-zA-Z]+\s*=)")


def viscosity_in(text: str) -> Amount | None:
    """The viscosity, if the text is one, such as 32cSt."""
    if text[:1].isalpha() or points_in(text):
        return None
    with suppress(InputError):
        return parse_viscosity(text)
    return None


def points_in(text: str) -> list[str]:
    """The points, if the text is some, such as 40C=32cSt 100C=5.4cSt."""
    return NEXT_POINT.split(text) if FIRST_POINT.match(text) else []


def series_of_points(typed: Sequence[str | tuple[str | float, str | float]], name: str, fewest: int) -> Series:
    """The series of some typed points. Raises InputError if they have under `fewest` temperatures, or are unusable."""
    points = [parse_point(point) for point in typed]
    kinds = {amount.is_kinematic for _, amount in points}
    if len(kinds) > 1:
        raise InputError(ErrorMessage.POINTS_OF_TWO_KINDS.text())
    temperature, viscosity = np.array(sorted((kelvin, amount.in_si(kelvin)) for kelvin, amount in points)).T
    first_temperature = typed[0].partition("=")[0] if isinstance(typed[0], str) else typed[0][0]
    series = Series(
        name,
        temperature,
        viscosity,
        kinematic=kinds.pop(),
        temperature_unit=temperature_unit(first_temperature),
        viscosity_unit=points[0][1].symbol,
    )
    if fault := objection(series, fewest):
        raise InputError(ErrorMessage.UNUSABLE_POINTS.text(fault=fault))
    return series

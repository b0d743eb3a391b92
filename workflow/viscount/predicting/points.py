"""Series as the default model sees them, stacked so that numpy can treat many at once.

As in the manual, y is ln(viscosity / Pa s). Here and in the modules that use these points, the first axis of every
array runs over the series. A number that a series has once is a column, so that it broadcasts against its points.
"""

from collections.abc import Sequence
from dataclasses import dataclass, is_dataclass
from typing import Any, TypeVar

import numpy as np

from viscount.physics.base import Array
from viscount.predicting.constants import MOST_POINTS
from viscount.series import TYPICAL_DENSITY, Series

Stack = TypeVar("Stack")


@dataclass(frozen=True)
class Points:
    ln_t: Array  # ascending
    y: Array
    weight: Array

    @property
    def middle(self) -> Array:
        return np.asarray(self.ln_t.mean(1, keepdims=True))

    @property
    def are_single(self) -> bool:
        return bool(self.ln_t.shape[1] == 1)


@dataclass(frozen=True)
class Seen:
    """One series, before it is stacked."""

    ln_t: Array
    y: Array
    weight: Array
    unseen: float  # a standard deviation in y that the points do not show


def seen(series: Series) -> Seen:
    """Replicates at a single temperature are averaged, and so is a series of more than MOST_POINTS."""
    # A stated uncertainty is mostly calibration, which all points share and no averaging removes.
    stated = series.typical_uncertainty
    measured = np.log(series.viscosity)
    shift = shift_to_dynamic(series)
    if series.temperatures == 1:
        unseen = float(np.hypot(stated, measured.std()))
        return Seen(np.log(series.temperature[:1]), measured.mean(keepdims=True) + shift, np.ones(1), unseen)
    temperature, y, weight = series.condensed(MOST_POINTS)
    if len(y) == len(measured):
        return Seen(np.log(temperature), y + shift, weight, stated)
    within_steps = measured - np.interp(series.temperature, temperature, y)
    return Seen(np.log(temperature), y + shift, np.ones(len(y)), float(np.hypot(stated, within_steps.std())))


def shift_to_dynamic(series: Series) -> float:
    """What is added to the ln of a kinematic viscosity, only so that a shape can be chosen for it."""
    return float(np.log(TYPICAL_DENSITY)) if series.kinematic else 0.0


def stacked(parts: Sequence[Seen]) -> Points:
    """The points of some series as one stack. They must have one length."""
    return Points(
        ln_t=np.array([part.ln_t for part in parts]),
        y=np.array([part.y for part in parts]),
        weight=np.array([part.weight for part in parts]),
    )


def unweighted(series: Sequence[Series]) -> Points:
    """Every point as it is, for learning. The series must have one length."""
    y = np.array([np.log(member.viscosity) + shift_to_dynamic(member) for member in series])
    return Points(np.log([member.temperature for member in series]), y, np.ones_like(y))


def rows_of(stack: Stack, rows: Array) -> Stack:
    """Some of the series in a dataclass whose fields are all stacks, such dataclasses, or None."""
    fields: dict[str, Any] = {}
    for name, value in vars(stack).items():
        if value is None:
            fields[name] = None
        else:
            fields[name] = rows_of(value, rows) if is_dataclass(value) else value[rows]
    return type(stack)(**fields)

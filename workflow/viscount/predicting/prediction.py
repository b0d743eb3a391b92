"""Predictions with their intervals, withheld where they would mean nothing."""

from dataclasses import dataclass, field, replace

import numpy as np

from viscount.messages import worded
from viscount.physics.base import Array
from viscount.predicting import constants
from viscount.predicting.default_model import Band
from viscount.series import TYPICAL_DENSITY, Series

Remarks = dict[str, Array]  # texts, each with a mask of the temperatures to which it applies


@dataclass(frozen=True)
class Prediction:
    """A value for each temperature, in SI, with its 95 % interval."""

    value: Array
    lower: Array
    upper: Array
    extrapolated: Array
    withheld: Remarks  # why a value is NaN
    cautions: Remarks = field(default_factory=dict)  # for values that are given all the same


@np.errstate(all="ignore")
def bounded(series: Series, wanted: Array, band: Band, objections: Remarks, centre: Array | None = None) -> Prediction:
    """The band as viscosities, but for the temperatures to which something objects. The first objection is given.

    With a `centre` from an equation, the interval is the band's, widened to hold it. An interval from one equation
    alone would assume that equation to be true, and be too narrow beyond the data.
    """
    if centre is None:
        centre = band.centre
    lower = np.minimum(band.centre, centre) - band.half_width
    upper = np.maximum(band.centre, centre) + band.half_width
    lowest, highest = _sensible_range(series)
    sensible = (centre > lowest) & (centre < highest) & (lower > -constants.LARGEST_LN) & (upper < constants.LARGEST_LN)

    withheld, refused = {}, np.zeros(len(wanted), bool)
    for reason, applies in (objections | {worded("too far"): ~sensible}).items():
        if (newly := applies & ~refused).any():
            withheld[reason] = newly
            refused |= newly
    value, lower, upper = np.where(refused, np.nan, np.exp([centre, lower, upper]))
    coldest, hottest = series.temperature[0], series.temperature[-1]
    extrapolated = (wanted < coldest - constants.SAME_END) | (wanted > hottest + constants.SAME_END)
    return Prediction(value, lower, upper, extrapolated, withheld)


def _sensible_range(series: Series) -> tuple[float, float]:
    """In ln viscosity."""
    density = TYPICAL_DENSITY if series.kinematic else 1
    lowest = min(constants.THINNEST / density, series.viscosity.min() / constants.BEYOND_THE_DATA)
    highest = max(constants.THICKEST / density, series.viscosity.max() * constants.BEYOND_THE_DATA)
    return np.log(lowest), np.log(highest)


def with_wax_caution(found: Prediction, series: Series, wanted: Array) -> Prediction:
    """For a lubricant or a fuel, where it is both cold and colder than it was measured."""
    waxy = (wanted < min(series.temperature[0] - constants.SAME_END, constants.WAXY)) & np.isfinite(found.value)
    return replace(found, cautions={worded("wax"): waxy}) if waxy.any() else found


def above_critical(critical: float, wanted: Array) -> Remarks:
    return {worded("critical", critical=critical): wanted > critical}

"""What should make a user doubt a series, or the predictions from it."""

from statistics import median

import numpy as np

from viscount.liquids.liquid import Doubt, doubt
from viscount.liquids.named import ln_known
from viscount.physics.base import Array
from viscount.predicting import constants
from viscount.predicting.default_model import DefaultFit
from viscount.reference.compound import Compound
from viscount.reference.compounds import tabulated
from viscount.series import TYPICAL_DENSITY, Series


def identify(series: Series) -> tuple[Compound | None, list[Doubt]]:
    """The compound that a series' name means, if the data bear that out; and a doubt if they are far from it."""
    compound = tabulated(series.cas) or tabulated(series.name)
    if not compound:
        return None, []
    known = ln_known(compound, series.temperature, series.kinematic)
    if series.kinematic and compound.molecule and np.isnan(known).all():
        known = ln_known(compound, series.temperature) - np.log(TYPICAL_DENSITY)
    if np.isnan(known).all():
        return None, []
    offsets = np.log(series.viscosity) - known
    off = median(offsets[~np.isnan(offsets)].tolist())
    if abs(off) > np.log(constants.UNIT_SLIP):
        return None, [doubt("unit", factor=_two_digits(np.exp(off)), name=compound.name)]
    is_supercritical = series.temperature[-1] > compound.constants.critical_temperature
    if abs(off) < np.log(constants.BORNE_OUT) and not is_supercritical:
        return compound, []
    return None, []


def doubts_about(series: Series, fit: DefaultFit, curve: Array) -> list[Doubt]:
    """`curve` is the ln viscosity that will be given at the series' temperatures."""
    y = np.log(series.viscosity)
    tolerable = constants.GROSS_MISS * _scatter(np.log(series.temperature), y)
    doubts = []
    if series.temperatures > 1 and (shape := _wrong_shape(y.tolist(), max(constants.LEAST_RISE, tolerable))):
        doubts.append(doubt(shape))
    elif not fit.tested:
        doubts.append(doubt("unlike its family" if series.told_family == fit.family else "untested", family=fit.family))

    miss = float(np.sqrt(np.mean((curve - y) ** 2)))
    if series.temperatures > 2 and miss > max(constants.LEAST_MISS, tolerable):
        doubts.append(doubt("misses", miss=_two_digits(100 * miss)))

    if (stated := series.uncertainty) is not None:
        incredible = stated[(stated < constants.LEAST_UNCERTAINTY) | (stated >= constants.MOST_UNCERTAINTY)]
        if incredible.size:
            doubts.append(doubt("uncertainty", stated=_two_digits(100 * incredible[0])))
    return doubts


def _scatter(x: Array, y: Array) -> float:
    """From how far each point lies off the line through its neighbours, less the curvature that all share.

    A median, so that a kink does not count. It is 0 where the points are too few to tell.
    """
    if len(x) < constants.FEWEST_FOR_SCATTER:
        return 0.0
    across = x[2:] - x[:-2]
    way_across = np.divide(x[1:-1] - x[:-2], across, out=np.full(len(across), 0.5), where=across > 0)
    off_the_line = (y[1:-1] - y[:-2] - way_across * (y[2:] - y[:-2])).tolist()
    curvature = median(off_the_line)
    return float(constants.SCATTER_PER_MEDIAN * median(abs(off - curvature) for off in off_the_line))


def _wrong_shape(y: list[float], least: float) -> str:
    """A rise counts if it lasts to the hottest point, or is the overall trend. One stray point makes none."""
    smooth = y
    if len(y) >= constants.FEWEST_FOR_SCATTER:
        smooth = [median(y[start : start + 3]) for start in range(len(y) - 2)]
    lowest = min(smooth)
    if smooth[-1] - lowest > least:
        return "minimum" if smooth[0] - lowest > least else "rises"
    return "rises" if y[-1] > y[0] and smooth[-1] >= smooth[0] else ""


def _two_digits(value: float) -> str:
    return f"{float(f'{value:.2g}'):g}"

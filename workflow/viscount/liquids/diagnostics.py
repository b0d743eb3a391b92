"""What a series' name tells of it, and the warnings about a series or the predictions from it."""

from statistics import median

import numpy as np

from viscount.messages import Message
from viscount.notices import Notice, notice
from viscount.physics.base import Array
from viscount.physics.density import convert_viscosity
from viscount.predicting import constants
from viscount.predicting.default_model import DefaultFit
from viscount.reference.compound import Compound
from viscount.reference.compounds import tabulated
from viscount.series import Series


def ln_reference(compound: Compound, temperature: Array, kinematic: bool) -> Array:
    """A compound's ln viscosity by its reference curve; NaN beyond that, and for a kinematic one without a density."""
    if not compound.curve:
        return np.full(len(temperature), np.nan)
    density = compound.density_curve.at(temperature) if kinematic and compound.density_curve else np.nan
    dynamic = compound.curve.at("viscosity", temperature)
    return np.log(convert_viscosity(dynamic, density, kinematic=False, to_kinematic=kinematic))


def identify(series: Series) -> tuple[Compound | None, Notice | None]:
    """The compound that a series' name means, if the data confirm it; and a warning if they are far from it."""
    compound = tabulated(series.cas) or tabulated(series.name)
    if not compound:
        return None, None
    reference = ln_reference(compound, series.temperature, series.kinematic)
    if np.isnan(reference).all():
        return None, None
    offsets = np.log(series.viscosity) - reference
    offset = median(offsets[~np.isnan(offsets)].tolist())
    beyond = abs(offset) - (np.log(constants.PRODUCT_SPREAD) if compound.product else 0)
    if beyond > np.log(constants.WRONG_UNIT):
        return None, notice(Message.WRONG_UNIT, factor=_two_digits(np.exp(offset)), name=compound.name)
    is_supercritical = series.temperature[-1] > compound.constants.critical_temperature
    if beyond < np.log(constants.CONFIRMS_NAME) and not is_supercritical:
        return compound, None
    return None, None


def warnings_about(series: Series, fit: DefaultFit, fitted: Array) -> list[Notice]:
    """The warnings about a series. `fitted` is the ln viscosity that will be given at its temperatures."""
    y = np.log(series.viscosity)
    tolerable = constants.GROSS_RESIDUAL * _scatter(np.log(series.temperature), y)
    means = series.mean_of_replicates(y).tolist()  # their order is no trend
    warnings = []
    if series.temperatures > 1 and (shape := _wrong_shape(means, max(constants.LEAST_RISE, tolerable))):
        warnings.append(notice(shape))
    elif not fit.tested and series.told_family == fit.family:
        warnings.append(notice(Message.UNLIKE_ITS_FAMILY, family=fit.family))
    elif not fit.tested:
        warnings.append(notice(Message.UNLIKE_ANY_FAMILY))

    residual = float(np.sqrt(np.mean((fitted - y) ** 2)))
    if series.temperatures > 2 and residual > max(constants.LEAST_RESIDUAL, tolerable):
        warnings.append(notice(Message.POOR_FIT, percent=_two_digits(100 * residual)))

    if (stated := series.uncertainty) is not None:
        incredible = stated[(stated < constants.LEAST_UNCERTAINTY) | (stated >= constants.MOST_UNCERTAINTY)]
        if incredible.size:
            warnings.append(notice(Message.UNLIKELY_UNCERTAINTY, percent=_two_digits(100 * incredible[0])))
    return warnings


def _scatter(x: Array, y: Array) -> float:
    """The scatter, from how far each point lies off the line through its neighbours, less the common curvature.

    A median, so that a kink does not count. It is 0 where the points are too few to tell.
    """
    if len(x) < constants.FEWEST_FOR_SCATTER:
        return 0.0
    across = x[2:] - x[:-2]
    way_across = np.divide(x[1:-1] - x[:-2], across, out=np.full(len(across), 0.5), where=across > 0)
    off_the_line = (y[1:-1] - y[:-2] - way_across * (y[2:] - y[:-2])).tolist()
    curvature = median(off_the_line)
    return float(constants.SCATTER_PER_MEDIAN * median(abs(off - curvature) for off in off_the_line))


def _wrong_shape(y: list[float], least: float) -> Message | None:
    """The fault in a series' shape, if any. A rise counts if it lasts to the hottest point, or is the trend."""
    smooth = y
    if len(y) >= constants.FEWEST_FOR_SCATTER:
        smooth = [median(y[start : start + 3]) for start in range(len(y) - 2)]
    lowest = min(smooth)
    if smooth[-1] - lowest > least:
        return Message.HAS_MINIMUM if smooth[0] - lowest > least else Message.RISES
    return Message.RISES if y[-1] > y[0] and smooth[-1] >= smooth[0] else None


def _two_digits(value: float) -> float:
    return float(f"{value:.2g}")

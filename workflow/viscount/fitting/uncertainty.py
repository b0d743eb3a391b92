"""How well the data determine a curve's constants."""

import numpy as np

from viscount.fitting.equations import Curve
from viscount.physics.base import Array
from viscount.physics.scatter import coefficient_of_variation

SINGULAR = 1e-7  # the smallest usable ratio of singular values, given derivatives by differences


def scatter(curve: Curve) -> float:
    """The coefficient of variation of the points about the curve; NaN if it passes through all by construction."""
    series = curve.series
    spare = len(series.viscosity) - len(curve.fitted)
    if spare < 1:
        return np.nan
    residuals = curve.ln_viscosity(series.temperature) - np.log(series.viscosity)
    return float(coefficient_of_variation(np.sqrt((series.weight * residuals**2).sum() / spare)))


@np.errstate(all="ignore")
def standard_errors(curve: Curve, variation: float) -> Array | str:
    """One for each fitted constant, from the linearised fit; or the reason why there are none."""
    series, count = curve.series, len(curve.fitted)
    if np.isnan(variation):
        return "as many constants as points, so no scatter to judge them by"
    steps = 1e-6 * np.where(curve.constants == 0, 1, np.abs(curve.constants))[:count]
    nudges = np.eye(count, len(curve.constants)) * steps[:, None]
    up, down = (curve.ln_viscosity(series.temperature, (curve.constants + s * nudges).T[..., None]) for s in (1, -1))
    slopes = (up - down) / (2 * steps[:, None]) * np.sqrt(series.weight)
    size = np.linalg.norm(slopes, axis=1)
    if np.isfinite(slopes).all() and size.all():
        axes, singular, _ = np.linalg.svd(slopes / size[:, None], full_matrices=False)
        if singular[-1] > SINGULAR * singular[0]:
            return np.asarray(np.sqrt(np.log1p(variation**2)) * np.linalg.norm(axes / singular, axis=1) / size)
    return "the data do not tell the constants apart: other values give the same curve"

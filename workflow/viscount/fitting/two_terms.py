"""Fit y = ln(A exp(B/T) + C exp(D/T)), the form that Thomas and Douglas share, to a stack of series.

With u the inverse temperature scaled to [-1, 1], y is a straight line plus ln(1 + exp(offset + steepness u)). The
search is over those two, the `shape`: a grid, then a polish of the best point in each band of steepness.

The smallest sum of squares often belongs to a steep term that serves one end point and explodes beyond it. So a
shape counts only if the data determine it.
"""

import numpy as np

from viscount.fitting.solvers import line_residuals, polish
from viscount.physics.base import Array
from viscount.physics.lines import fit_line

STEEPEST = 400.0  # the largest change of ln(second term / first term) over half the data's range
LEAST_SCATTER = 1e-3  # in ln viscosity; no measurement is taken to be better, however well it is fitted
LEAST_GAIN = 4.0  # the F statistic: how many variances each of the two added constants must explain
REACH = 2.0  # in u: half the data's span beyond each end
LARGEST_STANDARD_ERROR = 0.5  # the standard error of ln viscosity out there
RESIDUALS_ALLOWED = 5  # or so many times the single term's own residual, if that is more
MOST_STEEPENING = 2.5  # the slope out there, over the data's overall slope
STRICT = 0.2  # the fraction of that error which is allowed to a curve that steepens more, or turns round


def fit_two_terms(temperature: Array, y: Array, weight: Array) -> Array:
    """ln A, B, ln C and D, with D >= B: the best fit that the data determine. ln C and D are NaN if there is none."""
    constants, costs = local_minima(temperature, y, weight)
    costs = np.where(_determined(constants, costs, temperature, y, weight), costs, np.inf)
    one_term = np.column_stack([*fit_line(1 / temperature, y, weight), np.full((len(y), 2), np.nan)])
    return np.where(np.isfinite(costs.min(0))[:, None], constants[costs.argmin(0), np.arange(len(y))], one_term)


def local_minima(temperature: Array, y: Array, weight: Array) -> tuple[Array, Array]:
    """The constants and the sum of squares, for each start and series. The global minimum is among them."""
    inverse, middle, half = _scale(temperature)
    u = (inverse - middle) / half
    starts = []
    for band in _START_GRID:
        left = line_residuals(u[:, None], y[:, None] - _second_term(band, u[:, None]), weight[:, None])
        starts.append(band[(left**2).sum(-1).argmin(1)])

    def residuals(shape: Array, rows: Array) -> Array:
        rows = rows % len(y)
        return line_residuals(u[rows], y[rows] - _second_term(shape, u[rows]), weight[rows])

    shapes, costs = polish(residuals, np.concatenate(starts))
    shapes = shapes.reshape(len(starts), len(y), 2)
    ln_a, b = fit_line(inverse, y - _second_term(shapes, u), weight)
    extra = np.minimum(np.abs(shapes[..., 1]), STEEPEST) / half[:, 0]
    ln_c = ln_a + shapes[..., 0] - extra * middle[:, 0]
    return np.stack([ln_a, b, ln_c, b + extra], -1), costs.reshape(len(starts), -1)


def _determined(constants: Array, costs: Array, temperature: Array, y: Array, weight: Array) -> Array:
    """Whether the second term beats the scatter, and the curve is known, and goes on the same way, beyond the data."""
    inverse, middle, half = _scale(temperature)
    variance = np.maximum(costs / np.maximum((weight > 0).sum(1) - 4, 1), LEAST_SCATTER**2)
    single = (line_residuals(inverse, y, weight) ** 2).sum(1)
    gain = (single - costs) / 2 / variance

    ln_a, b, ln_c, d = np.moveaxis(np.nan_to_num(constants), -1, 0)[..., None]
    u = np.concatenate([(inverse - middle) / half, np.tile([-REACH, REACH], (len(y), 1))], 1)
    weight_of_second = (1 + np.tanh((ln_c - ln_a + (d - b) * (middle + half * u)) / 2)) / 2  # of the second term
    slopes = np.stack(
        [np.ones_like(weight_of_second), u * np.ones_like(weight_of_second), weight_of_second, weight_of_second * u], -1
    )
    _, sizes, axes = np.linalg.svd(slopes[..., :-2, :] * np.sqrt(weight)[..., None], full_matrices=False)
    beyond = slopes[..., -2:, :] @ axes.swapaxes(-1, -2) / np.maximum(sizes, 1e-12)[..., None, :]
    standard_error = np.sqrt(variance * (beyond**2).sum(-1).max(-1))

    steepness = (b + (d - b) * weight_of_second) / fit_line(inverse, y, weight)[1][
        :, None
    ]  # over that of a single term
    turns = (steepness[..., :-2] > 0).all(-1) & (steepness[..., -2:] < 0).any(-1)
    explodes = (steepness[..., -2:] > MOST_STEEPENING).any(-1)
    # Where one term fits badly even inside the data, a larger error is the lesser evil.
    allowed = np.maximum(LARGEST_STANDARD_ERROR, RESIDUALS_ALLOWED * np.sqrt(single / weight.sum(1)))
    return np.asarray((gain > LEAST_GAIN) & (standard_error < np.where(turns | explodes, STRICT * allowed, allowed)))


def _scale(temperature: Array) -> tuple[Array, Array, Array]:
    inverse = 1 / temperature
    lowest, highest = inverse.min(1, keepdims=True), inverse.max(1, keepdims=True)
    return inverse, (highest + lowest) / 2, (highest - lowest) / 2


def _second_term(shape: Array, u: Array) -> Array:
    ratio = shape[..., :1] + np.minimum(np.abs(shape[..., 1:]), STEEPEST) * u
    return np.asarray(np.maximum(ratio, 0) + np.log1p(np.exp(-np.abs(ratio))))


def _start_grid() -> list[Array]:
    """A band for each side and steepness. Its offsets move the bend from mid-range to well beyond one end."""
    bands = []
    for side in (-1, 1):
        for steepnesses in ((0.1, 0.2, 0.35, 0.6, 1.0), (1.7, 3.0, 5.0), (10.0, 25.0, 100.0)):
            offsets = [(0.15 * s, 0.5 * s, *(s + np.array([-1, 0, 0.7, 1.5, 2.5, 3.5, 5, 6.5]))) for s in steepnesses]
            bands.append(np.array([(side * o, s) for s, row in zip(steepnesses, offsets, strict=True) for o in row]))
    return bands


_START_GRID = _start_grid()

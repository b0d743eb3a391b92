"""Least squares in logarithms for many series at once, with no starting values.

Every array has one row for each series: temperature (K), y (the logarithm to be matched) and weight, which is 0
for padding. No series affects another's result. Where an equation is linear in some constants, only the others
are searched for.
"""

from collections.abc import Callable

import numpy as np

from viscount.physics import laws
from viscount.physics.base import Array
from viscount.physics.lines import fit_line

DIPPR_EXPONENT = 10.0  # data seldom determine E; this is the commonest value in Perry's table


def line_residuals(x: Array, y: Array, weight: Array) -> Array:
    intercept, slope = fit_line(x, y, weight)
    return np.asarray((y - intercept[..., None] - slope[..., None] * x) * np.sqrt(weight))


def fit_bend(
    abscissa: Callable[[Array], Array], y: Array, weight: Array, lowest: float, highest: float
) -> tuple[Array, Array, Array]:
    """Find the one parameter that makes y straightest against abscissa(parameter), on ever finer grids."""
    centre, reach = np.full((len(y), 1), (lowest + highest) / 2), (highest - lowest) / 2
    for points in (33, *[9] * 11):
        grid = np.clip(centre + reach * np.linspace(-1, 1, points), lowest, highest)
        cost = (line_residuals(abscissa(grid[..., None]), y[:, None], weight[:, None]) ** 2).sum(-1)
        centre = np.take_along_axis(grid, np.nan_to_num(cost, nan=np.inf).argmin(1)[:, None], 1)
        reach *= 2 / (points - 1)
    return *fit_line(abscissa(centre[..., None])[:, 0], y, weight), centre[:, 0]


def fit_vogel(temperature: Array, y: Array, weight: Array) -> Array:
    coldest = temperature.min(1)

    def abscissa(ln_gap: Array) -> Array:  # the gap from the pole to the coldest point, as a fraction of that point
        return np.asarray(1 / (temperature[:, None] + coldest[:, None, None] * np.expm1(ln_gap)))

    a, b, ln_gap = fit_bend(abscissa, y, weight, -5.0, 4.0)
    return np.stack([a, b, -coldest * np.expm1(ln_gap)], 1)


def fit_myega(temperature: Array, y: Array, weight: Array) -> Array:
    coldest = temperature.min(1)

    def abscissa(c: Array) -> Array:  # c is C over the coldest temperature
        return np.asarray(np.exp(c * coldest[:, None, None] / temperature[:, None]) / temperature[:, None])

    a, k, c = fit_bend(abscissa, y, weight, -1.0, 31.0)
    return np.stack([a, k, c * coldest], 1)


def fit_dippr(temperature: Array, y: Array, weight: Array) -> Array:
    terms = np.stack([temperature**0, 1 / temperature, np.log(temperature), temperature**DIPPR_EXPONENT], -1)
    size = np.abs(terms).max(1, keepdims=True)
    root = np.sqrt(weight)[..., None]
    constants = (np.linalg.pinv(terms / size * root, 1e-13) @ (y[..., None] * root))[..., 0] / size[:, 0]
    return np.column_stack([constants, np.full(len(y), DIPPR_EXPONENT)])


def fit_walther(temperature: Array, y: Array, weight: Array) -> Array:
    """y is ln(kinematic viscosity). The standard's straight line gives the start."""
    x = np.log10(temperature)
    intercept, slope = fit_line(x, laws.walther_scale(np.exp(y)), weight)

    def residuals(constants: Array, rows: Array) -> Array:
        fitted = laws.walther(temperature[rows], constants[:, :1], constants[:, 1:])
        return np.asarray((fitted - y[rows]) * np.sqrt(weight[rows]))

    return polish(residuals, np.stack([intercept, -slope], 1))[0]


def polish(residuals: Callable[[Array, Array], Array], start: Array, rounds: int = 60) -> tuple[Array, Array]:
    """Levenberg-Marquardt on two parameters a row; returns them with the sums of squares. Settled rows drop out."""
    best, rows = start.astype(float), np.arange(len(start))
    left = residuals(best, rows)
    cost, damping = np.nan_to_num((left**2).sum(1), nan=np.inf), np.full(len(start), 1e-3)
    for _ in range(rounds):
        point, now = best[rows], left[rows]
        first, second = ((residuals(point + 1e-7 * axis, rows) - now) / 1e-7 for axis in np.eye(2))
        a, c = ((column**2).sum(1) * (1 + damping[rows]) + 1e-30 for column in (first, second))
        b, g, h = (first * second).sum(1), (first * now).sum(1), (second * now).sum(1)
        step = np.stack([b * h - c * g, b * g - a * h], 1) / (a * c - b * b)[:, None]
        trial = point + step / np.maximum(1, np.abs(step).max(1) / (1 + np.abs(point).max(1) / 2))[:, None]
        after = residuals(trial, rows)
        new_cost = (after**2).sum(1)
        better = new_cost < cost[rows]
        settled = np.where(better, new_cost > cost[rows] * (1 - 1e-5), damping[rows] > 1e2)
        improved = rows[better]
        best[improved], left[improved], cost[improved] = trial[better], after[better], new_cost[better]
        damping[rows] = np.maximum(damping[rows] * np.where(better, 0.1, 10), 1e-12)
        rows = rows[~settled]
        if not rows.size:
            break
    return best, cost

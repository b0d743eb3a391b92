"""Straight lines on the oil trade's chart, ASTM D341: log log (nu + 0.7) against log T.

As elsewhere in the default model, y is ln(viscosity / Pa s), and a mPa s stands for a mm²/s.
"""

from dataclasses import dataclass

import numpy as np

from viscount.physics import laws
from viscount.physics.base import Array, Values
from viscount.physics.lines import fit_line
from viscount.predicting.constants import CHART_STEP, FLATTEST_ON_CHART, THINNEST_ON_CHART, WAXY
from viscount.predicting.points import Points
from viscount.series import TYPICAL_DENSITY


@dataclass(frozen=True)
class ChartLine:
    """A straight line on the chart, with the height log log Z at x = 0. Its `slope` is the standard's B."""

    height: Array
    slope: Array

    def y(self, x: Values) -> Array:
        """x is ln T, less that of the point or the middle of the points that the line goes through."""
        return np.asarray(laws.walther(np.exp(x), self.height, self.slope) + np.log(TYPICAL_DENSITY))

    @property
    def steepness(self) -> Array:
        """-dy/dx at x = 0."""
        return np.asarray((self.y(-CHART_STEP) - self.y(CHART_STEP)) / (2 * CHART_STEP))

    def drop(self, x: Array) -> Array:
        """How far y falls up to x, over the steepness. x has one more axis than the line's own numbers."""
        line = ChartLine(self.height[..., None], self.slope[..., None])
        return np.asarray((line.y(0.0) - line.y(x)) / line.steepness)


def line_through(y: Array, slope: Values) -> ChartLine:
    return ChartLine(_height(y), np.full_like(y, slope))


def line_of_best_fit(points: Points) -> ChartLine:
    height, rise = fit_line(points.ln_t - points.middle, _height(points.y), points.weight)
    return ChartLine(height[:, None], np.maximum(-rise[:, None] * np.log(10), FLATTEST_ON_CHART))


def change_in_the_cold(points: Points, ln_t: Array, y: Array) -> Array:
    """The part of the change in y, from the nearest point, that may be off because an oil leaves its line in the cold.

    That is the part below WAXY. But if one of just two points is so cold, it tilts the whole line.
    """
    coldest, change = points.ln_t[:, :1], np.abs(y - points.y[:, :1])
    elsewhere = np.zeros_like(y)
    if points.y.shape[1] == 2:
        nearest = np.minimum(change, np.abs(y - points.y[:, 1:]))
        elsewhere = nearest * _cold_fraction(coldest, points.ln_t[:, 1:])
    return np.where(ln_t < coldest, change * _cold_fraction(ln_t, coldest), elsewhere)


def _cold_fraction(colder: Array, hotter: Array) -> Array:
    """The fraction of a stretch of ln T that lies below WAXY."""
    in_the_cold = np.maximum(np.minimum(hotter, np.log(WAXY)) - colder, 0)
    return np.asarray(in_the_cold / np.maximum(hotter - colder, CHART_STEP**2))


def _height(y: Array) -> Array:
    return laws.walther_scale(np.maximum(np.exp(y) / TYPICAL_DENSITY, THINNEST_ON_CHART))

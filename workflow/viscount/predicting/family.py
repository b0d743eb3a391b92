"""The learned constants of one family of liquids. The letters are those of the manual's page on the default model."""

from dataclasses import dataclass

import numpy as np

from viscount.physics.base import Array

Coefficients = tuple[float, ...]  # of a polynomial in the traits; its terms are in shape.py


@dataclass(frozen=True)
class Trait:
    """How one trait of a series is put on its family's own scale, and held to the span of the measured liquids."""

    centre: float
    scale: float
    lowest: float
    highest: float

    def scaled(self, value: Array) -> Array:
        return np.minimum(np.maximum((value - self.centre) / self.scale, self.lowest), self.highest)


@dataclass(frozen=True, kw_only=True)
class Family:
    # The three traits of a series: its mean y, the ln of its slope s, and its mean ln T.
    level: Trait
    ln_slope: Trait
    middle: Trait

    # Which series are usual, for weighing this family against the others.
    usual_level: float
    level_spread: float
    usual_middle: float
    middle_spread: float
    slope: Coefficients  # the ln of the usual slope, from level and middle
    slope_spread: float  # of that ln

    # The range of level and middle over which it was measured.
    thinnest: float
    thickest: float
    coldest: float
    hottest: float

    # The usual curve.
    bend: Coefficients  # b
    fade: Coefficients  # f
    walther_bend: float  # the multiple of Walther's bend that is added to b
    walther_fade: float  # the multiple of Walther's fade that is added to f
    walther_bend_in_fade: float  # the multiple of Walther's bend that is added to f
    chart_slope: float | None  # for a curve that starts from a line of ASTM D341, that line's usual slope

    # Departures from it. A size is the ln of a standard deviation.
    bend_spread: Coefficients  # the size of B
    fade_spread: Coefficients  # the size of F
    fade_with_bend: float  # how far the fade varies along with the bend
    shape_growth: float  # how fast g grows from one kind of series to the next
    departure: Coefficients  # the size of the smooth departure, whose variance is h
    departure_growth: float  # how fast h grows from one kind of series to the next
    ln_departure_length: float  # ln L
    short_range: float  # added to the size of each kind's short-range kernel, whose variance is w
    scatter: Coefficients  # the usual size of the scatter σ
    ln_scatter_spread: float  # how far a series may lie from that
    ln_new_point: float  # the ln of a new point's variance, over σ²

    # The interval.
    factor_from_many: float  # c, from three temperatures or more
    factor_from_two: float  # c, from two
    factor_trend: Coefficients  # how the ln of that goes with level and slope
    colder_drift: float  # a, below the coldest point
    hotter_drift: float  # a, above the hottest point
    one_point_drift: float  # from one point: the half-width, over the change in y
    one_point_least: float  # and the half-width at the point itself

    @property
    def is_on_chart(self) -> bool:
        """Whether its curve starts from a line of ASTM D341, as a lubricant's does."""
        return self.chart_slope is not None

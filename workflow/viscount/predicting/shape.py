"""The curve that is usual for a family, at a given level, slope and temperature.

With x = ln T less its mean over the data, the slope s = -dy/dx follows

    s(x) = s(0) exp(-b x + f W² ln cosh(x / W)),    W = FADE_WIDTH,

so that y(x) = level - s(0) D(x), where the drop D is the integral of s(x) / s(0) from 0 to x.

Andrade's equation has a bend b of 1, and Stoel's of -1. Those of Vogel, Walther and MYEGA have larger bends that fade
as it gets hotter.

A lubricant starts from its straight line on the chart of ASTM D341 instead. Its s(x) is that line's, times the same
factor, so that b and f say only how it departs from the standard.
"""

from dataclasses import dataclass

import numpy as np

from viscount.physics.base import CENTIPOISE, Array
from viscount.predicting import constants
from viscount.predicting.chart import ChartLine, line_through
from viscount.predicting.constants import FADE_WIDTH, LEAST_SLOPE, WALTHER_OFFSET
from viscount.predicting.family import Coefficients, Family
from viscount.predicting.points import Points


@dataclass(frozen=True)
class Line:
    """y = level - slope * drop"""

    level: Array
    slope: Array


@dataclass(frozen=True)
class Shape:
    bend: Array  # b
    fade: Array  # f
    on_chart: ChartLine | None  # the line that they depart from, if the family has one


@dataclass(frozen=True)
class Drop:
    value: Array  # D
    by_bend: Array  # -dD/db
    by_fade: Array  # dD/df


def fitted_line(drop: Array, points: Points) -> Line:
    """The level and the slope, by weighted least squares."""
    weight = points.weight / points.weight.sum(1, keepdims=True)

    def mean(values: Array) -> Array:
        return np.asarray((weight * values).sum(1, keepdims=True))

    mean_drop = mean(drop)
    slope = -mean((drop - mean_drop) * points.y) / mean((drop - mean_drop) ** 2)
    return Line(mean(points.y) + slope * mean_drop, slope)


def straight_line(points: Points) -> Line:
    """The straight line against ln T, which is the drop of a curve without a bend."""
    return fitted_line(points.ln_t - points.middle, points)


def trait_terms(family: Family, line: Line, middle: Array) -> Array:
    """The terms of a family's polynomials, as columns. A shorter polynomial takes the first few."""
    level = family.level.scaled(line.level)
    slope = family.ln_slope.scaled(np.log(np.maximum(line.slope, LEAST_SLOPE)))
    heat = family.middle.scaled(middle)
    constant = np.ones_like(level)
    return np.hstack([constant, level, slope, heat, level**2, level * slope, slope**2, level * heat, slope * heat])


def polynomial(coefficients: Coefficients, terms: Array) -> Array:
    return np.asarray((terms[:, : len(coefficients)] * coefficients).sum(1, keepdims=True))


def usual_slope(family: Family, level: Array, middle: Array) -> Array:
    """The slope that is usual in a family.

    This polynomial has terms of its own, since the slope cannot be among them.
    """
    if family.chart_slope is not None:
        return line_through(level, family.chart_slope).steepness
    level, heat = family.level.scaled(level), family.middle.scaled(middle)
    terms = np.hstack([np.ones_like(level), level, heat, level**2, level * heat, level**3])
    return np.asarray(np.exp(polynomial(family.slope, terms)))


def walther_shape(line: Line) -> Shape:
    """The shape of Walther's equation, in which ln Z goes as a power of T, with Z = eta / mPa s + 0.7.

    Its slope is s = m Z ln(Z) / eta for that power m. The bend is -d ln(s)/dx, and the fade is d² ln(s)/dx².
    """
    eta = np.exp(np.clip(line.level - np.log(CENTIPOISE), *constants.WALTHER_LN_VISCOSITY))
    slope = np.clip(line.slope, *constants.WALTHER_SLOPE)
    z = eta + WALTHER_OFFSET
    by_offset = WALTHER_OFFSET * slope / z
    bend = slope * eta / (z * np.log(z)) - by_offset
    fade = by_offset * (slope - bend)
    return Shape(np.minimum(bend, constants.WALTHER_MOST_BEND), np.minimum(fade, constants.WALTHER_MOST_BEND), None)


def usual_shape(family: Family, line: Line, terms: Array, on_chart: ChartLine | None) -> Shape:
    walther = walther_shape(line)
    bend = polynomial(family.bend, terms) + family.walther_bend * walther.bend
    fade = polynomial(family.fade, terms) + family.walther_fade * walther.fade
    return Shape(bend, fade + family.walther_bend_in_fade * walther.bend, on_chart)


def drop_at(shape: Shape, x: Array) -> Drop:
    """The drop of a curve, by Gauss-Legendre quadrature, whose nodes lie along a last axis."""
    nodes = x[..., None] * constants.QUADRATURE_NODES
    if shape.on_chart:
        widths = np.diff(shape.on_chart.drop(x[..., None] * constants.QUADRATURE_EDGES))
    else:
        widths = x[..., None] * constants.QUADRATURE_WEIGHTS
    faded = FADE_WIDTH**2 * np.log(np.cosh(nodes / FADE_WIDTH))
    steps = np.exp(shape.fade[..., None] * faded - shape.bend[..., None] * nodes) * widths
    return Drop(steps.sum(2), by_bend=(steps * nodes).sum(2), by_fade=(steps * faded).sum(2))


def through_one_point(family: Family, point: Points, ln_t: Array) -> Array:
    """y on the curve of the usual slope and shape."""
    line = Line(point.y, usual_slope(family, point.y, point.ln_t))
    on_chart = None if family.chart_slope is None else line_through(point.y, family.chart_slope)
    shape = usual_shape(family, line, trait_terms(family, line, point.ln_t), on_chart)
    return np.asarray(line.level - line.slope * drop_at(shape, ln_t - point.ln_t).value)

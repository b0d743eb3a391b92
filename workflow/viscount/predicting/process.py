"""One family's Gaussian process: its usual curve through the points, and what may depart from that.

The covariance of y at two temperatures, a distance d apart in ln T, is

    k = 1 + 100 D D'                            level and slope are free
      + g (B B' + F F')                         bend and fade differ from the usual ones
      + h (1 + r + r²/3) exp(-r),  r = d / L    a smooth departure (Matérn 5/2)
      + w (1 + q) exp(-q),  q = d / 0.05        a short-range kernel (Matérn 3/2)

and each point adds its scatter σ². Each of KINDS sets g, h and w. Every kind is tried with every σ of SCATTERS, and the
results are averaged by their evidence.

The axes of an array are series, kind, point and scatter, in that order, as far as it has them.
"""

from dataclasses import dataclass

import numpy as np

from viscount.physics.base import Array
from viscount.predicting.chart import line_of_best_fit
from viscount.predicting.constants import FREE_SLOPE, KINDS, LOCAL_WEIGHT, SCATTERS, SHORT_RANGE_LENGTH, STUDENT_DEGREES
from viscount.predicting.family import Family
from viscount.predicting.points import Points
from viscount.predicting.shape import (
    Line,
    Shape,
    drop_at,
    fitted_line,
    polynomial,
    straight_line,
    trait_terms,
    usual_shape,
)

_VARIANCE_STEP = np.array([kind.variance_step for kind in KINDS])
_SHORT_RANGE = np.array([kind.short_range for kind in KINDS])
_KIND_LN_ODDS = np.array([kind.ln_odds for kind in KINDS])


@dataclass(frozen=True)
class UsualCurve:
    """The curve of the usual shape that fits the points best."""

    middle: Array
    line: Line
    shape: Shape
    terms: Array  # of the family's polynomials


@dataclass(frozen=True)
class OnCurve:
    """The usual curve at some temperatures. `free` has 1 and 10 D on its last axis, and `of_shape` has B and F."""

    x: Array
    y: Array
    free: Array
    of_shape: Array


@dataclass(frozen=True)
class Process:
    """All that a prediction needs of the points. Their weighted covariance is `axes` diag(`sizes`) `axes`ᵀ."""

    points: Points
    curve: UsualCurve
    at_points: OnCurve
    sizes: Array
    axes: Array
    along: Array  # the points' weighted departures from the usual curve, along those axes
    probability: Array  # of each kind and scatter
    residual: Array  # of each point, from the averaged process
    ln_evidence: Array  # the ln of the probability of the points, less a constant


@dataclass(frozen=True)
class Posterior:
    centre: Array  # the mean of y
    scale: Array  # S, the standard deviation of a new point


@np.errstate(over="ignore", invalid="ignore")
def fit_process(family: Family, points: Points) -> Process:
    curve = _usual_curve(family, points)
    at_points = _on_curve(family, curve, points.ln_t)
    root = np.sqrt(points.weight)
    departure = (points.y - at_points.y) * root
    covariance = _covariance(family, curve, at_points, at_points) * root[:, None, :, None] * root[:, None, None, :]

    # Scatter only adds σ² to each eigenvalue, so one decomposition serves every σ.
    sizes, axes = np.linalg.eigh(covariance)
    sizes = np.maximum(sizes, 0)
    along = (departure[:, None, None, :] @ axes)[:, :, 0]
    precision = _precision(sizes)

    ln_likelihood = (np.log(precision) - along[..., None] ** 2 * precision).sum(2) / 2
    ln_odds = ln_likelihood + _scatter_ln_odds(family, curve)[:, None, :] + _KIND_LN_ODDS[:, None]
    best = ln_odds.max((1, 2), keepdims=True)
    odds = np.exp(ln_odds - best)
    total = odds.sum((1, 2), keepdims=True)
    weight = odds / total

    residual = _averaged(weight, axes @ (along[..., None] * precision * SCATTERS**2)) / root
    return Process(points, curve, at_points, sizes, axes, along, weight, residual, (best + np.log(total)).ravel())


@np.errstate(over="ignore", invalid="ignore")
def posterior(family: Family, process: Process, ln_t: Array) -> Posterior:
    """The usual formulas of a Gaussian process, with K the points' covariance and k theirs with the new point:

    mean = kᵀ (K + σ²)⁻¹ departures,    variance = k(new, new) - kᵀ (K + σ²)⁻¹ k.
    """
    wanted = _on_curve(family, process.curve, ln_t)
    root = np.sqrt(process.points.weight)
    reach = (_covariance(family, process.curve, wanted, process.at_points) * root[:, None, None, :]) @ process.axes
    precision = _precision(process.sizes)
    mean = reach @ (process.along[..., None] * precision)
    unexplained = _variance(family, process.curve, wanted)[..., None] - reach**2 @ precision
    variance = np.maximum(unexplained, 0) + SCATTERS**2 * np.exp(family.ln_new_point)

    average = _averaged(process.probability, mean)
    scale = _averaged(process.probability, np.sqrt(variance + (mean - average[:, None, :, None]) ** 2))
    nearby = [np.interp(*row) for row in zip(ln_t, process.points.ln_t, process.residual, strict=True)]
    return Posterior(wanted.y + average + LOCAL_WEIGHT * np.array(nearby), scale)


def ln_student(z: Array) -> Array:
    """Student's density, less a constant: its tails let the data overrule the prior."""
    return np.asarray(-(STUDENT_DEGREES + 1) / 2 * np.log1p(np.square(z) / STUDENT_DEGREES))


def _usual_curve(family: Family, points: Points) -> UsualCurve:
    middle, line = points.middle, straight_line(points)
    on_chart = line_of_best_fit(points) if family.is_on_chart else None
    for _ in range(2):  # the shape depends on level and slope, and they a little on the shape
        terms = trait_terms(family, line, middle)
        shape = usual_shape(family, line, terms, on_chart)
        line = fitted_line(drop_at(shape, points.ln_t - middle).value, points)
    return UsualCurve(middle, line, shape, terms)


def _on_curve(family: Family, curve: UsualCurve, ln_t: Array) -> OnCurve:
    x = ln_t - curve.middle
    drop = drop_at(curve.shape, x)
    by_bend = curve.line.slope * drop.by_bend * np.exp(polynomial(family.bend_spread, curve.terms))
    by_fade = curve.line.slope * drop.by_fade * np.exp(polynomial(family.fade_spread, curve.terms))
    return OnCurve(
        x,
        y=curve.line.level - curve.line.slope * drop.value,
        free=np.stack([np.ones_like(x), FREE_SLOPE * drop.value], 2),
        of_shape=np.stack([by_bend - family.fade_with_bend * by_fade, by_fade], 2),
    )


def _sizes_by_kind(family: Family, curve: UsualCurve) -> tuple[Array, Array, Array]:
    """g, h and w, with axes for series, kind and point."""
    g = np.exp(2 * _VARIANCE_STEP * family.shape_growth)
    h = np.exp(2 * polynomial(family.departure, curve.terms)) * np.exp(2 * _VARIANCE_STEP * family.departure_growth)
    w = (_SHORT_RANGE * np.exp(family.short_range)) ** 2
    return g[None, :, None], h[:, :, None], w[None, :, None]


def _covariance(family: Family, curve: UsualCurve, first: OnCurve, second: OnCurve) -> Array:
    """k, with axes for series, kind, first point and second point."""
    g, h, w = (size[..., None] for size in _sizes_by_kind(family, curve))
    free = first.free @ second.free.swapaxes(1, 2)
    of_shape = first.of_shape @ second.of_shape.swapaxes(1, 2)
    distance = np.abs(first.x[:, :, None] - second.x[:, None, :])
    r, q = distance / np.exp(family.ln_departure_length), distance / SHORT_RANGE_LENGTH
    smooth = (1 + r + r**2 / 3) * np.exp(-r)
    short_range = (1 + q) * np.exp(-q)
    return np.asarray(free[:, None] + g * of_shape[:, None] + h * smooth[:, None] + w * short_range[:, None])


def _variance(family: Family, curve: UsualCurve, where: OnCurve) -> Array:
    """k of each point with itself."""
    g, h, w = _sizes_by_kind(family, curve)
    free, of_shape = (where.free**2).sum(2), (where.of_shape**2).sum(2)
    return np.asarray(free[:, None] + g * of_shape[:, None] + h + w)


def _precision(sizes: Array) -> Array:
    """The eigenvalues of (K + σ²)⁻¹, for each σ."""
    return np.asarray(1 / (sizes[..., None] + SCATTERS**2))


def _scatter_ln_odds(family: Family, curve: UsualCurve) -> Array:
    """The prior probability of each σ, by how far it lies from the family's usual scatter."""
    ln_odds = ln_student(
        (np.log(SCATTERS) - polynomial(family.scatter, curve.terms)) / np.exp(family.ln_scatter_spread)
    )
    return np.asarray(ln_odds - np.log(np.exp(ln_odds).sum(1, keepdims=True)))


def _averaged(weight: Array, values: Array) -> Array:
    """The weighted mean over kinds and scatters, leaving a value for each series and point."""
    return np.asarray((values @ weight[..., None]).sum(1)[..., 0])

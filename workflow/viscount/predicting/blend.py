"""The default predictor: an average over a continuous family of equations, weighted by prior and evidence.

Let s = -d ln(eta) / d ln(T). Andrade's equation has s proportional to 1/T, Stoel's to T, and the curves of Vogel,
Walther and MYEGA lie close to s proportional to T^-k with a larger k that itself falls with temperature. So the
family has two shape constants, the `bend` k and its `fade`, beside a free level and slope. Measured liquids show
which shapes go with which level, slope and temperature: that is the prior. A smooth departure from the family and
the scatter of the measurements complete a Gaussian process, whose unknown sizes are averaged over on a grid.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import numpy as np

from viscount.files import read_json
from viscount.physics.base import Array
from viscount.series import Series, batches

Prior = dict[str, list[float]]
PRIOR_FILE = Path(__file__).with_name("prior.json")

MOST_POINTS = 80  # the work grows with the cube of this
MOST_QUERIES = 256
FADE_WIDTH = 0.3  # in ln T; beyond it the bend stops changing, so that no curve has a pole
TYPICAL_DENSITY = 1e3  # kg/m3; serves only to look up the prior of a kinematic series
SCATTERS = np.geomspace(1e-4, 1.0, 15)
# The kinds of series that are weighed against each other: how far the shape strays from the usual one (in standard
# deviations), the size of short wiggles such as the steps between two laboratories, and the ln of the prior odds.
# The last kind is for what is like none of the measured liquids.
KINDS = ((-1.7, 0.0003, -1.4), (0, 0.0015, 0), (1.7, 0.007, -1.4), (0, 0.015, 0), (0, 0.05, -1), (5, 0.1, -5.7))
WIGGLE_LENGTH = 0.05  # in ln T
# However smooth the data, a liquid may turn beyond them, as water does when it is supercooled. The interval allows
# for this share of the change in ln viscosity from the last point.
DRIFT = 0.06
LOCAL_SHARE = 0.25  # of the nearest points' residuals is kept: neighbours tend to share their errors
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(4)


@dataclass(frozen=True)
class Forecast:
    """ln viscosity, and the half-width of its 95 % prediction interval."""

    centre: Array
    half_width: Array


@cache
def shipped_prior() -> Prior:
    prior: Prior = read_json(PRIOR_FILE)
    return prior


@np.errstate(over="ignore", invalid="ignore")
def forecast(series: Sequence[Series], at: Sequence[Array], prior: Prior | None = None) -> list[Forecast]:
    """For each series, which needs two temperatures or more, at its own array of temperatures."""
    prior = prior or shipped_prior()
    points = [_points(one) for one in series]
    pieces = [(i, start) for i, wanted in enumerate(at) for start in range(0, len(wanted), MOST_QUERIES)]
    queries = [np.log(at[i][start : start + MOST_QUERIES]) for i, start in pieces]
    shapes = [(len(points[i][0]), len(query)) for (i, _), query in zip(pieces, queries, strict=True)]
    forecasts = [Forecast(np.empty(len(wanted)), np.empty(len(wanted))) for wanted in at]
    for batch in batches(shapes, lambda shape: 10**6 // (sum(shape) * (shape[0] + 60))):
        x, y, weight = (np.array([points[pieces[j][0]][part] for j in batch]) for part in range(3))
        centres, scales = posterior(prior, x, y, weight, np.array([queries[j] for j in batch]))
        for j, centre, scale in zip(batch, centres, scales, strict=True):
            i, start = pieces[j]
            place = slice(start, start + MOST_QUERIES)
            forecasts[i].centre[place] = centre - _shift(series[i])
            factor = prior["interval"][series[i].temperatures > 2]
            known_x, known_y, _, unseen = points[i]
            beyond = (queries[j] < known_x[0]) | (queries[j] > known_x[-1])
            drift = DRIFT * beyond * (centre - np.interp(queries[j], known_x, known_y))
            forecasts[i].half_width[place] = np.sqrt((factor * scale) ** 2 + (2 * unseen) ** 2 + drift**2)
    return forecasts


def _shift(series: Series) -> float:
    return float(np.log(TYPICAL_DENSITY)) if series.kinematic else 0.0


def _points(series: Series) -> tuple[Array, Array, Array, float]:
    """ln T, ln viscosity, weight, and the standard deviation that the process itself cannot see."""
    temperature, y, weight = series.condensed(MOST_POINTS)
    # A stated uncertainty is mostly calibration, which all points share and no averaging removes.
    unseen = 0.0 if series.uncertainty is None else float(np.median(series.uncertainty))
    if len(y) < len(series.viscosity):
        within_steps = np.log(series.viscosity) - np.interp(series.temperature, temperature, y)
        unseen, weight = float(np.hypot(unseen, within_steps.std())), np.ones(len(y))
    return np.log(temperature), y + _shift(series), weight, unseen


@np.errstate(over="ignore", invalid="ignore")
def posterior(prior: Prior, x: Array, y: Array, weight: Array, query: Array) -> tuple[Array, Array]:
    """The mean of ln viscosity at ln T = query, and its scale of error, for a stack of series of one length."""
    n, middle = x.shape[1], x.mean(1, keepdims=True)
    place = np.concatenate([x, query], 1) - middle
    traits, curve, free, shape = _usual_curve(prior, place, y, weight, middle)
    root = np.sqrt(weight)
    left = (y - curve[:, :n]) * root

    def covariance(basis: Array) -> tuple[Array, Array]:
        return basis @ basis[:, :n].swapaxes(1, 2), (basis[:, n:] ** 2).sum(2)

    (free_part, free_own), (shape_part, shape_own) = covariance(free), covariance(shape)
    distance = np.abs(place[:, :, None] - place[:, None, :n])
    smooth, rough = distance / np.exp(prior["departure_length"][0]), distance / WIGGLE_LENGTH
    smooth, rough = (1 + smooth + smooth**2 / 3) * np.exp(-smooth), (1 + rough) * np.exp(-rough)  # Matérn 5/2, 3/2
    scatter_odds = _ln_student((np.log(SCATTERS) - _linear(traits, prior["scatter"])) / np.exp(prior["spreads"][0]))

    means, variances, residuals, evidence = [], [], [], []
    for straying, wiggle, odds in KINDS:
        shape_size, growth = (np.exp(2 * straying * rate) for rate in prior["straying"])
        smooth_size = np.exp(2 * _linear(traits, prior["departure"])) * growth
        kernel = free_part + shape_size * shape_part + smooth_size[..., None] * smooth + wiggle**2 * rough
        kernel *= root[:, None, :]
        # One decomposition serves every size of scatter.
        sizes, axes = np.linalg.eigh(kernel[:, :n] * root[:, :, None])
        precision = 1 / (np.maximum(sizes, 0)[:, :, None] + SCATTERS**2)
        along, reach = (left[:, None] @ axes)[:, 0, :, None], kernel[:, n:] @ axes
        evidence.append((np.log(precision) - along**2 * precision).sum(1) / 2 + scatter_odds + odds)
        means.append(reach @ (along * precision))
        residuals.append(axes @ (along * precision * SCATTERS**2))
        own = free_own + shape_size * shape_own + smooth_size + wiggle**2
        new_point = SCATTERS**2 * np.exp(prior["spreads"][2])
        variances.append(np.maximum(own[..., None] - reach**2 @ precision, 0) + new_point)

    mean, variance, residual = (np.concatenate(parts, 2) for parts in (means, variances, residuals))
    ln_share = np.concatenate(evidence, 1)[:, None]
    share = np.exp(ln_share - ln_share.max(2, keepdims=True))
    share /= share.sum(2, keepdims=True)
    average = (share * mean).sum(2)
    local = np.array([np.interp(*row) for row in zip(query, x, (share * residual).sum(2) / root, strict=True)])
    scale = (share * np.sqrt(variance + (mean - average[..., None]) ** 2)).sum(2)
    return curve[:, n:] + average + LOCAL_SHARE * local, scale


def _usual_curve(
    prior: Prior, place: Array, y: Array, weight: Array, middle: Array
) -> tuple[Array, Array, Array, Array]:
    """The series' traits, the curve of the usual shape through it, and how that changes with each constant."""
    n, share = y.shape[1], weight / weight.sum(1, keepdims=True)

    def level_and_slope(drop: Array) -> tuple[Array, Array]:
        mean = (share * drop).sum(1, keepdims=True)
        slope = -(share * (drop - mean) * y).sum(1, keepdims=True) / (share * (drop - mean) ** 2).sum(1, keepdims=True)
        return (share * y).sum(1, keepdims=True) + slope * mean, slope

    nodes = place[..., None] * (_NODES + 1) / 2
    faded = FADE_WIDTH**2 * np.log(np.cosh(nodes / FADE_WIDTH))
    level, slope = level_and_slope(place[:, :n])
    for _ in range(2):  # the shape depends on level and slope, and they a little on the shape
        traits = _traits(level, slope, middle)
        bend, fade = (_linear(traits, prior[name])[..., None] for name in ("bend", "fade"))
        steps = np.exp(fade * faded - bend * nodes) * place[..., None] * _WEIGHTS / 2
        drop = steps.sum(2)
        level, slope = level_and_slope(drop[:, :n])
    by_bend = slope * (steps * nodes).sum(2) * np.exp(_linear(traits, prior["bend_spread"]))
    by_fade = slope * (steps * faded).sum(2) * np.exp(_linear(traits, prior["fade_spread"]))
    free = np.stack([np.ones_like(drop), 10 * drop], 2)
    shape = np.stack([by_bend - prior["spreads"][1] * by_fade, by_fade], 2)
    return traits, level - slope * drop, free, shape


def _traits(level: Array, slope: Array, middle: Array) -> Array:
    """Level, slope and temperature, scaled and held to the span of measured liquids; then their products."""
    a = np.clip((level + 5) / 2.5, -2, 2.6)
    b = np.clip(np.log(np.maximum(slope, 0.1) / 8) / 0.6, -2.5, 2.5)
    c = np.clip((middle - np.log(320)) / 0.15, -3, 3)
    return np.concatenate([np.ones_like(a), a, b, c, a * a, a * b, b * b, a * c, b * c], 1)


def _linear(traits: Array, coefficients: list[float]) -> Array:
    return np.asarray((traits[:, : len(coefficients)] * coefficients).sum(1, keepdims=True))


def _ln_student(z: Array | float) -> Array:
    """Student's density for 6 degrees of freedom, less a constant: its tails let the data overrule the prior."""
    return np.asarray(-3.5 * np.log1p(np.square(z) / 6))

"""One family's Gaussian process: its usual curve through the points, and what may depart from that.

The covariance of ln viscosity has four parts. Level and slope are free. Bend and fade stray from the usual ones. A
smooth departure (Matérn 5/2) allows for shapes outside the family, and short wiggles (Matérn 3/2) for steps between
laboratories. Their sizes, and that of the scatter, are not known, and are averaged over on a grid by their evidence.
"""

from dataclasses import dataclass

import numpy as np

from viscount.physics.base import Array
from viscount.predicting.constants import FREE_SLOPE, KINDS, LOCAL_SHARE, SCATTERS, WIGGLE_LENGTH
from viscount.predicting.prior import Family
from viscount.predicting.shape import level_and_slope, linear, steps_to, traits_of


@dataclass(frozen=True)
class Posterior:
    """The mean of ln viscosity and its scale of error, at each query; and the ln of each series' evidence."""

    centre: Array
    scale: Array
    evidence: Array


@np.errstate(over="ignore", invalid="ignore")
def posterior(family: Family, x: Array, y: Array, weight: Array, query: Array) -> Posterior:
    """For a stack of series of one length, with x and query in ln T."""
    n, middle = x.shape[1], x.mean(1, keepdims=True)
    place = np.concatenate([x, query], 1) - middle
    traits, curve, free, shape = _usual_curve(family, place, y, weight, middle)
    root = np.sqrt(weight)
    left = (y - curve[:, :n]) * root

    def covariance(basis: Array) -> tuple[Array, Array]:
        return basis @ basis[:, :n].swapaxes(1, 2), (basis[:, n:] ** 2).sum(2)

    (free_part, free_own), (shape_part, shape_own) = covariance(free), covariance(shape)
    distance = np.abs(place[:, :, None] - place[:, None, :n])
    smooth, rough = distance / np.exp(family["departure_length"][0]), distance / WIGGLE_LENGTH
    smooth, rough = (1 + smooth + smooth**2 / 3) * np.exp(-smooth), (1 + rough) * np.exp(-rough)
    scatter_spread, _, new_point = family["spreads"]
    scatter_odds = ln_student((np.log(SCATTERS) - linear(traits, family["scatter"])) / np.exp(scatter_spread))
    scatter_odds -= np.log(np.exp(scatter_odds).sum(1, keepdims=True))

    means, variances, residuals, evidence = [], [], [], []
    for straying, wiggle, odds in KINDS:
        shape_size, growth = (np.exp(2 * straying * rate) for rate in family["straying"])
        smooth_size = np.exp(2 * linear(traits, family["departure"])) * growth
        rough_size = (wiggle * np.exp(family["wiggle"][0])) ** 2
        kernel = free_part + shape_size * shape_part + smooth_size[..., None] * smooth + rough_size * rough
        kernel *= root[:, None, :]
        # One decomposition serves every size of scatter.
        sizes, axes = np.linalg.eigh(kernel[:, :n] * root[:, :, None])
        precision = 1 / (np.maximum(sizes, 0)[:, :, None] + SCATTERS**2)
        along, reach = (left[:, None] @ axes)[:, 0, :, None], kernel[:, n:] @ axes
        evidence.append((np.log(precision) - along**2 * precision).sum(1) / 2 + scatter_odds + odds)
        means.append(reach @ (along * precision))
        residuals.append(axes @ (along * precision * SCATTERS**2))
        own = free_own + shape_size * shape_own + smooth_size + rough_size
        variances.append(np.maximum(own[..., None] - reach**2 @ precision, 0) + SCATTERS**2 * np.exp(new_point))

    mean, variance, residual = (np.concatenate(parts, 2) for parts in (means, variances, residuals))
    ln_share = np.concatenate(evidence, 1)[:, None]
    share = np.exp(ln_share - (best := ln_share.max(2, keepdims=True)))
    share /= (total := share.sum(2, keepdims=True))
    average = (share * mean).sum(2)
    local = np.array([np.interp(*row) for row in zip(query, x, (share * residual).sum(2) / root, strict=True)])
    scale = (share * np.sqrt(variance + (mean - average[..., None]) ** 2)).sum(2)
    return Posterior(curve[:, n:] + average + LOCAL_SHARE * local, scale, (best + np.log(total))[:, 0, 0])


def _usual_curve(family: Family, place: Array, y: Array, weight: Array, middle: Array) -> tuple[Array, ...]:
    """The series' traits, the curve of the usual shape through it, and how that changes with each constant."""
    n = y.shape[1]
    level, slope = level_and_slope(place[:, :n], y, weight)
    for _ in range(2):  # the shape depends on level and slope, and they a little on the shape
        traits = traits_of(family, level, slope, middle)
        drop, by_bend, by_fade = steps_to(family, place, level, slope, middle)
        level, slope = level_and_slope(drop[:, :n], y, weight)
    by_bend = slope * by_bend * np.exp(linear(traits, family["bend_spread"]))
    by_fade = slope * by_fade * np.exp(linear(traits, family["fade_spread"]))
    free = np.stack([np.ones_like(drop), FREE_SLOPE * drop], 2)
    shape = np.stack([by_bend - family["spreads"][1] * by_fade, by_fade], 2)
    return traits, level - slope * drop, free, shape


def ln_student(z: Array) -> Array:
    """Student's density for 6 degrees of freedom, less a constant: its tails let the data overrule the prior."""
    return np.asarray(-3.5 * np.log1p(np.square(z) / 6))

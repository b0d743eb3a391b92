"""The default model: each family's band, weighted by how well that family explains the data.

`fit_default` does the costly work once, and `bands` then gives values at any temperatures. Both treat series of one
length together, as a stack, which is many times faster than taking them in turn.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from viscount.physics.base import Array
from viscount.predicting.chart import change_in_the_cold
from viscount.predicting.constants import KINDS, SCATTERS, WIDTH_IN_DEVIATIONS
from viscount.predicting.family import Family
from viscount.predicting.points import Points, rows_of, seen, shift_to_dynamic, stacked
from viscount.predicting.prior import Prior, shipped_prior
from viscount.predicting.process import Process, fit_process, posterior
from viscount.predicting.shape import polynomial, straight_line, through_one_point, trait_terms, usual_slope
from viscount.predicting.weighing import weigh
from viscount.series import Series, batches, padded_length

MOST_QUERIES = 256  # temperatures of one series at a time
MOST_NUMBERS = 10**6  # in the largest array of a stack


@dataclass(frozen=True)
class Band:
    """ln viscosity, and the half-width of its 95 % prediction interval."""

    centre: Array
    half_width: Array


@dataclass(frozen=True)
class _FromOnePoint:
    point: Points

    def band(self, family: Family, ln_t: Array) -> Band:
        centre = through_one_point(family, self.point, ln_t)
        change = centre - self.point.y
        if family.is_on_chart:  # it is the slope on the chart that is uncertain, and this is how y goes with its ln
            change = usual_slope(family, centre, ln_t) * (ln_t - self.point.ln_t)
        return Band(centre, np.hypot(family.one_point_drift * change, family.one_point_least))


@dataclass(frozen=True)
class _FromSeveral:
    process: Process
    factor: Array  # c

    def band(self, family: Family, ln_t: Array) -> Band:
        """The half-width is the root of (c S)² + (a Δ)².

        However smooth the data, a liquid may turn beyond them, as water does when it is supercooled. So the interval
        allows for a fraction a of the change Δ in y from the last point. A lubricant turns only in the cold.
        """
        predicted, points = posterior(family, self.process, ln_t), self.process.points
        if family.is_on_chart:
            below = change_in_the_cold(points, ln_t, predicted.centre)
        else:
            below = np.where(ln_t < points.ln_t[:, :1], predicted.centre - points.y[:, :1], 0)
        above = np.where(ln_t > points.ln_t[:, -1:], predicted.centre - points.y[:, -1:], 0)
        drift = np.hypot(family.colder_drift * below, family.hotter_drift * above)
        return Band(predicted.centre, np.hypot(self.factor * predicted.scale, drift))


@dataclass(frozen=True)
class _FamilyFit:
    family: Family
    tried: Array  # for each series of the stack, whether `fit` has a row for it
    fit: _FromOnePoint | _FromSeveral


@dataclass(frozen=True, eq=False)
class _Stack:
    """Series of one length, fitted by every family that they might belong to."""

    length: int
    fits: list[_FamilyFit | None]  # for each family of the prior
    weights: Array  # with a row for each family, and a column for each series
    unseen: Array
    shift: Array

    @np.errstate(over="ignore", invalid="ignore")
    def band(self, rows: Array, ln_t: Array) -> Band:
        """The families' half-widths are averaged, and widened by how far their curves disagree."""
        centres, half_widths = np.zeros((2, len(self.fits), *ln_t.shape))
        for position, fitted in enumerate(self.fits):
            if fitted is None or not (asked := fitted.tried[rows]).any():
                continue
            row_in_fit = np.cumsum(fitted.tried) - 1
            band = rows_of(fitted.fit, row_in_fit[rows[asked]]).band(fitted.family, ln_t[asked])
            centres[position, asked], half_widths[position, asked] = band.centre, band.half_width
        weights = self.weights[:, rows, None]
        centre = (weights * centres).sum(0)
        half_width = (weights * np.hypot(half_widths, WIDTH_IN_DEVIATIONS * (centres - centre))).sum(0)
        half_width = np.hypot(half_width, WIDTH_IN_DEVIATIONS * self.unseen[rows, None])
        return Band(centre - self.shift[rows, None], half_width)


@dataclass(frozen=True)
class DefaultFit:
    """One series, fitted."""

    stack: _Stack
    row: int
    weights: dict[str, float]  # by family
    tested: bool  # whether the data are like any of the families that have a weight

    @property
    def family(self) -> str:
        return max(self.weights, key=self.weights.__getitem__)


def fit_default(series: Sequence[Series], prior: Prior | None = None) -> list[DefaultFit]:
    fits: dict[int, DefaultFit] = {}
    for positions, stack in _fitted_stacks(series, prior or shipped_prior()):
        fits |= zip(positions, stack, strict=True)
    return [fits[position] for position in range(len(series))]


def bands(fits: Sequence[DefaultFit], temperatures: Sequence[Array]) -> list[Band]:
    """The band of each fit, at its own array of temperatures."""
    results = [Band(np.empty(len(wanted)), np.empty(len(wanted))) for wanted in temperatures]
    pieces = [
        (position, slice(start, start + MOST_QUERIES))
        for position, wanted in enumerate(temperatures)
        for start in range(0, len(wanted), MOST_QUERIES)
    ]
    asked = [temperatures[position][part] for position, part in pieces]
    shapes = [
        (fits[piece[0]].stack, padded_length(len(wanted_here), 4))
        for piece, wanted_here in zip(pieces, asked, strict=True)
    ]
    for batch in batches(shapes, lambda shape: _most_series(shape[0].length, shape[1])):
        stack, length = shapes[batch[0]]
        padded = np.empty((len(batch), length))
        for row, piece in enumerate(batch):
            padded[row] = asked[piece][0]
            padded[row, : len(asked[piece])] = asked[piece]
        band = stack.band(np.array([fits[pieces[piece][0]].row for piece in batch]), np.log(padded))
        for row, piece in enumerate(batch):
            (position, part), count = pieces[piece], len(asked[piece])
            results[position].centre[part] = band.centre[row, :count]
            results[position].half_width[part] = band.half_width[row, :count]
    return results


def forecast(series: Sequence[Series], temperatures: Sequence[Array], prior: Prior | None = None) -> list[Band]:
    """The bands for series that are asked only once, as when points are hidden from them. No fit outlives its stack."""
    by_position: dict[int, Band] = {}
    for positions, fits in _fitted_stacks(series, prior or shipped_prior()):
        by_position |= zip(positions, bands(fits, [temperatures[position] for position in positions]), strict=True)
    return [by_position[position] for position in range(len(series))]


def _fitted_stacks(series: Sequence[Series], prior: Prior) -> Iterator[tuple[list[int], list[DefaultFit]]]:
    parts = [seen(member) for member in series]
    for positions in batches([len(part.y) for part in parts], lambda length: _most_series(length, length)):
        members = [parts[position] for position in positions]
        unseen = np.array([part.unseen for part in members])
        yield positions, _fit_stack(prior, [series[position] for position in positions], stacked(members), unseen)


@np.errstate(over="ignore", invalid="ignore")
def _fit_stack(prior: Prior, series: Sequence[Series], points: Points, unseen: Array) -> list[DefaultFit]:
    weighed = weigh(prior, series, points)
    ln_odds = weighed.ln_odds.copy()
    has_many = np.array([[member.temperatures > 2] for member in series])
    fits: list[_FamilyFit | None] = []
    for position, family in enumerate(prior.values()):
        tried = np.isfinite(ln_odds[position])
        if not tried.any():
            fits.append(None)
        elif points.are_single:
            fits.append(_FamilyFit(family, tried, _FromOnePoint(rows_of(points, tried))))
        else:
            process = fit_process(family, rows_of(points, tried))
            ln_odds[position, tried] += process.ln_evidence
            factor = _interval_factor(family, process.points, has_many[tried])
            fits.append(_FamilyFit(family, tried, _FromSeveral(process, factor)))

    odds = np.exp(ln_odds - ln_odds.max(0))
    family_weights = odds / odds.sum(0)
    stack = _Stack(
        points.y.shape[1], fits, family_weights, unseen, np.array([shift_to_dynamic(member) for member in series])
    )
    tested = (weighed.alike & (family_weights > 0)).any(0).tolist()
    weights = [dict(zip(prior, column, strict=True)) for column in family_weights.T.tolist()]
    return [DefaultFit(stack, row, weights[row], tested[row]) for row in range(len(series))]


def _interval_factor(family: Family, points: Points, has_many: Array) -> Array:
    if has_many.all():
        return np.full(has_many.shape, family.factor_from_many)
    terms = trait_terms(family, straight_line(points), points.middle)
    from_two = family.factor_from_two * np.exp(polynomial((0, *family.factor_trend), terms))
    return np.where(has_many, family.factor_from_many, from_two)


def _most_series(points: int, queries: int) -> int:
    return MOST_NUMBERS // (len(KINDS) * max(points, queries) * max(points, len(SCATTERS)))

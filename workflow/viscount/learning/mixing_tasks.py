"""Ways to hide some of a pair's measured mixtures, and what `mix` then says of them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from viscount.liquids.mixture import Mixture
from viscount.liquids.recipes import Recipe, Supplied, mixtures_for
from viscount.liquids.resolver import identity
from viscount.mixing.departure import Departure
from viscount.physics.base import Array
from viscount.reading.mixture_file import PairPoints
from viscount.reading.parts import TypedPart
from viscount.reference.solution import WATER

# For each task, the shares near which mixtures are given. All but the first are given the pure liquids too.
GIVEN_SHARES = {"names": (), "pure": (), "one": (0.5,), "three": (0.25, 0.5, 0.75)}
SAME_ISOTHERM = 0.1  # K


@dataclass(frozen=True, eq=False)
class MeasuredPair:
    """The mixtures at the temperatures at which both pure liquids were measured too, and those two for each."""

    points: PairPoints
    first: Array
    second: Array

    @property
    def has_water(self) -> bool:
        return WATER in map(identity, self.points.names)

    def given(self, task: str) -> Array:
        """Which mixtures a method sees. All are at the middle temperature."""
        share, temperature = self.points.share, self.points.temperature
        candidates = np.flatnonzero(temperature == np.quantile(temperature, 0.5, method="lower"))
        chosen = [candidates[np.abs(share[candidates] - wanted).argmin()] for wanted in GIVEN_SHARES[task]]
        return np.isin(np.arange(len(share)), chosen)

    def supplied(self, task: str) -> Iterator[PairPoints]:
        if task != "names":
            yield self.points.part(self.given(task))
            temperature, rows = np.unique(self.points.temperature, return_index=True)
            for share, pure in ((1.0, self.first), (0.0, self.second)):
                yield replace(
                    self.points, share=np.full(len(rows), share), temperature=temperature, viscosity=pure[rows]
                )


@dataclass(frozen=True)
class Score:
    """Of one pair, in per cent. No answer is an infinite error, and is not covered."""

    error: float
    covered: float = np.nan
    half_width: float = np.nan


def with_ends(pairs: Sequence[PairPoints]) -> list[MeasuredPair]:
    """Those that name both liquids, and have a mixture on an isotherm that has both ends."""
    found = []
    for points in pairs:
        first, second = (_pure(points, share) for share in (1, 0))
        usable = (points.share > 0) & (points.share < 1) & np.isfinite(first + second)
        if len(points.names) == 2 and usable.any():
            found.append(MeasuredPair(points.part(usable), first[usable], second[usable]))
    return found


def _pure(points: PairPoints, share: float) -> Array:
    """For each point, the mean of what was measured at this share and its temperature; NaN if nothing was."""
    pure = points.part(points.share == share)
    near = np.abs(np.subtract.outer(points.temperature, pure.temperature)) < SAME_ISOTHERM
    return np.asarray(near @ pure.viscosity / np.where(near.any(axis=1), near.sum(axis=1), np.nan))


def mixtures_of(pairs: Sequence[MeasuredPair], task: str, departure: Departure | None = None) -> list[Mixture | None]:
    """Each at the shares that the task hides."""
    made: list[Mixture | None] = []
    for batch in _without_repeats(pairs):
        recipes = [recipe_of(pair.points.part(~pair.given(task))) for pair in batch]
        supplied = Supplied([points for pair in batch for points in pair.supplied(task) if len(points.share)])
        made += [own if isinstance(own, Mixture) else None for own in mixtures_for(recipes, supplied, departure)]
    return made


def _without_repeats(pairs: Sequence[MeasuredPair]) -> Iterator[list[MeasuredPair]]:
    """In runs in which no pair comes twice, or one would be given the other's measurements."""
    batch: dict[frozenset[str], MeasuredPair] = {}
    for pair in pairs:
        key = frozenset(map(identity, pair.points.names))
        if key in batch:
            yield list(batch.values())
            batch = {}
        batch[key] = pair
    yield list(batch.values())


def recipe_of(points: PairPoints) -> Recipe:
    return Recipe([TypedPart(name) for name in points.names], np.array([points.share, 1 - points.share]), points.basis)


def scores(pairs: Sequence[MeasuredPair], task: str, departure: Departure | None = None) -> list[Score]:
    """Each pair must have a mixture that the task hides."""
    hidden = [pair.points.part(~pair.given(task)) for pair in pairs]
    return list(map(score_of, mixtures_of(pairs, task, departure), hidden))


def score_of(mixture: Mixture | None, truth: PairPoints) -> Score:
    if not mixture:
        return Score(np.inf, 0.0)
    value, lower, upper = bounds_like(mixture, truth)
    covered = (truth.viscosity >= lower) & (truth.viscosity <= upper)
    return Score(mean_error(value, truth.viscosity), 100 * covered.mean(), 50 * np.log(upper / lower).mean())


def bounds_like(mixture: Mixture, truth: PairPoints) -> Array:
    """Three rows, the value and its bounds, in the kind of viscosity that was measured."""
    found = mixture.at(truth.temperature)
    bounds = np.array([found.value, found.lower, found.upper])
    if truth.kinematic == mixture.series.kinematic:
        return bounds
    density = mixture.density(truth.temperature)
    return np.asarray(bounds / density if truth.kinematic else bounds * density)


def mean_error(value: Array, truth: Array) -> float:
    return float(np.nan_to_num(100 * np.abs(value / truth - 1).mean(), nan=np.inf, posinf=np.inf))


def summary(own: Sequence[Score]) -> dict[str, float]:
    """Over the pairs, in per cent."""
    errors, covered, widths = np.array([(score.error, score.covered, score.half_width) for score in own]).T
    median = np.median(errors)
    ninetieth = np.quantile(errors, 0.9, method="inverted_cdf")  # nine in ten are within it, however few there are
    widths = widths[np.isfinite(widths)]
    half_width = np.median(widths) if widths.size else np.nan
    return {"pairs": len(own), "median": median, "p90": ninetieth, "covered": covered.mean(), "half_width": half_width}

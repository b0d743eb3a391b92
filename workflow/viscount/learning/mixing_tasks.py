"""Ways to hide some of a pair's measured mixtures, and what `mix` then says of them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from viscount.liquids.mixture import Mixture
from viscount.liquids.recipes import Recipe, Supplied, mixtures_for
from viscount.mixing.departure import Departure
from viscount.physics.base import Array
from viscount.predicting.prediction import Prediction
from viscount.reading.mixture_file import PairPoints
from viscount.reference.solution import WATER
from viscount.reference.substance import identity

# For each task, the fractions near which mixtures are given. All but the first are given the pure liquids too.
GIVEN_FRACTIONS = {"names": (), "pure": (), "one": (0.5,), "three": (0.25, 0.5, 0.75)}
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
        fraction, temperature = self.points.fraction, self.points.temperature
        candidates = np.flatnonzero(temperature == np.quantile(temperature, 0.5, method="lower"))
        chosen = [candidates[np.abs(fraction[candidates] - wanted).argmin()] for wanted in GIVEN_FRACTIONS[task]]
        return np.isin(np.arange(len(fraction)), chosen)

    def hidden(self, task: str) -> PairPoints:
        return self.points.part(~self.given(task))

    def supplied(self, task: str) -> Iterator[PairPoints]:
        """What the user's file would hold in this task."""
        if task != "names":
            yield self.points.part(self.given(task))
            temperature, rows = np.unique(self.points.temperature, return_index=True)
            for fraction, pure in ((1.0, self.first), (0.0, self.second)):
                yield replace(
                    self.points, fraction=np.full(len(rows), fraction), temperature=temperature, viscosity=pure[rows]
                )


@dataclass(frozen=True)
class PairScore:
    """One pair's figures, in per cent. No answer is an infinite error, and is not covered."""

    error: float
    covered: float = np.nan
    half_width: float = np.nan


def with_ends(pairs: Sequence[PairPoints]) -> list[MeasuredPair]:
    """The pairs that name both liquids, and have a mixture on an isotherm that has both pure liquids."""
    complete = []
    for points in pairs:
        first, second = (_pure(points, fraction) for fraction in (1, 0))
        usable = (points.fraction > 0) & (points.fraction < 1) & np.isfinite(first + second)
        if len(points.names) == 2 and usable.any():
            complete.append(MeasuredPair(points.part(usable), first[usable], second[usable]))
    return complete


def _pure(points: PairPoints, fraction: float) -> Array:
    """The mean of what was measured at this fraction and at each point's temperature; NaN if nothing was."""
    pure = points.part(points.fraction == fraction)
    near = np.abs(np.subtract.outer(points.temperature, pure.temperature)) < SAME_ISOTHERM
    return np.asarray(near @ pure.viscosity / np.where(near.any(axis=1), near.sum(axis=1), np.nan))


def mixtures_of(pairs: Sequence[MeasuredPair], task: str, departure: Departure | None = None) -> list[Mixture | None]:
    """The mixture that `mix` makes of each pair, from what the task gives."""
    mixtures: list[Mixture | None] = []
    for batch in _without_repeats(pairs):
        recipes = [recipe_of(pair.hidden(task)) for pair in batch]
        supplied = Supplied([points for pair in batch for points in pair.supplied(task) if len(points.fraction)])
        made = mixtures_for(recipes, supplied, departure)
        mixtures += [mixture if isinstance(mixture, Mixture) else None for mixture in made]
    return mixtures


def _without_repeats(pairs: Sequence[MeasuredPair]) -> Iterator[list[MeasuredPair]]:
    """The pairs in runs in which none comes twice, or one would be given the other's measurements."""
    batch: dict[frozenset[str], MeasuredPair] = {}
    for pair in pairs:
        key = frozenset(map(identity, pair.points.names))
        if key in batch:
            yield list(batch.values())
            batch = {}
        batch[key] = pair
    yield list(batch.values())


def recipe_of(points: PairPoints) -> Recipe:
    return Recipe(points.names, np.array([points.fraction, 1 - points.fraction]), points.basis, points.temperature)


def predicted_at(mixture: Mixture, points: PairPoints) -> Prediction:
    """A mixture at the states of some points, in the kind of viscosity that they have."""
    return mixture.at(recipe_of(points).state, points.kinematic)


def hidden_predictions(
    pairs: Sequence[MeasuredPair], task: str, departure: Departure | None = None
) -> list[Prediction | None]:
    """The prediction of what the task hides of each pair, which must be something; None if `mix` refuses it."""
    mixtures = mixtures_of(pairs, task, departure)
    return [
        predicted_at(mixture, pair.hidden(task)) if mixture else None
        for pair, mixture in zip(pairs, mixtures, strict=True)
    ]


def scores(pairs: Sequence[MeasuredPair], task: str, departure: Departure | None = None) -> list[PairScore]:
    predictions = hidden_predictions(pairs, task, departure)
    return [
        _score(prediction, pair.hidden(task).viscosity) for pair, prediction in zip(pairs, predictions, strict=True)
    ]


def _score(prediction: Prediction | None, measured: Array) -> PairScore:
    if not prediction:
        return PairScore(np.inf, 0.0)
    covered = (measured >= prediction.lower) & (measured <= prediction.upper)
    return PairScore(mean_error(prediction.value, measured), 100 * covered.mean(), 100 * prediction.half_width.mean())


def mean_error(value: Array, measured: Array) -> float:
    return float(np.nan_to_num(100 * np.abs(value / measured - 1).mean(), nan=np.inf, posinf=np.inf))


def summary(pair_scores: Sequence[PairScore]) -> dict[str, float]:
    """The figures over all the pairs, in per cent."""
    errors, covered, widths = np.array([(score.error, score.covered, score.half_width) for score in pair_scores]).T
    widths = widths[np.isfinite(widths)]
    return {
        "pairs": len(pair_scores),
        "median": np.median(errors),
        "p90": np.quantile(errors, 0.9, method="inverted_cdf"),  # nine in ten are within it, however few there are
        "covered": covered.mean(),
        "half_width": np.median(widths) if widths.size else np.nan,
    }

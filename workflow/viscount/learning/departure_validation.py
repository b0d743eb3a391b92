"""Train the departure of mixtures in folds, set its interval on the pairs that each fold hid, and score it."""

import zlib
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from viscount.learning.mixing_tasks import GIVEN_FRACTIONS, MeasuredPair, PairScore, mixtures_of, scores, summary
from viscount.mixing.constants import SCATTER
from viscount.mixing.departure import Departure, pair_key
from viscount.mixing.learned import LearnedRule
from viscount.physics.base import Array
from viscount.reference.solution import WATER
from viscount.reference.substance import identity
from viscount.results import Row

COVERAGE = 0.95
# Pairs with water are few, and a new compound may be less like those that were measured than a hidden one is.
LEAST_WIDENING = 1.1
FEWEST_FOR_A_WIDTH = 10  # pairs; with fewer, the usual width serves
Folds = Mapping[str, Sequence[Departure]]  # for "pair" and for "compound", what was learned without each fold


class DepartureFold(NamedTuple):
    test_set: list[MeasuredPair]
    departure: Departure  # trained without it


def hidden_in(split: str, fold: int, folds: int, numbers: Sequence[str]) -> bool:
    """Whether a fold hides the pair of these CAS numbers. Water is never hidden, or nothing would be known of it."""
    if split == "pair":
        return zlib.crc32(pair_key(*numbers).encode()) % folds == fold
    return any(zlib.crc32(cas.encode()) % folds == fold for cas in numbers if cas != WATER)


def departure_folds(pairs: Sequence[MeasuredPair], departures: Sequence[Departure], split: str) -> list[DepartureFold]:
    numbers = [list(map(identity, pair.points.names)) for pair in pairs]
    return [
        DepartureFold(
            [pair for pair, both in zip(pairs, numbers, strict=True) if hidden_in(split, fold, len(departures), both)],
            departure,
        )
        for fold, departure in enumerate(departures)
    ]


def widths(pairs: Sequence[MeasuredPair], folds: Folds, whole: Departure) -> dict[str, float]:
    """The factors with which the intervals hold the mixtures, given the pure liquids."""
    by_pair, by_compound = (
        list(_needed(departure_folds(pairs, folds[split], split))) for split in ("pair", "compound")
    )
    usual = _holding([needed for has_water, needed in by_pair if not has_water])
    with_water = [needed for has_water, needed in by_pair if has_water]
    water = max(_holding(with_water) if len(with_water) >= FEWEST_FOR_A_WIDTH else usual, LEAST_WIDENING * usual)
    seen, unseen = (
        _holding([needed / (water if has_water else usual) for has_water, needed in by_each_pair])
        for by_each_pair in (_needed([DepartureFold(list(pairs), whole)]), by_compound)
    )
    factors = {"usual": usual, "water": water, "seen": min(seen, 1), "unseen": max(unseen, LEAST_WIDENING)}
    return {name: round(factor, 2) for name, factor in factors.items()}


def _needed(folds: Iterable[DepartureFold]) -> Iterator[tuple[bool, Array]]:
    """The factor that each mixture of each pair needs, with whether that pair has water."""
    for test_set, departure in folds:
        for pair, mixture in zip(test_set, mixtures_of(test_set, "pure", departure), strict=True):
            if mixture and isinstance(mixture.binaries[0, 1].rule, LearnedRule):
                estimate = mixture.binaries[0, 1].estimate(pair.points.fraction, mixture.basis, pair.points.temperature)
                residuals = np.log(pair.points.viscosity) - estimate.centre
                yield pair.has_water, np.sqrt(np.maximum(residuals**2 - SCATTER**2, 0)) / estimate.half_width


def _holding(needed: Sequence[Array]) -> float:
    """The factor that gives the coverage, with each pair counting once."""
    weights = np.concatenate([np.full(len(factors), 1 / len(factors)) for factors in needed])
    return float(np.quantile(np.concatenate(needed), COVERAGE, method="inverted_cdf", weights=weights))


def cross_validate(pairs: Sequence[MeasuredPair], folds: Folds, scaled: dict[str, float]) -> Iterator[Row]:
    for split, departures in folds.items():
        for task in GIVEN_FRACTIONS:
            by_water: dict[bool, list[PairScore]] = {False: [], True: []}
            tried = [pair for pair in pairs if not pair.given(task).all()]
            for test_set, departure in departure_folds(tried, departures, split):
                for pair, score in zip(
                    test_set, scores(test_set, task, replace(departure, widths=scaled)), strict=True
                ):
                    by_water[pair.has_water].append(score)
            for has_water, pair_scores in by_water.items():
                if pair_scores:
                    yield {"split": split, "water": has_water, "task": task} | summary(pair_scores)

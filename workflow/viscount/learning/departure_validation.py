"""Learn the departure of mixtures in folds, set its interval on the pairs that each fold hid, and score it."""

import zlib
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np

from viscount.learning.departure_training import Isotherm, learn_departure
from viscount.learning.mixing_tasks import GIVEN_SHARES, MeasuredPair, Score, mixtures_of, scores, summary, with_ends
from viscount.liquids.resolver import compound_named, identity, named_part
from viscount.mixing.component import Part
from viscount.mixing.constants import SCATTER
from viscount.mixing.departure import Departure, pair_key
from viscount.mixing.fractions import converted
from viscount.mixing.learned import LearnedPair
from viscount.physics.base import Array
from viscount.reading.mixture_file import PairPoints
from viscount.reference.compounds import all_solutions
from viscount.reference.solution import WATER
from viscount.results import Row
from viscount.trials import mixing

COVERAGE = 0.95
# Pairs with water are few, and a new compound may be less like those that were measured than a hidden one is.
LEAST_WIDENING = 1.1
FEWEST_FOR_A_WIDTH = 10  # pairs; with fewer, the usual width serves
TAUGHT_TEMPERATURES, TAUGHT_SHARES = (288.15, 303.15), np.linspace(0.05, 0.95, 12)  # of the published solutions
Folds = Mapping[str, Sequence[Departure]]  # for "pair" and for "compound", what was learned without each fold


def hidden_in(split: str, fold: int, folds: int, numbers: Sequence[str]) -> bool:
    """By the two CAS numbers. Water is never hidden, since it would leave nothing to learn of it."""
    if split == "pair":
        return zlib.crc32(pair_key(*numbers).encode()) % folds == fold
    return any(zlib.crc32(cas.encode()) % folds == fold for cas in numbers if cas != WATER)


def isotherms(pairs: Sequence[MeasuredPair]) -> list[Isotherm]:
    return [*(isotherm for pair in pairs for isotherm in _measured(pair)), *_published()]


def learn_without(taught: Sequence[Isotherm], split: str, fold: int, folds: int) -> Departure:
    return learn_departure(
        [own for own in taught if not hidden_in(split, fold, folds, (own.first.cas, own.second.cas))]
    )


def _measured(pair: MeasuredPair) -> Iterator[Isotherm]:
    points = pair.points
    first, second = parts = [Part(name, None, compound_named(name)) for name in points.names]
    if points.kinematic or not points.basis or not all(part.molecule or part.is_water for part in parts):
        return
    share = converted(np.array([points.share, 1 - points.share]), parts, points.basis, "mole")[0]
    for kelvin in np.unique(points.temperature):
        own = points.temperature == kelvin
        ends = pair.first[own][0], pair.second[own][0]
        yield Isotherm(first, second, kelvin, ends, share[own], points.viscosity[own], weight=own.mean())


def _published() -> Iterator[Isotherm]:
    """The correlations for liquids in water, since few measured pairs have water."""
    water = named_part(WATER)
    for solution in all_solutions():
        solute = Part(solution.name, None, compound_named(solution.cas), solution)
        if solution.reaches_the_solute and solute.molecule and solute.molecule.donors:
            by_mass = converted(np.array([TAUGHT_SHARES, 1 - TAUGHT_SHARES]), (solute, water), "mole", "mass")[0]
            for kelvin in TAUGHT_TEMPERATURES:
                shares = np.append([1, 0], by_mass)
                pure, of_water, *mixed = np.exp(solution.ln_viscosity_at(shares, np.full(len(shares), kelvin)))
                weight = 1 / len(TAUGHT_TEMPERATURES)
                yield Isotherm(solute, water, kelvin, (pure, of_water), TAUGHT_SHARES, np.array(mixed), weight)


def _tested(pairs: Sequence[MeasuredPair], folds: Folds, split: str) -> Iterator[tuple[list[MeasuredPair], Departure]]:
    for fold, departure in enumerate(folds[split]):
        count = len(folds[split])
        yield [own for own in pairs if hidden_in(split, fold, count, list(map(identity, own.points.names)))], departure


def widths(pairs: Sequence[MeasuredPair], folds: Folds, whole: Departure) -> dict[str, float]:
    """The factors with which the intervals hold the mixtures, given the pure liquids."""
    by_pair, by_compound = (list(_needed(_tested(pairs, folds, split))) for split in ("pair", "compound"))
    usual = _holding([needed for has_water, needed in by_pair if not has_water])
    wet = [needed for has_water, needed in by_pair if has_water]
    water = max(_holding(wet) if len(wet) >= FEWEST_FOR_A_WIDTH else usual, LEAST_WIDENING * usual)
    seen, unseen = (
        _holding([needed / (water if has_water else usual) for has_water, needed in found])
        for found in (_needed([(list(pairs), whole)]), by_compound)
    )
    factors = {"usual": usual, "water": water, "seen": min(seen, 1), "unseen": max(unseen, LEAST_WIDENING)}
    return {name: round(factor, 2) for name, factor in factors.items()}


def _needed(tested: Iterable[tuple[list[MeasuredPair], Departure]]) -> Iterator[tuple[bool, Array]]:
    """For each pair, whether it has water, and the factor that each of its mixtures needs."""
    for hidden, departure in tested:
        for pair, mixture in zip(hidden, mixtures_of(hidden, "pure", departure), strict=True):
            if mixture and isinstance(mixture.binaries[0, 1].pair, LearnedPair):
                found = mixture.binaries[0, 1].estimate(pair.points.share, mixture.basis, pair.points.temperature)
                misses = np.log(pair.points.viscosity) - found.centre
                yield pair.has_water, np.sqrt(np.maximum(misses**2 - SCATTER**2, 0)) / found.half_width


def _holding(needed: Sequence[Array]) -> float:
    weights = np.concatenate([np.full(len(own), 1 / len(own)) for own in needed])
    return float(np.quantile(np.concatenate(needed), COVERAGE, method="inverted_cdf", weights=weights))


def cross_validate(pairs: Sequence[MeasuredPair], folds: Folds, scaled: dict[str, float]) -> Iterator[Row]:
    for split in folds:
        for task in GIVEN_SHARES:
            found: dict[bool, list[Score]] = {False: [], True: []}
            for hidden, departure in _tested([own for own in pairs if not own.given(task).all()], folds, split):
                for pair, score in zip(hidden, scores(hidden, task, replace(departure, widths=scaled)), strict=True):
                    found[pair.has_water].append(score)
            yield from (
                {"split": split, "water": wet, "task": task} | summary(own) for wet, own in found.items() if own
            )


def trial_in_folds(supplied: Sequence[PairPoints], folds: Sequence[Departure], scaled: Mapping[str, float]) -> Row:
    """The classic rules against ours, which meets each pair as it was learned without that pair."""
    by_task: dict[str, list[mixing.Scored]] = {task: [] for task in mixing.RULES}
    for hidden, departure in _tested(with_ends(supplied), {"pair": folds}, "pair"):
        for task, scored in by_task.items():
            scored += mixing.score_rules(hidden, task, replace(departure, widths=dict(scaled)))
    return mixing.summarise(len(supplied), by_task)

"""Learn the networks of departure.py from measured mixtures. It needs the extra `learn`."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import autograd.numpy as differentiable
import numpy as np
from autograd import grad
from autograd.misc.optimizers import adam

from viscount.mixing.component import Part
from viscount.mixing.constants import TERMS
from viscount.mixing.departure import Departure, Network, coefficients, features, pair_key, room, series_terms
from viscount.physics.base import Array

NETWORKS = 6  # they differ by their seeds, and their mean is used
LIQUID_UNITS, PAIR_UNITS = 24, 48
STEP_SIZES = (0.01, 0.005, 0.001)  # of Adam's method, one after the other
STEPS, BATCH = 220, 256  # for each step size; and isotherms in a step
RESTRAINT = 2e-4  # on the squares of the weights
TYPICAL_MISS = 0.02  # in ln viscosity; larger misses count by their size, and not by their square
WATER_WEIGHT = 2.0  # pairs with water are few, and much asked for
MOST_SHARES = 12  # of one isotherm; more are thinned evenly
DECIMALS = 3
UNSCALED = {"usual": 1.0, "water": 1.0, "seen": 1.0, "unseen": 1.0}


@dataclass(frozen=True)
class Isotherm:
    """Mixtures of one pair at one temperature, by mole fraction, and its two pure liquids. In SI."""

    first: Part
    second: Part
    temperature: float
    ends: tuple[float, float]
    share: Array
    viscosity: Array
    weight: float  # so that each pair counts once


def learn_departure(isotherms: Sequence[Isotherm]) -> Departure:
    """Its interval is not yet scaled."""
    lessons = _Lessons.of(isotherms)
    temperatures = [isotherm.temperature for isotherm in isotherms]
    return Departure(
        [_learn_network(lessons, seed) for seed in range(NETWORKS)],
        frozenset(pair_key(isotherm.first.cas, isotherm.second.cas) for isotherm in isotherms),
        [min(temperatures), max(temperatures)],
        [lessons.ends.min(), lessons.ends.max()],
        UNSCALED,
    )


@dataclass(frozen=True)
class _Lessons:
    """A row for each isotherm. Those with few mixtures are padded with ones of no weight."""

    molecules: Array
    ends: Array
    terms: Array
    departures: Array
    weights: Array

    @classmethod
    def of(cls, isotherms: Sequence[Isotherm]) -> "_Lessons":
        return cls(*(np.array(column) for column in zip(*map(_lesson, isotherms), strict=True)))

    def loss(self, network: Network, chosen: Array) -> Any:
        molecules, ends = self.molecules[chosen], self.ends[chosen]
        found = coefficients(network, (molecules[:, 0], molecules[:, 1]), (ends[:, 0], ends[:, 1]), differentiable)
        misses = differentiable.sum(self.terms[chosen] * found[:, None, :], axis=2) - self.departures[chosen]
        fit = differentiable.sum(self.weights[chosen] * differentiable.sqrt(misses**2 + TYPICAL_MISS**2)) / len(chosen)
        return fit + RESTRAINT * sum(differentiable.sum(network[name] ** 2) for name in ("molecule", "pair", "terms"))


def _lesson(isotherm: Isotherm) -> Iterator[Any]:
    count = min(len(isotherm.share), MOST_SHARES)
    chosen = np.resize(np.linspace(0, len(isotherm.share) - 1, count).round().astype(int), MOST_SHARES)
    place = room(isotherm.share[chosen], isotherm.first.molar_mass, isotherm.second.molar_mass)
    first, second = np.log(isotherm.ends)
    weight = isotherm.weight * (WATER_WEIGHT if isotherm.first.is_water or isotherm.second.is_water else 1)
    yield features(isotherm.first.molecule), features(isotherm.second.molecule)
    yield first, second
    yield series_terms(place)
    yield np.log(isotherm.viscosity[chosen]) - place * first - (1 - place) * second
    yield np.where(np.arange(MOST_SHARES) < count, weight / count, 0)


def _learn_network(lessons: _Lessons, seed: int) -> Network:
    chance = np.random.default_rng(seed)

    def drawn(inputs: int, outputs: int, size: float = 1.0) -> Array:
        return np.asarray(chance.normal(0, size / np.sqrt(inputs), (inputs, outputs)))

    network = {
        "molecule": drawn(lessons.molecules.shape[-1], LIQUID_UNITS),
        "level": drawn(1, LIQUID_UNITS, 0.3)[0],
        "liquid_bias": drawn(1, LIQUID_UNITS, 0.1)[0],
        "pair": drawn(3 * LIQUID_UNITS + 2, PAIR_UNITS),
        "pair_bias": drawn(1, PAIR_UNITS, 0.1)[0],
        "terms": drawn(PAIR_UNITS, TERMS, 0.1),
    }
    count = len(lessons.ends)
    slope = grad(lambda weights, _: lessons.loss(weights, chance.choice(count, min(BATCH, count), replace=False)))
    for step_size in STEP_SIZES:
        network = adam(slope, network, num_iters=STEPS, step_size=step_size, b2=0.99)
    return {name: network[name].round(DECIMALS) for name in sorted(network)}

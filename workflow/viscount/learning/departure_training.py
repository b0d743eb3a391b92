"""Learn the networks of departure.py from measured mixtures. It needs the extra `learn`."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import autograd.numpy as differentiable
import numpy as np
from autograd import grad
from autograd.misc.optimizers import adam

from viscount.learning.isotherms import Isotherm
from viscount.mixing.constants import TERMS
from viscount.mixing.departure import Departure, Network, coefficients, features, pair_key, series_terms, size_fraction
from viscount.physics.base import Array

NETWORKS = 6  # they differ by their seeds, and their mean is used
LIQUID_UNITS, PAIR_UNITS = 24, 48
STEP_SIZES = (0.01, 0.005, 0.001)  # of Adam's method, one after the other
STEPS, BATCH = 220, 256  # for each step size; and isotherms in a step
L2_PENALTY = 2e-4  # on the squares of the weights
TYPICAL_RESIDUAL = 0.02  # in ln viscosity; larger residuals count by their size, and not by their square
WATER_WEIGHT = 2.0  # pairs with water are few, and much asked for
MOST_FRACTIONS = 12  # of one isotherm; more are thinned evenly
DECIMALS = 3
UNSCALED = {"usual": 1.0, "water": 1.0, "seen": 1.0, "unseen": 1.0}


def learn_departure(isotherms: Sequence[Isotherm]) -> Departure:
    """The trained networks. Their interval is not yet scaled."""
    training_set = _TrainingSet.of(isotherms)
    temperatures = [isotherm.temperature for isotherm in isotherms]
    return Departure(
        [_learn_network(training_set, seed) for seed in range(NETWORKS)],
        frozenset(pair_key(isotherm.first.key, isotherm.second.key) for isotherm in isotherms),
        [min(temperatures), max(temperatures)],
        [training_set.ends.min(), training_set.ends.max()],
        UNSCALED,
    )


@dataclass(frozen=True)
class _TrainingSet:
    """A row for each isotherm. Those with few mixtures are padded with ones of no weight."""

    molecules: Array
    ends: Array
    terms: Array
    departures: Array
    weights: Array

    @classmethod
    def of(cls, isotherms: Sequence[Isotherm]) -> "_TrainingSet":
        return cls(*(np.array(column) for column in zip(*map(_training_row, isotherms), strict=True)))

    def loss(self, network: Network, chosen: Array) -> Any:
        molecules, ends = self.molecules[chosen], self.ends[chosen]
        terms = coefficients(network, (molecules[:, 0], molecules[:, 1]), (ends[:, 0], ends[:, 1]), differentiable)
        residuals = differentiable.sum(self.terms[chosen] * terms[:, None, :], axis=2) - self.departures[chosen]
        fit = differentiable.sum(self.weights[chosen] * differentiable.sqrt(residuals**2 + TYPICAL_RESIDUAL**2)) / len(
            chosen
        )
        return fit + L2_PENALTY * sum(differentiable.sum(network[name] ** 2) for name in ("molecule", "pair", "terms"))


def _training_row(isotherm: Isotherm) -> Iterator[Any]:
    count = min(len(isotherm.fraction), MOST_FRACTIONS)
    chosen = np.resize(np.linspace(0, len(isotherm.fraction) - 1, count).round().astype(int), MOST_FRACTIONS)
    composition = size_fraction(isotherm.fraction[chosen], isotherm.first.molar_mass, isotherm.second.molar_mass)
    first, second = np.log(isotherm.ends)
    weight = isotherm.weight * (WATER_WEIGHT if isotherm.first.is_water or isotherm.second.is_water else 1)
    yield features(isotherm.first.molecule), features(isotherm.second.molecule)
    yield first, second
    yield series_terms(composition)
    yield np.log(isotherm.viscosity[chosen]) - composition * first - (1 - composition) * second
    yield np.where(np.arange(MOST_FRACTIONS) < count, weight / count, 0)


def _learn_network(training_set: _TrainingSet, seed: int) -> Network:
    rng = np.random.default_rng(seed)

    def drawn(inputs: int, outputs: int, size: float = 1.0) -> Array:
        return np.asarray(rng.normal(0, size / np.sqrt(inputs), (inputs, outputs)))

    network = {
        "molecule": drawn(training_set.molecules.shape[-1], LIQUID_UNITS),
        "level": drawn(1, LIQUID_UNITS, 0.3)[0],
        "liquid_bias": drawn(1, LIQUID_UNITS, 0.1)[0],
        "pair": drawn(3 * LIQUID_UNITS + 2, PAIR_UNITS),
        "pair_bias": drawn(1, PAIR_UNITS, 0.1)[0],
        "terms": drawn(PAIR_UNITS, TERMS, 0.1),
    }
    count = len(training_set.ends)
    gradient = grad(lambda weights, _: training_set.loss(weights, rng.choice(count, min(BATCH, count), replace=False)))
    for step_size in STEP_SIZES:
        network = adam(gradient, network, num_iters=STEPS, step_size=step_size, b2=0.99)
    return {name: network[name].round(DECIMALS) for name in sorted(network)}

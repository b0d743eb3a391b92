"""Two parts with their rule, corrected by any measurements of their mixtures."""

from dataclasses import dataclass

import numpy as np

from viscount.conditions import Basis
from viscount.errors import InputError
from viscount.mixing.correction import Correction, correction
from viscount.mixing.rule import Estimate, Pair
from viscount.mixing.wording import worded
from viscount.physics.base import Array


@dataclass(frozen=True)
class Measured:
    """Mixtures of one pair, in SI. `share` is that of its first part."""

    share: Array
    temperature: Array
    viscosity: Array
    basis: Basis
    kinematic: bool


@dataclass(frozen=True, eq=False)
class Binary:
    pair: Pair
    points: Array  # measured, as `_for_the_rule` gives them
    correction: Correction | None

    @property
    def model(self) -> str:
        return worded("corrected", model=self.pair.model) if self.correction else self.pair.model

    def estimate(self, share: Array, basis: Basis, temperature: Array) -> Estimate:
        found = self.pair.estimate(self.pair.own_share(share, basis), temperature)
        return self.correction.applied(found, temperature) if self.correction else found


def binary_of(pair: Pair, measurements: list[Measured]) -> Binary:
    if not measurements:
        return Binary(pair, np.empty((3, 0)), None)
    points = np.hstack([_for_the_rule(pair, measured) for measured in measurements])
    return Binary(pair, points, correction(pair, *points))


def _for_the_rule(pair: Pair, measured: Measured) -> Array:
    """Three rows: the share, the temperature and ln viscosity, each as the rule takes or gives it."""
    share, viscosity = pair.own_share(measured.share, measured.basis), measured.viscosity
    if measured.kinematic != pair.kinematic:
        density = pair.density(share, measured.temperature)
        if np.isnan(density).all():
            kind = "kinematic" if pair.kinematic else "dynamic"
            raise InputError(f"we lack a density by which to convert the measured mixtures. Give them as {kind} values")
        viscosity = viscosity * density if measured.kinematic else viscosity / density
    return np.array([share, measured.temperature, np.log(viscosity)])

"""A rule for two parts, and what it gives: a value, with its doubt in the pieces that measurements can correct."""

from abc import ABC, abstractmethod
from dataclasses import dataclass

import numpy as np

from viscount.conditions import Basis
from viscount.mixing.component import Part
from viscount.mixing.constants import ARCH_POWER
from viscount.mixing.fractions import converted
from viscount.physics.base import Array
from viscount.predicting.prediction import Prediction, Remarks


@dataclass(frozen=True)
class Estimate:
    """For each state, in ln viscosity. Doubts are half-widths of 95 % intervals, and add in squares.

    Each row of `shifts` is an error whose shape is known and whose size is not, as that of a pure liquid's curve is.
    `rough` is the error of unknown shape, which changes smoothly with `place`, a composition from 0 to 1.
    """

    centre: Array
    place: Array
    shifts: Array
    rough: Array
    extrapolated: Array
    withheld: Remarks
    cautions: Remarks

    @property
    def half_width(self) -> Array:
        return np.asarray(np.sqrt(np.sum(self.shifts**2, axis=0) + self.rough**2))


@dataclass(frozen=True, eq=False)
class Pair(ABC):
    first: Part
    second: Part
    basis: Basis  # of the shares that the rule takes
    kinematic: bool

    @property
    @abstractmethod
    def model(self) -> str:
        """As the column of that name gives it."""

    @property
    @abstractmethod
    def source(self) -> str:
        """What its interval rests on."""

    @abstractmethod
    def estimate(self, share: Array, temperature: Array) -> Estimate:
        """`share` is that of the first part, on the rule's own basis."""

    def own_share(self, share: Array, basis: Basis) -> Array:
        return np.asarray(converted(np.array([share, 1 - share]), (self.first, self.second), basis, self.basis)[0])

    def density(self, share: Array, temperature: Array) -> Array:
        """As if the volumes added up. NaN if that of a part is not known."""
        first, second = self.first.density(temperature), self.second.density(temperature)
        if np.isnan(first + second).all():
            return np.asarray(first + second)
        masses = converted(np.array([share, 1 - share]), (self.first, self.second), self.basis, "mass")
        return np.asarray(1 / (masses[0] / first + masses[1] / second))

    def ends(self, temperature: Array) -> "Ends":
        return Ends(self.first.at(temperature, self.kinematic), self.second.at(temperature, self.kinematic))


@dataclass(frozen=True)
class Ends:
    """The two pure liquids, at the temperature of each state."""

    first: Prediction
    second: Prediction

    @property
    def logarithms(self) -> tuple[Array, Array]:
        return np.log(self.first.value), np.log(self.second.value)

    def around(self, centre: Array, place: Array, rough: Array, *shifts: Array) -> Estimate:
        """With the pure liquids' doubts and remarks. Each counts as much as `place` is near to it."""
        first, second = (np.log(end.upper / end.lower) / 2 for end in (self.first, self.second))
        return Estimate(
            centre,
            place,
            np.array([place * first, (1 - place) * second, *shifts]),
            rough,
            self.first.extrapolated | self.second.extrapolated,
            self.first.withheld | self.second.withheld,
            self.first.cautions | self.second.cautions,
        )


def arch(place: Array) -> Array:
    """0 for a pure liquid, and 1 half way."""
    return np.asarray(np.maximum(4 * place * (1 - place), 0) ** ARCH_POWER)

"""A rule for two parts, and what it gives: a value, with its uncertainty in pieces that measurements can correct."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from viscount.conditions import Basis
from viscount.mixing.component import Component, of_part
from viscount.mixing.constants import COMPOSITION_POWER
from viscount.mixing.fractions import can_convert, converted, first_converted
from viscount.notices import Notice
from viscount.physics.base import Array
from viscount.predicting.prediction import Flags, IntervalKind, Prediction, State


@dataclass(frozen=True)
class Estimate:
    """A rule's ln viscosity for each state. Its uncertainties are half-widths of intervals, and add in squares.

    Each row of `systematic` is an error whose shape is known and whose size is not, as that of a pure liquid's curve
    is. `model_error` has an unknown shape, which changes smoothly with `composition`, a coordinate from 0 to 1.
    """

    centre: Array
    composition: Array
    systematic: Array
    model_error: Array
    extrapolated: Array
    objections: Flags
    cautions: Flags

    @property
    def half_width(self) -> Array:
        return np.asarray(np.sqrt(np.sum(self.systematic**2, axis=0) + self.model_error**2))


@dataclass(frozen=True, eq=False)
class PairRule(ABC):
    first: Component
    second: Component
    basis: Basis  # of the fractions that the rule takes
    kinematic: bool

    @property
    @abstractmethod
    def model(self) -> str:
        """Its name, as the column `model` gives it."""

    @property
    @abstractmethod
    def note(self) -> Notice:
        """What its interval rests on."""

    @property
    @abstractmethod
    def interval_kind(self) -> IntervalKind: ...

    @abstractmethod
    def estimate(self, fraction: Array, temperature: Array) -> Estimate:
        """The estimate at some fractions of the first part, on the rule's own basis."""

    @property
    def parts(self) -> tuple[Component, Component]:
        return self.first, self.second

    @property
    def has_water(self) -> bool:
        return any(part.substance.mixes_as_water for part in self.parts)

    @property
    def has_stand_in(self) -> bool:
        """Whether a part is mixed as water without being plain water. No interval was set on such a pair."""
        return any(part.substance.mixes_as_water and not part.substance.is_water for part in self.parts)

    def on_its_basis(self, fraction: Array, basis: Basis) -> Array:
        return first_converted(fraction, self.parts, basis, self.basis)

    def density(self, fraction: Array, temperature: Array) -> Array:
        return ideal_density(self.parts, np.array([fraction, 1 - fraction]), self.basis, temperature)

    def valid_range(self, fraction: float) -> tuple[float, float]:
        """The temperatures, in K, between which a value is not extrapolated."""
        coldest, hottest = zip(*(part.valid_range for part in self.parts), strict=True)
        return max(coldest), min(hottest)

    def pure_liquids(self, temperature: Array) -> "PureLiquids":
        first, second = (part.at(State(temperature), self.kinematic) for part in self.parts)
        return PureLiquids(self.parts, (first, second))


@dataclass(frozen=True)
class PureLiquids:
    """The two parts of a pair by themselves, at the temperature of each state."""

    parts: tuple[Component, Component]
    predictions: tuple[Prediction, Prediction]

    @property
    def viscosities(self) -> Array:
        """A row for each part."""
        return np.array([prediction.value for prediction in self.predictions])

    def estimate(self, centre: Array, composition: Array, model_error: Array, *systematic: Array) -> Estimate:
        """A rule's value with the pure liquids' uncertainties and flags. Each counts as much as it is near."""
        (first_part, second_part), (first, second) = self.parts, self.predictions
        of_first, of_second = curve_uncertainty(first_part, first), curve_uncertainty(second_part, second)
        return Estimate(
            centre,
            composition,
            np.array([composition * of_first, (1 - composition) * of_second, *systematic]),
            model_error,
            first.extrapolated | second.extrapolated,
            of_part(first_part, first.withheld) | of_part(second_part, second.withheld),
            of_part(first_part, first.cautions) | of_part(second_part, second.cautions),
        )


def curve_uncertainty(part: Component, prediction: Prediction) -> Array:
    """A pure liquid's half-width without the scatter of a measurement, which a mixture adds once for all its parts."""
    return np.asarray(np.sqrt(np.maximum(prediction.half_width**2 - part.scatter**2, 0)))


def composition_factor(composition: Array) -> Array:
    """How a model's error goes with the composition: 0 for a pure liquid, and 1 half way."""
    return np.asarray(np.maximum(4 * composition * (1 - composition), 0) ** COMPOSITION_POWER)


def ideal_density(parts: Sequence[Component], fractions: Array, basis: Basis, temperature: Array) -> Array:
    """The density if the parts' volumes add up, in kg/m³. NaN if that of a part is not known."""
    densities = np.array([part.density(State(temperature)) for part in parts])
    if np.isnan(densities).any() or not can_convert(parts, basis):
        return np.full(len(temperature), np.nan)
    return np.asarray(1 / np.sum(converted(fractions, parts, basis, "mass") / densities, axis=0))

"""Two organic liquids, or one and water: their own curves, and the learned departure from the logarithmic rule."""

from dataclasses import dataclass, replace

import numpy as np

from viscount.messages import Message
from viscount.mixing import constants
from viscount.mixing.component import Component
from viscount.mixing.departure import Departure, coefficients, features, pair_key, series_terms, size_fraction
from viscount.mixing.rule import Estimate, PairRule, composition_factor
from viscount.notices import Notice, TemperatureSpan, notice
from viscount.physics.base import Array
from viscount.predicting.prediction import IntervalKind
from viscount.reference.curve import SLACK
from viscount.reference.solution import WATER

SURVEYED = series_terms(np.linspace(0.1, 0.9, 9))  # the compositions over which a departure's size is judged


@dataclass(frozen=True, eq=False)
class LearnedRule(PairRule):
    """The rule of departure.py. It takes mole fractions."""

    departure: Departure

    @property
    def model(self) -> str:
        return constants.LEARNED_MODEL

    @property
    def note(self) -> Notice:
        span = TemperatureSpan(*self.departure.temperatures)
        if self._is_in_training_set:
            return notice(Message.KNOWN_PAIR, span=span)
        if self._new_compounds:
            return notice(Message.NEW_COMPOUND, span=span, names=" or ".join(self._new_compounds))
        return notice(Message.KNOWN_COMPOUNDS, span=span)

    @property
    def interval_kind(self) -> IntervalKind:
        return IntervalKind.ASSUMED if self.has_stand_in else IntervalKind.PERCENT_95

    @property
    def _new_compounds(self) -> list[str]:
        return [part.name for part in self.parts if _cas(part) not in self.departure.compounds]

    @property
    def _is_in_training_set(self) -> bool:
        return pair_key(*map(_cas, self.parts)) in self.departure.pairs

    @property
    def _width(self) -> float:
        """The learned factor on the uncertainty."""
        widths, factor = self.departure.widths, 1.0
        if self._is_in_training_set:
            factor = widths["seen"]
        elif self._new_compounds:
            factor = widths["unseen"]
        if self.has_water:
            return widths["water"] * max(factor, 1.0)  # too few pairs have water to show that a narrower one holds
        return widths["usual"] * factor

    def valid_range(self, fraction: float) -> tuple[float, float]:
        (coldest, hottest), (coldest_trained, hottest_trained) = (
            super().valid_range(fraction),
            self.departure.temperatures,
        )
        return max(coldest, coldest_trained), min(hottest, hottest_trained)

    def estimate(self, fraction: Array, temperature: Array) -> Estimate:
        pure = self.pure_liquids(temperature)
        first, second = np.log(pure.viscosities)
        composition = size_fraction(fraction, self.first.molar_mass, self.second.molar_mass)
        terms, uncertainty = self._terms(first, second)
        departure = np.sum(series_terms(composition) * terms, axis=1)

        coldest, hottest = self.departure.temperatures
        beyond = np.abs(temperature - np.clip(temperature, coldest, hottest))
        width = self._width * (1 + beyond / constants.WIDENING_SPAN)
        estimate = pure.estimate(
            composition * first + (1 - composition) * second + departure,
            composition,
            width * uncertainty * composition_factor(composition),
            width * constants.SCALE_UNCERTAINTY * departure,
        )
        far_beyond = notice(Message.BEYOND_TRAINING_SET, span=TemperatureSpan(coldest, hottest))
        return replace(
            estimate,
            extrapolated=estimate.extrapolated | (beyond > SLACK),
            cautions=estimate.cautions | {far_beyond: beyond > constants.FAR_BEYOND},
        )

    def _terms(self, first: Array, second: Array) -> tuple[Array, Array]:
        """The networks' mean A[k] for each state, and the uncertainty half way before it is scaled."""
        levels, state = np.unique(np.nan_to_num([first, second]), axis=1, return_inverse=True)
        thinnest, thickest = self.departure.ln_viscosities
        within = np.clip(levels, thinnest, thickest)
        molecules = features(self.first.substance.molecule), features(self.second.substance.molecule)
        networks = self.departure.networks
        by_network = np.array([coefficients(network, molecules, (within[0], within[1])) for network in networks])
        curves = by_network @ SURVEYED.T
        uncertainty = np.sqrt(
            constants.LEAST_UNCERTAINTY**2
            + (constants.PER_DEPARTURE * np.abs(curves.mean(axis=0)).max(axis=1)) ** 2
            + (constants.PER_CONTRAST * (levels[0] - levels[1])) ** 2
            + (constants.PER_ENSEMBLE_SPREAD * curves.std(axis=0).max(axis=1)) ** 2
        )
        return by_network.mean(axis=0)[state], uncertainty[state]


def _cas(part: Component) -> str:
    """The number under which the training set has a part."""
    return WATER if part.substance.mixes_as_water else part.substance.key

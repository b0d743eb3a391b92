"""Two organic liquids, or one and water: their own curves, and the learned departure from the logarithmic rule."""

from dataclasses import dataclass, replace

import numpy as np

from viscount.mixing import constants
from viscount.mixing.departure import Departure, coefficients, features, pair_key, room, series_terms
from viscount.mixing.rule import Estimate, Pair, arch
from viscount.mixing.wording import worded
from viscount.physics.base import Array
from viscount.reference.curve import SLACK

SURVEYED = series_terms(np.linspace(0.1, 0.9, 9))  # the compositions over which a departure's size is judged


@dataclass(frozen=True, eq=False)
class LearnedPair(Pair):
    """By mole."""

    departure: Departure

    @property
    def model(self) -> str:
        return worded("learned")

    @property
    def source(self) -> str:
        coldest, hottest = self.departure.temperatures
        return worded(self._acquaintance, coldest=coldest, hottest=hottest, names=" or ".join(self._unseen))

    @property
    def _unseen(self) -> list[str]:
        return [part.name for part in (self.first, self.second) if part.cas not in self.departure.compounds]

    @property
    def _acquaintance(self) -> str:
        if pair_key(self.first.cas, self.second.cas) in self.departure.pairs:
            return "seen"
        return "unseen" if self._unseen else "known compounds"

    @property
    def width(self) -> float:
        widths = self.departure.widths
        factor = widths.get(self._acquaintance, 1.0)
        if self.first.is_water or self.second.is_water:
            return widths["water"] * max(factor, 1.0)  # too few pairs have water to show that a narrower one holds
        return widths["usual"] * factor

    def estimate(self, share: Array, temperature: Array) -> Estimate:
        ends = self.ends(temperature)
        first, second = ends.logarithms
        place = room(share, self.first.molar_mass, self.second.molar_mass)
        terms, doubt = self._terms(first, second)
        departure = np.sum(series_terms(place) * terms, axis=1)

        coldest, hottest = self.departure.temperatures
        beyond = np.abs(temperature - np.clip(temperature, coldest, hottest))
        width = self.width * (1 + beyond / constants.WIDENING_SPAN)
        found = ends.around(
            place * first + (1 - place) * second + departure,
            place,
            width * doubt * arch(place),
            width * constants.DOUBT_OF_SCALE * departure,
        )
        far = {worded("beyond the learned", coldest=coldest, hottest=hottest): beyond > constants.FAR_BEYOND}
        return replace(found, extrapolated=found.extrapolated | (beyond > SLACK), cautions=found.cautions | far)

    def _terms(self, first: Array, second: Array) -> tuple[Array, Array]:
        """For each state, the networks' mean A[k], and the doubt half way before it is scaled."""
        levels, state = np.unique(np.nan_to_num([first, second]), axis=1, return_inverse=True)
        thinnest, thickest = self.departure.ln_viscosities
        within = np.clip(levels, thinnest, thickest)
        molecules = features(self.first.molecule), features(self.second.molecule)
        each = np.array([coefficients(own, molecules, (within[0], within[1])) for own in self.departure.networks])
        curves = each @ SURVEYED.T
        doubt = np.sqrt(
            constants.LEAST_DOUBT**2
            + (constants.DOUBT_OF_SIZE * np.abs(curves.mean(axis=0)).max(axis=1)) ** 2
            + (constants.DOUBT_OF_CONTRAST * (levels[0] - levels[1])) ** 2
            + (constants.DOUBT_OF_DISSENT * curves.std(axis=0).max(axis=1)) ** 2
        )
        return each.mean(axis=0)[state], doubt[state]

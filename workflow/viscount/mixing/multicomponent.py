"""Three or more parts, from their pairs. The pairs' errors are added in full, since they may well agree."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations

import numpy as np

from viscount.conditions import Basis
from viscount.mixing import constants
from viscount.mixing.binary import Binary
from viscount.mixing.component import Component
from viscount.mixing.rule import Estimate, composition_factor, ideal_density
from viscount.mixing.simple_rules import OilRule, blended
from viscount.physics.base import Array
from viscount.predicting.prediction import Flags, State, joined, restricted

Binaries = Mapping[tuple[int, int], Binary]  # by the positions of their parts, the lower first


@dataclass(frozen=True)
class _Term:
    """What one pair adds to the whole."""

    ln_viscosity: Array
    half_width: Array
    extrapolated: Array
    objections: Flags
    cautions: Flags


@dataclass(frozen=True, eq=False)
class Multicomponent:
    """The mixture of some parts at some states.

    Without water it follows Kohler's rule. To the logarithmic mean of the pure liquids, each pair adds its departure D
    at its own ratio, times the square of its joint fraction:

        ln η = Σ w_i ln η_i + Σ (w_i + w_j)² D_ij(w_i / (w_i + w_j))

    With water it follows Toop's, which for salts is Laliberté's rule. The first sum is then the mean over the solutes
    of each one's own solution, at the fraction W of all that is dissolved: Σ (w_i / W) ln η_i,water(W). The second sum
    is over the solutes that are liquids.
    """

    parts: Sequence[Component]
    binaries: Binaries
    fractions: Array
    basis: Basis
    temperature: Array

    def estimate(self) -> Estimate:
        if self._solvents:
            centre = np.zeros(len(self.temperature))
            terms = [*self._solutions(), *map(self._between_solutes, self._pairs)]
        else:
            centre = self._without_departures(self._others, self.fractions)
            terms = [self._departure(pair) for pair in self._pairs]
        return Estimate(
            centre + sum(term.ln_viscosity for term in terms),
            composition=self.fractions[0],
            systematic=np.empty((0, len(centre))),
            model_error=np.sum([term.half_width for term in terms], axis=0),
            extrapolated=np.any([term.extrapolated for term in terms], axis=0),
            objections=joined(*(term.objections for term in terms)),
            cautions=joined(*(term.cautions for term in terms)),
        )

    def density(self) -> Array:
        """The density, in kg/m³. With water, the specific volumes are averaged as the viscosities are."""
        if not self._solvents:
            return ideal_density(self.parts, self.fractions, self.basis, self.temperature)
        volumes = [
            weight / binary.density(fraction, self.basis, self.temperature)
            for binary, fraction, weight in self._in_water()
        ]
        return np.asarray(1 / np.sum(volumes, axis=0))

    @cached_property
    def _is_blend(self) -> bool:
        return isinstance(next(iter(self.binaries.values())).rule, OilRule)

    @cached_property
    def _solvents(self) -> list[int]:
        """The positions of the parts that mix as water, if anything is dissolved in them."""
        positions = [i for i, part in enumerate(self.parts) if part.substance.mixes_as_water]
        return [] if self._is_blend or len(positions) == len(self.parts) else positions

    @property
    def _others(self) -> list[int]:
        return [i for i in range(len(self.parts)) if i not in self._solvents]

    @property
    def _pairs(self) -> list[tuple[int, int]]:
        return [pair for pair in combinations(self._others, 2) if pair in self.binaries]

    def _in_water(self) -> Iterator[tuple[Binary, Array, Array]]:
        """Each solute in each solvent: their binary, the fraction of its first part, and its weight in the mean."""
        anhydrous = {i: self.parts[i].substance.anhydrous_fraction for i in self._others}
        dissolved = np.sum([self.fractions[i] * anhydrous[i] for i in self._others], axis=0)
        of_solvents = self.fractions[self._solvents].sum(axis=0)
        for i in self._others:
            for j in self._solvents:
                weight = self.fractions[i] * anhydrous[i] / dissolved * self.fractions[j] / of_solvents
                of_solute = dissolved / anhydrous[i]
                yield self.binaries[min(i, j), max(i, j)], of_solute if i < j else 1 - of_solute, weight

    def _solutions(self) -> Iterator[_Term]:
        """Toop's terms. A minor solute whose own solution has no value counts as the others do, with a wide error."""
        estimates, weights, is_counted = [], [], []
        for binary, fraction, weight in self._in_water():
            estimate = binary.estimate(fraction, self.basis, self.temperature)
            estimates.append(estimate)
            weights.append(weight)
            is_counted.append(_has_value(estimate) | (weight > constants.MINOR_SOLUTE))
        total = np.sum(np.where(is_counted, weights, 0), axis=0)
        for estimate, weight, counts in zip(estimates, weights, is_counted, strict=True):
            is_major = weight > constants.MINOR_SOLUTE
            yield _Term(
                np.where(counts, weight / total * estimate.centre, 0),
                np.where(counts, weight / total * estimate.half_width, weight * constants.MINOR_UNCERTAINTY),
                estimate.extrapolated & is_major,
                restricted(estimate.objections, is_major),
                restricted(estimate.cautions, is_major),
            )

    def _departure(self, pair: tuple[int, int]) -> _Term:
        """Kohler's term."""
        joint = self.fractions[list(pair)].sum(axis=0)
        ratio = self.fractions[list(pair)] / joint
        estimate = self.binaries[pair].estimate(ratio[0], self.basis, self.temperature)
        departure = estimate.centre - self._without_departures(pair, ratio)
        weight = joint**2
        return _Term(
            weight * departure,
            weight * estimate.half_width,
            estimate.extrapolated,
            estimate.objections,
            estimate.cautions,
        )

    def _between_solutes(self, pair: tuple[int, int]) -> _Term:
        """Kohler's term for two solutes. That one of them would freeze or boil by itself says nothing of the solution.

        Where it would, the departure is unknown, and has the uncertainty of two unlike liquids. The pure liquids'
        own errors cancel in a departure, so its uncertainty vanishes with either solute.
        """
        term, joint = self._departure(pair), self.fractions[list(pair)].sum(axis=0)
        is_known = np.isfinite(term.ln_viscosity)
        half_width = np.where(is_known, term.half_width, joint**2 * constants.UNLIKE_UNCERTAINTY[0])
        half_width *= composition_factor(self.fractions[pair[0]] / joint)
        return _Term(np.where(is_known, term.ln_viscosity, 0), half_width, np.zeros(len(joint), bool), {}, {})

    def _without_departures(self, positions: Sequence[int], fractions: Array) -> Array:
        kinematic = next(iter(self.binaries.values())).rule.kinematic
        pure = np.array([self.parts[i].at(State(self.temperature), kinematic).value for i in positions])
        if self._is_blend:
            return np.log(blended(fractions, pure, kinematic))
        return np.asarray(np.sum(fractions * np.log(pure), axis=0))


def _has_value(estimate: Estimate) -> Array:
    return np.asarray(~np.any([np.isnan(estimate.centre), *estimate.objections.values()], axis=0))

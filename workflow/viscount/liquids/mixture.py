"""A mixture: a liquid that is made of liquids."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import combinations

import numpy as np

from viscount import messages
from viscount.conditions import Basis
from viscount.liquids.liquid import Doubt, Liquid
from viscount.liquids.named import BY_STRUCTURE
from viscount.mixing.binary import Measured, binary_of
from viscount.mixing.component import Part
from viscount.mixing.constants import SAME_SHARE, SCATTER
from viscount.mixing.departure import Departure
from viscount.mixing.fractions import can_weigh, converted
from viscount.mixing.hazards import hazards
from viscount.mixing.multicomponent import Binaries, pair_by_pair
from viscount.mixing.rule import Estimate
from viscount.mixing.selection import pair_of
from viscount.mixing.simple_rules import OilPair
from viscount.mixing.wording import worded
from viscount.physics.base import ROOM, Array
from viscount.predicting.prediction import Prediction
from viscount.series import Series

Measurements = Mapping[tuple[int, int], list[Measured]]  # by the positions of their parts, the lower first


@dataclass(frozen=True, kw_only=True, eq=False)
class Mixture(Liquid):
    """Its `series` has no points. It tells the name, the kind of viscosity, and whether a density is known.

    `shares` has a row for each part. It has one column, or else one for each temperature that will be asked for.
    """

    parts: Sequence[Part]
    binaries: Binaries
    shares: Array
    basis: Basis

    @np.errstate(invalid="ignore", divide="ignore", over="ignore")
    def at(self, temperature: Array) -> Prediction:
        shares = self._shares_for(temperature)
        if len(self.parts) == 2:
            found = self.binaries[0, 1].estimate(shares[0], self.basis, temperature)
        else:
            found = pair_by_pair(self.parts, self.binaries, *self._by_mass(shares), temperature)
        prediction = _bounded(found)
        for part, share in zip(self.parts, shares, strict=True):
            if part.liquid and (is_pure := share > 1 - SAME_SHARE).any():
                prediction = _with_pure(prediction, part.at(temperature, self.series.kinematic), is_pure)
        return prediction

    def with_share(self, share: Array) -> "Mixture":
        """The same parts at other shares of the first. The others keep their ratio to one another."""
        if len(self.parts) == 2:
            return replace(self, shares=np.array([share, 1 - share]))
        share, others = np.clip(share, SAME_SHARE / 2, 1 - SAME_SHARE / 2), self.shares[1:, :1]
        return replace(self, shares=np.vstack([share, (1 - share) * others / others.sum()]))

    def measured_points(self) -> Array:
        """Three rows: the first part's share, the temperature and the viscosity. Only two parts have any."""
        if len(self.parts) > 2:
            return np.empty((3, 0))
        binary = self.binaries[0, 1]
        share, temperature, ln_viscosity = binary.points
        own = converted(np.array([share, 1 - share]), self.parts, binary.pair.basis, self.basis)
        return np.array([own[0], temperature, np.exp(ln_viscosity)])

    @property
    def is_blend(self) -> bool:
        return isinstance(next(iter(self.binaries.values())).pair, OilPair)

    def density(self, temperature: Array) -> Array:
        """NaN unless it is known for every part, or for the solution."""
        shares = self._shares_for(temperature)
        if len(self.parts) == 2:
            pair = self.binaries[0, 1].pair
            return pair.density(pair.own_share(shares[0], self.basis), temperature)
        densities = np.array([part.density(temperature) for part in self.parts])
        return np.asarray(1 / np.sum(self._by_mass(shares)[0] / densities, axis=0))

    def _shares_for(self, temperature: Array) -> Array:
        return np.broadcast_to(self.shares, (len(self.parts), len(temperature)))

    def _by_mass(self, shares: Array) -> tuple[Array, Basis]:
        """Or as they are given, for a blend of oils and where they cannot be weighed."""
        as_given = self.basis != "mole" if self.is_blend else not can_weigh(self.parts, self.basis)
        if as_given:
            return shares, self.basis
        return converted(shares, self.parts, self.basis, "mass"), "mass"


def mixture_of(
    name: str,
    parts: Sequence[Part],
    shares: Array,
    basis: Basis,
    measurements: Measurements,
    departure: Departure | None = None,
) -> Mixture:
    """Raises InputError if no rule serves these parts on this basis."""
    has_water = any(part.is_water for part in parts)
    binaries = {}
    for (i, first), (j, second) in combinations(enumerate(parts), 2):
        is_dissolved = has_water and not (first.is_water or second.is_water) and not (first.liquid and second.liquid)
        if not is_dissolved:  # a salt meets the other solutes only through the water
            binaries[i, j] = binary_of(pair_of(first, second, parts, basis, departure), measurements.get((i, j), []))
    models = list(dict.fromkeys(binary.model for binary in binaries.values()))
    kinematic = next(iter(binaries.values())).pair.kinematic
    units = [part.liquid.series.viscosity_unit for part in parts if part.liquid and part.kinematic == kinematic]
    series = Series(name, np.array([]), np.array([]), kinematic, viscosity_unit=next(filter(None, units), ""))
    mixture = Mixture(
        series=series,
        model=models[0] if len(parts) == 2 else worded("pairwise", models="; ".join(models)),
        source="; ".join(dict.fromkeys(_sources(parts, binaries))),
        doubts=tuple(_doubts(parts, binaries)),
        parts=parts,
        binaries=binaries,
        shares=shares,
        basis=basis,
    )
    room = np.array([ROOM])
    density = replace(mixture, shares=shares[:, :1]).density(room)
    return replace(mixture, series=replace(series, densities=np.array([room, density]))) if density[0] > 0 else mixture


def _sources(parts: Sequence[Part], binaries: Binaries) -> Iterator[str]:
    """What each name was taken for, where that is not plain, and what the interval rests on."""
    for part in parts:
        meant = part.solution.name if part.solution else part.liquid and part.liquid.taken_for
        if meant and meant.lower() != part.name.lower():
            yield worded("taken for", name=part.name, meant=meant)
        if part.liquid and part.liquid.model == BY_STRUCTURE:
            yield worded("estimated", name=part.name)
    for binary in binaries.values():
        yield binary.pair.source
        if binary.correction:
            yield worded("measurements", count=len(binary.correction.misses))


def _doubts(parts: Sequence[Part], binaries: Binaries) -> Iterator[Doubt]:
    if len(parts) > 2:
        yield Doubt("untested", worded("untested"))
    for first, second in combinations(parts, 2):
        yield from hazards(first, second)
    for part in parts:
        for doubt in part.liquid.doubts if part.liquid else ():
            if doubt.is_warning or doubt.kind == "inorganic":
                yield Doubt("of a part", worded("of a part", name=part.name, remark=doubt.text))
    for binary in binaries.values():
        if binary.correction and binary.correction.surprise:
            yield Doubt("surprise", worded("surprise", factor=np.exp(binary.correction.surprise)))


def _bounded(found: Estimate) -> Prediction:
    """The first objection to a state is the one that is given."""
    half_width = np.hypot(found.half_width, SCATTER)
    bounds = np.exp([found.centre, found.centre - half_width, found.centre + half_width])
    withheld, refused = {}, np.zeros(len(found.centre), bool)
    for reason, applies in (found.withheld | {messages.worded("too far"): ~np.isfinite(bounds).all(axis=0)}).items():
        if (newly := applies & ~refused).any():
            withheld[reason] = newly
            refused |= newly
    value, lower, upper = np.where(refused, np.nan, bounds)
    cautions = {text: applies & ~refused for text, applies in found.cautions.items() if (applies & ~refused).any()}
    return Prediction(value, lower, upper, found.extrapolated, withheld, cautions)


def _with_pure(mixed: Prediction, pure: Prediction, is_pure: Array) -> Prediction:
    """Where one part is all there is, the mixture is that liquid, whatever becomes of the others."""
    chosen = is_pure & np.isfinite(pure.value)

    def remarks(of_mixture: dict[str, Array], of_pure: dict[str, Array]) -> dict[str, Array]:
        kept = {text: applies & ~chosen for text, applies in of_mixture.items()}
        kept |= {text: (applies & chosen) | kept.get(text, False) for text, applies in of_pure.items()}
        return {text: applies for text, applies in kept.items() if applies.any()}

    return Prediction(
        np.where(chosen, pure.value, mixed.value),
        np.where(chosen, np.minimum(pure.lower, pure.value * np.exp(-SCATTER)), mixed.lower),
        np.where(chosen, np.maximum(pure.upper, pure.value * np.exp(SCATTER)), mixed.upper),
        np.where(chosen, pure.extrapolated, mixed.extrapolated),
        remarks(mixed.withheld, {}),
        remarks(mixed.cautions, pure.cautions),
    )

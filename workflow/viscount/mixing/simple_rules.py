"""The two rules that need no structure: the oil trade's, and the logarithmic one."""

from dataclasses import dataclass, replace

import numpy as np

from viscount.conditions import Basis
from viscount.mixing import constants
from viscount.mixing.component import Part
from viscount.mixing.rule import Ends, Estimate, Pair, arch
from viscount.mixing.wording import worded
from viscount.physics.base import Array
from viscount.physics.laws import WALTHER_LOWEST
from viscount.physics.mixing_rules import arrhenius, astm_blend
from viscount.series import TYPICAL_DENSITY


@dataclass(frozen=True, eq=False)
class OilPair(Pair):
    """By ASTM D7152, which takes shares by mass or by volume alike, and dynamic viscosities as well as kinematic."""

    @property
    def model(self) -> str:
        return worded("oil")

    @property
    def source(self) -> str:
        return worded(
            "like hydrocarbons" if self._doubt in (constants.OIL_DOUBT, constants.DILUENT_DOUBT) else "unlike"
        )

    @property
    def _doubt(self) -> tuple[float, float]:
        named = [part for part in (self.first, self.second) if not part.is_oil]
        if not named:
            return constants.OIL_DOUBT
        return constants.DILUENT_DOUBT if all(map(is_hydrocarbon, named)) else _unlike_doubt(self)

    def own_share(self, share: Array, basis: Basis) -> Array:
        return super().own_share(share, basis) if basis == "mole" else share

    def estimate(self, share: Array, temperature: Array) -> Estimate:
        ends = self.ends(temperature)
        viscosities = np.array([ends.first.value, ends.second.value])
        centre = np.log(blended(np.array([share, 1 - share]), viscosities, self.kinematic))
        found = ends.around(centre, share, _rough(ends, share, self._doubt))
        too_thin = {
            worded("off the chart", name=part.name): own / _density(self.kinematic) < WALTHER_LOWEST
            for part, own in zip((self.first, self.second), viscosities, strict=True)
        }
        return replace(found, withheld=found.withheld | too_thin)


@dataclass(frozen=True, eq=False)
class LogarithmicPair(Pair):
    """For liquids that are no oils, and of which one has no organic structure that we know."""

    @property
    def model(self) -> str:
        return worded("logarithmic")

    @property
    def source(self) -> str:
        return worded("unlike")

    def estimate(self, share: Array, temperature: Array) -> Estimate:
        ends = self.ends(temperature)
        centre = np.log(arrhenius(share, ends.first.value, ends.second.value))
        return ends.around(centre, share, _rough(ends, share, _unlike_doubt(self)))


def blended(shares: Array, viscosities: Array, kinematic: bool) -> Array:
    """Any number of oils, with a row for each. 1 mPa s counts as 1 mm²/s."""
    return np.asarray(_density(kinematic) * astm_blend(shares, viscosities / _density(kinematic)))


def is_hydrocarbon(part: Part) -> bool:
    return part.molecule is not None and part.molecule.carbons == part.molecule.groups["atoms"]


def _density(kinematic: bool) -> float:
    return 1.0 if kinematic else TYPICAL_DENSITY


def _unlike_doubt(pair: Pair) -> tuple[float, float]:
    return constants.WATER_DOUBT if pair.first.is_water or pair.second.is_water else constants.UNLIKE_DOUBT


def _rough(ends: Ends, share: Array, doubt: tuple[float, float]) -> Array:
    least, growth = doubt
    first, second = ends.logarithms
    return np.asarray(arch(share) * np.hypot(least, growth * (first - second)))

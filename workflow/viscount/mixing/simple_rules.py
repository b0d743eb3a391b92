"""The rules that need no structure: the oil trade's, and the logarithmic one."""

from dataclasses import dataclass, replace

import numpy as np

from viscount.conditions import Basis
from viscount.messages import Message
from viscount.mixing import constants
from viscount.mixing.rule import Estimate, PairRule, PureLiquids, composition_factor
from viscount.notices import Notice, notice
from viscount.physics.base import Array
from viscount.physics.density import convert_viscosity
from viscount.physics.laws import WALTHER_LOWEST
from viscount.physics.mixing_rules import arrhenius, astm_blend
from viscount.predicting.prediction import IntervalKind
from viscount.series import TYPICAL_DENSITY


@dataclass(frozen=True, eq=False)
class OilRule(PairRule):
    """ASTM D7152, which takes fractions by mass or by volume alike, and dynamic viscosities as well as kinematic."""

    @property
    def model(self) -> str:
        return constants.OIL_MODEL

    @property
    def note(self) -> Notice:
        return notice(Message.LIKE_HYDROCARBONS if self._are_alike else Message.UNLIKE_LIQUIDS)

    @property
    def interval_kind(self) -> IntervalKind:
        return IntervalKind.PERCENT_90 if self._are_alike else IntervalKind.ASSUMED

    @property
    def _are_alike(self) -> bool:
        """Whether each part is an oil or a pure hydrocarbon."""
        molecules = [part.substance.molecule for part in self.parts if not part.blends_as_oil]
        return all(molecule and molecule.is_hydrocarbon for molecule in molecules)

    @property
    def _uncertainty(self) -> tuple[float, float]:
        if self.first.blends_as_oil and self.second.blends_as_oil:
            return constants.OIL_UNCERTAINTY
        return constants.DILUENT_UNCERTAINTY if self._are_alike else _unlike_uncertainty(self)

    def on_its_basis(self, fraction: Array, basis: Basis) -> Array:
        return super().on_its_basis(fraction, basis) if basis == "mole" else fraction

    def estimate(self, fraction: Array, temperature: Array) -> Estimate:
        pure = self.pure_liquids(temperature)
        centre = np.log(blended(np.array([fraction, 1 - fraction]), pure.viscosities, self.kinematic))
        estimate = pure.estimate(centre, fraction, _model_error(pure, fraction, self._uncertainty))
        too_thin = {
            notice(Message.OFF_THE_CHART, name=part.name): on_chart < WALTHER_LOWEST
            for part, on_chart in zip(self.parts, _on_chart(pure.viscosities, self.kinematic), strict=True)
        }
        return replace(estimate, objections=estimate.objections | too_thin)


@dataclass(frozen=True, eq=False)
class LogarithmicRule(PairRule):
    """Arrhenius's rule, for liquids that are no oils, and of which one has no organic structure that we know."""

    @property
    def model(self) -> str:
        return constants.LOGARITHMIC_MODEL

    @property
    def note(self) -> Notice:
        return notice(Message.DILUTION if self._is_dilution else Message.UNLIKE_LIQUIDS)

    @property
    def interval_kind(self) -> IntervalKind:
        return IntervalKind.ASSUMED

    @property
    def _is_dilution(self) -> bool:
        return all(part.substance.mixes_as_water for part in self.parts)

    def estimate(self, fraction: Array, temperature: Array) -> Estimate:
        pure = self.pure_liquids(temperature)
        uncertainty = constants.DILUTION_UNCERTAINTY if self._is_dilution else _unlike_uncertainty(self)
        centre = np.log(arrhenius(fraction, *pure.viscosities))
        return pure.estimate(centre, fraction, _model_error(pure, fraction, uncertainty))


def blended(fractions: Array, viscosities: Array, kinematic: bool) -> Array:
    """The viscosity of a blend by ASTM D7152, from a row for each oil."""
    blend = astm_blend(fractions, _on_chart(viscosities, kinematic))
    return convert_viscosity(blend, TYPICAL_DENSITY, kinematic=True, to_kinematic=kinematic)


def _on_chart(viscosities: Array, kinematic: bool) -> Array:
    """Viscosities in m²/s, as the standard takes them: 1 mPa s counts as 1 mm²/s."""
    return convert_viscosity(viscosities, TYPICAL_DENSITY, kinematic=kinematic, to_kinematic=True)


def _unlike_uncertainty(rule: PairRule) -> tuple[float, float]:
    return constants.WATER_UNCERTAINTY if rule.has_water else constants.UNLIKE_UNCERTAINTY


def _model_error(pure: PureLiquids, fraction: Array, uncertainty: tuple[float, float]) -> Array:
    least, per_contrast = uncertainty
    first, second = np.log(pure.viscosities)
    return np.asarray(composition_factor(fraction) * np.hypot(least, per_contrast * (first - second)))

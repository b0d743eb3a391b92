"""Where a pure liquid has no value, or one that needs a caution: its phase limits, wax, and the bounds of sense."""

from dataclasses import dataclass

import numpy as np

from viscount.messages import Message
from viscount.notices import Temperature, notice
from viscount.physics.base import Array
from viscount.physics.density import convert_viscosity
from viscount.predicting import constants
from viscount.predicting.prediction import Flags
from viscount.series import TYPICAL_DENSITY, Series


@dataclass(frozen=True)
class PhaseLimits:
    """The temperatures, in K, at which a liquid changes its phase; NaN where unknown. It boils at 1 atm."""

    melting: float = np.nan
    boiling: float = np.nan
    critical: float = np.nan

    def objections(self, temperature: Array, coldest_data: float = np.inf) -> Flags:
        """The states that are no liquid. One within the liquid's data is not solid, since those may be supercooled."""
        is_solid = (temperature < self.melting / constants.FARTHEST) & (temperature < coldest_data)
        return {
            notice(Message.SUPERCRITICAL, critical=Temperature(self.critical)): temperature > self.critical,
            notice(Message.SOLID, melting=Temperature(self.melting)): is_solid,
        }

    def cautions(self, temperature: Array) -> Flags:
        is_supercooled = temperature < self.melting - constants.PHASE_SLACK
        return {
            notice(Message.SUPERCOOLED, melting=Temperature(self.melting)): is_supercooled,
            notice(Message.BOILS, boiling=Temperature(self.boiling)): temperature
            > self.boiling + constants.PHASE_SLACK,
        }


def beyond_sense(ln_viscosity: Array, kinematic: bool, series: Series | None = None) -> Flags:
    """The objection to a value that no liquid has, unless the measurements come near it."""
    ends = np.array([constants.THINNEST, constants.THICKEST])
    lowest, highest = convert_viscosity(ends, TYPICAL_DENSITY, kinematic=False, to_kinematic=kinematic)
    if series:
        lowest = min(lowest, series.viscosity.min() / constants.BEYOND_THE_DATA)
        highest = max(highest, series.viscosity.max() * constants.BEYOND_THE_DATA)
    return {notice(Message.TOO_FAR): ~((ln_viscosity > np.log(lowest)) & (ln_viscosity < np.log(highest)))}


def wax_caution(temperature: Array, coldest_data: float) -> Flags:
    """The caution for a lubricant or a fuel, where it is both cold and colder than its data."""
    return {notice(Message.WAX): temperature < min(coldest_data - constants.SAME_END, constants.WAXY)}

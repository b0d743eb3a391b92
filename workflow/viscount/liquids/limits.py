"""Where a pure liquid has no value, or one that needs a caution: its phase limits, wax, and the bounds of sense."""

from dataclasses import dataclass

import numpy as np

from viscount.messages import Message
from viscount.notices import PressureSpan, Temperature, notice
from viscount.physics.base import Array
from viscount.physics.density import convert_viscosity
from viscount.predicting import constants
from viscount.predicting.prediction import Flags, State
from viscount.reference.compressed import HIGHEST_PRESSURE
from viscount.series import TYPICAL_DENSITY, Series

# Pa. The first moves a melting point by under 1 K, and the second by up to 30 K.
LEAST_TO_SOLIDIFY, ENOUGH_TO_SOLIDIFY = 2e6, 100e6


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


def far_too_hot(temperature: Array, hottest_data: float) -> Flags:
    """The objection to a temperature that no curve reaches. Some level off, so their value alone does not show it."""
    return {notice(Message.TOO_FAR): temperature > constants.HOTTEST_REACH * hottest_data}


def pressure_flags(state: State, vapour_pressure: Array, melting: Array) -> tuple[Flags, Flags]:
    """The objections and the cautions at stated pressures.

    `vapour_pressure` has a row for each of its bounds. `melting` is the highest that the melting point may be there.
    """
    pressure, (lowest, highest) = state.pressures, vapour_pressure
    limit = PressureSpan(HIGHEST_PRESSURE, HIGHEST_PRESSURE)
    objections = {
        notice(Message.BEYOND_PRESSURE_LIMIT, limit=limit): pressure > HIGHEST_PRESSURE,
        notice(Message.GAS): pressure < lowest,
    }
    cautions = {
        notice(Message.MAY_BE_GAS): pressure < highest,
        notice(Message.MAY_BE_SOLID): (pressure > LEAST_TO_SOLIDIFY)
        & (state.temperature < melting - constants.PHASE_SLACK),
        notice(Message.MAY_BE_SOLID_UNKNOWN): (pressure > ENOUGH_TO_SOLIDIFY) & np.isnan(melting),
    }
    return objections, cautions


def wax_caution(temperature: Array, coldest_data: float) -> Flags:
    """The caution for a lubricant or a fuel, where it is both cold and colder than its data."""
    return {notice(Message.WAX): temperature < min(coldest_data - constants.SAME_END, constants.WAXY)}

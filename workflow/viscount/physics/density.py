"""Density against temperature, and the conversion between dynamic and kinematic viscosity."""

from dataclasses import dataclass

import numpy as np

from viscount.physics.base import Array, Values
from viscount.physics.lines import fit_line

NARROWEST_SPAN = 1.0  # K; densities within it give no slope


@dataclass(frozen=True, eq=False)
class DensityCurve:
    """ln(density / kg m⁻³), interpolated against the temperature and continued beyond the ends with `slope`."""

    temperature: Array  # K, ascending
    ln_density: Array
    slope: float  # 1/K

    @classmethod
    def through(cls, temperature: Array, density: Array, lone_slope: float = 0.0) -> "DensityCurve":
        """The curve through some points, with replicates averaged. `lone_slope` serves if they have no span."""
        distinct, position = np.unique(temperature, return_inverse=True)
        ln_density = np.bincount(position, np.log(density)) / np.bincount(position)
        if np.ptp(distinct) <= NARROWEST_SPAN:
            return cls(distinct, ln_density, lone_slope)
        return cls(distinct, ln_density, float(fit_line(distinct, ln_density)[1]))

    def ln_at(self, temperature: Values) -> Array:
        inside = np.clip(temperature, self.temperature[0], self.temperature[-1])
        return np.asarray(np.interp(inside, self.temperature, self.ln_density) + self.slope * (temperature - inside))

    def at(self, temperature: Values) -> Array:
        """The density, in kg/m³."""
        return np.asarray(np.exp(self.ln_at(temperature)))


def convert_viscosity(viscosity: Values, density: Values, *, kinematic: bool, to_kinematic: bool) -> Array:
    """A viscosity in the other kind, or as it is, by ν = η / ρ. All are in SI."""
    if kinematic == to_kinematic:
        return np.asarray(viscosity)
    return np.asarray(viscosity / density if to_kinematic else viscosity * density)

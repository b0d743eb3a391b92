"""Grosse's (1965) ways to the viscosity at the critical point. Units: K, kg/mol, m, Pa s and kg/m3."""

import numpy as np

from viscount.physics import laws
from viscount.physics.base import AVOGADRO, BOLTZMANN, Array, Values, require_positive
from viscount.physics.lines import fit_line


def hard_sphere_viscosity(temperature: Values, molar_mass: Values, diameter: Values) -> Array:
    """The viscosity of a dilute gas of hard spheres.

        η = (5 / 16) √(m k T / π) / σ²

    Parameters
    ----------
    temperature
        Temperature, in K.
    molar_mass
        Molar mass, in kg/mol.
    diameter
        The diameter σ of a molecule, in m.

    Returns
    -------
    Array
        The viscosity, in Pa s.

    Notes
    -----
    Range: a gas at low density.

    References
    ----------
    Chapman and Enskog's first approximation, as Grosse (1965) uses it for a metal's vapour.

    Examples
    --------
    Argon at 0 °C has 21 µPa s:

    >>> round(float(1e6 * hard_sphere_viscosity(273.15, 0.03995, 3.64e-10)), 0)
    21.0
    """
    require_positive(temperature=temperature, molar_mass=molar_mass, diameter=diameter)
    return np.asarray(5 / 16 * np.sqrt(molar_mass / AVOGADRO * BOLTZMANN * temperature / np.pi) / diameter**2)


def vapour_viscosity(temperature: Values, molar_mass: float, diameter: float, crossover: float) -> Array:
    """Below the critical region: as sqrt(T), for hard spheres, up to the crossover, and proportional to T above."""
    dilute = hard_sphere_viscosity(temperature, molar_mass, diameter)
    return np.asarray(dilute * np.sqrt(np.maximum(temperature / crossover, 1)))


def critical_region(temperature: Array, mean: Array, vapour_at_start: float) -> tuple[Array, Array]:
    """The liquid and the vapour about a straight mean, from the start of the region to the critical point.

    Assumed: their distance from the mean closes as a power of the distance from the critical temperature. The power
    is the one with which the vapour leaves its proportional course without a kink.
    """
    start, width = temperature[0], temperature[-1] - temperature[0]
    half_gap = mean[0] - vapour_at_start
    power = (vapour_at_start * width / start - (mean[-1] - mean[0])) / half_gap
    require_positive(half_gap=half_gap, power=power)
    distance = half_gap * ((temperature[-1] - temperature) / width) ** power
    return mean + distance, mean - distance


def mean_viscosity_line(at: Values, temperature: Array, liquid: Array, vapour: Array) -> Array:
    """The straight line through the mean viscosity of a liquid and its vapour.

        (η_liquid + η_vapour) / 2 = a + b T

    Parameters
    ----------
    at
        The temperatures at which the line is wanted, in K.
    temperature
        Those of the data, in K.
    liquid, vapour
        The viscosities of the two saturated phases, in Pa s.

    Returns
    -------
    Array
        The line's viscosity, in Pa s. At the critical temperature, it is the estimate of the critical viscosity.

    Notes
    -----
    Range: near the critical point. From colder data, the line can end below zero.

    References
    ----------
    Grosse (1965), equation 3; see the report's page on that paper.

    Examples
    --------
    The means 3 and 2 go on to 1:

    >>> round(float(mean_viscosity_line(3.0, np.array([1.0, 2.0]), np.array([5.0, 3.0]), np.ones(2))), 4)
    1.0
    """
    require_positive(liquid=liquid, vapour=vapour)
    intercept, slope = fit_line(temperature, (liquid + vapour) / 2)
    return np.asarray(intercept + slope * at)


def andrade_extrapolation(at: Values, density_at: Values, temperature: Array, density: Array, liquid: Array) -> Array:
    """Andrade's equation with volume, fitted in logarithms and evaluated at another temperature and density."""
    require_positive(density=density, liquid=liquid)
    constants = fit_line(density / temperature, np.log(liquid / np.cbrt(density)))
    return np.asarray(np.exp(laws.andrade_with_volume(at, 1 / density_at, *constants)))


def saturated_density(temperature: Values, critical_temperature: float, critical: float, a: float, b: float) -> Array:
    """rho = rho_c + a x + b sqrt(x), with x = 1 - T/Tc, up to the critical point."""
    distance = 1 - np.asarray(temperature) / critical_temperature
    if np.any(distance < 0):
        raise ValueError("there is no liquid above the critical temperature")
    return np.asarray(critical + a * distance + b * np.sqrt(distance))

"""Published formulas for solutions in water. `fraction` is the solute's mass fraction, and temperatures are in K.

Each viscosity is returned as ln(viscosity / Pa s). The references are cited as they usually are. We have not opened
the originals, so they are unconfirmed.
"""

from collections.abc import Sequence

import numpy as np

from viscount.physics.base import CENTIPOISE, ICE_POINT, Array, Values

FUSION_OVER_R = 722.9  # K; the enthalpy of fusion of ice, 6.01 kJ/mol, over the gas constant
WATER_MOLAR_MASS = 0.018015  # kg/mol


def cheng(fraction: Values, temperature: Values) -> Array:
    """The viscosity of glycerol in water, by Cheng's formula.

        η = η_water^α η_glycerol^(1 - α),    α = 1 - w + a b w (1 - w) / (a w + b (1 - w))
        a = 0.705 - 0.0017 t,    b = (4.9 + 0.036 t) a^2.5,    with t in °C

    Parameters
    ----------
    fraction
        Mass fraction of the solute.
    temperature
        Temperature, in K.

    Returns
    -------
    Array
        ln(viscosity / Pa s).

    Notes
    -----
    Range: every fraction, from 0 to 100 °C.

    References
    ----------
    Cheng, Industrial & Engineering Chemistry Research 47, 3285 (2008).

    Examples
    --------
    Half glycerol at 20 °C, in mPa s:

    >>> round(float(1e3 * np.exp(cheng(0.5, 293.15))), 1)
    6.0
    """
    t = temperature - ICE_POINT
    water = np.log(1.790) - (1230 + t) * t / (36100 + 360 * t)
    glycerol = np.log(12100) - (1233 - t) * t / (9900 + 70 * t)
    a = 0.705 - 0.0017 * t
    b = (4.9 + 0.036 * t) * a**2.5
    weight_of_water = 1 - fraction + a * b * fraction * (1 - fraction) / (a * fraction + b * (1 - fraction))
    return np.asarray(glycerol + weight_of_water * (water - glycerol) + np.log(CENTIPOISE))


def genotelle(fraction: Values, temperature: Values) -> Array:
    """The viscosity of sucrose in water, by the sugar industry's equation.

        log10(η / mPa s) = 22.46 N - 0.114 + φ (1.1 + 43.1 N^1.25)
        N = w / (19 - 18 w),    φ = (30 - t) / (91 + t),    with t in °C

    Parameters
    ----------
    fraction
        Mass fraction of the solute.
    temperature
        Temperature, in K.

    Returns
    -------
    Array
        ln(viscosity / Pa s).

    Notes
    -----
    Range: we use it to a fraction of 0.8, from 10 to 80 °C. That range is our assumption.

    References
    ----------
    Génotelle (1978).

    Examples
    --------
    A syrup of 60 % at 20 °C, in mPa s:

    >>> round(float(1e3 * np.exp(genotelle(0.6, 293.15))), 0)
    60.0
    """
    t = temperature - ICE_POINT
    mole_fraction = fraction / (19 - 18 * fraction)
    cooling = (30 - t) / (91 + t)
    log10 = 22.46 * mole_fraction - 0.114 + cooling * (1.1 + 43.1 * mole_fraction**1.25)
    return np.asarray(np.log(10) * log10 + np.log(CENTIPOISE))


@np.errstate(all="ignore")
def laliberte(fraction: Values, temperature: Values, constants: Sequence[float]) -> Array:
    """The viscosity of one solute in water, by Laliberté's model.

        η = η_water^(1 - w) η_solute^w
        η_solute / mPa s = exp((v1 w^v2 + v3) / (v4 t + 1)) / (v5 w^v6 + 1),    with t in °C

    Parameters
    ----------
    fraction
        Mass fraction of the solute.
    temperature
        Temperature, in K.
    constants
        The solute's six constants, v1 to v6.

    Returns
    -------
    Array
        ln(viscosity / Pa s).

    Notes
    -----
    Range: the fractions and temperatures that come with each solute's constants.

    References
    ----------
    Laliberté, Journal of Chemical & Engineering Data 54, 1725 (2009), with the constants in the chemicals library.

    Examples
    --------
    Without solute, it is water, in mPa s at 20 °C:

    >>> round(float(1e3 * np.exp(laliberte(0.0, 293.15, [16.2, 1.32, 1.48, 0.0075, 30.8, 2.06]))), 3)
    1.002
    """
    v1, v2, v3, v4, v5, v6 = constants
    t = temperature - ICE_POINT
    water = np.log((t + 246) / ((0.05594 * t + 5.2842) * t + 137.37))
    solute = (v1 * fraction**v2 + v3) / (v4 * t + 1) - np.log(v5 * fraction**v6 + 1)
    return np.asarray((1 - fraction) * water + np.where(fraction > 0, fraction * solute, 0) + np.log(CENTIPOISE))


def laliberte_density(fraction: Values, temperature: Values, constants: Sequence[float], of_water: Values) -> Array:
    """The density of one solute in water, by Laliberté's model.

        1 / ρ = (1 - w) / ρ_water + w / ρ_apparent
        ρ_apparent = (c0 w + c1) exp(1e-6 (t + c4)²) / (w + c2 + c3 t),    with t in °C

    Parameters
    ----------
    fraction
        Mass fraction of the solute.
    temperature
        Temperature, in K.
    constants
        The solute's five constants, c0 to c4.
    of_water
        The density of water at that temperature, in kg/m³.

    Returns
    -------
    Array
        The density, in kg/m³.

    Notes
    -----
    Range: the fractions and temperatures that come with each solute's constants.

    References
    ----------
    The same paper as for `laliberte`.

    Examples
    --------
    With an apparent density of 2,000 kg/m³:

    >>> round(float(laliberte_density(0.5, 273.15, [2000, 2000, 1, 0, 0], 1000.0)), 1)
    1333.3
    """
    c0, c1, c2, c3, c4 = constants
    t = temperature - ICE_POINT
    apparent = (c0 * fraction + c1) * np.exp(1e-6 * (t + c4) ** 2) / (fraction + c2 + c3 * t)
    return np.asarray(1 / ((1 - fraction) / of_water + fraction / apparent))


def ideal_freezing(fraction: Array, molar_mass: float, particles: float) -> Array:
    """The temperature at which ice forms in an ideal solution.

        1 / T = 1 / 273.15 K - R ln(x_water) / ΔH_fusion

    Parameters
    ----------
    fraction
        Mass fraction of the solute.
    molar_mass
        The solute's molar mass, in kg/mol.
    particles
        The number of ions that one formula unit gives.

    Returns
    -------
    Array
        The freezing point, in K.

    Notes
    -----
    Range: dilute solutions. For a strong acid it can be 30 K too high.

    References
    ----------
    The Schröder-van Laar equation, with Raoult's law.

    Examples
    --------
    A tenth of a mole in a kilogram of water lowers it by a tenth of the cryoscopic constant, 1.86 K:

    >>> round(float(273.15 - ideal_freezing(np.array(1 / 101), 0.1, 1)), 3)
    0.186
    """
    water = (1 - fraction) / WATER_MOLAR_MASS
    activity = np.maximum(water / (water + particles * fraction / molar_mass), 1e-9)
    return np.asarray(1 / (1 / ICE_POINT - np.log(activity) / FUSION_OVER_R))

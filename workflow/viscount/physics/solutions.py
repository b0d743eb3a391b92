"""Published formulas for solutions in water. `share` is the solute's mass fraction, and temperatures are in K.

Each viscosity is returned as ln(viscosity / Pa s).
"""

from collections.abc import Sequence

import numpy as np

from viscount.physics.base import CENTIPOISE, ICE_POINT, Array, Values

FUSION_OVER_R = 722.9  # K; the enthalpy of fusion of ice, 6.01 kJ/mol, over the gas constant
WATER_MOLAR_MASS = 0.018015  # kg/mol


def cheng(fraction: Values, temperature: Values) -> Array:
    """Glycerol at any share, from 0 to 100 °C: Cheng, Ind. Eng. Chem. Res. 47, 3285 (2008)."""
    t = temperature - ICE_POINT
    water = np.log(1.790) - (1230 + t) * t / (36100 + 360 * t)
    glycerol = np.log(12100) - (1233 - t) * t / (9900 + 70 * t)
    a = 0.705 - 0.0017 * t
    b = (4.9 + 0.036 * t) * a**2.5
    weight_of_water = 1 - fraction + a * b * fraction * (1 - fraction) / (a * fraction + b * (1 - fraction))
    return np.asarray(glycerol + weight_of_water * (water - glycerol) + np.log(CENTIPOISE))


def genotelle(fraction: Values, temperature: Values) -> Array:
    """Sucrose, by the sugar industry's equation: Génotelle (1978)."""
    t = temperature - ICE_POINT
    mole_fraction = fraction / (19 - 18 * fraction)
    cooling = (30 - t) / (91 + t)
    log10 = 22.46 * mole_fraction - 0.114 + cooling * (1.1 + 43.1 * mole_fraction**1.25)
    return np.asarray(np.log(10) * log10 + np.log(CENTIPOISE))


@np.errstate(all="ignore")
def laliberte(fraction: Values, temperature: Values, constants: Sequence[float]) -> Array:
    """One solute with its six constants: Laliberté, J. Chem. Eng. Data 54, 1725 (2009)."""
    v1, v2, v3, v4, v5, v6 = constants
    t = temperature - ICE_POINT
    water = np.log((t + 246) / ((0.05594 * t + 5.2842) * t + 137.37))
    solute = (v1 * fraction**v2 + v3) / (v4 * t + 1) - np.log(v5 * fraction**v6 + 1)
    return np.asarray((1 - fraction) * water + np.where(fraction > 0, fraction * solute, 0) + np.log(CENTIPOISE))


def laliberte_density(fraction: Values, temperature: Values, constants: Sequence[float], of_water: Values) -> Array:
    """In kg/m3, from the same paper's five constants for the solute's apparent density."""
    c0, c1, c2, c3, c4 = constants
    t = temperature - ICE_POINT
    apparent = (c0 * fraction + c1) * np.exp(1e-6 * (t + c4) ** 2) / (fraction + c2 + c3 * t)
    return np.asarray(1 / ((1 - fraction) / of_water + fraction / apparent))


def ideal_freezing(fraction: Array, molar_mass: float, particles: float) -> Array:
    """Where ice forms in an ideal solution. `particles` is the number of ions that one formula unit gives."""
    water = (1 - fraction) / WATER_MOLAR_MASS
    activity = np.maximum(water / (water + particles * fraction / molar_mass), 1e-9)
    return np.asarray(1 / (1 / ICE_POINT - np.log(activity) / FUSION_OVER_R))

"""The classic rules for the viscosity of two liquids.

The references are cited as they usually are. We have not opened the originals, so they are unconfirmed.
"""

import numpy as np

from viscount.physics import laws
from viscount.physics.base import CENTISTOKES, Array, Values

REFUTAS_OFFSET = 0.8  # mm²/s


def arrhenius(fraction: Values, first: Values, second: Values) -> Array:
    """Arrhenius's rule, which is also called the logarithmic rule.

        ln η = x ln η₁ + (1 - x) ln η₂

    Parameters
    ----------
    fraction
        Mole fraction of the first liquid.
    first, second
        Viscosities of the pure liquids, both in one unit.

    Returns
    -------
    Array
        The mixture's viscosity, in the same unit.

    Notes
    -----
    Range: liquids that are alike. It has no maximum, so it fails for an alcohol in water.

    References
    ----------
    Arrhenius, Zeitschrift für physikalische Chemie 1, 285 (1887).

    Examples
    --------
    Half way, it is the geometric mean:

    >>> round(float(arrhenius(0.5, 1.0, 4.0)), 4)
    2.0
    """
    return np.asarray(first**fraction * second ** (1 - fraction))


def kendall_monroe(fraction: Values, first: Values, second: Values) -> Array:
    """The rule of Kendall and Monroe.

        η^(1/3) = x η₁^(1/3) + (1 - x) η₂^(1/3)

    Parameters
    ----------
    fraction
        Mole fraction of the first liquid.
    first, second
        Viscosities of the pure liquids, both in one unit.

    Returns
    -------
    Array
        The mixture's viscosity, in the same unit.

    Notes
    -----
    Range: liquids that are alike and do not associate.

    References
    ----------
    Kendall and Monroe, Journal of the American Chemical Society 39, 1787 (1917).

    Examples
    --------
    The cube roots 1 and 3 have the mean 2:

    >>> round(float(kendall_monroe(0.5, 1.0, 27.0)), 4)
    8.0
    """
    return np.asarray((fraction * np.cbrt(first) + (1 - fraction) * np.cbrt(second)) ** 3)


def grunberg_nissan(fraction: Values, first: Values, second: Values, interaction: Values) -> Array:
    """The rule of Grunberg and Nissan.

        ln η = x ln η₁ + (1 - x) ln η₂ + x (1 - x) d

    Parameters
    ----------
    fraction
        Mole fraction of the first liquid.
    first, second
        Viscosities of the pure liquids, both in one unit.
    interaction
        The constant d, which is fitted to each pair.

    Returns
    -------
    Array
        The mixture's viscosity, in the same unit.

    Notes
    -----
    Range: pairs whose departure from the logarithmic rule is symmetric, at the temperature of the fit.

    References
    ----------
    Grunberg and Nissan, Nature 164, 799 (1949).

    Examples
    --------
    Half way, d = 4 ln 2 doubles the viscosity:

    >>> round(float(grunberg_nissan(0.5, 1.0, 1.0, 4 * np.log(2))), 4)
    2.0
    """
    return np.asarray(arrhenius(fraction, first, second) * np.exp(fraction * (1 - fraction) * interaction))


def astm_blend(fractions: Array, viscosities: Array) -> Array:
    """The viscosity of a blend of oils, by the ASTM blending method.

        log log Z = Σ fᵢ log log Zᵢ,    with the Z of ASTM D341

    Parameters
    ----------
    fractions
        Fractions by mass or by volume, with a row for each oil.
    viscosities
        Kinematic viscosities at one temperature, in m²/s, with a row for each oil.

    Returns
    -------
    Array
        The blend's kinematic viscosity, in m²/s.

    Notes
    -----
    Range: petroleum oils from 0.21 mm²/s that dissolve in each other.

    References
    ----------
    ASTM D7152.

    Examples
    --------
    30 % of 32 mm²/s with 70 % of 100 mm²/s:

    >>> round(float(1e6 * astm_blend(np.array([0.3, 0.7]), np.array([32e-6, 100e-6]))), 1)
    68.8
    """
    return np.exp(laws.walther(1.0, np.sum(fractions * laws.walther_scale(viscosities), axis=0), 0.0))


@np.errstate(invalid="ignore")
def refutas(fractions: Array, viscosities: Array) -> Array:
    """The viscosity of a blend of oils, by Refutas's rule.

        ln ln(ν + 0.8) = Σ wᵢ ln ln(νᵢ + 0.8),    with ν in mm²/s

    Parameters
    ----------
    fractions
        Mass fractions, with a row for each oil.
    viscosities
        Kinematic viscosities at one temperature, in m²/s, with a row for each oil.

    Returns
    -------
    Array
        The blend's kinematic viscosity, in m²/s.

    Notes
    -----
    Range: petroleum oils above 0.2 mm²/s. The usual blending number only rescales ln ln(ν + 0.8).

    References
    ----------
    Maples, Petroleum Refinery Process Economics (2000).

    Examples
    --------
    The same blend as for `astm_blend`:

    >>> round(float(1e6 * refutas(np.array([0.3, 0.7]), np.array([32e-6, 100e-6]))), 1)
    68.8
    """
    number = np.sum(fractions * np.log(np.log(viscosities / CENTISTOKES + REFUTAS_OFFSET)), axis=0)
    return np.asarray((np.exp(np.exp(number)) - REFUTAS_OFFSET) * CENTISTOKES)

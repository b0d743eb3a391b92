"""The classic rules for the viscosity of two liquids. `share` is that of the first."""

import numpy as np

from viscount.physics import laws
from viscount.physics.base import CENTISTOKES, Array, Values

REFUTAS_OFFSET = 0.8  # mm²/s


def arrhenius(fraction: Values, first: Values, second: Values) -> Array:
    """ln eta = x ln eta1 + (1 - x) ln eta2: the logarithmic rule (1887)."""
    return np.asarray(first**fraction * second ** (1 - fraction))


def kendall_monroe(fraction: Values, first: Values, second: Values) -> Array:
    """The cube roots add, by mole fraction (1917)."""
    return np.asarray((fraction * np.cbrt(first) + (1 - fraction) * np.cbrt(second)) ** 3)


def grunberg_nissan(fraction: Values, first: Values, second: Values, interaction: Values) -> Array:
    """The logarithmic rule by mole fraction, plus x (1 - x) d, with d fitted to each pair (1949)."""
    return np.asarray(arrhenius(fraction, first, second) * np.exp(fraction * (1 - fraction) * interaction))


def astm_blend(fractions: Array, viscosities: Array) -> Array:
    """The ASTM blending method of D7152: the mean on the scale of D341. In m2/s, with a row for each oil."""
    return np.exp(laws.walther(1.0, np.sum(fractions * laws.walther_scale(viscosities), axis=0), 0.0))


@np.errstate(invalid="ignore")
def refutas(fractions: Array, viscosities: Array) -> Array:
    """The mean of ln ln(nu + 0.8), which the blending number only rescales. It is meant for shares by mass."""
    number = np.sum(fractions * np.log(np.log(viscosities / CENTISTOKES + REFUTAS_OFFSET)), axis=0)
    return np.asarray((np.exp(np.exp(number)) - REFUTAS_OFFSET) * CENTISTOKES)

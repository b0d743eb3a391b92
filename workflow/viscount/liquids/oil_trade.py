"""What the oil trade quotes beside a blend's viscosity: Refutas's value, and the viscosity index."""

import numpy as np

from viscount.liquids.mixture import Mixture
from viscount.physics.base import Array
from viscount.physics.mixing_rules import refutas
from viscount.predicting.constants import TRADE_TEMPERATURES


def by_refutas(mixture: Mixture, temperature: Array) -> Array:
    """In m2/s, with the shares as they are given. NaN unless it is a blend of kinematic viscosities."""
    if not (mixture.is_blend and mixture.series.kinematic) or mixture.basis == "mole":
        return np.full(len(temperature), np.nan)
    return refutas(mixture.shares, np.array([part.at(temperature, kinematic=True).value for part in mixture.parts]))


def blend_index(mixture: Mixture) -> Array:
    """By ASTM D2270, for each column of its shares. NaN unless every oil of a blend has a slope of its own."""
    count = mixture.shares.shape[1]
    has_slopes = all(part.liquid and part.liquid.series.temperatures > 1 for part in mixture.parts)
    if not (mixture.is_blend and mixture.series.kinematic and has_slopes):
        return np.full(count, np.nan)
    from chemicals.viscosity import viscosity_index

    cold, hot = (mixture.at(np.full(count, kelvin)).value.tolist() for kelvin in TRADE_TEMPERATURES)
    found = [
        viscosity_index(*both, rounding=True) if both[0] > both[1] else None for both in zip(cold, hot, strict=True)
    ]
    return np.array(found, float)

"""Shares by mass, by mole and by volume. An array of them has a row for each part."""

from collections.abc import Sequence

import numpy as np

from viscount.conditions import Basis
from viscount.errors import InputError
from viscount.mixing.component import Part
from viscount.mixing.wording import worded
from viscount.physics.base import Array


def converted(shares: Array, parts: Sequence[Part], given: Basis, wanted: Basis) -> Array:
    """A volume is that of the pure liquid at 20 °C, before mixing. Raises InputError if a constant is lacking."""
    if given == wanted:
        return shares
    for basis, other in ((given, wanted), (wanted, given)):
        for part, mass in zip(parts, _masses(parts, basis), strict=True):
            if np.isnan(mass):
                quantity = "density as a liquid" if basis == "volume" else "molar mass"
                remedy = other if basis == given else basis
                raise InputError(worded("lacks", basis=basis, quantity=quantity, name=f"'{part.name}'", other=remedy))
    amounts = shares * (_masses(parts, given) / _masses(parts, wanted))[:, None]
    return np.asarray(amounts / amounts.sum(axis=0))


def can_weigh(parts: Sequence[Part], basis: Basis) -> bool:
    return bool(np.isfinite(_masses(parts, basis)).all())


def _masses(parts: Sequence[Part], basis: Basis) -> Array:
    """Of one unit of each part."""
    if basis == "mole":
        return np.array([part.molar_mass for part in parts])
    if basis == "volume":
        return np.array([part.room_density for part in parts])
    return np.ones(len(parts))

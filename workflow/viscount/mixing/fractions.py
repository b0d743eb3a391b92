"""Fractions by mass, by mole and by volume. An array of them has a row for each part."""

from collections.abc import Sequence

import numpy as np

from viscount.conditions import Basis
from viscount.errors import InputError
from viscount.messages import Message
from viscount.mixing.component import Weighable
from viscount.physics.base import Array


def converted(fractions: Array, parts: Sequence[Weighable], given: Basis, wanted: Basis) -> Array:
    """The fractions on another basis. Raises InputError if a constant is lacking.

    A volume is that of the pure liquid at 20 °C, before mixing.
    """
    if given == wanted:
        return fractions
    for basis, other in ((given, wanted), (wanted, given)):
        for part, mass in zip(parts, _masses(parts, basis), strict=True):
            if np.isnan(mass):
                quantity = "density as a liquid" if basis == "volume" else "molar mass"
                remedy = other if basis == given else basis
                raise InputError(
                    Message.LACKS_CONSTANT.text(basis=basis, quantity=quantity, name=part.name, other=remedy)
                )
    amounts = fractions * (_masses(parts, given) / _masses(parts, wanted))[:, None]
    return np.asarray(amounts / amounts.sum(axis=0))


def first_converted(fraction: Array, pair: Sequence[Weighable], given: Basis, wanted: Basis) -> Array:
    """The fraction of the first of two parts, on another basis."""
    return np.asarray(converted(np.array([fraction, 1 - fraction]), pair, given, wanted)[0])


def can_convert(parts: Sequence[Weighable], basis: Basis) -> bool:
    """Whether fractions on this basis can be turned into mass fractions."""
    return bool(np.isfinite(_masses(parts, basis)).all())


def _masses(parts: Sequence[Weighable], basis: Basis) -> Array:
    """The mass of one unit of each part."""
    if basis == "mole":
        return np.array([part.molar_mass for part in parts])
    if basis == "volume":
        return np.array([part.room_density for part in parts])
    return np.ones(len(parts))

"""Fractions by mass, by mole and by volume. An array of them has a row for each part."""

from collections.abc import Sequence

import numpy as np

from viscount.conditions import Basis
from viscount.error_messages import ErrorMessage
from viscount.errors import InputError
from viscount.mixing.component import Weighable
from viscount.physics.base import Array


def converted(fractions: Array, parts: Sequence[Weighable], given: Basis, wanted: Basis) -> Array:
    """The fractions on another basis. Raises InputError if a constant is lacking.

    A volume is that of the pure liquid at 20 °C, before mixing.
    """
    if given == wanted:
        return fractions
    given_masses = np.array([unit_mass(part, given, remedy=wanted) for part in parts])
    wanted_masses = np.array([unit_mass(part, wanted, remedy=wanted) for part in parts])
    amounts = fractions * (given_masses / wanted_masses)[:, None]
    return np.asarray(amounts / amounts.sum(axis=0))


def unit_mass(part: Weighable, basis: Basis, remedy: Basis = "mass") -> float:
    """The mass of a kg, a mol or a m³ of a part. Raises InputError, which advises another basis, if it is not known."""
    if np.isnan(mass := _mass(part, basis)):
        quantity = "density as a liquid" if basis == "volume" else "molar mass"
        raise InputError(ErrorMessage.LACKS_CONSTANT.text(basis=basis, quantity=quantity, name=part.name, other=remedy))
    return mass


def first_converted(fraction: Array, pair: Sequence[Weighable], given: Basis, wanted: Basis) -> Array:
    """The fraction of the first of two parts, on another basis."""
    return np.asarray(converted(np.array([fraction, 1 - fraction]), pair, given, wanted)[0])


def can_convert(parts: Sequence[Weighable], basis: Basis) -> bool:
    """Whether fractions on this basis can be turned into mass fractions."""
    return all(np.isfinite(_mass(part, basis)) for part in parts)


def _mass(part: Weighable, basis: Basis) -> float:
    if basis == "mole":
        return part.molar_mass
    return part.room_density if basis == "volume" else 1.0

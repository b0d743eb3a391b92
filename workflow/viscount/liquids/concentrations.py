"""The fractions of a mixture's parts, from their concentrations or their amounts. A volume is one at 20 °C."""

from collections.abc import Sequence

import numpy as np

from viscount.error_messages import ErrorMessage
from viscount.errors import InputError
from viscount.liquids.mixture import Mixture
from viscount.mixing.fractions import unit_mass
from viscount.physics.base import ROOM, Array
from viscount.predicting.prediction import State
from viscount.reading.concentration_units import Per
from viscount.reading.parts import TypedPart

ROUNDING = 0.0011  # so that three times 33.3 % make a whole
TRACE = 1e-8
MOST_ITERATIONS, SAME_DENSITY = 200, 1e-13  # the second is relative


def whole_fractions(parts: Sequence[TypedPart]) -> Array:
    """The fractions of parts that are given as such. One without a fraction takes what is left."""
    require_one_rest(parts)
    stated = [part.quantity for part in parts if part.quantity is not None]
    total = sum(stated)
    if total > 1 + ROUNDING or (len(stated) == len(parts) and total < 1 - ROUNDING):
        raise InputError(ErrorMessage.NOT_A_WHOLE.text(percent=100 * total))
    fractions = np.array([max(1 - total, 0) if part.quantity is None else part.quantity for part in parts])
    return np.asarray(fractions / fractions.sum())


def require_one_rest(parts: Sequence[TypedPart]) -> None:
    lacking = [f"'{part.liquid}'" for part in parts if part.quantity is None]
    if len(lacking) > 1:
        raise InputError(ErrorMessage.LACKS_FRACTIONS.text(names=" and ".join(lacking)))


def normalised(amounts: Array) -> Array:
    if not 0 < amounts.sum() < np.inf:
        raise InputError(ErrorMessage.AMOUNTS_ARE_ZERO.text())
    return np.asarray(amounts / amounts.sum())


def mass_fractions(parts: Sequence[TypedPart], mixture: Mixture) -> Array:
    """The mass fractions of parts that are all amounts, or else concentrations and one solvent.

    `mixture` is of the same parts, by mass. A concentration for a volume needs its density, which depends on the
    fractions in turn, so the two are iterated.
    """
    masses = np.array(
        [
            (part.quantity or 0) * unit_mass(liquid, part.basis or "mass")
            for part, liquid in zip(parts, mixture.parts, strict=True)
        ]
    )
    if parts[0].per is Per.NOTHING:
        return normalised(masses)
    solvent = next(position for position, part in enumerate(parts) if part.quantity is None)
    if not any(part.per is Per.VOLUME for part in parts):
        return _checked(_at_density(parts, mixture, masses, solvent, np.nan), parts)

    density = mixture.parts[solvent].room_density
    for _ in range(MOST_ITERATIONS):
        if np.isnan(density):
            break
        fractions = _at_density(parts, mixture, masses, solvent, density)
        possible = normalised(np.maximum(fractions, TRACE))  # a pure solid has no density to go on with
        previous, density = density, float(mixture.density(State(np.array([ROOM]), fractions=possible[:, None]))[0])
        if not abs(density / previous - 1) > SAME_DENSITY:
            break
    if np.isnan(density):
        raise InputError(ErrorMessage.LACKS_MIXTURE_DENSITY.text(name=parts[0].liquid))
    return _checked(fractions, parts)


def _at_density(parts: Sequence[TypedPart], mixture: Mixture, masses: Array, solvent: int, density: float) -> Array:
    """The mass fractions if the mixture has this density. The solvent's is negative if the rest leaves no room."""
    per_volume, per_solvent = (np.array([part.per is per for part in parts]) for per in (Per.VOLUME, Per.SOLVENT))
    fractions = np.where(per_volume, masses / density, np.where(per_solvent, 0, masses))
    # A molality is for all the solvent, of which a hydrate's own water is a part.
    ratios = np.where(per_solvent, masses, 0)
    own_water = np.array([1 - liquid.substance.anhydrous_fraction for liquid in mixture.parts])
    all_solvent = (1 - fractions @ (1 - own_water)) / (1 + ratios @ (1 - own_water))
    fractions += ratios * all_solvent
    fractions[solvent] = 1 - fractions.sum()
    return np.asarray(fractions)


def _checked(fractions: Array, parts: Sequence[TypedPart]) -> Array:
    if fractions.min() < -ROUNDING:
        names = " and ".join(f"'{part.liquid}'" for part in parts if part.quantity)
        raise InputError(ErrorMessage.NO_ROOM_FOR_THE_SOLVENT.text(names=names))
    return normalised(np.maximum(fractions, 0))

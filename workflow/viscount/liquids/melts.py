"""A solid in water that is too concentrated for the dilute estimate, but hot enough to mix as a liquid."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from viscount.conditions import Basis
from viscount.liquids.liquid import Liquid
from viscount.mixing.constants import SAME_FRACTION
from viscount.mixing.fractions import can_convert, converted
from viscount.physics.base import Array
from viscount.predicting.prediction import State
from viscount.reference.dilute import MOST_DILUTE


def with_melts(parts: Sequence[Liquid], asked: State, basis: Basis) -> Sequence[Liquid]:
    """The parts, with each such solid marked as molten. It then has the rule for two liquids in every state."""
    if not any(map(_can_melt, parts)) or not can_convert(parts, basis):
        return parts
    assert asked.fractions is not None
    by_mass = converted(asked.fractions, parts, basis, "mass")
    water = by_mass[[part.substance.mixes_as_water for part in parts]].sum(axis=0)
    marked = list(parts)
    for position, (part, fraction) in enumerate(zip(parts, by_mass, strict=True)):
        is_concentrated = fraction > MOST_DILUTE * (fraction + water) + SAME_FRACTION
        if _can_melt(part) and (is_concentrated & _is_liquid(part, asked.temperature)).any():
            marked[position] = replace(part, substance=replace(part.substance, is_molten=True))
    return marked


def _can_melt(part: Liquid) -> bool:
    return part.substance.is_estimated_in_water and not (part.has_no_liquid or part.is_measured)


def _is_liquid(part: Liquid, temperature: Array) -> Array:
    """Whether it has a value by itself. If no temperature is asked for yet, a hot one may be."""
    if not len(temperature):
        return np.ones(1, bool)
    return np.asarray(np.isfinite(part.at(State(temperature)).value))

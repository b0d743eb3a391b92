"""Choose the best rule that is known for two parts."""

from collections.abc import Sequence

import numpy as np

from viscount.conditions import Basis
from viscount.error_messages import ErrorMessage
from viscount.errors import InputError
from viscount.messages import Message
from viscount.mixing.aqueous import AqueousRule
from viscount.mixing.component import Component
from viscount.mixing.departure import Departure, shipped_departure
from viscount.mixing.fractions import can_convert
from viscount.mixing.learned import LearnedRule
from viscount.mixing.rule import PairRule
from viscount.mixing.simple_rules import LogarithmicRule, OilRule
from viscount.reference.solution import Solution


def rule_for(
    first: Component, second: Component, parts: Sequence[Component], basis: Basis, departure: Departure | None
) -> PairRule:
    """The rule for two of a mixture's `parts`. One oil among those makes the whole a blend of oils.

    A rule that knows nothing of the molecules takes the fractions on the `basis` on which they are given.
    Raises InputError if no rule serves.
    """
    oils = [part for part in parts if part.blends_as_oil]
    kinematic = any(oil.kinematic for oil in oils)
    for solute, solvent in ((first, second), (second, first)):
        if solvent.substance.mixes_as_water and not oils and (solution := _solution_of(solute)):
            return AqueousRule(first, second, "mass", kinematic, solution)
    _require_liquid(first, kinematic)
    _require_liquid(second, kinematic)
    if oils:
        return OilRule(first, second, "mass" if basis == "mole" else basis, kinematic)
    waters = [part.substance.mixes_as_water for part in (first, second)]
    if all(waters):
        return LogarithmicRule(first, second, "mass", kinematic)
    if all(part.substance.molecule or part.substance.mixes_as_water for part in (first, second)):
        return LearnedRule(first, second, "mole", kinematic, departure or shipped_departure())
    return LogarithmicRule(first, second, "mole" if can_convert((first, second), "mole") else basis, kinematic)


def _solution_of(solute: Component) -> Solution | None:
    """A solid that the user measured as a liquid mixes as one, unless it has a table."""
    return solute.substance.solution if solute.is_measured else solute.substance.in_water


def _require_liquid(part: Component, kinematic: bool) -> None:
    if part.has_no_liquid:
        raise InputError(Message.ONLY_IN_WATER.text(name=part.name))
    if part.substance.category == "syrup":
        raise InputError(ErrorMessage.SYRUP_AS_A_PART.text(name=part.name))
    if kinematic != part.kinematic and np.isnan(part.room_density):
        raise InputError(ErrorMessage.PARTS_OF_TWO_KINDS.text(name=part.name))

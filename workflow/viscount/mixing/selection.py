"""Choose the best rule that is known for two parts."""

from collections.abc import Sequence

from viscount.conditions import Basis
from viscount.mixing.aqueous import AqueousPair
from viscount.mixing.component import Part
from viscount.mixing.departure import Departure, shipped_departure
from viscount.mixing.fractions import can_weigh
from viscount.mixing.learned import LearnedPair
from viscount.mixing.rule import Pair
from viscount.mixing.simple_rules import LogarithmicPair, OilPair


def pair_of(first: Part, second: Part, company: Sequence[Part], basis: Basis, departure: Departure | None) -> Pair:
    """`company` is all the parts of the mixture: one oil among them makes it a blend of oils.

    A rule that knows nothing of the molecules takes the shares on the `basis` on which they are given.
    """
    oils = [part for part in company if part.is_oil]
    kinematic = any(oil.kinematic for oil in oils)
    for solute, solvent in ((first, second), (second, first)):
        if solute.solution and solvent.is_water and not oils:
            return AqueousPair(first, second, "mass", kinematic, solute.solution)
    first.require(kinematic)
    second.require(kinematic)
    if oils:
        return OilPair(first, second, "mass" if basis == "mole" else basis, kinematic)
    if all(part.molecule or part.is_water for part in (first, second)):
        return LearnedPair(first, second, "mole", kinematic, departure or shipped_departure())
    return LogarithmicPair(first, second, "mole" if can_weigh((first, second), "mole") else basis, kinematic)

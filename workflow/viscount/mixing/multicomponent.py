"""Three or more parts, from their pairs. The pairs' errors are added in full, since they may well agree."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import combinations

import numpy as np

from viscount.conditions import Basis
from viscount.mixing.binary import Binary
from viscount.mixing.component import Part
from viscount.mixing.rule import Estimate
from viscount.mixing.simple_rules import OilPair, blended
from viscount.physics.base import Array
from viscount.predicting.prediction import Remarks

Binaries = Mapping[tuple[int, int], Binary]  # by the positions of their parts, the lower first


@dataclass(frozen=True)
class _Term:
    weight: Array
    estimate: Estimate


def pair_by_pair(
    parts: Sequence[Part], binaries: Binaries, shares: Array, basis: Basis, temperature: Array
) -> Estimate:
    """Without water, by Kohler's rule: each pair's departure at its own ratio, times the square of its joint share.

    With water, by Toop's: the mean of each solute's own solution at the same share of water, which for salts is
    Laliberté's rule, and then Kohler's departures among the solutes that are liquids.
    """
    is_blend = isinstance(next(iter(binaries.values())).pair, OilPair)
    water = None if is_blend else next((i for i, part in enumerate(parts) if part.is_water), None)
    others = [i for i in range(len(parts)) if i != water]

    def at(i: int, j: int, share_of_i: Array) -> Estimate:
        binary = binaries[min(i, j), max(i, j)]
        return binary.estimate(share_of_i if i < j else 1 - share_of_i, basis, temperature)

    def without_departures(chosen: Sequence[int], own: Array) -> Array:
        kinematic = next(iter(binaries.values())).pair.kinematic
        pure = np.array([parts[i].at(temperature, kinematic).value for i in chosen])
        return np.log(blended(own, pure, kinematic)) if is_blend else np.asarray(np.sum(own * np.log(pure), axis=0))

    terms = []
    if water is None:
        centre = without_departures(others, shares)
    else:
        dissolved = 1 - shares[water]
        terms += [_Term(shares[i] / dissolved, at(i, water, dissolved)) for i in others]
        centre = np.sum([term.weight * term.estimate.centre for term in terms], axis=0)
    for i, j in combinations(others, 2):
        if (i, j) in binaries:
            joint = shares[i] + shares[j]
            term = _Term(joint**2, at(i, j, shares[i] / joint))
            centre = centre + term.weight * (term.estimate.centre - without_departures((i, j), shares[[i, j]] / joint))
            terms.append(term)
    return _combined(centre, terms)


def _combined(centre: Array, terms: Sequence[_Term]) -> Estimate:
    return replace(
        terms[0].estimate,
        centre=centre,
        shifts=terms[0].estimate.shifts[:0],
        rough=np.sum([term.weight * term.estimate.half_width for term in terms], axis=0),
        extrapolated=np.any([term.estimate.extrapolated for term in terms], axis=0),
        withheld=_merged([term.estimate.withheld for term in terms]),
        cautions=_merged([term.estimate.cautions for term in terms]),
    )


def _merged(remarks: Sequence[Remarks]) -> Remarks:
    return {text: applies for own in remarks for text, applies in own.items() if applies.any()}

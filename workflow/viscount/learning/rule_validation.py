"""Score the mixtures that are not learned: solutions in water, and blends of oils."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from viscount.learning.mixing_tasks import MeasuredPair, bounds_like, recipe_of, scores, summary, with_ends
from viscount.liquids.mixture import Mixture
from viscount.liquids.recipes import Supplied, mixtures_for
from viscount.liquids.resolver import compound_named
from viscount.mixing.component import Part
from viscount.mixing.departure import Departure
from viscount.mixing.fractions import can_weigh, converted
from viscount.mixing.simple_rules import is_hydrocarbon
from viscount.reading.mixture_file import PairPoints
from viscount.results import Row

FEWEST_CARBONS = 9  # as in the lightest part of a kerosene


def solution_rows(pairs: Sequence[PairPoints], departure: Departure) -> Iterator[Row]:
    """From the names alone. No answer counts as a miss."""
    for points, mixture in zip(pairs, mixtures_for(list(map(recipe_of, pairs)), Supplied(), departure), strict=True):
        if isinstance(mixture, Mixture):
            value, lower, upper = bounds_like(mixture, points)
            errors = np.nan_to_num(100 * np.abs(value / points.viscosity - 1), nan=np.inf)
            yield {
                "solute": points.names[0],
                "model": mixture.model,
                "points": len(errors),
                "median": np.median(errors),
                "covered": 100 * np.mean((points.viscosity >= lower) & (points.viscosity <= upper)),
                "half_width": 50 * np.nanmedian(np.log(upper / lower)),
            }


def blend_rows(fuels: Sequence[PairPoints], mixtures: Sequence[MeasuredPair]) -> Iterator[Row]:
    """From the two ends of each blend."""
    hydrocarbons = [own for number, pair in enumerate(mixtures) for own in _as_oils(pair, number)]
    for title, pairs in (("pure hydrocarbons from C9 up", hydrocarbons), ("jet fuels", with_ends(fuels))):
        if pairs:
            yield {"title": title} | summary(scores(pairs, "pure"))


def _as_oils(pair: MeasuredPair, number: int) -> Iterator[MeasuredPair]:
    """Two hydrocarbons as the trade would give them: without their names, kinematic, and by volume."""
    points = pair.points
    parts = [Part(name, None, compound_named(name)) for name in points.names]
    like_oils = all(
        is_hydrocarbon(part) and part.molecule and part.molecule.carbons >= FEWEST_CARBONS for part in parts
    )
    if like_oils and points.basis and not points.kinematic and can_weigh(parts, "volume"):
        shares = converted(np.array([points.share, 1 - points.share]), parts, points.basis, "volume")
        first, second = (part.density(points.temperature) for part in parts)
        blend = replace(
            points,
            names=(f"first oil {number}", f"second oil {number}"),
            basis="volume",
            kinematic=True,
            share=shares[0],
            viscosity=points.viscosity / (shares[0] * first + shares[1] * second),
        )
        yield MeasuredPair(blend, pair.first / first, pair.second / second)

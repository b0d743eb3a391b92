"""Recipes become mixtures: each part from the user's file if it is there, and each pair with its measurements."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import combinations

import numpy as np

from viscount.asking.remarks import MOST_IN_AN_ERROR
from viscount.conditions import Basis
from viscount.errors import InputError
from viscount.liquids.exact import anchored_liquids
from viscount.liquids.liquid import Liquid
from viscount.liquids.mixture import Mixture, mixture_of
from viscount.liquids.resolver import compound_named, identity, is_one_of, measured_part, typed_part
from viscount.mixing.binary import Measured
from viscount.mixing.component import Part
from viscount.mixing.constants import SAME_SHARE
from viscount.mixing.departure import Departure
from viscount.physics.base import ROOM, Array
from viscount.predicting.constants import LUBRICANT
from viscount.reading.mixture_file import PairPoints
from viscount.reading.parts import TypedPart
from viscount.reference.solution import WATER
from viscount.series import Series

ANY_BASIS: Basis = "volume"  # stands in where the basis makes no difference
NEEDS_BY = "say what the shares are of, with --by mass, --by mole or --by volume"


@dataclass(frozen=True, eq=False)
class Recipe:
    """`shares` is as a Mixture has it."""

    parts: Sequence[TypedPart]
    shares: Array
    basis: Basis | None
    temperature: float = ROOM  # at which a lone viscosity holds

    @property
    def name(self) -> str:
        return " + ".join(part.liquid for part in self.parts)


@dataclass(frozen=True)
class Supplied:
    """What the user's file holds."""

    pairs: Sequence[PairPoints] = ()
    liquids: Sequence[Liquid] = ()
    other_liquids: Sequence[str] = ()  # the names of those that are no part, and so were not fitted

    @property
    def contents(self) -> str:
        names = [*(" + ".join(points.names) for points in self.pairs), *(own.name for own in self.liquids)]
        listed = list(dict.fromkeys(filter(None, [*names, *self.other_liquids])))
        return "; ".join(listed[:MOST_IN_AN_ERROR]) or "mixtures that it does not name"


@dataclass(frozen=True)
class _Found:
    """What the file has for one recipe, by the positions of its parts. A share is that of the lower position."""

    mixtures: dict[tuple[int, int], list[PairPoints]] = field(default_factory=dict)
    ends: dict[int, Series] = field(default_factory=dict)


def mixtures_for(
    recipes: Sequence[Recipe], supplied: Supplied, departure: Departure | None = None
) -> list[Mixture | InputError]:
    """For each recipe, its mixture or the reason why there is none."""
    by_names: dict[frozenset[str], list[PairPoints]] = {}
    for points in supplied.pairs:
        if points.names or len(recipes) == 1:
            by_names.setdefault(frozenset(map(identity, points.names)), []).append(points)
    found = [_found(recipe, by_names) for recipe in recipes]
    anchored = iter(anchored_liquids([series for own in found for series in own.ends.values()]))
    made: list[Mixture | InputError] = []
    for recipe, own in zip(recipes, found, strict=True):
        ends = {position: next(anchored) for position in own.ends}
        try:
            parts = [_part(typed, ends.get(i), supplied, recipe.temperature) for i, typed in enumerate(recipe.parts)]
            made.append(_mixture(recipe, parts, own, departure))
        except InputError as error:
            made.append(error)
    return made


def _found(recipe: Recipe, by_names: dict[frozenset[str], list[PairPoints]]) -> _Found:
    found, pure = _Found(), dict[int, list[PairPoints]]()
    if not by_names:
        return found
    identities = [identity(part.liquid) for part in recipe.parts]
    for i, j in combinations(range(len(identities)), 2):
        for points in _of_pair(identities[i], identities[j], by_names, is_alone=len(identities) == 2):
            is_first, is_second = points.share > 1 - SAME_SHARE, points.share < SAME_SHARE
            for position, chosen in ((i, is_first), (j, is_second)):
                if chosen.any():
                    pure.setdefault(position, []).append(points.part(chosen))
            if not (is_first | is_second).all():
                found.mixtures.setdefault((i, j), []).append(points.part(~(is_first | is_second)))
    found.ends.update({position: _series(recipe.parts[position].liquid, own) for position, own in pure.items()})
    return found


def _of_pair(
    first: str, second: str, by_names: dict[frozenset[str], list[PairPoints]], *, is_alone: bool
) -> Iterator[PairPoints]:
    """With the share of the first. A file may leave out the name of water, or of any part if there are only two."""
    wanted = [{first, second}, set()] if is_alone else [{first, second}]
    wanted += [{own} for own, other in ((first, second), (second, first)) if is_alone or other == WATER]
    for names in dict.fromkeys(map(frozenset, wanted)):
        for points in by_names.get(names, ()):
            is_reversed = identity(points.names[0]) != first if points.names else points.of_second
            yield replace(points, share=1 - points.share) if is_reversed else points


def _series(name: str, parts: Sequence[PairPoints]) -> Series:
    """The dynamic viscosities, if there are both kinds."""
    kinematic = all(points.kinematic for points in parts)
    columns = np.hstack([[points.temperature, points.viscosity] for points in parts if points.kinematic == kinematic])
    temperature, viscosity = columns[:, columns[0].argsort(kind="stable")]
    is_oil = kinematic and not compound_named(name)
    return Series(name, temperature, viscosity, kinematic, family=LUBRICANT if is_oil else "")


def _part(typed: TypedPart, end: Liquid | None, supplied: Supplied, temperature: float) -> Part:
    """What is typed as numbers prevails, then the ends of the pair's own measurements, then the file, then the name."""
    if typed.viscosity or typed.points:
        return typed_part(typed, temperature)
    spelled = (liquid for liquid in supplied.liquids if liquid.name == typed.liquid)
    meant = (liquid for liquid in supplied.liquids if is_one_of(liquid.name, [typed.liquid]))
    if liquid := end or next(spelled, None) or next(meant, None):
        return measured_part(typed.liquid, liquid)
    try:
        return typed_part(typed, temperature)
    except InputError as error:
        if not (supplied.liquids or supplied.pairs or supplied.other_liquids):
            raise
        raise InputError(f"{error}. Nor does --file have it as a pure liquid; it holds {supplied.contents}") from None


def _mixture(recipe: Recipe, parts: Sequence[Part], found: _Found, departure: Departure | None) -> Mixture:
    can_differ = any(part.molar_mass > 0 or part.room_density > 0 for part in parts if not part.is_oil)
    is_pure = (recipe.shares.max(axis=0) > 1 - SAME_SHARE).all()
    if not recipe.basis and can_differ and not is_pure:
        raise InputError(f"{NEEDS_BY}. For these liquids it makes a difference")
    basis = recipe.basis or ("mass" if can_differ else ANY_BASIS)
    measurements = {
        pair: [Measured(own.share, own.temperature, own.viscosity, own.basis or basis, own.kinematic) for own in points]
        for pair, points in found.mixtures.items()
    }
    return mixture_of(recipe.name, parts, recipe.shares, basis, measurements, departure)

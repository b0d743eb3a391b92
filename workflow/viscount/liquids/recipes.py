"""Recipes become mixtures: each part through the resolver, and each pair with the user's measurements of it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import combinations
from typing import TYPE_CHECKING

import numpy as np

from viscount.conditions import Basis
from viscount.error_messages import ErrorMessage
from viscount.errors import InputError, NoDataError
from viscount.liquids.exact import anchored_liquids
from viscount.liquids.liquid import Liquid
from viscount.liquids.measured import MeasuredLiquid
from viscount.liquids.melts import with_melts
from viscount.liquids.mixture import Mixture
from viscount.liquids.mixture_building import mixture_of
from viscount.liquids.resolver import resolve, under_name
from viscount.liquids.suggestions import form_that_works
from viscount.messages import Message
from viscount.mixing.binary import MeasuredMixtures
from viscount.mixing.constants import SAME_FRACTION
from viscount.mixing.departure import Departure
from viscount.notices import Notice, notice
from viscount.physics.base import ROOM, Array
from viscount.predicting.prediction import State
from viscount.reading.typed_liquid import points_in, viscosity_in
from viscount.reference.solution import WATER
from viscount.reference.substance import identity
from viscount.series import Series

if TYPE_CHECKING:
    from viscount.reading.mixture_file import PairPoints

ANY_BASIS: Basis = "volume"  # stands in where the basis makes no difference
MOST_LISTED = 5  # of a file's contents, in a message
PairsByNames = dict[frozenset[str], list["PairPoints"]]


@dataclass(frozen=True, eq=False)
class Recipe:
    """The texts of a mixture's parts, and the states at which it will be asked."""

    parts: Sequence[str]
    fractions: Array  # a row for each part, and a column for each state or one for all
    basis: Basis | None
    temperature: Array
    notes: tuple[Notice, ...] = ()  # on how it was read

    @property
    def name(self) -> str:
        return " + ".join(self.parts)

    @property
    def state(self) -> State:
        return State(self.temperature, fractions=self.fractions)


@dataclass(frozen=True)
class Supplied:
    """What the user's file holds."""

    pairs: Sequence[PairPoints] = ()
    liquids: Sequence[MeasuredLiquid] = ()
    other_liquids: Sequence[str] = ()  # the names of those that are no part, and so were not fitted

    @property
    def names(self) -> set[str]:
        """Those by which the file calls its liquids."""
        in_pairs = (name for points in self.pairs for name in points.names)
        return {*in_pairs, *(liquid.name for liquid in self.liquids), *self.other_liquids}

    @property
    def is_empty(self) -> bool:
        return not (self.pairs or self.liquids or self.other_liquids)

    @property
    def contents(self) -> str:
        names = [*(" + ".join(points.names) for points in self.pairs), *(liquid.name for liquid in self.liquids)]
        listed = list(dict.fromkeys(filter(None, [*names, *self.other_liquids])))
        return "; ".join(listed[:MOST_LISTED]) or "mixtures that it does not name"


@dataclass(frozen=True)
class _InFile:
    """What the file has for one recipe, by the positions of its parts. A fraction is that of the lower position."""

    mixtures: dict[tuple[int, int], list[PairPoints]] = field(default_factory=dict)
    pure: dict[int, Series] = field(default_factory=dict)


def mixtures_for(
    recipes: Sequence[Recipe], supplied: Supplied, departure: Departure | None = None
) -> list[Mixture | InputError]:
    """The mixture of each recipe, or the reason why there is none."""
    by_names: PairsByNames = {}
    for points in supplied.pairs:
        if points.names or len(recipes) == 1:
            by_names.setdefault(frozenset(map(identity, points.names)), []).append(points)
    in_file = [_in_file(recipe, by_names) for recipe in recipes]
    anchored = iter(anchored_liquids([series for data in in_file for series in data.pure.values()]))
    mixtures: list[Mixture | InputError] = []
    for recipe, data in zip(recipes, in_file, strict=True):
        ends = {position: next(anchored) for position in data.pure}
        try:
            parts = [_part(text, recipe, ends.get(position), supplied) for position, text in enumerate(recipe.parts)]
            mixtures.append(_mixture(recipe, parts, data, departure))
        except InputError as error:
            mixtures.append(error)
    return mixtures


def without_repeats(recipe: Recipe, supplied: Supplied) -> Recipe:
    """The recipe with each substance once, as long as two parts are left. Each liquid of the file stays itself."""
    spelled = {liquid.name for liquid in supplied.liquids}
    positions: dict[str, list[int]] = {}
    for position, text in enumerate(recipe.parts):
        is_name = not (text in spelled or viscosity_in(text) or points_in(text))
        positions.setdefault(identity(text) if is_name else text, []).append(position)
    groups = list(positions.values())
    if len(groups) == 1:
        groups = [groups[0][:1], groups[0][1:]]
    fractions = np.array([recipe.fractions[group].sum(axis=0) for group in groups])
    return replace(recipe, parts=[recipe.parts[group[0]] for group in groups], fractions=fractions)


def _in_file(recipe: Recipe, by_names: PairsByNames) -> _InFile:
    data = _InFile()
    pure: dict[int, list[PairPoints]] = {}
    if not by_names:
        return data
    identities = [identity(text) for text in recipe.parts]
    for i, j in combinations(range(len(identities)), 2):
        for points in _of_pair(identities[i], identities[j], by_names, is_alone=len(identities) == 2):
            is_first, is_second = points.fraction > 1 - SAME_FRACTION, points.fraction < SAME_FRACTION
            for position, chosen in ((i, is_first), (j, is_second)):
                if chosen.any():
                    pure.setdefault(position, []).append(points.part(chosen))
            if not (is_first | is_second).all():
                data.mixtures.setdefault((i, j), []).append(points.part(~(is_first | is_second)))
    data.pure.update({position: _series(recipe.parts[position], points) for position, points in pure.items()})
    return data


def _of_pair(first: str, second: str, by_names: PairsByNames, *, is_alone: bool) -> Iterator[PairPoints]:
    """A pair's points, with the fraction of the first. A file may leave out water's name, or any of just two parts."""
    wanted = [{first, second}, set()] if is_alone else [{first, second}]
    wanted += [{name} for name, other in ((first, second), (second, first)) if is_alone or other == WATER]
    for names in dict.fromkeys(map(frozenset, wanted)):
        for points in by_names.get(names, ()):
            is_reversed = identity(points.names[0]) != first if points.names else points.of_second
            yield replace(points, fraction=1 - points.fraction) if is_reversed else points


def _series(name: str, pieces: Sequence[PairPoints]) -> Series:
    """The points of a pure liquid: the dynamic viscosities, if there are both kinds."""
    kinematic = all(points.kinematic for points in pieces)
    columns = np.hstack([[points.temperature, points.viscosity] for points in pieces if points.kinematic == kinematic])
    temperature, viscosity = columns[:, columns[0].argsort(kind="stable")]
    return Series(name, temperature, viscosity, kinematic)


def _part(text: str, recipe: Recipe, end: MeasuredLiquid | None, supplied: Supplied) -> Liquid:
    """A part's liquid. The pure end of the pair's own measurements prevails over all but typed numbers."""
    if end and not (viscosity_in(text) or points_in(text)):
        return under_name(end, text)
    try:
        return resolve(text, recipe.temperature.tolist(), supplied.liquids)
    except InputError as error:
        if advice := form_that_works(text):
            raise InputError(advice) from None
        if not supplied.is_empty:
            raise InputError(
                f"{error}. Nor does --file have it as a pure liquid; it holds {supplied.contents}"
            ) from None
        if isinstance(error, NoDataError):
            raise InputError(ErrorMessage.GIVE_POINTS.text(error=error)) from None
        raise


def _mixture(recipe: Recipe, parts: Sequence[Liquid], data: _InFile, departure: Departure | None) -> Mixture:
    can_differ = any(part.molar_mass > 0 or part.room_density > 0 for part in parts if not part.blends_as_oil)
    is_pure = (recipe.fractions.max(axis=0) > 1 - SAME_FRACTION).all()
    notes = recipe.notes
    if not recipe.basis and can_differ and not is_pure:
        solutes = [part for part in parts if not part.substance.mixes_as_water]
        if not (0 < len(solutes) < len(parts) and all(map(_is_weighed_out, solutes))):
            raise InputError(ErrorMessage.LACKS_A_BASIS.text(percent=100 * recipe.fractions[0, 0], name=parts[0].name))
        notes += (notice(Message.TAKEN_BY_MASS),)
    basis = recipe.basis or ("mass" if can_differ else ANY_BASIS)
    measurements = {
        pair: [
            MeasuredMixtures(
                points.fraction, points.temperature, points.viscosity, points.basis or basis, points.kinematic
            )
            for points in pieces
        ]
        for pair, pieces in data.mixtures.items()
    }
    parts = with_melts(parts, recipe.state, basis)
    mixture = mixture_of(recipe.name, parts, recipe.fractions.mean(axis=1), basis, measurements, departure)
    return replace(mixture, notes=(*mixture.notes, *notes)) if notes else mixture


def _is_weighed_out(part: Liquid) -> bool:
    """Whether it has no volume as a liquid in the bottle: it is a solid, a gas, or known only in water."""
    return part.is_only_dissolved or part.substance.dissolves_as_a_solid or part.phase_limits.boiling < ROOM

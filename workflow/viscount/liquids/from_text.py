"""From any text of the grammar to its Liquid: a pure one through the resolver, and a mixture through its recipe."""

from collections.abc import Collection, Sequence
from dataclasses import replace

import numpy as np

from viscount.conditions import Basis
from viscount.error_messages import ErrorMessage
from viscount.errors import InputError, NoDataError
from viscount.liquids import concentrations
from viscount.liquids.liquid import Liquid
from viscount.liquids.mixture import Mixture
from viscount.liquids.named import Solute
from viscount.liquids.recipes import Recipe, Supplied, mixtures_for, without_repeats
from viscount.liquids.resolver import resolve
from viscount.liquids.suggestions import form_that_works
from viscount.messages import Message
from viscount.notices import Notice, notice
from viscount.physics.base import Array
from viscount.reading.concentration_units import Per
from viscount.reading.parts import TypedPart, basis_of, parse_parts
from viscount.reference.substance import identity

SOLVENT = "water"  # of a solute that is given alone


def liquid_from(
    text: str,
    temperatures: Collection[float] = (),
    supplied: Supplied | None = None,
    by: str | None = None,
    viscosity_index: float | None = None,
) -> Liquid:
    """The liquid that a text means, under that text as its name. Raises InputError if it means none.

    `by` is the basis of a bare per cent. The other arguments are the resolver's.
    """
    supplied = supplied or Supplied()
    parts = parse_parts([text], supplied.names)
    if len(parts) == 1 and parts[0].quantity is None:
        return _pure(text, temperatures, supplied, viscosity_index)
    if len(parts) == 1 and (parts[0].per is Per.NOTHING or (parts[0].per is Per.WHOLE and parts[0].quantity == 1)):
        return replace(_pure(parts[0].liquid, temperatures, supplied, viscosity_index), name=text)
    recipe = recipe_of(parts, by, np.array(list(temperatures)), supplied)
    return replace(mixture_for(without_repeats(recipe, supplied), supplied), name=text)


def mixture_for(recipe: Recipe, supplied: Supplied) -> Mixture:
    (mixture,) = mixtures_for([recipe], supplied)
    if isinstance(mixture, InputError):
        raise mixture
    return mixture


def recipe_of(parts: Sequence[TypedPart], by: str | None, temperature: Array, supplied: Supplied) -> Recipe:
    """The recipe of some typed parts, at one composition. It leaves out those of which there is none."""
    for part in parts:
        if part.only_of and identity(part.liquid) != identity(part.only_of):
            raise InputError(ErrorMessage.UNIT_OF_ANOTHER.text(substance=part.only_of, name=part.liquid))
    notes: list[Notice] = []
    if _lacks_a_solvent(parts):
        parts = [*parts, TypedPart(SOLVENT)]
        notes.append(notice(Message.IN_WATER))
    texts = [part.liquid for part in parts]
    fractions, basis = _as_given(parts, by)
    if fractions is None:
        any_composition = Recipe(texts, np.full((len(parts), 1), 1 / len(parts)), "mass", temperature)
        fractions = concentrations.mass_fractions(parts, mixture_for(any_composition, supplied))
        composition = " + ".join(f"{100 * w:.4g} % {text}" for w, text in zip(fractions, texts, strict=True))
        notes.append(notice(Message.BY_MASS, composition=composition))
    kept = _present(fractions)
    return Recipe([texts[i] for i in kept], fractions[kept, None], basis, temperature, tuple(notes))


def _pure(text: str, temperatures: Collection[float], supplied: Supplied, viscosity_index: float | None) -> Liquid:
    try:
        liquid = resolve(text, temperatures, supplied.liquids, viscosity_index)
        if isinstance(liquid, Solute):
            raise InputError(Message.ONLY_IN_WATER.text(name=text))
    except InputError as error:
        if advice := form_that_works(text):
            raise InputError(advice) from None
        if isinstance(error, NoDataError):
            raise NoDataError(ErrorMessage.GIVE_A_MEASUREMENT.text(error=error)) from None
        raise
    return liquid


def _lacks_a_solvent(parts: Sequence[TypedPart]) -> bool:
    """Whether the parts are a lone solute, or concentrations without the liquid that they are in."""
    if any(part.quantity is None or part.per is Per.NOTHING for part in parts):
        return False
    return len(parts) == 1 or any(part.per is not Per.WHOLE for part in parts)


def _as_given(parts: Sequence[TypedPart], by: str | None) -> tuple[Array | None, Basis | None]:
    """The fractions and their basis. There are no fractions yet if they must be worked out, which is by mass."""
    kinds = {part.per for part in parts}
    of_fractions = [part.basis for part in parts if part.per is Per.WHOLE and part.quantity is not None]
    basis = basis_of(by, of_fractions)
    if kinds == {Per.WHOLE}:
        return concentrations.whole_fractions(parts), basis
    if Per.NOTHING in kinds:
        bases = {part.basis for part in parts}
        if kinds != {Per.NOTHING} or (None in bases and len(bases) > 1):
            unlike = next(part for part in parts if part.per is not Per.NOTHING or part.basis is None)
            raise InputError(ErrorMessage.LACKS_AN_AMOUNT.text(name=unlike.liquid))
        if len(bases) > 1:
            return None, "mass"
        return concentrations.normalised(np.array([part.quantity for part in parts])), bases.pop() or basis
    concentrations.require_one_rest(parts)
    if of_fractions and basis != "mass":
        unclear = next(part for part in parts if part.per is Per.WHOLE and part.quantity is not None)
        raise InputError(ErrorMessage.FRACTION_BESIDE_A_CONCENTRATION.text(name=unclear.liquid))
    return None, "mass"


def _present(fractions: Array) -> list[int]:
    """The positions of the parts whose fraction is not 0, with one more if only one is left."""
    present, absent = np.flatnonzero(fractions).tolist(), np.flatnonzero(fractions == 0).tolist()
    return sorted(present if len(present) > 1 else present + absent[:1])

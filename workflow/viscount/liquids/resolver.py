"""What is typed for a part of a mixture, or measured of it, becomes that part."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cache

import numpy as np

from viscount.asking import inputs
from viscount.asking.gathering import from_series
from viscount.asking.question import FitQuestion, Question
from viscount.errors import InputError
from viscount.liquids.exact import StatedLiquid, anchored_liquids
from viscount.liquids.graded import graded_oil
from viscount.liquids.liquid import Liquid
from viscount.liquids.oil_grades import grade_named
from viscount.mixing.component import Part, known_part
from viscount.predicting.constants import LUBRICANT
from viscount.reading.parts import TypedPart
from viscount.reference.compound import Compound
from viscount.reference.compounds import look_up, solute_named, solution_of, tabulated
from viscount.series import Series

OILS = ("oil", LUBRICANT)


def typed_part(typed: TypedPart, temperature: float) -> Part:
    """A lone viscosity is taken to hold at this `temperature`. Raises InputError if a name means nothing we know."""
    if amount := typed.viscosity:
        value = np.array([amount.in_si(temperature)])
        series = Series(typed.liquid, np.array([temperature]), value, amount.is_kinematic, viscosity_unit=amount.symbol)
        return Part(typed.liquid, StatedLiquid(series=series, model="", source="as given", doubts=()), is_oil=True)
    if typed.points:
        series = inputs.series_of_points(FitQuestion(points=typed.points), typed.liquid, fewest=1)
        (liquid,) = anchored_liquids([replace(series, family=LUBRICANT) if series.kinematic else series])
        return Part(typed.liquid, liquid, is_oil=True)
    return named_part(typed.liquid)


@cache
def named_part(name: str) -> Part:
    if grade := grade_named(name):
        return Part(name, graded_oil(name, grade, None), is_oil=True)
    solution, compound = solute_named(name), compound_named(name)
    if not (solution or compound):
        look_up(name)  # which says why it is unknown
    if compound and not solution:
        solution = solution_of(compound.cas)
    return known_part(name, compound, solution)


def measured_part(name: str, liquid: Liquid) -> Part:
    """It keeps the structure that its name means, unless its viscosities are far from that compound's."""
    is_misnamed = any(doubt.kind == "unit" for doubt in liquid.doubts)
    compound = None if is_misnamed else compound_named(name)
    part = Part(name, liquid, compound, solution_of(compound.cas) if compound else None)
    is_oil = liquid.series.told_family in OILS or (part.kinematic and not (compound and part.room_density > 0))
    return replace(part, is_oil=is_oil)


@cache
def compound_named(name: str) -> Compound | None:
    solution = solute_named(name)
    with suppress(InputError):
        return tabulated(solution.cas) if solution else look_up(name)
    return None


def identity(name: str) -> str:
    """The same for every name of one substance."""
    known = solute_named(name) or compound_named(name)
    return (known.cas or known.name) if known else name.casefold()


def is_one_of(name: str, others: Sequence[str]) -> bool:
    """By its spelling, which is quick, or else by its meaning."""
    return name.casefold() in map(str.casefold, others) or identity(name) in map(identity, others)


def liquids_of_file(series: Sequence[Series]) -> list[Liquid]:
    """Those of a data sheet keep their one or two points exactly. The others are smoothed, as `predict` does it."""
    sparse = [member for member in series if member.temperatures <= 2]
    dense = [member for member in series if member.temperatures > 2]
    return [*anchored_liquids(sparse), *from_series(Question(), dense)]

"""The road of a question about mixtures: its recipes are read, their mixtures made, and each is asked."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from viscount.asking import inputs
from viscount.asking.mix_question import MixQuestion
from viscount.asking.mix_rows import Asked, MixRows, at_states, for_targets
from viscount.asking.question import listed
from viscount.errors import InputError, warn
from viscount.fitting.export import FitSet
from viscount.liquids.exact import AnchoredLiquid
from viscount.liquids.measured import MeasuredLiquid
from viscount.liquids.mixture import Mixture
from viscount.liquids.recipes import Recipe, Supplied, mixtures_for
from viscount.liquids.resolver import is_one_of, liquids_of_file
from viscount.predicting.constants import TRADE_TEMPERATURES
from viscount.reading.mixture_file import read_mixtures
from viscount.reading.mixture_queries import read_mixture_queries
from viscount.reading.parts import TypedPart, basis_of, parse_part, whole_shares
from viscount.reading.typed import parse_temperatures, parse_viscosity, temperature_unit

UNSTATED = TRADE_TEMPERATURES[
    0
]  # K; stands in where every part is a lone viscosity, and matters only to Saybolt's scale
EXAMPLE = 'viscount mix "40% glycerol" water --by mass --at 20C'


@dataclass(frozen=True)
class MixAnswer:
    rows: MixRows
    asked_in: tuple[str, ...]  # the symbols of the units in which the question was put


def mix_answer(question: MixQuestion) -> MixAnswer:
    if question.file is None:
        question.allow_only(["--encoding"], "a mixture without --file")
    return _of_typed_parts(question) if question.at_file is None else _of_queries(question)


def _of_typed_parts(question: MixQuestion) -> MixAnswer:
    parts = [parse_part(part) for part in listed(question.parts)]
    if len(parts) < 2:
        raise InputError(f"a mixture needs two parts or more, each in quotes if it has a space. For example: {EXAMPLE}")
    targets = [parse_viscosity(typed) for typed in listed(question.for_viscosity)]
    if targets and (len(parts) > 2 or any(part.share is not None for part in parts)):
        raise InputError("--for-viscosity finds the share of the first of two parts. Give two, without their shares")
    shares = [0.5, 0.5] if targets else whole_shares(parts)
    basis = basis_of(question.by, [part.basis for part in parts])
    if len(parts) > 2:
        parts, shares = _present(parts, shares)
    temperatures = _temperatures(question, parts)
    recipe = Recipe(parts, np.array(shares)[:, None], basis, (temperatures or [UNSTATED])[0])
    (mixture,) = _mixtures(question, [recipe])
    if isinstance(mixture, InputError):
        raise mixture

    asked = Asked(recipe, mixture, np.array(temperatures or [UNSTATED]), range(len(temperatures) or 1))
    rows = for_targets(asked, targets) if targets else at_states([asked])
    if not temperatures:
        rows = replace(rows, columns=rows.columns | {"temperature_K": [math.nan for _ in rows.mixtures]})
    typed_units = [temperature_unit(typed) for typed in listed(question.at)[:1]]
    return MixAnswer(rows, (*typed_units, *(target.symbol for target in targets[:1])))


def _present(parts: list[TypedPart], shares: list[float]) -> tuple[list[TypedPart], list[float]]:
    """Without those that have no share, as long as two are left."""
    present = [i for i, share in enumerate(shares) if share]
    absent = [i for i, share in enumerate(shares) if not share]
    kept = sorted(present if len(present) > 1 else present + absent[:1])
    return [parts[i] for i in kept], [shares[i] for i in kept]


def _temperatures(question: MixQuestion, parts: Sequence[TypedPart]) -> list[float]:
    temperatures = [kelvin for typed in listed(question.at) for kelvin in parse_temperatures(typed)]
    stated = [part.liquid for part in parts if part.viscosity]
    if not temperatures and len(stated) < len(parts):
        raise InputError("no temperature was asked for. Give --at 20C")
    if stated and len(set(temperatures)) > 1:
        raise InputError(
            f"'{stated[0]}' holds at one temperature alone. Ask for that one, or give the liquid by two points, as in "
            "'40C=32cSt 100C=5.4cSt'"
        )
    return temperatures


def _of_queries(question: MixQuestion) -> MixAnswer:
    assert question.at_file is not None
    if listed(question.parts) or listed(question.at) or listed(question.for_viscosity):
        raise InputError(
            "--at-file names the parts, shares and temperatures itself. Give no parts, --at or --for-viscosity"
        )
    queries = read_mixture_queries(*inputs.content(question.at_file), question.encoding)
    basis = basis_of(question.by, [queries.basis])
    rows_of: dict[tuple[str, str], list[int]] = {}
    for row, pair in enumerate(queries.pairs):
        rows_of.setdefault(pair, []).append(row)
    share, temperature = np.array(queries.shares), np.array(queries.temperatures)
    recipes = [
        Recipe([TypedPart(name) for name in pair], np.array([share[own], 1 - share[own]]), basis, temperature[own[0]])
        for pair, own in rows_of.items()
    ]
    made = zip(recipes, _mixtures(question, recipes), rows_of.values(), strict=True)
    return MixAnswer(
        at_states([Asked(recipe, mixture, temperature[own], own) for recipe, mixture, own in made]), (queries.unit,)
    )


def _mixtures(question: MixQuestion, recipes: Sequence[Recipe]) -> list[Mixture | InputError]:
    names = list(dict.fromkeys(part.liquid for recipe in recipes for part in recipe.parts))
    supplied = _supplied(question, names)
    made = mixtures_for(recipes, supplied)
    mixtures = [mixture for mixture in made if isinstance(mixture, Mixture)]
    if question.file is not None and mixtures and not any(map(_rests_on_measurements, mixtures)):
        warn(f"nothing in --file is of these parts, so it is not used. It holds {supplied.contents}")
    return made


def _supplied(question: MixQuestion, names: Sequence[str]) -> Supplied:
    if question.file is None:
        return Supplied()
    if isinstance(question.file, FitSet):
        return Supplied(liquids=question.file.liquids)
    data, source = inputs.content(question.file)
    if inputs.is_export(data):
        return Supplied(liquids=inputs.exported(data, source).liquids)
    found = read_mixtures(data, source, question, lambda name: is_one_of(name, names))
    wanted = {series.name: series for series in found.liquids if is_one_of(series.name, names)}
    others = [series.name for series in found.liquids if series.name not in wanted]
    return Supplied(found.pairs, liquids_of_file(list(wanted.values())), others)


def _rests_on_measurements(mixture: Mixture) -> bool:
    from_file = [
        isinstance(part.liquid, AnchoredLiquid | MeasuredLiquid) and not TypedPart(part.name).points
        for part in mixture.parts
    ]
    return any(from_file) or any(binary.correction for binary in mixture.binaries.values())

"""Answer `mix`: its parts are read into recipes, each recipe becomes a liquid, and that is asked as any other."""

from collections.abc import Sequence

import numpy as np

from viscount.asking import inputs
from viscount.asking.answer import Answer, Remark, Sought
from viscount.asking.blocks import Query, ask_fractions, ask_viscosities, warnings_of
from viscount.asking.question import MixQuestion, listed
from viscount.errors import InputError, warn
from viscount.liquids.fit_set import FitSet
from viscount.liquids.measured import fit_liquids
from viscount.liquids.mixture import Mixture
from viscount.liquids.recipes import Recipe, Supplied, mixtures_for, without_repeats
from viscount.liquids.resolver import is_one_of
from viscount.messages import Message
from viscount.notices import notice
from viscount.reading.mixture_file import read_mixtures
from viscount.reading.mixture_queries import read_mixture_queries
from viscount.reading.parts import basis_of, parse_part, whole_fractions
from viscount.reading.typed import parse_temperatures, parse_viscosity, temperature_unit
from viscount.reading.typed_liquid import points_in, viscosity_in
from viscount.units import SAYBOLT_TEMPERATURE

EXAMPLE = 'viscount mix "40% glycerol" water --by mass --at 20C'


def mix_answer(question: MixQuestion) -> Answer:
    if question.file is None:
        question.allow_only(["--encoding"], "a mixture without --file")
    return _of_typed_parts(question) if question.at_file is None else _of_queries(question)


def _of_typed_parts(question: MixQuestion) -> Answer:
    targets = [parse_viscosity(typed) for typed in listed(question.for_viscosity)]
    temperatures = [kelvin for typed in listed(question.at) for kelvin in parse_temperatures(typed)]
    typed_recipe = _typed_recipe(question, temperatures, seeks_fraction=bool(targets))
    supplied = _supplied(question, [typed_recipe])
    recipe = without_repeats(typed_recipe, supplied)
    (mixture,) = _mixtures(question, [recipe], supplied)
    if isinstance(mixture, InputError):
        raise mixture

    if targets:
        sought, replies = Sought.FRACTION, ask_fractions(mixture, recipe.temperature.tolist(), targets)
    else:
        query = Query(mixture, _labels(typed_recipe), np.arange(len(recipe.temperature)), recipe.state)
        sought, replies = Sought.VISCOSITY, ask_viscosities([query])
    units = (*map(temperature_unit, listed(question.at)[:1]), *(target.symbol for target in targets[:1]))
    remarks = [*replies.remarks, *warnings_of([mixture])]
    return Answer(sought, "mixture", [mixture], replies.blocks, remarks, units, has_temperature=bool(temperatures))


def _typed_recipe(question: MixQuestion, temperatures: Sequence[float], *, seeks_fraction: bool) -> Recipe:
    parts = [parse_part(part) for part in listed(question.parts)]
    if len(parts) < 2:
        raise InputError(f"a mixture needs two parts or more, each in quotes if it has a space. For example: {EXAMPLE}")
    if seeks_fraction and (len(parts) > 2 or any(part.fraction is not None for part in parts)):
        raise InputError("--for-viscosity finds the fraction of the first of two parts. Give two, without fractions")
    fractions = [0.5, 0.5] if seeks_fraction else whole_fractions(parts)
    basis = basis_of(question.by, [part.basis for part in parts])
    kept = _present(fractions)
    if not temperatures and not all(viscosity_in(parts[i].liquid) for i in kept):
        raise InputError("no temperature was asked for. Give --at 20C")
    temperature = np.array(temperatures or [SAYBOLT_TEMPERATURE])  # for lone viscosities, it matters to no other unit
    columns = np.outer([fractions[i] for i in kept], np.ones(len(temperature)))
    return Recipe([parts[i].liquid for i in kept], columns, basis, temperature)


def _present(fractions: Sequence[float]) -> list[int]:
    """The positions of the parts whose fraction is not 0, with one more if only one is left."""
    present = [i for i, fraction in enumerate(fractions) if fraction]
    absent = [i for i, fraction in enumerate(fractions) if not fraction]
    return sorted(present if len(present) > 1 else present + absent[:1])


def _of_queries(question: MixQuestion) -> Answer:
    assert question.at_file is not None
    if listed(question.parts) or listed(question.at) or listed(question.for_viscosity):
        raise InputError(
            "--at-file names the parts, fractions and temperatures itself. Give no parts, --at or --for-viscosity"
        )
    asked = read_mixture_queries(*inputs.content(question.at_file), question.encoding)
    basis = basis_of(question.by, [asked.basis])
    positions_of: dict[tuple[str, str], list[int]] = {}
    for position, pair in enumerate(asked.pairs):
        positions_of.setdefault(pair, []).append(position)
    fraction, temperature = np.array(asked.fractions), np.array(asked.temperatures)
    recipes = [
        Recipe(pair, np.array([fraction[positions], 1 - fraction[positions]]), basis, temperature[positions])
        for pair, positions in positions_of.items()
    ]
    made = _mixtures(question, recipes, _supplied(question, recipes))

    queries, refusals = [], []
    for recipe, mixture, positions in zip(recipes, made, positions_of.values(), strict=True):
        liquid = mixture if isinstance(mixture, Mixture) else None
        queries.append(Query(liquid, _labels(recipe), np.array(positions), recipe.state))
        if not liquid:
            refusals.append(Remark(notice(Message.REASON, reason=str(mixture)), name=recipe.name, explains_a_gap=True))
    mixtures, replies = [query.liquid for query in queries if query.liquid], ask_viscosities(queries)
    remarks = [*replies.remarks, *refusals, *warnings_of(mixtures)]
    return Answer(Sought.VISCOSITY, "mixture", mixtures, replies.blocks, remarks, (asked.unit,))


def _labels(recipe: Recipe) -> list[str]:
    return [
        " + ".join(f"{100 * fraction:.6g}% {text}" for text, fraction in zip(recipe.parts, column, strict=True))
        for column in recipe.fractions.T.tolist()
    ]


def _mixtures(question: MixQuestion, recipes: Sequence[Recipe], supplied: Supplied) -> list[Mixture | InputError]:
    made = mixtures_for(recipes, supplied)
    mixtures = [mixture for mixture in made if isinstance(mixture, Mixture)]
    if question.file is not None and mixtures and not any(map(_rests_on_the_file, mixtures)):
        warn(f"nothing in --file is of these parts, so it is not used. It holds {supplied.contents}")
    return made


def _supplied(question: MixQuestion, recipes: Sequence[Recipe]) -> Supplied:
    if question.file is None:
        return Supplied()
    if isinstance(question.file, FitSet):
        return Supplied(liquids=question.file.liquids)
    data, source = inputs.content(question.file)
    if inputs.is_export(data):
        return Supplied(liquids=inputs.exported(data, source).liquids)
    names = list(dict.fromkeys(text for recipe in recipes for text in recipe.parts))
    contents = read_mixtures(data, source, question, lambda name: is_one_of(name, names))
    wanted = {series.name: series for series in contents.liquids if is_one_of(series.name, names)}
    others = [series.name for series in contents.liquids if series.name not in wanted]
    return Supplied(contents.pairs, fit_liquids(list(wanted.values())), others)


def _rests_on_the_file(mixture: Mixture) -> bool:
    has_its_liquid = any(part.is_measured and not points_in(part.name) for part in mixture.parts)
    return has_its_liquid or any(binary.correction for binary in mixture.binaries.values())

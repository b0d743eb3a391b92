"""Whatever `fit` or `predict` is given, whether points, a file, an export or names, becomes liquids."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from viscount.asking import inputs
from viscount.asking.mix_hint import mix_command
from viscount.asking.question import FitQuestion, Question, listed
from viscount.errors import InputError, NoDataError
from viscount.fitting.equations import MODELS, model_name
from viscount.fitting.ranking import rank
from viscount.helpers.progress import in_chunks
from viscount.liquids.fit_set import FitSet
from viscount.liquids.graded import GradedOil
from viscount.liquids.liquid import Liquid
from viscount.liquids.measured import MeasuredLiquid, fit_liquids
from viscount.liquids.named import Solute
from viscount.liquids.resolver import resolve
from viscount.messages import Message
from viscount.notices import notice
from viscount.predicting.constants import DEFAULT
from viscount.predicting.viscosity_index import with_second_point
from viscount.reading.formats.workbook import is_workbook
from viscount.reading.queries import Queries
from viscount.reading.tidy import read_measurements
from viscount.reading.typed_liquid import series_of_points
from viscount.reading.usable import usable_series
from viscount.series import Series

RANKED_AT_ONCE = 200  # liquids between reports of progress


@dataclass(frozen=True)
class Gathered:
    liquids: Sequence[Liquid]
    refusals: dict[str, str] = field(default_factory=dict)  # for each name that gives no liquid, the reason


def gather(question: Question, asked: Sequence[Queries]) -> Gathered:
    """The liquids of a question. If it has no measurements, the names among its queries are looked up."""
    if question.source is None and not question.points:
        return _by_name(question, asked)
    given = _opened(question)
    if (index := inputs.viscosity_index(question.viscosity_index)) is not None:
        return Gathered(_with_index(question, [] if isinstance(given, FitSet) else given, index))
    if isinstance(given, FitSet):
        return Gathered(_from_fits(question, given))
    return Gathered(_from_series(question, given))


def fit_all(question: FitQuestion) -> FitSet:
    """Every equation, or the one that is asked for, fitted to each liquid and ranked."""
    models = [model_name(question.model)] if question.model else MODELS
    prior = inputs.prior_of(question.prior)
    if (question.source is None) != bool(question.points):
        raise InputError("give either a file of measurements, or points such as --point 40C=46cSt")
    if question.source is None:
        series = [_typed_series(question, None, fewest=2)]
    else:
        series = usable_series(read_measurements(*inputs.content(question.source), question), fewest=2)
    series = inputs.with_family(series, question.family, prior)

    fits = []
    for chunk in in_chunks(series, RANKED_AT_ONCE, "Fitting"):
        fits += rank(chunk, models, question.reference, prior)
    fitted = FitSet(fits, prior)
    if fitted.model != DEFAULT and not any(fit.models[0].constants for fit in fits):
        raise InputError(f"{fitted.model}, on '{series[0].name}': {fits[0].models[0].note}")
    return fitted


def _by_name(question: Question, asked: Sequence[Queries]) -> Gathered:
    question.allow_only(["--encoding"], "a prediction from a name")
    for option in ("model", "reference", "prior", "family"):
        if getattr(question, option):
            raise InputError(
                f"--{option} does not apply to a prediction from a name. Leave it out, or give measurements"
            )
    temperatures_of: dict[str, list[float]] = {name: [] for name in _names(question)}
    for queries in asked:
        for name, kelvin in zip(queries.liquids or (), queries.temperatures, strict=False):
            temperatures_of.setdefault(name, []).append(kelvin)
    if not temperatures_of:
        raise InputError("say which liquid: a file of measurements, --point 40C=46cSt, or --liquid NAME")
    for_all = [kelvin for queries in asked if queries.liquids is None for kelvin in queries.temperatures]
    index = inputs.viscosity_index(question.viscosity_index)
    liquids, refusals = [], {}
    for name, temperatures in temperatures_of.items():
        try:
            liquid = resolve(name, temperatures + for_all, viscosity_index=index)
            if isinstance(liquid, Solute):
                raise InputError(Message.ONLY_IN_WATER.text(name=name))
            liquids.append(liquid)
        except InputError as error:
            refusals[name] = _refusal(name, error, question)
    if index is not None and liquids and not any(isinstance(liquid, GradedOil) for liquid in liquids):
        raise InputError(Message.NEEDLESS_INDEX.text())
    return Gathered(liquids, refusals)


def _names(question: Question) -> list[str]:
    return list(dict.fromkeys(filter(None, listed(question.liquid))))


def _refusal(name: str, error: InputError, question: Question) -> str:
    if command := mix_command(name, question):
        return f"we have no curve of '{name}' as a pure liquid. For a solution or a mixture, use: {command}"
    if isinstance(error, NoDataError):
        return f"{error}. Give a measurement of your own sample, as in --point 40C=46cSt"
    return str(error)


def _opened(question: Question) -> FitSet | list[Series]:
    names = _names(question)
    if question.source is None:
        if len(names) > 1:
            raise InputError("--liquid is given twice, but the points are of one liquid. Leave one out")
        return [_typed_series(question, next(iter(names), None), fewest=1)]
    if question.points or names:
        raise InputError("give a file, or else --point or --liquid. To name a file's liquid, use --name")
    if isinstance(question.source, FitSet):
        return question.source
    data, name = inputs.content(question.source)
    if inputs.is_export(data):
        return inputs.exported(data, name)
    if question.at_file is not None and is_workbook(data):
        # A workbook has no encoding, so that option can only be meant for the file of temperatures.
        question = replace(question, encoding=None)
    return usable_series(read_measurements(data, name, question), fewest=1)


def _typed_series(question: FitQuestion, name: str | None, fewest: int) -> Series:
    question.allow_only(["--name", "--encoding"], "typed points, which carry their own units")
    return series_of_points(listed(question.points), question.name or name or "liquid", fewest)


def _from_series(question: Question, series: Sequence[Series]) -> list[MeasuredLiquid]:
    model, prior = model_name(question.model or DEFAULT), inputs.prior_of(question.prior)
    return fit_liquids(inputs.with_family(series, question.family, prior), prior, model, question.reference)


def _with_index(question: Question, series: Sequence[Series], index: float) -> list[MeasuredLiquid]:
    """The oils, each with the second point that the index implies. One that has two points already keeps them."""
    lacks_slope = [member.kinematic and member.temperatures == 1 for member in series]
    if not any(lacks_slope):
        raise InputError(Message.NEEDLESS_INDEX.text())
    completed = [
        with_second_point(member, index) if lacks else member for member, lacks in zip(series, lacks_slope, strict=True)
    ]
    note = notice(Message.POINT_IMPLIED, index=notice(Message.INDEX_GIVEN, index=index))
    return [
        replace(liquid, notes=(*liquid.notes, note)) if lacks else liquid
        for liquid, lacks in zip(_from_series(question, completed), lacks_slope, strict=True)
    ]


def _from_fits(question: Question, fitted: FitSet) -> list[MeasuredLiquid]:
    model = model_name(question.model) if question.model else fitted.model
    question.allow_only(["--encoding"], "an exported fit")
    if question.prior or question.family is not None:
        prior = inputs.prior_of(question.prior) if question.prior else fitted.prior
        series = inputs.with_family([fit.series for fit in fitted.fits], question.family, prior)
        fitted = FitSet([replace(fit, series=member) for fit, member in zip(fitted.fits, series, strict=True)], prior)
    return fitted.liquids if model == fitted.model else fitted.liquids_by(model)

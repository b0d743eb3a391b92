"""Whatever a question gives, whether points, a file, an export or names, becomes liquids."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from viscount.asking import inputs
from viscount.asking.mix_hint import mix_command
from viscount.asking.question import FitQuestion, Question
from viscount.errors import InputError, warn
from viscount.fitting.equations import MODELS, as_law, fit_equation, model_name
from viscount.fitting.export import FitSet
from viscount.fitting.ranking import rank
from viscount.helpers.progress import in_chunks
from viscount.liquids.graded import GradedOil, graded_oil
from viscount.liquids.liquid import Doubt, Liquid
from viscount.liquids.measured import DEFAULT, Law, MeasuredLiquid, measured_liquids
from viscount.liquids.named import named_liquid
from viscount.liquids.oil_grades import grade_named
from viscount.messages import worded
from viscount.predicting.outliers import find_outliers
from viscount.predicting.viscosity_index import with_second_point
from viscount.reading.formats.workbook import is_workbook
from viscount.reading.tidy import read_measurements
from viscount.reading.usable import usable_series
from viscount.series import Series

RANKED_AT_ONCE, CHECKED_AT_ONCE = 200, 1000  # liquids between reports of progress


@dataclass(frozen=True)
class Gathered:
    liquids: Sequence[Liquid]
    refusals: dict[str, str] = field(default_factory=dict)  # for each name that gives no liquid, the reason


def gather(question: Question, asked_names: Sequence[str]) -> Gathered:
    """`asked_names` are those in a file of queries. They are looked up if the question has no measurements."""
    if question.source is None and not question.points:
        return _by_name(question, asked_names)
    given = _opened(question)
    if (index := inputs.viscosity_index(question.viscosity_index)) is not None:
        liquids = _with_index(question, [] if isinstance(given, FitSet) else given, index)
    elif isinstance(given, FitSet):
        liquids = _from_fits(question, given)
    else:
        liquids = from_series(question, given)
    _warn_of_doubts(liquids)
    return Gathered(liquids)


def fit_all(question: FitQuestion) -> FitSet:
    """Every equation, or the one that is asked for, fitted to each liquid and ranked."""
    models = [model_name(question.model)] if question.model else MODELS
    prior = inputs.prior_of(question.prior)
    if (question.source is None) != bool(question.points):
        raise InputError("give either a file of measurements, or points such as --point 40C=46cSt")
    if question.source is None:
        series = [inputs.series_of_points(question, None, fewest=2)]
    else:
        series = usable_series(read_measurements(*inputs.content(question.source), question), fewest=2)
    series = inputs.with_family(series, question.family, prior)

    fits = []
    for chunk in in_chunks(series, RANKED_AT_ONCE, "Fitting"):
        fits += rank(chunk, models, question.reference, prior)
    fitted = FitSet(fits, prior)
    if fitted.model != DEFAULT and not any(fit.models[0].constants for fit in fits):
        raise InputError(f"{fitted.model}, on '{series[0].name}': {fits[0].models[0].note}")
    _warn_of_doubts(fitted.liquids)
    return fitted


def _warn_of_doubts(liquids: Sequence[Liquid]) -> None:
    for liquid in liquids:
        for text in liquid.warnings:
            warn(f"'{liquid.name}': {text}")


def _by_name(question: Question, asked_names: Sequence[str]) -> Gathered:
    question.allow_only(["--encoding"], "a prediction from a name")
    for option in ("model", "reference", "prior", "family"):
        if getattr(question, option):
            raise InputError(
                f"--{option} does not apply to a prediction from a name. Leave it out, or give measurements"
            )
    names = [question.liquid, *asked_names] if question.liquid else asked_names
    if not names:
        raise InputError("say which liquid: a file of measurements, --point 40C=46cSt, or --liquid NAME")
    index = inputs.viscosity_index(question.viscosity_index)
    liquids: list[Liquid] = []
    refusals = {}
    for name in dict.fromkeys(names):
        try:
            grade = grade_named(name)
            liquids.append(graded_oil(name, grade, index) if grade else named_liquid(name))
        except InputError as error:
            command = mix_command(name, question)
            remedy = f"we have no curve of '{name}' as a pure liquid. For a solution or a mixture, use: {command}"
            refusals[name] = remedy if command else str(error)
    if index is not None and liquids and not any(isinstance(liquid, GradedOil) for liquid in liquids):
        raise InputError(worded("needless index"))
    return Gathered(liquids, refusals)


def _opened(question: Question) -> FitSet | list[Series]:
    if question.source is None:
        return [inputs.series_of_points(question, question.liquid, fewest=1)]
    if question.points or question.liquid:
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


def from_series(question: Question, series: Sequence[Series]) -> list[MeasuredLiquid]:
    model = model_name(question.model or DEFAULT)
    prior = inputs.prior_of(question.prior)
    series = inputs.with_family(series, question.family, prior)
    outliers = []
    for chunk in in_chunks(series, CHECKED_AT_ONCE, "Checking"):
        outliers += find_outliers(chunk, prior)
    laws: list[Law | None] = [None for _ in series]
    if model != DEFAULT:
        laws = [as_law(model, curve) for curve in fit_equation(model, series, question.reference)]
    return measured_liquids(series, outliers, laws, prior)


def _with_index(question: Question, series: Sequence[Series], index: float) -> list[MeasuredLiquid]:
    """Oils that have two points already keep them."""
    lacks_slope = [member.kinematic and member.temperatures == 1 for member in series]
    if not any(lacks_slope):
        raise InputError(worded("needless index"))
    completed = [
        with_second_point(member, index) if lacks else member for member, lacks in zip(series, lacks_slope, strict=True)
    ]
    note = Doubt("implied point", worded("implied point", index=worded("given index", index=index)), is_warning=False)
    return [
        replace(liquid, doubts=(*liquid.doubts, note)) if lacks else liquid
        for liquid, lacks in zip(from_series(question, completed), lacks_slope, strict=True)
    ]


def _from_fits(question: Question, fitted: FitSet) -> list[MeasuredLiquid]:
    model = model_name(question.model) if question.model else fitted.model
    question.allow_only(["--encoding"], "an exported fit")
    if question.prior or question.family is not None:
        prior = inputs.prior_of(question.prior) if question.prior else fitted.prior
        series = inputs.with_family([fit.series for fit in fitted.fits], question.family, prior)
        fitted = FitSet([replace(fit, series=own) for fit, own in zip(fitted.fits, series, strict=True)], prior)
    return fitted.liquids if model == fitted.model else fitted.liquids_by(model)

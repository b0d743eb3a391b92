"""Set a family's intervals to their coverage, and test a prior on liquids that it has not seen."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from viscount.errors import InputError
from viscount.learning.tasks import COLD_START, Case, cases
from viscount.physics.base import Array
from viscount.predicting.default_model import Band, forecast
from viscount.predicting.family import Coefficients, Family
from viscount.predicting.points import unweighted
from viscount.predicting.prior import OWN, Prior
from viscount.predicting.shape import straight_line, trait_terms
from viscount.results import Row
from viscount.series import Series

Groups = dict[str, list[Series]]  # by family
# The fraction of the training set that an interval is set to hold. Few sources flatter the eutectics and oils. Among
# melts from two points, the last few per cent are gross residuals, which only a uselessly wide interval would hold.
COVERAGE = {"molecular": 0.94, "eutectic": 0.965, "oil": 0.955, "melt": 0.925}
USUAL_COVERAGE, ONE_POINT_COVERAGE = 0.945, 0.96
# The last tenth are kin that mix laboratories, as one oil's points do not, and oils that are thickened with a polymer.
LUBRICANT_COVERAGE = 0.9
# Errors go with the source, so a small collection teaches its laboratories' habits as readily as its liquids' trends.
FEWEST_FOR_TRENDS = 150  # liquids
FEWEST_CASES = 15  # with fewer, a constant of the interval keeps its first value
FIRST_DRIFT, FIRST_ONE_POINT_DRIFT = 0.06, 0.5
# The ln of a new point's variance over the fitted scatter's. These let one factor serve between points and beyond them.
NEW_POINT, USUAL_NEW_POINT = {"melt": 1.0, "oil": 0.0}, 2.0
FACTOR, FACTOR_FALL = 3.0, 0.35  # how the factor goes with that among molecular liquids; for a family with few cases
FROM_TWO, FROM_MANY = ("two-point", "ends"), ("between", "colder", "hotter")
LEAST_HALF_WIDTH = 0.03  # of a single measurement, which has no other to be judged by


@dataclass(frozen=True)
class _Step:
    """One constant of the interval, and the tasks on which it is set."""

    constant: str
    tasks: tuple[str, ...]
    lowest: float
    least_coverage: float  # whatever the family's own is


HOTTER_STEP = _Step("hotter_drift", ("hotter",), lowest=0.05, least_coverage=USUAL_COVERAGE)
TWO_POINT_STEP = _Step("factor_from_two", FROM_TWO, lowest=0.5, least_coverage=0)
ONE_POINT_STEP = _Step("one_point_drift", ("one-point",), lowest=0.1, least_coverage=ONE_POINT_COVERAGE)
STEPS = (
    _Step("factor_from_many", ("between",), lowest=0.5, least_coverage=USUAL_COVERAGE),
    _Step("colder_drift", ("colder",), lowest=0.05, least_coverage=USUAL_COVERAGE),
    HOTTER_STEP,
    TWO_POINT_STEP,
    ONE_POINT_STEP,
)
# A lubricant's
WARM_STEPS = (_Step("factor_from_many", FROM_MANY, lowest=0.5, least_coverage=0), HOTTER_STEP, TWO_POINT_STEP)
COLD_STEP = _Step("colder_drift", (COLD_START,), lowest=0.05, least_coverage=0)


@dataclass(frozen=True)
class _Score:
    """The figures of one liquid in one task."""

    error: float
    covered: float
    half_width: float


def calibrated(family: Family, series: Sequence[Series], name: str) -> Family:
    coverage = COVERAGE.get(name, USUAL_COVERAGE)
    family = _uncalibrated(family, NEW_POINT.get(name, USUAL_NEW_POINT))
    if len(series) >= FEWEST_FOR_TRENDS:
        family = replace(family, factor_trend=_trend(family, cases(series, FROM_TWO), coverage))
    for step in STEPS:
        family = _after(step, family, series, coverage)
    return family


def calibrated_lubricant(family: Family, lubricants: Sequence[Series], kin: Sequence[Series]) -> Family:
    """The kin have many points, but few in the cold. There the interval is set on the lubricants alone."""
    family = _uncalibrated(family, ln_new_point=0)
    warm = kin if len(kin) >= FEWEST_CASES else [*lubricants, *kin]
    for step in WARM_STEPS:
        family = _after(step, family, warm, LUBRICANT_COVERAGE)
    family = _after(COLD_STEP, family, lubricants, LUBRICANT_COVERAGE)
    return _after(ONE_POINT_STEP, family, [*lubricants, *kin], LUBRICANT_COVERAGE)


def _after(step: _Step, family: Family, series: Sequence[Series], coverage: float) -> Family:
    tried = cases(series, step.tasks)
    if len(tried) < FEWEST_CASES:
        return family
    needed, weights = _needed(family, step.constant, tried)
    aim = max(coverage, step.least_coverage)
    value = float(np.quantile(needed, aim, method="inverted_cdf", weights=weights))
    return _with(family, step.constant, max(step.lowest, value))


def _uncalibrated(family: Family, ln_new_point: float) -> Family:
    factor = FACTOR * np.exp(-FACTOR_FALL * ln_new_point)
    usual_scatter = np.exp(family.scatter[0])
    return replace(
        family,
        ln_new_point=ln_new_point,
        factor_from_many=factor,
        factor_from_two=factor,
        factor_trend=(0, 0),
        colder_drift=FIRST_DRIFT,
        hotter_drift=FIRST_DRIFT,
        one_point_drift=FIRST_ONE_POINT_DRIFT,
        one_point_least=max(LEAST_HALF_WIDTH, 2 * usual_scatter),
    )


def _with(family: Family, constant: str, value: Any) -> Family:
    return replace(family, **{constant: value})


def _needed(family: Family, constant: str, tried: list[Case]) -> tuple[Array, Array]:
    """The value of one constant that would cover each hidden point, and weights that count each liquid once.

    A half-width's square is linear in that constant's square, so its values at 0 and at 1 give it everywhere.
    """
    at_zero, at_one = (_bands(tried, {OWN: _with(family, constant, value)}) for value in (0.0, 1.0))
    needed = []
    for case, bare, unit in zip(tried, at_zero, at_one, strict=True):
        excess = np.maximum(_residuals(case, bare) ** 2 - bare.half_width**2, 0)
        needed.append(np.sqrt(excess / np.maximum(unit.half_width**2 - bare.half_width**2, 1e-12)))
    return np.concatenate(needed), np.concatenate([np.full(len(values), 1 / len(values)) for values in needed])


def _trend(family: Family, tried: list[Case], coverage: float) -> Coefficients:
    """How the factor that two points need goes with level and slope: a regression on its upper quantile."""
    from scipy.optimize import minimize

    needed, weights = _needed(family, "factor_from_two", tried)
    rows = []
    for case in tried:
        points = unweighted([case.given])
        constant_level_and_slope = trait_terms(family, straight_line(points), points.middle)[0, :3]
        rows += [constant_level_and_slope for _ in case.hidden.temperature]
    terms = np.array(rows)

    def loss(coefficients: Array) -> float:
        excess = np.log(needed + 1e-6) - terms @ coefficients
        return float(weights @ np.maximum(coverage * excess, (coverage - 1) * excess))

    return tuple(minimize(loss, np.zeros(3), method="Powell").x[1:])


def _bands(tried: list[Case], prior: Prior) -> list[Band]:
    return forecast([case.given for case in tried], [case.hidden.temperature for case in tried], prior)


def _residuals(case: Case, band: Band) -> Array:
    return np.asarray(band.centre - np.log(case.hidden.viscosity))


def cross_validate(
    groups: Groups, folds: int, source: Callable[[Series], str], learn: Callable[[Groups], Prior]
) -> list[Row]:
    """Score each liquid with a prior that was learned without any liquid of its source."""
    return score_folds([(learn(training_set), tested) for training_set, tested in split(groups, folds, source)])


def split(groups: Groups, folds: int, source: Callable[[Series], str]) -> list[tuple[Groups, Groups]]:
    """The training set and the test set of each fold."""
    parts: list[tuple[Groups, Groups]] = [({}, {}) for _ in range(folds)]
    for family, members in groups.items():
        fold_of = {name: position % folds for position, name in enumerate(dict.fromkeys(map(source, members)))}
        if len(fold_of) < folds:
            raise InputError(f"{folds} folds need as many liquids, or sources, in each family")
        for fold, (training_set, tested) in enumerate(parts):
            training_set[family] = [series for series in members if fold_of[source(series)] != fold]
            tested[family] = [series for series in members if fold_of[source(series)] == fold]
    return parts


def score_folds(folds: Sequence[tuple[Prior, Groups]]) -> list[Row]:
    """The figures for each family and task. With several families, each is scored twice: told which it is, and not."""
    scores: dict[tuple[str, bool, str], list[_Score]] = {}
    for prior, tested in folds:
        for family, members in tested.items():
            for told in (True, False) if len(tested) > 1 else (True,):
                tried = cases([replace(series, family=family if told else "") for series in members])
                for case, band in zip(tried, _bands(tried, prior), strict=True):
                    scores.setdefault((family, told, case.task), []).append(_score(case, band))
    return [_summary(family, told, task, own_scores) for (family, told, task), own_scores in scores.items()]


def _score(case: Case, band: Band) -> _Score:
    residual = _residuals(case, band)
    return _Score(
        np.abs(np.expm1(residual)).mean(), (np.abs(residual) <= band.half_width).mean(), band.half_width.mean()
    )


def _summary(family: str, told: bool, task: str, scores: list[_Score]) -> Row:
    errors = [100 * score.error for score in scores]
    return {
        "task": task,
        "median_error_percent": float(np.median(errors)),
        "p90_error_percent": float(np.quantile(errors, 0.9)),
        "covered_percent": float(np.mean([100 * score.covered for score in scores])),
        "half_width_percent": float(np.median([100 * score.half_width for score in scores])),
        "family": family,
        "told": told,
        "liquids": len(scores),
    }

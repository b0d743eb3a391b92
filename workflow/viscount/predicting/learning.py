"""Derive the default predictor's prior from measured liquids, and test it on liquids that it has not seen."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from viscount.errors import InputError
from viscount.physics.base import Array
from viscount.predicting.blend import Prior, forecast, posterior
from viscount.predicting.tasks import TASKS, given_points
from viscount.progress import in_chunks
from viscount.results import Row
from viscount.series import Series, batches

FEWEST_LIQUIDS, FEWEST_TEMPERATURES, MOST_POINTS = 20, 8, 30
COVERAGE = 0.95
ROUNDS = 8
RESTRAINT = 3.0  # shortens the steps of the constants that the data hardly determine
START: Prior = {
    "bend": [2.7, -0.3, 1.3, 0, 0, 0, 0, 0, 0],
    "fade": [4, -1, 1, 0],
    "bend_spread": [-0.8, -0.7, 1],
    "fade_spread": [0.5, -0.7, 1],
    "scatter": [-6, 0, 0],
    "departure": [-3, 0.5, 0],
    "departure_length": [-1.7],
    "straying": [0.3, 0.7],
    "spreads": [0, 2, 0],
    "interval": [1, 1],
}


@dataclass(frozen=True)
class Case:
    task: str
    given: Series
    hidden: Series


def usable(series: Sequence[Series]) -> list[Series]:
    kept = [one for one in series if one.temperatures >= FEWEST_TEMPERATURES and not one.kinematic]
    if len(kept) < FEWEST_LIQUIDS:
        raise InputError(
            f"a prior needs {FEWEST_LIQUIDS} liquids with dynamic viscosities at {FEWEST_TEMPERATURES} temperatures "
            f"or more, and there are {len(kept)}"
        )
    return kept


def learn(series: Sequence[Series]) -> Prior:
    """Maximise the likelihood of the hidden points of every task; then set the intervals to their coverage."""
    thinned = [
        one.part(np.unique(np.linspace(0, len(one.level) - 1, MOST_POINTS).round().astype(int))) for one in series
    ]
    stacks = list(_stacks(_cases(thinned)))
    cuts = np.cumsum([len(values) for values in START.values()])[:-1]

    def as_prior(vector: Array) -> Prior:
        return {name: part.tolist() for name, part in zip(START, np.split(vector, cuts), strict=True)}

    @np.errstate(invalid="ignore")  # a step that goes too far gives NaN, and is passed over
    def losses(vector: Array) -> Array:
        prior, found = as_prior(vector), []
        for x, y, query, truth in stacks:
            centre, scale = posterior(prior, x, y, np.ones_like(x), query)
            scale *= 0.8 * prior["interval"][x.shape[1] > 2]
            found.append((np.log(scale) + 2.5 * np.log1p(((centre - truth) / scale) ** 2 / 4)).mean(1))  # Student, 4
        return np.concatenate(found)

    vector = np.concatenate(list(START.values())).astype(float)
    for _ in in_chunks(
        range(ROUNDS), 1, "Learning"
    ):  # Newton steps, with the curvature estimated from the cases' own gradients
        now = losses(vector)
        gradients = np.array([(losses(vector + 1e-4 * axis) - now) / 1e-4 for axis in np.eye(len(vector))])
        step = np.linalg.solve(gradients @ gradients.T + RESTRAINT * np.eye(len(vector)), gradients.sum(1))
        tries = [vector - length * step for length in (0, 0.25, 0.5, 1, 2, 4)]
        vector = min(tries, key=lambda tried: float(np.nan_to_num(losses(tried).sum(), nan=np.inf)))
    return _calibrated(as_prior(vector.round(3)), _cases(series))


def cross_validate(series: Sequence[Series], folds: int) -> list[Row]:
    """Score each liquid with a prior that was learned from the liquids of the other folds."""
    scores: dict[str, list[tuple[float, float, float]]] = {task: [] for task in TASKS}
    for fold in range(folds):
        prior = learn([one for i, one in enumerate(series) if i % folds != fold])
        for case, miss, half_width in _misses(_cases(series[fold::folds]), prior):
            scores[case.task].append(
                (np.abs(np.expm1(miss)).mean(), (np.abs(miss) <= half_width).mean(), half_width.mean())
            )
    rows = []
    for task, found in scores.items():
        error, covered, width = 100 * np.array(found).T
        rows.append(
            {
                "task": task,
                "median_error_percent": float(np.median(error)),
                "p90_error_percent": float(np.quantile(error, 0.9)),
                "covered_percent": float(covered.mean()),
                "half_width_percent": float(np.median(width)),
            }
        )
    return rows


def _cases(series: Sequence[Series]) -> list[Case]:
    splits = ((task, one, given_points(task, one)) for one in series for task in TASKS)
    return [Case(task, one.part(given), one.part(~given)) for task, one, given in splits]


def _stacks(cases: list[Case]) -> Iterator[list[Array]]:
    for batch in batches([(len(case.given.level), len(case.hidden.level)) for case in cases], lambda _: 500):
        parts = [(cases[i].given, cases[i].hidden) for i in batch]
        columns = zip(*((g.temperature, g.viscosity, h.temperature, h.viscosity) for g, h in parts), strict=True)
        yield [np.log(column) for column in columns]


def _misses(cases: list[Case], prior: Prior) -> Iterator[tuple[Case, Array, Array]]:
    forecasts = forecast([case.given for case in cases], [case.hidden.temperature for case in cases], prior)
    for case, found in zip(cases, forecasts, strict=True):
        yield case, found.centre - np.log(case.hidden.viscosity), found.half_width


def _calibrated(prior: Prior, cases: list[Case]) -> Prior:
    """Scale the intervals to their coverage, with the share of scatter in them that serves all tasks most evenly."""
    two_points = [case for case in cases if case.task == "two-point"]
    others = [case for case in cases if case.task != "two-point"]
    between = [case for case in others if case.task == "between"]
    tried = []
    for ln_share in np.arange(0, 2.1, 0.25).tolist():
        unscaled = prior | {"spreads": [*prior["spreads"][:2], ln_share], "interval": [1.0, 1.0]}
        factors = [_covering_factor(group, unscaled) for group in (two_points, others, between)]
        tried.append((abs(factors[2] / factors[1] - 1), unscaled | {"interval": factors[:2]}))
    return min(tried, key=lambda entry: entry[0])[1]


def _covering_factor(cases: list[Case], prior: Prior) -> float:
    """The prior's factors are 1. Part of an interval does not scale with them, and the factor 0 shows that part."""
    ratios = []
    bare = _misses(cases, prior | {"interval": [0.0, 0.0]})
    for (_, miss, whole), (*_, fixed) in zip(_misses(cases, prior), bare, strict=True):
        ratios.append(np.sqrt(np.maximum(miss**2 - fixed**2, 0) / (whole**2 - fixed**2)))
    weights = np.concatenate([np.full(len(ratio), 1 / len(ratio)) for ratio in ratios])  # each liquid counts once
    return round(float(np.quantile(np.concatenate(ratios), COVERAGE, method="inverted_cdf", weights=weights)), 3)

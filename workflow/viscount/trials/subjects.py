"""The liquids on trial, and their scores."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from viscount.fitting.ranking import predict_hidden
from viscount.fitting.series import Series
from viscount.fitting.tasks import given_points
from viscount.physics.base import Array, Values
from viscount.reference.liquid import Constants, Library, Liquid

MOST_POINTS = 21  # of a reference curve, evenly spaced


@dataclass(frozen=True)
class Score:
    """A liquid's mean absolute relative error, infinite if the method failed. `detail` stays out of the summary."""

    trial: str
    data: str
    method: str
    family: str
    liquid: str
    error_percent: float
    detail: bool = False


@dataclass(frozen=True)
class Subject:
    """`reference` is the curve that a series came from; a user's series has none."""

    series: Series
    constants: Constants
    reference: Liquid | None = None

    @property
    def is_tabulated(self) -> bool:
        """Not a DIPPR curve: those come from an equation on trial, and their hot ends are often estimates."""
        return self.reference is None or self.reference.kind != "dippr"

    def between(self, lowest: float, highest: float, fewest: int) -> "Subject | None":
        """The points in a range of reduced temperature, if there are enough."""
        reduced = self.series.temperature / self.constants.critical_temperature
        inside = np.flatnonzero((reduced >= lowest) & (reduced <= highest))
        if self.reference and len(inside) > MOST_POINTS:
            inside = inside[np.linspace(0, len(inside) - 1, MOST_POINTS).round().astype(int)]
        return replace(self, series=self.series.part(inside)) if len(inside) >= fewest else None

    def score(self, trial: str, method: str, found: Values, true: Values, *, detail: bool = False) -> Score:
        error = float(100 * np.mean(np.abs(np.asarray(found) / true - 1)))
        data, family = "reference" if self.reference else "supplied", self.series.family or "unspecified"
        return Score(trial, data, method, family, self.series.name, error if np.isfinite(error) else np.inf, detail)


def reference_subjects(library: Library) -> list[Subject]:
    subjects = []
    for liquid in library.liquids.values():
        known = np.isfinite(liquid.curves["density"])
        densities = np.array([liquid.temperature, liquid.curves["density"]])[:, known] if known.any() else None
        series = Series(
            liquid.name,
            liquid.temperature,
            liquid.curves["viscosity"],
            False,
            None,
            densities,
            liquid.cas,
            liquid.family,
        )
        subjects.append(Subject(series, liquid.constants, liquid))
    return subjects


def supplied_subjects(series: Sequence[Series], library: Library) -> list[Subject]:
    """A liquid that the library knows, by CAS number or name, gets its critical constants."""
    by_name = {liquid.name: liquid for liquid in library.liquids.values()}
    known = (library.liquids.get(one.cas) or by_name.get(one.name.lower()) for one in series)
    return [
        Subject(replace(one, cas=liquid.cas), liquid.constants) if liquid else Subject(one, Constants())
        for one, liquid in zip(series, known, strict=True)
    ]


def suited(subjects: Sequence[Subject], lowest: float, highest: float, fewest: int) -> list[Subject]:
    """Reference curves are cut to a range of reduced temperature; a user's series is taken whole."""
    cut = (subject.between(lowest, highest, fewest) if subject.reference else subject for subject in subjects)
    return [subject for subject in cut if subject and subject.series.temperatures >= fewest]


@np.errstate(all="ignore")
def hidden_scores(trial: str, task: str | None, models: Sequence[str], subjects: Sequence[Subject]) -> Iterator[Score]:
    """Each model's error on the points that a task hides; without a task, on the points that it was fitted to."""
    seen: list[Array] = [given_points(task, s.series) if task else s.series.level >= 0 for s in subjects]
    given = [subject.series.part(mask) for subject, mask in zip(subjects, seen, strict=True)]
    hidden = [subject.series.part(~mask if task else mask) for subject, mask in zip(subjects, seen, strict=True)]
    for model in models:
        predictions = predict_hidden(model, given, [part.temperature for part in hidden])
        for subject, part, found in zip(subjects, hidden, predictions, strict=True):
            yield subject.score(trial, model, np.exp(found), part.viscosity)

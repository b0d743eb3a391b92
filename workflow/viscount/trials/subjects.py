"""The liquids on trial, and their scores."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from viscount.fitting.ranking import predict_hidden
from viscount.learning.tasks import given_points
from viscount.physics.base import Array, Values, percent_off
from viscount.reference.curve import Constants, ReferenceCurve
from viscount.reference.library import Library
from viscount.series import Series

DEGENERATE = 10  # a fit that is off by this factor at one of its liquid's points has broken down
MOST_POINTS = 21  # of a reference curve, evenly spaced


@dataclass(frozen=True)
class Score:
    """A liquid's mean relative error, without and with its sign. Both are infinite if the method failed.

    A score for one `window` of reduced temperature, or one marked as `detail`, stays out of the summary.
    """

    trial: str
    data: str
    method: str
    family: str
    liquid: str
    error_percent: float
    signed_percent: float = 0.0
    window: str = ""
    detail: bool = False

    @property
    def failed(self) -> bool:
        return self.error_percent == np.inf


def window_name(lowest: float, highest: float) -> str:
    return f"{lowest:.2f}–{highest:.2f}"


def window_ends(name: str) -> list[float]:
    return [float(end) for end in name.split("–")]


@dataclass(frozen=True)
class Subject:
    """A liquid on trial. `reference` is the curve that a series came from; a user's series has none."""

    series: Series
    constants: Constants
    reference: ReferenceCurve | None = None
    is_tabulated: bool = True  # its hot end can be trusted, as that of a handbook's equation cannot

    def between(self, lowest: float, highest: float, fewest: int) -> "Subject | None":
        """The points in a range of reduced temperature, if there are enough."""
        reduced = self.series.temperature / self.constants.critical_temperature
        inside = np.flatnonzero((reduced >= lowest) & (reduced <= highest))
        if self.reference and len(inside) > MOST_POINTS:
            inside = inside[np.linspace(0, len(inside) - 1, MOST_POINTS).round().astype(int)]
        return replace(self, series=self.series.part(inside)) if len(inside) >= fewest else None

    def score(self, trial: str, method: str, predicted: Values, true: Values, window: str = "") -> Score:
        """A method's score. No value, or one that is not positive, is a failure."""
        off = percent_off(predicted, true)
        works = (np.isfinite(off) & (np.asarray(predicted) > 0)).all()
        error, signed = (float(np.abs(off).mean()), float(off.mean())) if works else (np.inf, np.inf)
        data, family = "reference" if self.reference else "supplied", self.series.family or "unspecified"
        return Score(trial, data, method, family, self.series.name, error, signed, window)

    def score_fit(self, trial: str, method: str, ln_found: Values, true: Array, window: str = "") -> Score:
        """A fit to the liquid's own points also fails if it is degenerate."""
        sound = np.abs(ln_found - np.log(true)) < np.log(DEGENERATE)
        return self.score(trial, method, np.exp(np.where(sound, ln_found, np.nan)), true, window)


def reference_subjects(library: Library) -> list[Subject]:
    subjects = []
    for liquid in library.liquids.values():
        series = Series(
            liquid.name,
            liquid.temperature,
            liquid.curves["viscosity"],
            False,
            None,
            liquid.densities,
            liquid.cas,
            liquid.family,
        )
        subjects.append(Subject(series, liquid.constants, liquid, liquid.cas in library.tabulated))
    return subjects


def supplied_subjects(series: Sequence[Series], library: Library) -> list[Subject]:
    """A liquid that the library knows, by CAS number or name, gets its critical constants."""
    by_name = {liquid.name: liquid for liquid in library.liquids.values()}
    known = (library.liquids.get(member.cas) or by_name.get(member.name.lower()) for member in series)
    return [
        Subject(replace(member, cas=liquid.cas), liquid.constants) if liquid else Subject(member, Constants())
        for member, liquid in zip(series, known, strict=True)
    ]


def suited(subjects: Sequence[Subject], lowest: float, highest: float, fewest: int) -> list[Subject]:
    """Reference curves are cut to a range of reduced temperature; a user's series is taken whole."""
    cut = (subject.between(lowest, highest, fewest) if subject.reference else subject for subject in subjects)
    return [subject for subject in cut if subject and subject.series.temperatures >= fewest]


@np.errstate(all="ignore")
def hidden_scores(trial: str, task: str | None, models: Iterable[str], subjects: Sequence[Subject]) -> Iterator[Score]:
    """Each model's error on the points that a task hides; without a task, on the points that it was fitted to."""
    seen: list[Array] = [given_points(task, s.series) if task else s.series.level >= 0 for s in subjects]
    given = [subject.series.part(mask) for subject, mask in zip(subjects, seen, strict=True)]
    hidden = [subject.series.part(~mask if task else mask) for subject, mask in zip(subjects, seen, strict=True)]
    for model in models:
        predictions = predict_hidden(model, given, [part.temperature for part in hidden])
        for subject, part, predicted in zip(subjects, hidden, predictions, strict=True):
            yield subject.score_fit(trial, model, predicted, part.viscosity)


@np.errstate(all="ignore")
def profile_scores(
    trial: str, models: Iterable[str], subjects: Sequence[Subject], fitted: tuple[float, float], edges: Array
) -> Iterator[Score]:
    """Fit over one range of reduced temperature, and score in each window between the edges, in it or beyond it."""
    pairs = [(whole, part.series) for whole in subjects if (part := whole.between(*fitted, 7))]
    for model in models:
        curves = predict_hidden(model, [part for _, part in pairs], [whole.series.temperature for whole, _ in pairs])
        for (whole, _), predicted in zip(pairs, curves, strict=True):
            reduced = whole.series.temperature / whole.constants.critical_temperature
            for lowest, highest in pairwise(edges):
                if (inside := (reduced >= lowest) & (reduced < highest)).any():
                    window = window_name(lowest, highest)
                    yield whole.score_fit(trial, model, predicted[inside], whole.series.viscosity[inside], window)

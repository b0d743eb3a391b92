"""The public verbs. Bad input raises InputError; what is skipped or doubtful is a DataWarning.

Each verb is a road, which the command of the same name takes too, and then a DataFrame of its result.
"""

from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from viscount.asking import inputs
from viscount.asking.answer import Answer
from viscount.asking.gathering import fit_all
from viscount.asking.mix import mix_answer
from viscount.asking.predict import predict_answer
from viscount.asking.question import FitQuestion, MixQuestion, OneOrMany, Question, TableSource, listed
from viscount.fitting.export import export_text
from viscount.fitting.ranking import LiquidFit, ranking_rows
from viscount.helpers.arguments import taking
from viscount.helpers.files import write_text
from viscount.liquids.fit_set import FitSet
from viscount.liquids.mixture import Mixture
from viscount.liquids.properties import properties
from viscount.predicting.prior import Prior
from viscount.reading.options import ReadOptions
from viscount.reading.source import load_bytes
from viscount.reading.tidy import Measurements, read_measurements
from viscount.reading.typed import parse_temperatures
from viscount.showing.answers import trade_figures
from viscount.showing.plots import Plot
from viscount.showing.remarks import announce, announce_warnings, notes_of
from viscount.showing.style import parse_units

if TYPE_CHECKING:
    import pandas as pd

__all__ = ["Fits", "estimate", "fit", "load", "mix", "predict", "read"]


def measurements_of(source: TableSource, options: ReadOptions) -> Measurements:
    return read_measurements(*inputs.content(source), options)


def fits_of(question: FitQuestion) -> FitSet:
    wanted = parse_units(question.units)
    plot = Plot.asked(question.plot, wanted)
    fitted = fit_all(question)
    announce_warnings(fitted.liquids, wanted)
    if plot:
        plot.of_fits(fitted)
    return fitted


def answer_to(question: Question | MixQuestion) -> Answer:
    wanted = parse_units(question.units)
    plot = Plot.asked(question.plot, wanted)
    answer = predict_answer(question) if isinstance(question, Question) else mix_answer(question)
    announce(answer, wanted)
    if plot and isinstance(question, Question):
        plot.of_answer(answer)
    elif plot:
        plot.of_mixtures(answer)
    return answer


class Fits:
    """Equations fitted to one or more liquids. Made by viscount.fit and viscount.load; viscount.predict takes it."""

    def __init__(self, liquids: list[LiquidFit], prior: Prior) -> None:
        self._fitted = FitSet(liquids, prior)

    @classmethod
    def _around(cls, fitted: FitSet) -> "Fits":
        """Keeps the work that the set has done already."""
        fits = cls(fitted.fits, fitted.prior)
        fits._fitted = fitted
        return fits

    @property
    def table(self) -> "pd.DataFrame":
        """A row for each liquid, model and constant, the best model first."""
        return _frame(ranking_rows(self._fitted.fits)).astype({"rank": "Int64"})

    @property
    def properties(self) -> "pd.DataFrame":
        """A row for each liquid: its activation energy and, where that is defined, its viscosity index."""
        return _frame([properties(liquid).row for liquid in self._fitted.liquids])

    def to_json(self) -> str:
        """All that is needed to give the same curves again: the constants, the measurements and the prior."""
        return export_text(self._fitted.fits, self._fitted.prior)

    def save(self, path: str | Path) -> None:
        """Write the JSON that viscount.load and `viscount predict` read."""
        write_text(Path(path), self.to_json())

    def __repr__(self) -> str:
        return f"<Fits of {len(self._fitted.fits)} liquids>"


def read(source: TableSource, **options: Any) -> "pd.DataFrame":
    """A file ("-" for standard input), or a DataFrame with such headers, as a tidy table in SI units.

    The options are those of the command line, such as temperature_unit="C" or viscosity_column=2.
    """
    measurements = measurements_of(source, ReadOptions(**options))
    table = _frame(measurements.rows)
    table.attrs["understood"] = measurements.understood
    table.attrs["units"] = {group.name: tuple(group.units) for group in measurements.groups}
    return table


@taking(FitQuestion)
def fit(question: FitQuestion) -> Fits:
    """Fit every equation, or one `model`, to each liquid, and rank them by their error on hidden points.

    `reference` names Creighton's reference liquid, and `prior` a file from `viscount learn`. See also predict.
    """
    return Fits._around(fits_of(question))


def load(path: str | Path) -> Fits:
    """Open fits that Fits.save or `viscount fit --format json` exported."""
    return Fits._around(inputs.exported(*load_bytes(path)))


@taking(Question)
def predict(question: Question) -> "pd.DataFrame":
    """Viscosities with 95 % prediction intervals, or the temperatures at which a liquid has given viscosities.

    The liquid is given by a `source` of measurements or exported fits, by `points` such as "40C=46cSt", or by its name
    as `liquid`. `at` holds temperatures: numbers in K, or texts such as "40C" and "20C:100C:10". `at_file` is a file or
    a DataFrame with the columns liquid and temperature_K. `for_viscosity` holds texts such as "18cSt". `family` is
    molecular, eutectic, oil, lubricant or melt, and attrs["notes"] of the result says which was used. `viscosity_index`
    sets the slope of an oil that has one point or a grade. `plot` names a png, svg or pdf file to draw, in `units` such
    as "C,cSt". A value that would mean nothing is NaN, with a warning.
    """
    if isinstance(question.source, Fits):
        question = replace(question, source=question.source._fitted)
    return _answer_frame(question)


def mix(*parts: str | Iterable[str], **options: Any) -> "pd.DataFrame":
    """A mixture's viscosities with 95 % intervals, or the shares of its first part that give some viscosities.

    A part is a share and a liquid, such as "40% glycerol", "30% 32cSt" or "40C=32cSt 100C=5.4cSt"; one may have no
    share. The options are those of the command line: `by` is mass, mole or volume; `at`, `for_viscosity`, `plot` and
    `units` are as for predict. `at_file` has the columns first, second, temperature_K and a fraction of the first.
    `file` holds measurements of the mixture or of its parts, or fits. For a blend of oils, attrs["refutas_m2_s"] and
    attrs["viscosity_index"] of the result have a value for each row.
    """
    question = MixQuestion([text for part in parts for text in listed(part)], **options)
    if isinstance(question.file, Fits):
        question = replace(question, file=question.file._fitted)
    return _answer_frame(question)


def estimate(
    liquid: str | None = None,
    at: OneOrMany | None = None,
    *,
    molar_mass: float | None = None,
    critical_temperature: float | None = None,
    critical_pressure: float | None = None,
    critical_volume: float | None = None,
    density: float | None = None,
    viscosity: float | None = None,
) -> "pd.DataFrame":
    """The papers' estimates for a liquid, by name or CAS number, or from constants in SI (kg/mol, K, Pa, m3/mol).

    Constants that are given replace those that are looked up. `density` and `viscosity` hold at the temperature
    asked for, and serve for the onset of shear thinning. For the best value that viscount has, use predict.
    """
    from viscount.estimating.estimates import estimates
    from viscount.estimating.known_constants import identify

    constants = {
        "molar_mass": molar_mass,
        "critical_temperature": critical_temperature,
        "critical_pressure": critical_pressure,
        "critical_volume": critical_volume,
        "density": density,
        "viscosity": viscosity,
    }
    given = {name: value for name, value in constants.items() if value is not None}
    temperatures = [temperature for value in listed(at) for temperature in parse_temperatures(value)]
    return _frame(estimates(identify(liquid, given), temperatures))


def _answer_frame(question: Question | MixQuestion) -> "pd.DataFrame":
    answer = answer_to(question)
    table = _frame(answer.columns)
    table.attrs["notes"] = notes_of(answer, parse_units(question.units))
    if any(isinstance(liquid, Mixture) and liquid.is_blend for liquid in answer.liquids):
        refutas, index = zip(*(trade_figures(answer, block) for block in answer.blocks), strict=True)
        table.attrs["refutas_m2_s"] = answer.column(refutas).tolist()
        table.attrs["viscosity_index"] = answer.column(index).tolist()
    return table


def _frame(rows_or_columns: Any) -> "pd.DataFrame":
    import pandas as pd  # here, because it would take a command as long as all its work

    return pd.DataFrame(rows_or_columns)

"""The public verbs. Bad input raises InputError; what is skipped or doubtful is a DataWarning."""

import json
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

import pandas as pd

from viscount.errors import InputError, warn
from viscount.fitting.equations import DEFAULT, EQUATIONS, Curve, fit_equation, model_name
from viscount.fitting.fits import FORMAT, Fits, checked_prior, parse_fits
from viscount.fitting.measurements import fittable_series
from viscount.fitting.ranking import MODELS, ONE_TERM, rank
from viscount.predicting.answers import answer
from viscount.predicting.blend import Prior, shipped_prior
from viscount.predicting.outliers import Outlier, find_outliers, trusted
from viscount.progress import in_chunks
from viscount.reading.formats.encoding import decode, opens_with
from viscount.reading.formats.workbook import is_workbook
from viscount.reading.options import ReadOptions
from viscount.reading.queries import read_queries
from viscount.reading.source import about, load_bytes
from viscount.reading.tidy import tidy_table
from viscount.series import Series
from viscount.units import parse_temperature

__all__ = ["Fits", "estimate", "fit", "load", "predict", "read"]

Source = str | Path | pd.DataFrame
Temperatures = str | float | Iterable[str | float]
CHUNK = 200  # liquids between reports of progress


def read(source: Source, **options: Any) -> pd.DataFrame:
    """A file ("-" for standard input), or a DataFrame with such headers, as a tidy table in SI units.

    The options are those of the command line, such as temperature_unit="C" or viscosity_column=2.
    """
    return tidy_table(*_content(source), ReadOptions(**options))


def fit(
    source: Source,
    *,
    model: str | None = None,
    reference: str | None = None,
    prior: str | Path | None = None,
    **options: Any,
) -> Fits:
    """Fit every equation, or one `model`, to each liquid, and rank them by their error on hidden points.

    `reference` names Creighton's reference liquid, and `prior` a file from `viscount learn`.
    """
    models, learned = [model_name(model)] if model else MODELS, _prior(prior)
    series = _series(*_content(source), options)
    liquids = [one for chunk in in_chunks(series, CHUNK, "Fitting") for one in rank(chunk, models, reference, learned)]
    if models[0] != DEFAULT and not any(one.models[0].constants for one in liquids):
        raise InputError(f"{models[0]}, on '{series[0].name}': {liquids[0].models[0].note}")
    _point_out(series, [one.outliers for one in liquids])
    return Fits(liquids, learned)


def load(path: str | Path) -> Fits:
    """Open fits that Fits.save or `viscount fit --format json` exported."""
    return _exported(*load_bytes(path))


def predict(
    source: Source | Fits,
    at: Temperatures | None = None,
    *,
    at_file: Source | None = None,
    model: str | None = None,
    reference: str | None = None,
    prior: str | Path | None = None,
    **options: Any,
) -> pd.DataFrame:
    """Viscosities with 95 % prediction intervals, from measurements or from exported fits.

    `at` holds temperatures for every liquid: numbers in K, or texts such as "40C". `at_file` is a file or a
    DataFrame with the columns liquid and temperature_K. A value that would mean nothing is NaN, with a warning.
    """
    temperatures = _temperatures(at)
    if not temperatures and at_file is None:
        raise InputError("no temperature was asked for. Give --at 40C, or --at-file with liquid,temperature_K")
    model = model_name(model) if model else None
    if not isinstance(source, Fits):
        data, name = _content(source)
        if opens_with(data, b"{") and FORMAT.encode() in data.replace(b"\0", b""):
            source = _exported(data, name)
    curves: list[Curve | str] | None = None
    if isinstance(source, Fits):
        ReadOptions(**options).allow_only(["--encoding"], "an exported fit")
        fits, learned = source._liquids, _prior(prior) if prior else source._prior
        series, outliers = [one.series for one in fits], [one.outliers for one in fits]
        model = model or (fits[0].models[0].model if len(fits[0].models) == 1 else DEFAULT)
        curves = None if model == DEFAULT else [one.curve(model) for one in fits]
    else:
        # A workbook has no encoding, so that option can only be meant for the file of temperatures.
        own = options | {"encoding": None} if at_file is not None and is_workbook(data) else options
        series, learned, model = _series(data, name, own), _prior(prior), model or DEFAULT
        chunks = in_chunks(series, 5 * CHUNK, "Checking")
        outliers = [found for chunk in chunks for found in find_outliers(chunk, learned)]
        curves = None if model == DEFAULT else fit_equation(model, series, reference)
    for curve in curves or []:
        if isinstance(curve, Curve) and curve.fitted != EQUATIONS[model].constants:
            warn(f"'{curve.series.name}': {ONE_TERM}")
    asked = [pd.DataFrame({"temperature_K": temperatures})] if temperatures else []
    if at_file is not None:
        asked.append(read_queries(*_content(at_file), options.get("encoding")))
    _point_out(series, outliers)
    return answer(list(map(trusted, series, outliers)), asked, model, curves, learned)


def estimate(
    liquid: str | None = None,
    at: Temperatures | None = None,
    *,
    molar_mass: float | None = None,
    critical_temperature: float | None = None,
    critical_pressure: float | None = None,
    critical_volume: float | None = None,
    density: float | None = None,
    viscosity: float | None = None,
) -> pd.DataFrame:
    """The papers' estimates for a liquid, by name or CAS number, or from constants in SI (kg/mol, K, Pa, m3/mol).

    Constants that are given replace those that are looked up. `density` and `viscosity` hold at the temperature
    asked for, and serve for the onset of shear thinning.
    """
    from viscount.estimating.estimates import estimates
    from viscount.estimating.substance import identify

    given = {
        "molar_mass": molar_mass,
        "critical_temperature": critical_temperature,
        "critical_pressure": critical_pressure,
        "critical_volume": critical_volume,
        "density": density,
        "viscosity": viscosity,
    }
    temperatures = _temperatures(at)
    return pd.DataFrame(estimates(identify(liquid, {k: v for k, v in given.items() if v is not None}), temperatures))


def _content(source: Source) -> tuple[bytes, str]:
    if isinstance(source, pd.DataFrame):
        return source.to_csv(index=False, float_format="%.17g").encode(), "table"
    return load_bytes(source)


def _series(data: bytes, name: str, options: dict[str, Any]) -> list[Series]:
    return fittable_series(tidy_table(data, name, ReadOptions(**options)), name)


def _exported(data: bytes, name: str) -> Fits:
    with about(name):
        return parse_fits(decode(data, None, name))


def _prior(path: str | Path | None) -> Prior:
    if path is None:
        return shipped_prior()
    data, name = load_bytes(path)
    try:
        return checked_prior(json.loads(data))
    except (ValueError, TypeError, AttributeError) as error:
        raise InputError(f"{name}: not a prior ({error}). Make one with viscount learn") from None


def _temperatures(at: Temperatures | None) -> list[float]:
    values = [] if at is None else at if isinstance(at, Iterable) and not isinstance(at, str) else [at]
    return [parse_temperature(value) for value in values]


def _point_out(series: Sequence[Series], outliers: Sequence[list[Outlier]]) -> None:
    for one, found in zip(series, outliers, strict=True):
        if found:
            warn(f"'{one.name}': {'; '.join(map(str, found))}. Check it, and remove it if it is a slip")

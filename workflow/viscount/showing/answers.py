"""The table of predictions for people."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np
import pandas as pd

from viscount.fitting.equations import DEFAULT, Curve, fit_equation
from viscount.predicting.answers import PARTS, unit_suffix
from viscount.predicting.constants import INVERSE_REACH
from viscount.predicting.prediction import Predictor, Subject
from viscount.results import Row
from viscount.showing.style import Shown, interval, to_doubt, units_for
from viscount.units import Unit


def answer_tables(
    predictor: Predictor, table: pd.DataFrame, wanted: list[Unit], asked: tuple[str, str]
) -> list[list[Row]]:
    """A table for each pair of units. Queries for a liquid that is not known are left out, having been reported."""
    subjects = {subject.series.name: subject for subject in predictor.subjects}
    tables: dict[tuple[Unit, Unit], list[Row]] = {}
    for name, rows in table.groupby("liquid", sort=False):
        if subject := subjects.get(str(name)):
            shown = units_for(subject.series, wanted, asked)
            tables.setdefault((shown.temperature, shown.viscosity), []).extend(_rows(subject, shown, rows))
    return list(tables.values())


def _rows(subject: Subject, shown: Shown, rows: pd.DataFrame) -> Iterator[Row]:
    series = subject.series
    is_trade_case = subject.measured and subject.model == DEFAULT and series.kinematic and series.temperatures == 2
    walther = fit_equation("walther", [series])[0] if is_trade_case else ""
    cells = _temperature_cells if "lower_K" in rows else _viscosity_cells
    for row in rows.to_dict("records"):
        own = cells(row, shown, walther if isinstance(walther, Curve) else None)
        yield {"liquid": series.name} | own | {"model": row["model"], "extrapolated": row["extrapolated"]}


def _viscosity_cells(row: Mapping[Any, Any], shown: Shown, walther: Curve | None) -> Row:
    kelvin = row["temperature_K"]
    value, lower, upper = shown.amounts(
        np.array([row[f"{part}_{unit_suffix(shown.series)}"] for part in PARTS]), kelvin
    )
    text, bounds = interval(value, lower, upper, ratio=True)
    standard = (
        float(shown.amounts(np.exp(walther.ln_viscosity(np.array(kelvin))), kelvin)) if walther and text else np.nan
    )
    return {
        f"T ({shown.temperature.symbol})": float(shown.degrees(kelvin).round(6)),
        f"viscosity ({shown.viscosity.symbol})": text,
        "95 % interval": bounds,
        "ASTM D341": to_doubt(standard, standard / 50),  # the trade quotes three or four digits
    }


def _temperature_cells(row: Mapping[Any, Any], shown: Shown, walther: Curve | None) -> Row:
    kinematic = bool(row.get("viscosity_m2_s", np.nan) > 0)
    target, kelvin = row["viscosity_m2_s" if kinematic else "viscosity_Pa_s"], row["temperature_K"]
    text, bounds = interval(*shown.degrees(np.array([kelvin, row["lower_K"], row["upper_K"]])), ratio=False)
    standard = np.nan
    if walther and text:
        grid = np.geomspace(kelvin * INVERSE_REACH, kelvin / INVERSE_REACH, 2000)
        standard = float(shown.degrees(np.interp(np.log(target), walther.ln_viscosity(grid), grid, np.nan, np.nan)))
    convertible = text or kinematic == (shown.viscosity.kind == "kinematic")
    return {
        f"viscosity ({shown.viscosity.symbol})": float(shown.amounts(target, kelvin, kinematic))
        if convertible
        else None,
        f"T ({shown.temperature.symbol})": text,
        "95 % interval": bounds,
        "ASTM D341": to_doubt(standard, 1.0),
    }

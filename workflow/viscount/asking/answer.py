"""Match the temperatures that were asked for to the liquids, and lay the predictions out as columns."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from difflib import get_close_matches
from typing import Any

import numpy as np

from viscount.asking.gathering import Gathered
from viscount.asking.remarks import MOST_IN_AN_ERROR, report
from viscount.liquids.liquid import Liquid, predict_each
from viscount.liquids.measured import MeasuredLiquid
from viscount.physics.base import ATMOSPHERE, Array
from viscount.predicting.prediction import Prediction
from viscount.reading.meaning.names import name_key
from viscount.reading.queries import Queries
from viscount.series import Series

PARTS = ("viscosity", "lower", "upper")
MOST_LISTED = 4  # temperatures in a remark
SAME_PRESSURE = 2e5  # Pa; it moves a viscosity by a few tenths of a per cent at most
SAME_PRESSURE_SHARE = 0.02


@dataclass
class _Rows:
    """A row for each query. The pressure is NaN where none was stated."""

    names: list[str] = field(default_factory=list)
    temperatures: list[float] = field(default_factory=list)
    pressures: list[float] = field(default_factory=list)


def unit_suffix(series: Series) -> str:
    return "m2_s" if series.kinematic else "Pa_s"


def at_temperatures(gathered: Gathered, queries: Sequence[Queries]) -> dict[str, Any]:
    """A row for each query, in their order."""
    by_name = {liquid.name: liquid for liquid in gathered.liquids}
    rows = _rows(queries, list(by_name), list(gathered.refusals))
    temperature, pressure = np.array(rows.temperatures), np.array(rows.pressures)
    rows_of: dict[str, list[int]] = {}
    for row, name in enumerate(rows.names):
        rows_of.setdefault(name, []).append(row)
    remarks = list(_about_unknown([name for name in rows_of if name not in by_name], gathered))

    liquids = [by_name[name] for name in rows_of if name in by_name]
    predictions = predict_each(liquids, [temperature[rows_of[liquid.name]] for liquid in liquids])
    suffixes = sorted({unit_suffix(liquid.series) for liquid in liquids})
    values = {f"{part}_{suffix}": np.full(len(temperature), np.nan) for suffix in suffixes for part in PARTS}
    extrapolated = np.ones(len(temperature), bool)
    # A row without a liquid still names the model that the user chose, if there is one for all.
    chosen_model = liquids[0].model if liquids and isinstance(liquids[0], MeasuredLiquid) else ""
    models = [by_name[name].model if name in by_name else chosen_model for name in rows.names]
    for liquid, found in zip(liquids, predictions, strict=True):
        own = np.array(rows_of[liquid.name])
        for part, numbers in zip(PARTS, (found.value, found.lower, found.upper), strict=True):
            values[f"{part}_{unit_suffix(liquid.series)}"][own] = numbers
        extrapolated[own] = found.extrapolated
        remarks += about_prediction(liquid, temperature[own], found)
        remarks += _about_pressure(liquid, temperature[own], pressure[own])
    report(remarks, answered=any(np.isfinite(numbers).any() for numbers in values.values()))
    return {"liquid": rows.names, "temperature_K": temperature, **values, "model": models, "extrapolated": extrapolated}


def _rows(queries: Sequence[Queries], served: list[str], refused: list[str]) -> _Rows:
    """Queries that name no liquid are for every one. A name may differ from a liquid's in case and spaces."""
    spelled = {name_key(name): name for name in served}
    exact = set(served)

    def as_served(name: str) -> str:
        return name if name in exact else spelled.get(name_key(name), name)

    rows = _Rows()
    for part in queries:
        pressures = part.pressures or [math.nan for _ in part.temperatures]
        if part.liquids is None:
            names = [[name for _ in part.temperatures] for name in (*served, *refused)]
        else:
            names = [part.liquids]
        for own in names:
            rows.names += map(as_served, own)
            rows.temperatures += part.temperatures
            rows.pressures += pressures
    return rows


def _about_unknown(names: Sequence[str], gathered: Gathered) -> Iterator[str]:
    known = [liquid.name for liquid in gathered.liquids]
    for place, name in enumerate(names):
        if name in gathered.refusals:
            yield gathered.refusals[name]
            continue
        # Only for the first few, since the search for near names is slow.
        near = get_close_matches(name, known, 3, 0.3) if place < MOST_IN_AN_ERROR else []
        yield f"'{name}' has no value: it is not among the fitted liquids" + (f", which include {near}" if near else "")


def about_prediction(liquid: Liquid, temperature: Array, found: Prediction) -> Iterator[str]:
    for reason, applies in found.withheld.items():
        yield f"'{liquid.name}' has no value at {_listed(temperature[applies])} K: {reason}"
    for caution, applies in found.cautions.items():
        yield f"'{liquid.name}' at {_listed(temperature[applies])} K: {caution}"


def _about_pressure(liquid: Liquid, temperature: Array, asked: Array) -> Iterator[str]:
    """No model here knows of pressure. So one that is asked for is met only if the liquid's points were taken at it."""
    if np.isnan(asked).all():
        return
    if (own := liquid.series.pressure) is not None:
        lowest, highest = float(np.nanmin(own)), float(np.nanmax(own))
        basis = f"the {_megapascals(lowest, highest)} of the measurements"
    else:
        lowest = highest = ATMOSPHERE
        basis = "1 atm, or for the liquid under its own vapour"
        if isinstance(liquid, MeasuredLiquid):
            basis = "the pressure of the measurements, which they do not state"
    slack = max(SAME_PRESSURE, SAME_PRESSURE_SHARE * highest)
    if (unmet := (asked < lowest - slack) | (asked > highest + slack)).any():
        yield (
            f"'{liquid.name}' at {_listed(temperature[unmet])} K: the pressure of "
            f"{_megapascals(asked[unmet].min(), asked[unmet].max())} is not taken into account. The value is for "
            f"{basis}, and its interval does not cover the difference"
        )


def _megapascals(lowest: float, highest: float) -> str:
    return " to ".join(dict.fromkeys(f"{pressure / 1e6:.3g}" for pressure in (lowest, highest))) + " MPa"


def _listed(temperatures: Array) -> str:
    if len(temperatures) > MOST_LISTED:
        return f"{len(temperatures)} temperatures from {min(temperatures):g} to {max(temperatures):g}"
    return ", ".join(f"{kelvin:g}" for kelvin in temperatures)

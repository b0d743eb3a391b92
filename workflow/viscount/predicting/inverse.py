"""The temperature at which a liquid has a given viscosity. Its interval is where the band holds that viscosity."""

from collections.abc import Mapping, Sequence

import numpy as np
import pandas as pd

from viscount.errors import InputError
from viscount.physics.base import Array
from viscount.predicting.answers import report
from viscount.predicting.constants import INVERSE_REACH, INVERSE_STEPS
from viscount.predicting.prediction import Predictor
from viscount.predicting.wording import worded
from viscount.results import Row
from viscount.series import Series
from viscount.units import Amount


def at_viscosities(predictor: Predictor, targets: Sequence[Amount], refusals: Mapping[str, str]) -> pd.DataFrame:
    rows, remarks = [], list(refusals.values())
    for i, subject in enumerate(predictor.subjects):
        for target in targets:
            kinematic = target.unit.kind == "kinematic" if target.unit else subject.series.kinematic
            row: Row = {
                "liquid": subject.series.name,
                "kinematic": kinematic,
                "model": subject.model,
                "extrapolated": True,
            }
            try:
                row |= _solve(predictor, i, target, kinematic, remarks)
            except InputError as error:
                remarks.append(f"'{subject.series.name}' has no temperature for {target}: {error}")
            rows.append(row | {"viscosity": target.in_si(row.get("temperature_K", 311.0))})
    report(remarks, answered=any("temperature_K" in row for row in rows))
    table = pd.DataFrame(rows)
    kinds = {
        name: kind
        for name, kind in (("viscosity_Pa_s", False), ("viscosity_m2_s", True))
        if kind in set(table.kinematic)
    }
    table = table.assign(**{name: table.viscosity.where(table.kinematic == kind) for name, kind in kinds.items()})
    return table[["liquid", *kinds, "temperature_K", "lower_K", "upper_K", "model", "extrapolated"]]


def _solve(predictor: Predictor, position: int, target: Amount, kinematic: bool, remarks: list[str]) -> Row:
    series = predictor.subjects[position].series
    if kinematic != series.kinematic and series.densities is None:
        own = "kinematic, so ask in a unit such as cSt" if series.kinematic else "dynamic, so ask in a unit such as cP"
        raise InputError(f"no density is known, and its viscosities are {own}")

    def excess(temperature: Array) -> Array:
        """Rows of ln(value / target), for the curve and the two edges of its band."""
        found = predictor.evaluate([position], [temperature])[0]
        shift = series.ln_density(temperature) if kinematic != series.kinematic else 0.0
        wanted = np.array([target.in_si(t) for t in temperature.tolist()])
        return np.asarray(np.log(np.array([found.value, found.lower, found.upper]) / wanted) - shift)

    def refined(step: int | None, curve: int) -> float:
        if step is None:
            return np.nan
        fine = np.linspace(grid[step], grid[step + 1], 33)
        values = excess(fine)[curve]
        i = next(iter(_crossings(values)), 0)
        return float(fine[i] + (fine[i + 1] - fine[i]) * values[i] / (values[i] - values[i + 1]))

    coldest, hottest = series.temperature[[0, -1]]
    grid = np.geomspace(coldest / INVERSE_REACH, hottest * INVERSE_REACH, INVERSE_STEPS)
    grid = np.unique(np.append(grid, [coldest, hottest]))
    centre, *edges = excess(grid)
    step = _only_crossing(series, grid, centre)
    falls = centre[step] > centre[step + 1]
    colder, hotter = (0, 1) if falls else (1, 0)
    below = max((i for i in _crossings(edges[colder]) if i <= step), default=None)
    above = min((i for i in _crossings(edges[hotter]) if i >= step), default=None)
    temperature, lower, upper = refined(step, 0), refined(below, 1 + colder), refined(above, 1 + hotter)
    if below is None or above is None:
        side = "colder" if below is None else "hotter"
        remarks.append(f"'{series.name}' at {target}: {worded('open', side=side)}")
    found = predictor.evaluate([position], [np.array([temperature])])[0]
    remarks += [f"'{series.name}' at {temperature:.5g} K: {caution}" for caution in found.cautions]
    outside = not coldest - 1e-3 <= temperature <= hottest + 1e-3
    return {"temperature_K": temperature, "lower_K": lower, "upper_K": upper, "extrapolated": outside}


def _crossings(values: Array) -> list[int]:
    changes = ((values[:-1] > 0) != (values[1:] > 0)) & np.isfinite(values[:-1] + values[1:])
    return [int(i) for i in np.flatnonzero(changes)]


def _only_crossing(series: Series, grid: Array, centre: Array) -> int:
    """The one among the data, or else the nearest to them."""
    steps = _crossings(centre)
    if not steps:
        known = grid[np.isfinite(centre)]
        raise InputError(worded("out of reach") + (f", from {known[0]:.0f} to {known[-1]:.0f} K" if known.size else ""))
    distance = [max(series.temperature[0] - grid[i + 1], grid[i] - series.temperature[-1], 0) for i in steps]
    if distance.count(0) > 1:
        raise InputError(worded("twice"))
    return steps[int(np.argmin(distance))]

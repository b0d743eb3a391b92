"""Match the temperatures that were asked for to the liquids, and lay the predictions out as a table."""

from collections.abc import Mapping, Sequence
from difflib import get_close_matches

import numpy as np
import pandas as pd

from viscount.errors import InputError, warn
from viscount.physics.base import Array
from viscount.predicting.prediction import Predictor
from viscount.reading.meaning.names import name_key
from viscount.series import Series

PARTS = ("viscosity", "lower", "upper")


def at_temperatures(predictor: Predictor, asked: Sequence[pd.DataFrame], refusals: Mapping[str, str]) -> pd.DataFrame:
    """A row for each query, in their order. A table of queries without a liquid column is for every liquid."""
    position = {one.series.name: i for i, one in enumerate(predictor.subjects)}
    everyone = pd.DataFrame({"liquid": [*position, *refusals]})
    table = pd.concat(
        [part if "liquid" in part else everyone.merge(part, how="cross") for part in asked], ignore_index=True
    )
    spelled = {name_key(name): name for name in position}
    names = [name if name in position else spelled.get(name_key(name), name) for name in table["liquid"]]
    table = table.assign(liquid=names)[["liquid", "temperature_K"]]
    temperature = table["temperature_K"].to_numpy(float)
    rows = {str(name): found for name, found in table.groupby("liquid", sort=False).indices.items()}
    unknown = [name for name in rows if name not in position]
    remarks = [refusals.get(name) or _unknown(name, list(position) if i < 5 else []) for i, name in enumerate(unknown)]

    known = [name for name in rows if name in position]
    subjects = [predictor.subjects[position[name]] for name in known]
    predictions = predictor.evaluate([position[name] for name in known], [temperature[rows[name]] for name in known])
    units = sorted({unit_suffix(one.series) for one in subjects})
    columns = {f"{part}_{unit}": np.full(len(table), np.nan) for unit in units for part in PARTS}
    extrapolated = np.ones(len(table), bool)
    models = np.full(len(table), subjects[0].model if subjects and subjects[0].measured else "", object)
    for name, one, found in zip(known, subjects, predictions, strict=True):
        for part, values in zip(PARTS, (found.value, found.lower, found.upper), strict=True):
            columns[f"{part}_{unit_suffix(one.series)}"][rows[name]] = values
        extrapolated[rows[name]], models[rows[name]] = found.extrapolated, one.model
        remarks += [f"'{name}' has no value at {_listed(at)} K: {reason}" for reason, at in found.withheld.items()]
        remarks += [f"'{name}' at {_listed(at)} K: {caution}" for caution, at in found.cautions.items()]
    report(remarks, answered=any(np.isfinite(values).any() for values in columns.values()))
    return table.assign(**columns, model=models.tolist(), extrapolated=extrapolated)


def report(remarks: Sequence[str], *, answered: bool) -> None:
    """As warnings, or as an error if no question got an answer."""
    if not answered:
        raise InputError("; ".join(remarks[:5]))
    for remark in remarks:
        warn(remark)


def unit_suffix(series: Series) -> str:
    return "m2_s" if series.kinematic else "Pa_s"


def _unknown(name: str, names: list[str]) -> str:
    near = get_close_matches(name, names, 3, 0.3)
    return f"'{name}' has no value: it is not among the fitted liquids" + (f", which include {near}" if near else "")


def _listed(temperatures: Array) -> str:
    if len(temperatures) > 4:
        return f"{len(temperatures)} temperatures from {min(temperatures):g} to {max(temperatures):g}"
    return ", ".join(f"{t:g}" for t in temperatures)

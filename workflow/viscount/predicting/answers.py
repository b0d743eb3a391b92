"""Match the temperatures that were asked for to the liquids, and lay the predictions out as a table."""

from collections.abc import Sequence
from difflib import get_close_matches

import numpy as np
import pandas as pd

from viscount.errors import InputError, warn
from viscount.fitting.equations import Curve
from viscount.predicting.blend import Prior
from viscount.predicting.prediction import predict_series
from viscount.reading.meaning.names import name_key
from viscount.series import Series

PARTS = ("viscosity", "lower", "upper")


def answer(
    series: Sequence[Series],
    asked: Sequence[pd.DataFrame],
    model: str,
    curves: Sequence[Curve | str] | None,
    prior: Prior,
) -> pd.DataFrame:
    """A row for each query, in their order. A table of queries without a liquid column is for every liquid."""
    position = {one.name: i for i, one in enumerate(series)}
    everyone = pd.DataFrame({"liquid": list(position)})
    table = pd.concat(
        [part if "liquid" in part else everyone.merge(part, how="cross") for part in asked], ignore_index=True
    )
    spelled = {name_key(name): name for name in position}
    names = [name if name in position else spelled.get(name_key(name), name) for name in table["liquid"]]
    table = table.assign(liquid=names)[["liquid", "temperature_K"]]
    temperature = table["temperature_K"].to_numpy(float)
    rows = {str(name): found for name, found in table.groupby("liquid", sort=False).indices.items()}
    known = [name for name in rows if name in position]
    remarks = [
        _unknown(name, list(position) if i < 5 else []) for i, name in enumerate(n for n in rows if n not in position)
    ]

    chosen = [series[position[name]] for name in known]
    their_curves = [curves[position[name]] for name in known] if curves else None
    predictions = predict_series(chosen, [temperature[rows[name]] for name in known], their_curves, prior)
    units = sorted({_unit(one) for one in chosen})
    columns = {f"{part}_{unit}": np.full(len(table), np.nan) for unit in units for part in PARTS}
    extrapolated = np.ones(len(table), bool)
    for one, found in zip(chosen, predictions, strict=True):
        for part, values in zip(PARTS, (found.value, found.lower, found.upper), strict=True):
            columns[f"{part}_{_unit(one)}"][rows[one.name]] = values
        extrapolated[rows[one.name]] = found.extrapolated
        remarks += [f"'{one.name}' has no value at {_listed(at)} K: {reason}" for reason, at in found.withheld.items()]
    if not any(np.isfinite(values).any() for values in columns.values()):
        raise InputError("; ".join(remarks[:5]))
    for remark in remarks:
        warn(remark)
    return table.assign(**columns, model=model, extrapolated=extrapolated)


def _unit(series: Series) -> str:
    return "m2_s" if series.kinematic else "Pa_s"


def _unknown(name: str, names: list[str]) -> str:
    near = get_close_matches(name, names, 3, 0.3)
    return f"'{name}' has no value: it is not among the fitted liquids" + (f", which include {near}" if near else "")


def _listed(temperatures: Sequence[float] | np.ndarray) -> str:
    if len(temperatures) > 4:
        return f"{len(temperatures)} temperatures from {min(temperatures):g} to {max(temperatures):g}"
    return ", ".join(f"{t:g}" for t in temperatures)

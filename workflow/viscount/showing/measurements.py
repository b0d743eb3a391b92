"""The tidy table for people, in the units of the file."""

import numpy as np
import pandas as pd

from viscount.results import Row
from viscount.units import Unit, by_symbol

QUANTITIES = {"dynamic": ("viscosity_Pa_s", "mPa s"), "kinematic": ("kinematic_viscosity_m2_s", "cSt")}


def measurement_tables(table: pd.DataFrame, wanted: list[Unit]) -> list[list[Row]]:
    """A table for each set of units."""
    tables: dict[tuple[str, str], list[int]] = {}
    for name, rows in table.groupby("liquid", sort=False).indices.items():
        tables.setdefault(tuple(table.attrs["units"][name]), []).extend(rows)
    return [
        _rows(table.iloc[rows], [*wanted, *filter(None, map(by_symbol, (*own, "K")))]) for own, rows in tables.items()
    ]


def _rows(table: pd.DataFrame, units: list[Unit]) -> list[Row]:
    degrees, kelvin = next(unit for unit in units if unit.kind == "temperature"), table.temperature_K.to_numpy()
    columns = {"liquid": table.liquid, f"T ({degrees.symbol})": np.round(degrees.from_si(kelvin), 6)}
    for kind, (column, usual) in QUANTITIES.items():
        unit = next(unit for unit in (*units, by_symbol(usual)) if unit and unit.kind == kind)
        columns[f"{'kinematic ' * (kind == 'kinematic')}viscosity ({unit.symbol})"] = unit.from_si(
            table[column].to_numpy(), kelvin
        )
    columns |= {
        "density (kg/m³)": table.density_kg_m3,
        "pressure (MPa)": table.pressure_Pa / 1e6,
        "uncertainty (%)": 100 * table.relative_uncertainty,
        "family": table.family,
        "CAS number": table.cas,
    }
    return [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)]

"""What was read, as tables for people in the units of the file."""

import numpy as np

from viscount.reading.grouping import Group
from viscount.reading.records import Symbols
from viscount.reading.tidy import Measurements
from viscount.results import Row, rows_from
from viscount.showing.style import known_units, warn_if_off_scale
from viscount.units import Unit


def measurement_tables(measurements: Measurements, wanted: list[Unit]) -> list[list[Row]]:
    """A table for each set of units."""
    tables: dict[Symbols, list[Row]] = {}
    for group in measurements.groups:
        units = [*wanted, *known_units(*group.units, "K", "mPa s", "cSt")]
        tables.setdefault(group.units, []).extend(_rows(group, units))
    return list(tables.values())


def _rows(group: Group, units: list[Unit]) -> list[Row]:
    degrees, dynamic, kinematic = (
        next(unit for unit in units if unit.kind == kind) for kind in ("temperature", "dynamic", "kinematic")
    )
    kelvin, in_si = group.column("temperature"), group.column("kinematic")
    in_its_unit = kinematic.from_si(in_si, kelvin)
    warn_if_off_scale(group.name, kinematic, np.isfinite(in_si) & np.isnan(in_its_unit))
    columns = {
        "liquid": [group.name for _ in group.records],
        f"T ({degrees.symbol})": np.round(degrees.from_si(kelvin), 6),
        f"viscosity ({dynamic.symbol})": dynamic.from_si(group.column("viscosity"), kelvin),
        f"kinematic viscosity ({kinematic.symbol})": in_its_unit,
        "density (kg/m³)": group.column("density"),
        "pressure (MPa)": group.column("pressure") / 1e6,
        "uncertainty (%)": 100 * group.column("uncertainty"),
        "family": [record.family for record in group.records],
        "CAS number": [record.cas for record in group.records],
    }
    return rows_from(columns)

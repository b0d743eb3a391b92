"""The table of predictions for people."""

import numpy as np

from viscount.asking.answer import PARTS, unit_suffix
from viscount.asking.predict import Answer
from viscount.asking.trade import TradeLine, trade_line
from viscount.results import Row
from viscount.showing.style import DisplayUnits, interval, to_doubt, units_for, warn_if_off_scale
from viscount.units import Unit

TRADE_DIGITS = 50  # a value over the doubt to which it is rounded: the trade quotes three or four digits


def answer_tables(answer: Answer, wanted: list[Unit]) -> list[list[Row]]:
    """A table for each pair of units. Queries for a liquid that is not known are left out, having been reported."""
    liquids = {liquid.name: liquid for liquid in answer.liquids}
    rows_of: dict[str, list[Row]] = {}
    for row in answer.rows:
        if row["liquid"] in liquids:
            rows_of.setdefault(row["liquid"], []).append(row)

    any_renamed = any(liquid.taken_for.lower() not in ("", name.lower()) for name, liquid in liquids.items())
    tables: dict[tuple[Unit, Unit], list[Row]] = {}
    for name, rows in rows_of.items():
        units, line = units_for(liquids[name].series, wanted, answer.asked_in), trade_line(liquids[name])
        cells = _temperature_cells if answer.is_inverse else _viscosity_cells
        table = tables.setdefault((units.temperature, units.viscosity), [])
        for row in rows:
            last = {"model": row["model"], "extrapolated": row["extrapolated"]}
            table.append(
                {"liquid": name, "taken for": liquids[name].taken_for if any_renamed else ""}
                | cells(row, units, line)
                | last
            )
        warn_if_off_scale(name, units.viscosity, (_is_off_scale(row, units, answer) for row in rows))
    return list(tables.values())


def _viscosity_cells(row: Row, units: DisplayUnits, line: TradeLine | None) -> Row:
    kelvin = row["temperature_K"]
    value, lower, upper = units.amounts(
        np.array([row[f"{part}_{unit_suffix(units.series)}"] for part in PARTS]), kelvin
    )
    text, bounds = interval(value, lower, upper, ratio=True)
    standard = float(units.amounts(line.viscosity_at(kelvin), kelvin)) if line and text else np.nan
    return {
        f"T ({units.temperature.symbol})": float(units.degrees(kelvin).round(6)),
        f"viscosity ({units.viscosity.symbol})": text,
        "95 % interval": bounds,
        "ASTM D341": to_doubt(standard, standard / TRADE_DIGITS),
    }


def _temperature_cells(row: Row, units: DisplayUnits, line: TradeLine | None) -> Row:
    target, kinematic = target_of(row)
    kelvin = row["temperature_K"]
    text, bounds = interval(*units.degrees(np.array([kelvin, row["lower_K"], row["upper_K"]])), ratio=False)
    standard = float(units.degrees(line.temperature_for(target, near=kelvin))) if line and text else np.nan
    # Without a temperature there is no density, by which to convert one kind of viscosity into the other.
    is_convertible = text or kinematic == (units.viscosity.kind == "kinematic")
    shown_target = float(units.amounts(target, kelvin, kinematic)) if is_convertible else None
    return {
        f"viscosity ({units.viscosity.symbol})": shown_target,
        f"T ({units.temperature.symbol})": text,
        "95 % interval": bounds,
        "ASTM D341": to_doubt(standard, 1.0),
    }


def target_of(row: Row) -> tuple[float, bool]:
    """The viscosity that was asked for, and whether it is kinematic."""
    kinematic = bool(row.get("viscosity_m2_s", np.nan) > 0)
    return row["viscosity_m2_s" if kinematic else "viscosity_Pa_s"], kinematic


def _is_off_scale(row: Row, units: DisplayUnits, answer: Answer) -> bool:
    """Whether a row has a viscosity that the unit cannot express."""
    if answer.is_inverse:
        viscosity, kinematic = target_of(row)
    else:
        viscosity, kinematic = row[f"viscosity_{unit_suffix(units.series)}"], units.series.kinematic
    kelvin = row["temperature_K"]
    return bool(np.isfinite(viscosity + kelvin) and np.isnan(units.amounts(viscosity, kelvin, kinematic)))

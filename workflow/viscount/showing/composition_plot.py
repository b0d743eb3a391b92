"""Mixtures for people: the table of an answer, and its figure against the composition."""

from collections.abc import Iterator

import numpy as np

from viscount.asking.answer import PARTS, unit_suffix
from viscount.asking.mix import MixAnswer
from viscount.asking.mix_rows import MixRows
from viscount.liquids.mixture import Mixture
from viscount.physics.base import Array, Values
from viscount.results import Figure, Panel, Row, Trace, rows_from
from viscount.showing.answers import TRADE_DIGITS, target_of
from viscount.showing.style import DisplayUnits, interval, to_doubt, units_for, warn_if_off_scale
from viscount.units import Unit

GRID_POINTS = 201
SAME_ISOTHERM = 1.0  # K; a measurement so near to a curve's temperature is drawn with it
WIDE_RANGE = 10.0  # the factor in viscosity beyond which the axis is logarithmic
Curve = tuple[Mixture, float]  # at one temperature


def mixture_tables(answer: MixAnswer, wanted: list[Unit]) -> list[list[Row]]:
    """A table for each pair of units. Rows without a mixture are left out, having been reported."""
    found, tables = answer.rows, dict[tuple[Unit, Unit], list[Row]]()
    for position, (row, mixture) in enumerate(zip(rows_from(found.columns), found.mixtures, strict=True)):
        if mixture:
            units = units_for(mixture.series, wanted, answer.asked_in)
            cells = _share_cells if found.is_inverse else _viscosity_cells
            degrees = float(units.degrees(row["temperature_K"]).round(6))
            tables.setdefault((units.temperature, units.viscosity), []).append(
                {"mixture": row["mixture"], f"T ({units.temperature.symbol})": degrees}
                | cells(row, found, position, units)
                | {"viscosity index": found.viscosity_index[position].item(), "model": row["model"]}
                | {"extrapolated": None if found.is_inverse else bool(row["extrapolated"])}
            )
    return list(tables.values())


def _viscosity_cells(row: Row, found: MixRows, position: int, units: DisplayUnits) -> Row:
    si = np.array([*(row[f"{part}_{unit_suffix(units.series)}"] for part in PARTS), found.refutas[position]])
    value, lower, upper, refutas = _amounts(
        si, units.series.kinematic, found.temperature[position], found.density[position], units
    )
    warn_if_off_scale(row["mixture"], units.viscosity, [np.isnan(value) and np.isfinite(si[0])])
    text, bounds = interval(value, lower, upper, ratio=True)
    beside = to_doubt(refutas, refutas / TRADE_DIGITS)
    return {f"viscosity ({units.viscosity.symbol})": text, "95 % interval": bounds, "Refutas": beside}


def _share_cells(row: Row, found: MixRows, position: int, units: DisplayUnits) -> Row:
    mixture = found.mixtures[position]
    assert mixture
    target = _amounts(*target_of(row), found.temperature[position], found.density[position], units)
    share, lower, upper = (100 * row[f"{bound}fraction"] for bound in ("", "lower_", "upper_"))
    text, bounds = interval(share, lower, upper, ratio=False)
    return {
        f"viscosity ({units.viscosity.symbol})": float(target),
        _share_title(mixture): text,
        "95 % interval": bounds,
    }


def _amounts(si: Values, kinematic: bool, kelvin: Values, density: Values, units: DisplayUnits) -> Array:
    """By the density at this very composition."""
    wanted = units.viscosity.kind == "kinematic"
    if kinematic != wanted:
        si = si * density if kinematic else si / density
    return units.amounts(si, kelvin, wanted)


def _share_title(mixture: Mixture, name: str = "") -> str:
    """A blend of oils takes shares by mass and by volume alike."""
    basis = "" if mixture.is_blend and mixture.basis != "mole" else f" by {mixture.basis}"
    return f"{name or mixture.parts[0].name} (%{basis})"


def trade_notes(found: MixRows) -> dict[str, str]:
    """What the table has beside a blend of oils, for the formats whose columns are fixed."""
    notes = {}
    for name, kelvin, refutas, index in zip(
        found.columns["mixture"], found.columns["temperature_K"], found.refutas, found.viscosity_index, strict=True
    ):
        beside = [f"Refutas gives {refutas:.4g} m²/s"] if refutas > 0 else []
        if beside := beside + ([] if np.isnan(index) else [f"viscosity index {index:g}"]):
            notes[name if np.isnan(kelvin) else f"{name} at {kelvin:g} K"] = "; ".join(beside)
    return notes


def curves_of(found: MixRows) -> list[Curve]:
    states = zip(found.mixtures, found.temperature.tolist(), strict=True)
    return list(dict.fromkeys((mixture, kelvin) for mixture, kelvin in states if mixture))


def mixture_figure(found: MixRows, curves: list[Curve], units: DisplayUnits) -> Figure:
    """The first part's share varies, and any other parts keep their ratio to one another."""
    is_one_mixture = len({mixture for mixture, _ in curves}) == 1
    traces: list[Trace] = []
    for colour, (mixture, kelvin) in enumerate(curves):
        label = f"{float(units.degrees(kelvin)):.6g} {units.temperature.symbol}"
        if np.isnan(found.columns["temperature_K"]).all():
            label = mixture.model
        traces += _traces(
            found, (mixture, kelvin), label if is_one_mixture else f"{mixture.name}, {label}", colour, units
        )
    values = np.concatenate([trace.y for trace in traces if trace.style == "line"])
    panel = Panel(
        f"Viscosity ({units.viscosity.symbol})", traces, log_y=np.nanmax(values) > WIDE_RANGE * np.nanmin(values)
    )
    return Figure(f"Share of {_share_title(curves[0][0], '' if is_one_mixture else 'the first liquid')}", [panel])


def _traces(found: MixRows, curve: Curve, label: str, colour: int, units: DisplayUnits) -> Iterator[Trace]:
    mixture, kelvin = curve

    def shown(share: Array, si: Array | None = None) -> Array:
        """The given viscosities, or else three rows: the mixture's, and its bounds."""
        own, temperature = mixture.with_share(share), np.full(len(share), kelvin)
        if si is None:
            band = own.at(temperature)
            si = np.array([band.value, band.lower, band.upper])
        return _amounts(si, mixture.series.kinematic, kelvin, own.density(temperature), units)

    grid = np.linspace(0, 1, GRID_POINTS)
    reached = grid[np.isfinite(shown(grid)[0])]
    grid = np.linspace(reached[0], reached[-1], GRID_POINTS) if len(reached) > 1 else grid
    value, lower, upper = shown(grid)
    yield Trace("" if colour else "95 % interval", 100 * grid, lower, "band", colour, upper)
    yield Trace(label, 100 * grid, value, colour=colour)

    share, temperature, viscosity = mixture.measured_points()
    if (near := np.abs(temperature - kelvin) < SAME_ISOTHERM).any():
        yield Trace(
            "" if colour else "Measured", 100 * share[near], shown(share[near], viscosity[near]), "points", colour
        )
    is_own = np.array([own is mixture for own in found.mixtures]) & (found.temperature == kelvin)
    if (asked := found.share[is_own & np.isfinite(found.share)]).size:
        yield Trace("" if colour else "Predicted", 100 * asked, shown(asked)[0], "rings", colour)

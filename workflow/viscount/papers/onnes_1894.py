"""Kamerlingh Onnes: carbon dioxide (c) and methyl chloride (m) in corresponding states."""

from collections.abc import Iterator

import numpy as np

from viscount.audit.paper import Check, Conclusion, Paper
from viscount.audit.printed import TEXT, Key
from viscount.physics.base import ATMOSPHERE, ICE_POINT, POISE, Array, percent_off
from viscount.physics.corresponding_states import ONNES_SCALE_UNIT, corresponding_temperature, scale_from_pressure
from viscount.physics.lines import interpolate
from viscount.results import Figure, Panel, Results, Trace

TABLE = "comparison"
FLUIDS = {"c": "Carbon dioxide", "m": "Methyl chloride"}
CURVE_READING = 0.005  # relative; assumed
SUFFICIENT = 10  # per cent; assumed


def scale(paper: Paper, fluid: str) -> float:
    mass, temperature, pressure = (paper.constant(f"{name}-{fluid}") for name in ("mass", "temperature", "pressure"))
    return float(scale_from_pressure(mass / 1e3, temperature, pressure * ATMOSPHERE) / ONNES_SCALE_UNIT)


def scale_as_transcribed(paper: Paper, fluid: str) -> float:
    mass, temperature, pressure = (paper.constant(f"{name}-{fluid}") for name in ("mass", "temperature", "pressure"))
    return float(mass ** (1 / paper.claim("root-of-mass")) / (temperature / pressure**4) ** (1 / 6))


def root_of_mass(_: Paper) -> float:
    """The root with which the molar mass enters, when the second formula is derived from the first."""
    return float(1 / np.log(scale_from_pressure(np.e, 1.0, 1.0) / scale_from_pressure(1.0, 1.0, 1.0)))


def kelvin(paper: Paper, row: str, fluid: str) -> float:
    return paper[TABLE, row, f"temperature_{fluid}"] + paper.constant("zero")


def temperature_ratio(paper: Paper, without: str = "") -> float:
    return float(np.median([kelvin(paper, r, "m") / kelvin(paper, r, "c") for r in paper.rows(TABLE) if r != without]))


def corresponding(paper: Paper, row: str) -> float:
    absolute = corresponding_temperature(kelvin(paper, row, "c"), 1.0, temperature_ratio(paper, without=row))
    return float(absolute - paper.constant("zero"))


def from_de_haas(paper: Paper, row: str) -> float:
    """Methyl chloride's viscosity in Pa s, interpolated in de Haas's recalculated table."""
    table = paper.earlier["de-haas-1894"]
    celsius, viscosity = np.array(table["celsius"]), np.array(table["viscosity_Pa_s"])
    return float(interpolate(paper[TABLE, row, "temperature_m"], celsius, viscosity))


def water(paper: Paper, without: str = "") -> float:
    """The viscosity of water at 0 °C that the methyl chloride column implies."""
    rows = [row for row in paper.rows(TABLE) if row != without]
    return float(np.median([100 * from_de_haas(paper, row) / paper[TABLE, row, "viscosity_m"] for row in rows]))


def specific_viscosity(paper: Paper, row: str) -> float:
    return 100 * from_de_haas(paper, row) / water(paper, without=row)


def reduced(paper: Paper, row: str, fluid: str) -> float:
    return paper[TABLE, row, f"viscosity_{fluid}"] / paper.claim(f"scale-{fluid}")


def reduced_column(paper: Paper, fluid: str) -> Array:
    return np.array([reduced(paper, row, fluid) for row in paper.rows(TABLE)])


def checks(paper: Paper) -> Iterator[Check]:
    for fluid in FLUIDS:
        note = "By the first formula, from assumed critical constants of the period."
        yield Check(Key(TEXT, f"scale-{fluid}"), scale, (fluid,), note=note)
    transcribed = " and ".join(f"{scale_as_transcribed(paper, fluid):.1f}" for fluid in FLUIDS)
    yield Check(Key(TEXT, "root-of-mass"), root_of_mass, note=f"With the index as it stands: scales of {transcribed}.")
    for row in paper.rows(TABLE):
        note = "From the median ratio of absolute temperatures in the other rows."
        yield Check(Key(TABLE, row, "temperature_m"), corresponding, (row,), note=note)
        note = (
            "From de Haas's table, in the unit that the other rows imply. "
            f"Allowance: {100 * CURVE_READING:g} %, since he does not say how he interpolated."
        )
        allowance = CURVE_READING * specific_viscosity(paper, row)
        yield Check(Key(TABLE, row, "viscosity_m"), specific_viscosity, (row,), allowance, note)
        for fluid in FLUIDS:
            yield Check(Key(TABLE, row, f"reduced_{fluid}"), reduced, (row, fluid))


def conclusion(paper: Paper) -> Conclusion:
    apart = np.abs(percent_off(reduced_column(paper, "c"), reduced_column(paper, "m"))).max()
    return Conclusion(
        "Near the critical point the two fluids' reduced viscosities agree",
        bool(apart < SUFFICIENT),
        f"they are at most {apart:.1f} % apart, where we accept {SUFFICIENT} %",
    )


def calculate(paper: Paper) -> Results:
    carbon_dioxide, rows = paper.today.named("carbon dioxide"), paper.rows(TABLE)
    now = carbon_dioxide.constants
    mass, temperature, pressure = (paper.constant(f"{name}-m-today") for name in ("mass", "temperature", "pressure"))
    scales_today = {
        "c": scale_from_pressure(now.molar_mass, now.critical_temperature, now.critical_pressure),
        "m": scale_from_pressure(mass / 1e3, temperature, pressure),
    }
    celsius = paper.column(TABLE, "temperature_c")
    measured = paper.column(TABLE, "viscosity_c") * water(paper) / 100
    today = carbon_dioxide.at("viscosity", celsius + ICE_POINT)
    values = {
        "temperature_ratio": temperature_ratio(paper),
        "critical_ratio": paper.constant("temperature-m") / paper.constant("temperature-c"),
        "water_poise": water(paper) / POISE,
        "water_poise_today": paper.today.named("water").curves["viscosity"][0] / POISE,
        "today_source": carbon_dioxide.source,
    }
    tables = {
        "scales": [
            {
                "Fluid": name,
                "Printed": paper.claim(f"scale-{fluid}"),
                "First form, period constants": scale(paper, fluid),
                "First form, today's constants": scales_today[fluid] / ONNES_SCALE_UNIT,
                "Second form as transcribed": scale_as_transcribed(paper, fluid),
            }
            for fluid, name in FLUIDS.items()
        ],
        "today": [
            {
                "Temperature (°C)": t,
                "Printed, converted (µPa s)": 1e6 * then,
                "Today (µPa s)": 1e6 * value,
                "Difference (%)": percent_off(then, value),
            }
            for t, then, value in zip(celsius, measured, today, strict=True)
        ],
    }
    x = np.array([kelvin(paper, row, "c") for row in rows]) / paper.constant("temperature-c")
    columns = {fluid: reduced_column(paper, fluid) for fluid in FLUIDS}
    traces = [Trace(FLUIDS[fluid], x, columns[fluid], "linked", colour) for colour, fluid in enumerate(FLUIDS)]
    apart = Trace("", x, percent_off(columns["c"], columns["m"]), "points")
    panels = [Panel("Reduced viscosity (his units)", traces), Panel("CO₂ − CH₃Cl (%)", [apart], residuals=True)]
    return Results(values, tables, {"comparison": Figure("Reduced temperature, T/Tc", panels)})

"""Kamerlingh Onnes: carbon dioxide (c) and methyl chloride (m) in corresponding states."""

from collections.abc import Iterator

import numpy as np

from viscount.audit.findings import Finding
from viscount.audit.paper import Check, Conclusion, Paper, untestable
from viscount.audit.printed import TEXT, Key
from viscount.audit.tolerance import recalculate
from viscount.physics.base import ATMOSPHERE, ICE_POINT, POISE, Array, percent_off
from viscount.physics.corresponding_states import ONNES_SCALE_UNIT, corresponding_temperature, scale_from_pressure
from viscount.physics.lines import interpolate
from viscount.results import Figure, Panel, Results, Trace

TABLE = "comparison"
FLUIDS = {"c": "Carbon dioxide", "m": "Methyl chloride"}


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


def de_haas_table(paper: Paper, column: str = "viscosity_Pa_s") -> tuple[Array, Array]:
    table = paper.earlier["de-haas-1894"]
    return np.array(table["celsius"]), np.array(table[column])


def from_de_haas(paper: Paper, row: str, column: str = "viscosity_Pa_s") -> float:
    """Methyl chloride's viscosity in Pa s, interpolated in de Haas's recalculated table."""
    return float(interpolate(paper[TABLE, row, "temperature_m"], *de_haas_table(paper, column)))


def interpolation_doubt(paper: Paper) -> float:
    """The most, as a share, by which interpolating in logarithms or along a parabola departs from a straight line."""
    celsius, viscosity = de_haas_table(paper)
    doubts = []
    for row in paper.rows(TABLE):
        at = paper[TABLE, row, "temperature_m"]
        nearest = np.abs(celsius - at).argsort()[:3]
        parabola = np.polyval(np.polyfit(celsius[nearest], viscosity[nearest], 2), at)
        others = np.array([parabola, np.exp(interpolate(at, celsius, np.log(viscosity)))])
        doubts.append(np.abs(others / from_de_haas(paper, row) - 1).max())
    return float(max(doubts))


def implied_water(paper: Paper, row: str, column: str = "viscosity_Pa_s") -> float:
    """The viscosity of water at 0 °C that one row of the methyl chloride column implies."""
    return 100 * from_de_haas(paper, row, column) / paper[TABLE, row, "viscosity_m"]


def water(paper: Paper, without: str = "") -> float:
    return float(np.median([implied_water(paper, row) for row in paper.rows(TABLE) if row != without]))


def specific_viscosity(paper: Paper, row: str) -> float:
    return 100 * from_de_haas(paper, row) / water(paper, without=row)


def reduced(paper: Paper, row: str, fluid: str) -> float:
    return paper[TABLE, row, f"viscosity_{fluid}"] / paper.claim(f"scale-{fluid}")


def reduced_column(paper: Paper, fluid: str) -> Array:
    return np.array([reduced(paper, row, fluid) for row in paper.rows(TABLE)])


def gaps(paper: Paper) -> Array:
    return percent_off(reduced_column(paper, "c"), reduced_column(paper, "m"))


def scale_check(fluid: str) -> Check:
    note = "By the first formula, from critical constants that we assume for the period."
    return Check(Key(TEXT, f"scale-{fluid}"), scale, (fluid,), note=note)


def checks(paper: Paper) -> Iterator[Check]:
    yield from map(scale_check, FLUIDS)
    yield Check(Key(TEXT, "root-of-mass"), root_of_mass, note="By deriving the second formula from the first.")
    doubt = interpolation_doubt(paper)
    for row in paper.rows(TABLE):
        note = "From the ratio of the two absolute temperatures in the other rows."
        yield Check(Key(TABLE, row, "temperature_m"), corresponding, (row,), note=note)
        note = (
            "From de Haas's table, in the unit that the other rows imply. "
            f"We allow {100 * doubt:.2f} %, the most by which three ways of interpolating differ."
        )
        allowance = doubt * specific_viscosity(paper, row)
        yield Check(Key(TABLE, row, "viscosity_m"), specific_viscosity, (row,), allowance, note)
        for fluid in FLUIDS:
            yield Check(Key(TABLE, row, f"reduced_{fluid}"), reduced, (row, fluid))


def fluids_agree(paper: Paper) -> Conclusion:
    apart, accepted = np.abs(gaps(paper)).max(), paper.constant("sufficient")
    return Conclusion(
        "Near the critical point, the viscosities of the two fluids agree once each is divided by its scale",
        bool(apart <= accepted),
        f"They are at most {apart:.1f} % apart. He calls that sufficient and names no limit; ours is {accepted:g} %.",
    )


def best_when_hottest(paper: Paper) -> Conclusion:
    coldest, *_, hottest = gaps(paper)
    crossing = " The gap changes its sign on the way, so the curves cross and do not merge." * bool(
        coldest * hottest < 0
    )
    return Conclusion(
        "The agreement is better nearer to the critical point",
        bool(abs(hottest) < abs(coldest)),
        f"The gap is {abs(coldest):.1f} % in his coldest row and {abs(hottest):.1f} % in his hottest.{crossing}",
    )


def scales_follow(paper: Paper) -> Conclusion:
    ours, printed = [scale(paper, fluid) for fluid in FLUIDS], [paper.claim(f"scale-{fluid}") for fluid in FLUIDS]
    results = [recalculate(paper, scale_check(fluid)) for fluid in FLUIDS]
    return Conclusion(
        "His first formula gives the two scales that he prints",
        all(result.matches(value) for result, value in zip(results, printed, strict=True)),
        "He prints {:g} and {:g}, but not the critical constants behind them. ".format(*printed)
        + "We get {:.2f} and {:.2f}, and accept what the rounding of our constants allows.".format(*ours),
    )


def second_formula_follows(paper: Paper) -> Conclusion:
    printed, derived = paper.claim("root-of-mass"), root_of_mass(paper)
    return Conclusion(
        "His second formula, as transcribed, follows from the first",
        bool(np.isclose(printed, derived)),
        f"The first formula leads to the molar mass to the power 1/{derived:g}. The second has the power "
        f"1/{printed:g}.",
    )


CONCLUSIONS = (
    fluids_agree,
    best_when_hottest,
    scales_follow,
    second_formula_follows,
    untestable(
        "The differences are no greater than in other uses of the law of corresponding states",
        "He names no other use, and gives no figure for one.",
    ),
)


def meaning(paper: Paper, finding: Finding) -> str:
    cell, mended = finding.cells[0], finding.mended(paper)
    if cell.row == "root-of-mass":
        wrong, right = (formula(paper, "c") / formula(paper, "m") for formula in (scale_as_transcribed, scale))
        return (
            "With the formula as transcribed, the scale of carbon dioxide would be "
            f"{scale_as_transcribed(paper, 'c'):.1f} "
            f"and not his {paper.claim('scale-c'):g}, so he himself calculated with the square root. A reader "
            "who copied "
            f"it would be {abs(percent_off(wrong, right)):.0f} % off for these two fluids, and more for unlike masses."
        )
    if cell.table != TABLE:
        return ""
    if finding.drifts:
        shift = np.abs(gaps(mended) - gaps(paper)).max()
        drifts = [
            100 * (implied_water(paper, finding.cells[-1].row, column) / implied_water(paper, cell.row, column) - 1)
            for column in ("viscosity_Pa_s", "uncorrected_Pa_s")
        ]
        between = " His column may therefore rest on an earlier, smaller correction." * bool(np.prod(drifts) < 0)
        return (
            "The unit that these rows imply drifts by {:+.2f} % with de Haas's corrected viscosities, and by {:+.2f} % "
            "with the uncorrected ones.".format(*drifts).replace("-", "−")
            + f"{between} The gap between the two fluids moves by at most {shift:.1f} percentage points."
        )
    before, after = (np.abs(gaps(one))[paper.rows(TABLE).index(cell.row)] for one in (paper, mended))
    return f"Mended, the gap between the two fluids in that row would be {after:.1f} %, where it now is {before:.1f} %."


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
                "First formula, assumed constants": scale(paper, fluid),
                "First formula, today's constants": scales_today[fluid] / ONNES_SCALE_UNIT,
                "Second formula as transcribed": scale_as_transcribed(paper, fluid),
            }
            for fluid, name in FLUIDS.items()
        ],
        "unit": [
            {
                "Methyl chloride at (°C)": paper[TABLE, row, "temperature_m"],
                "From the corrected viscosity (mP)": 1e3 * implied_water(paper, row) / POISE,
                "From the uncorrected one (mP)": 1e3 * implied_water(paper, row, "uncorrected_Pa_s") / POISE,
                "Printed − recalculated (%)": percent_off(
                    paper[TABLE, row, "viscosity_m"], specific_viscosity(paper, row)
                ),
            }
            for row in rows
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
    apart = Trace("", x, gaps(paper), "points")
    panels = [Panel("Viscosity over its scale", traces), Panel("CO₂ − CH₃Cl (%)", [apart], residuals=True)]
    return Results(values, tables, {"comparison": Figure("Temperature over the critical temperature", panels)})

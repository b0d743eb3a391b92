"""De Haas: the corrected viscosities of methyl chloride, and Stoel's formula."""

from collections.abc import Iterator

import numpy as np

from viscount.audit.paper import Check, Conclusion, Paper
from viscount.audit.printed import TEXT, Key
from viscount.physics import laws
from viscount.physics.base import ICE_POINT, POISE, Array, percent_off
from viscount.physics.lines import fit_line
from viscount.results import Figure, Panel, Results, Trace

TABLE = "viscosity"
MICROPOISE = 1e-6 * POISE
METHYL_CHLORIDE = "74-87-3"


def corrected(paper: Paper, row: str) -> float:
    return paper[TABLE, row, "uncorrected"] - paper[TABLE, row, "correction"] / 10


def fit_stoel(paper: Paper, column: str, up_to: float) -> tuple[float, float, Array]:
    """ln C, B, and the formula's value at every row, from the rows up to a temperature in °C."""
    celsius = paper.column(TABLE, "temperature")
    ln_c, slope = fit_line(celsius + ICE_POINT, np.log(paper.column(TABLE, column) * MICROPOISE), celsius <= up_to)
    return float(ln_c), float(-1 / slope), np.exp(laws.stoel(celsius + ICE_POINT, ln_c, -1 / slope)) / MICROPOISE


def residuals(paper: Paper, column: str, up_to: float) -> Array:
    return percent_off(fit_stoel(paper, column, up_to)[2], paper.column(TABLE, column))


def worst_residual(paper: Paper, up_to: float, column: str = "corrected") -> float:
    return float(np.abs(residuals(paper, column, up_to)[paper.column(TABLE, "temperature") <= up_to]).max())


def stoel_limit(paper: Paper) -> float:
    limits = paper.column(TABLE, "temperature")[1:]
    return float(max(limit for limit in limits if worst_residual(paper, limit) <= paper.constant("fit-limit")))


def checks(paper: Paper) -> Iterator[Check]:
    for row in paper.rows(TABLE):
        yield Check(Key(TABLE, row, "corrected"), corrected, (row,))
    step = float(np.median(np.diff(paper.column(TABLE, "temperature"))))
    note = "The hottest row to which a fit stays within the assumed limit. Allowance: one step of the table."
    yield Check(Key(TEXT, "stoel-limit"), stoel_limit, allowance=step, note=note)


def conclusion(paper: Paper) -> Conclusion:
    limit = paper.claim("stoel-limit")
    inside = worst_residual(paper, limit)
    beyond = np.abs(residuals(paper, "corrected", limit)[paper.column(TABLE, "temperature") > limit])
    return Conclusion(
        f"Stoel's formula serves up to {limit:g} °C, and not beyond",
        bool(inside <= paper.constant("fit-limit") and beyond.size and beyond.min() > inside),
        f"it is within {inside:.1f} % up to there, and {beyond.max(initial=0):.0f} % off at the last row",
    )


def calculate(paper: Paper) -> Results:
    celsius, printed = paper.column(TABLE, "temperature"), paper.column(TABLE, "corrected")
    recalculated = np.array([corrected(paper, row) for row in paper.rows(TABLE)])
    limit = paper.claim("stoel-limit")
    reference = paper.today.find(METHYL_CHLORIDE)
    today = reference.at("viscosity", celsius + ICE_POINT) / MICROPOISE if reference else celsius * np.nan
    fits = {column: fit_stoel(paper, column, limit) for column in ("uncorrected", "corrected")}
    off = {column: residuals(paper, column, limit) for column in fits}
    corrections = paper.column(TABLE, "correction")
    values = {
        "celsius": celsius,
        "viscosity_Pa_s": recalculated * MICROPOISE,
        "limit": limit,
        "columns_apart": np.abs(off["corrected"] - off["uncorrected"]).max(),
        "last_correction": corrections[-1],
        "correction_trend": np.polyval(np.polyfit(celsius[-6:-1], corrections[-6:-1], 1), celsius[-1]),
        "today_source": reference.source if reference else "none",
    }
    tables = {
        "stoel": [
            {
                "Column": column,
                "C (P)": np.exp(ln_c) / POISE,
                "B (K)": b,
                "Worst residual in the fit (%)": worst_residual(paper, limit, column),
                "At the last row (%)": off[column][-1],
            }
            for column, (ln_c, b, _) in fits.items()
        ],
        "limits": [{"Fitted up to (°C)": t, "Worst residual (%)": worst_residual(paper, t)} for t in celsius[-6:]],
        "today": [
            {"Temperature (°C)": t, "De Haas (µP)": own, "Today (µP)": now, "Difference (%)": percent_off(own, now)}
            for t, own, now in zip(celsius, recalculated, today, strict=True)
            if np.isfinite(now)
        ],
    }
    curves = [
        Trace("Corrected, as printed", celsius, printed, "points"),
        Trace("Stoel's formula", celsius, fits["corrected"][2], colour=1),
        Trace("Today", celsius, today, "dashes", 2),
    ]
    misses = [
        Trace("", celsius, off["corrected"], "points"),
        Trace("Uncorrected, with its own fit", celsius, off["uncorrected"], "rings", 1),
    ]
    panels = [Panel("Viscosity (µP)", curves, log_y=True), Panel("Formula − printed (%)", misses, residuals=True)]
    return Results(values, tables, {"stoel": Figure("Temperature (°C)", panels)})

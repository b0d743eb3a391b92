"""Creighton: one liquid's fluidity from another's, by the Ramsay-Young relation."""

from collections.abc import Iterator

import numpy as np
from scipy.stats import linregress

from viscount.audit.paper import Check, Conclusion, Paper
from viscount.audit.printed import TEXT, Key
from viscount.errors import InputError
from viscount.physics import ramsay_young
from viscount.physics.base import POISE, Array, percent_off
from viscount.physics.lines import interpolate
from viscount.results import Figure, Panel, Results, Row, Trace

LIQUIDS = {"I": ("methanol", "water"), "II": ("octane", "benzene")}
CURVE_READING = 0.1  # rhe


def ratio(paper: Paper, table: str, row: str) -> float:
    return paper[table, row, "temperature_a"] / paper[table, row, "temperature_b"]


def calculated_temperature(paper: Paper, table: str, row: str) -> float:
    starred = [name for name, cells in paper.tables[table].items() if cells["starred"]]
    if len(starred) != 1:
        raise InputError(f"{paper.name}/{table}.csv, column 'starred': one row needs a star, but {len(starred)} have")
    c = paper.claim(f"c-{table}")
    intercept = paper[table, starred[0], "ratio"] - c * paper[table, starred[0], "temperature_b"]
    return float(ramsay_young.temperature_of_a(paper[table, row, "temperature_b"], intercept, c))


def fluidity_at(paper: Paper, table: str, temperature: float) -> float:
    return float(interpolate(temperature, paper.column(table, "temperature_a"), paper.column(table, "fluidity")))


def calculated_fluidity(paper: Paper, table: str, row: str) -> float:
    return fluidity_at(paper, table, paper[table, row, "temperature_calc"])


def difference(paper: Paper, table: str, row: str) -> float:
    return paper[table, row, "fluidity_calc"] - paper[table, row, "fluidity"]


def temperatures(paper: Paper, table: str) -> tuple[Array, Array]:
    return paper.column(table, "temperature_a"), paper.column(table, "temperature_b")


def regression(paper: Paper, table: str) -> float:
    return float(ramsay_young.fit_ratio(*temperatures(paper, table))[1])


def standard_error(paper: Paper, table: str) -> float:
    a, b = temperatures(paper, table)
    return float(linregress(b, a / b).stderr)


def checks(paper: Paper) -> Iterator[Check]:
    for table in LIQUIDS:
        for row in paper.rows(table):
            yield Check(Key(table, row, "ratio"), ratio, (table, row))
            yield Check(Key(table, row, "temperature_calc"), calculated_temperature, (table, row))
            note = "Interpolated at his calculated temperature. Allowance: one last digit, since he read a curve."
            yield Check(Key(table, row, "fluidity_calc"), calculated_fluidity, (table, row), CURVE_READING, note)
            yield Check(Key(table, row, "difference"), difference, (table, row))
        note = "By least squares. Allowance: the slope's standard error, since he drew the line by eye."
        yield Check(Key(TEXT, f"c-{table}"), regression, (table,), standard_error(paper, table), note)


def conclusion(paper: Paper) -> Conclusion:
    worst = max(
        abs(percent_off(fluidity_at(paper, t, calculated_temperature(paper, t, row)), paper[t, row, "fluidity"]))
        for t in LIQUIDS
        for row in paper.rows(t)
    )
    return Conclusion(
        "One liquid's fluidity follows closely from another's",
        bool(worst < paper.constant("close")),
        f"no recalculated fluidity is more than {worst:.2f} % from the observed one",
    )


def two_point_errors(paper: Paper, table: str) -> Array:
    """His closing procedure on the first and the last row: the error of the fluidity at every row, in per cent."""
    a, b = temperatures(paper, table)
    calculated = ramsay_young.temperature_of_a(b, *ramsay_young.fit_ratio(a[[0, -1]], b[[0, -1]]))
    return percent_off(np.array([fluidity_at(paper, table, t) for t in calculated]), paper.column(table, "fluidity"))


def against_today(paper: Paper) -> Iterator[Row]:
    for table, names in LIQUIDS.items():
        for name, temperature in zip(names, temperatures(paper, table), strict=True):
            liquid = paper.today.named(name)
            off = percent_off(paper.column(table, "fluidity"), POISE / liquid.at("viscosity", temperature))
            yield {"Liquid": name, "Lowest (%)": np.nanmin(off), "Highest (%)": np.nanmax(off), "Source": liquid.source}


def vapour_pressure(paper: Paper) -> tuple[Figure, float]:
    """The same procedure on another property: methanol's vapour pressure from water's and two points."""
    a, b = (paper.today.named(name) for name in LIQUIDS["I"])
    temperature = np.linspace(270, 490, 23)
    true, given = a.at("vapour_pressure", temperature), [2, 10]
    found = ramsay_young.transfer(
        temperature, temperature[given], true[given], b.temperature, b.curves["vapour_pressure"]
    )
    curves = [
        Trace("Today", temperature, true / 1e3, "rings"),
        Trace("From water and two points", temperature, found / 1e3, colour=1),
        Trace("The two points", temperature[given], true[given] / 1e3, "points", 1),
    ]
    off = percent_off(found, true)
    panels = [
        Panel("Vapour pressure of methanol (kPa)", curves, log_y=True),
        Panel("Error (%)", [Trace("", temperature, off, "points", 1)], residuals=True),
    ]
    return Figure("Temperature (K)", panels), float(np.nanmax(np.abs(off)))


def calculate(paper: Paper) -> Results:
    ratios, misses, slopes = [], [], []
    for colour, (table, names) in enumerate(LIQUIDS.items()):
        a, b = temperatures(paper, table)
        line = np.array([calculated_temperature(paper, table, row) for row in paper.rows(table)])
        ratios += [Trace(" / ".join(names), b, a / b, "points", colour), Trace("", b, line / b, colour=colour)]
        misses.append(Trace("", b, line - a, "points", colour))
        slopes.append(
            {
                "Table": table,
                "c printed (10⁻⁶/K)": 1e6 * paper.claim(f"c-{table}"),
                "c by regression": 1e6 * regression(paper, table),
                "Standard error": 1e6 * standard_error(paper, table),
                "c from the end rows": 1e6 * ramsay_young.fit_ratio(a[[0, -1]], b[[0, -1]])[1],
                "Worst fluidity from the end rows (%)": np.abs(two_point_errors(paper, table)).max(),
            }
        )
    panels = [Panel("Temperature of A over that of B", ratios), Panel("Line − observed (K)", misses, residuals=True)]
    figure, worst = vapour_pressure(paper)
    return Results(
        {"vapour_pressure_worst": worst},
        {"slopes": slopes, "today": list(against_today(paper))},
        {"ratios": Figure("Temperature of B (K)", panels), "vapour-pressure": figure},
    )

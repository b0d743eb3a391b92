"""Creighton: one liquid's fluidity from another's, by the Ramsay-Young relation."""

from collections.abc import Iterator

import numpy as np

from viscount.audit.findings import Finding, Meaning
from viscount.audit.paper import Check, Conclusion, Paper, at_most, cannot_decide, untestable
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
    _, covariance = np.polyfit(b, a / b, 1, cov=True)
    return float(np.sqrt(covariance[0, 0]))


def checks(paper: Paper) -> Iterator[Check]:
    for table in LIQUIDS:
        for row in paper.rows(table):
            yield Check(Key(table, row, "ratio"), ratio, (table, row))
            yield Check(Key(table, row, "temperature_calc"), calculated_temperature, (table, row))
            note = "Interpolated at his calculated temperature. We allow one last digit, since he read a curve."
            yield Check(Key(table, row, "fluidity_calc"), calculated_fluidity, (table, row), CURVE_READING, note)
            yield Check(Key(table, row, "difference"), difference, (table, row), exact=True)
        note = "By least squares. We allow the slope's standard error, since he drew the line by eye."
        yield Check(Key(TEXT, f"c-{table}"), regression, (table,), standard_error(paper, table), note)


def residuals(paper: Paper, table: str) -> Array:
    """The fluidity that his constants give, less the observed one, in rhe."""
    calculated = [fluidity_at(paper, table, calculated_temperature(paper, table, row)) for row in paper.rows(table)]
    return np.asarray(calculated - paper.column(table, "fluidity"))


def two_point_errors(paper: Paper, table: str) -> Array:
    """The error of the fluidity at every row, in per cent, by his closing procedure on the first and the last row."""
    a, b = temperatures(paper, table)
    calculated = ramsay_young.temperature_of_a(b, *ramsay_young.fit_ratio(a[[0, -1]], b[[0, -1]]))
    return percent_off(np.array([fluidity_at(paper, table, t) for t in calculated]), paper.column(table, "fluidity"))


def off_today(paper: Paper, table: str, side: int) -> Array:
    """How far the fluidities that he took for liquid A (0) or B (1) lie from today's, in per cent."""
    today = paper.today.named(LIQUIDS[table][side]).at("viscosity", temperatures(paper, table)[side])
    return percent_off(paper.column(table, "fluidity"), POISE / today)


def relative_residuals(paper: Paper) -> Array:
    """The size of the residual in every row of both tables, in per cent."""
    return np.concatenate(
        [100 * np.abs(residuals(paper, table)) / paper.column(table, "fluidity") for table in LIQUIDS]
    )


def close_approximation(paper: Paper) -> Conclusion:
    off, accepted = relative_residuals(paper), paper.constant("close")
    in_rhe = np.abs(np.concatenate([residuals(paper, table) for table in LIQUIDS])).mean()
    return Conclusion(
        "The relation gives one liquid's fluidity from another's to a close approximation",
        at_most(off.max(), accepted),
        f"With his constants, the mean residual is {in_rhe:.2f} rhe, or {off.mean():.2f} %. The largest is "
        f"{off.max():.2f} %. He does not say how close is close, and our limit is {accepted:g} %.",
    )


@cannot_decide("Today's values are no investigator of his day, so they could not have refuted him.")
def closer_than_investigators(paper: Paper) -> Conclusion:
    from_today = np.abs(np.concatenate([off_today(paper, table, 0) for table in LIQUIDS]))
    closer = [at_most(residual, other) for residual, other in zip(relative_residuals(paper), from_today, strict=True)]
    return Conclusion(
        "In most cases, calculation and experiment agree better than two investigators do",
        2 * sum(closer) > len(closer),
        "He prints no second investigator's values, so today's stand in for them. The calculated fluidity is closer "
        f"to the observed one than today's value is in {sum(closer)} of {len(closer)} rows.",
    )


def worst_from_two_points(paper: Paper) -> float:
    return float(np.abs(np.concatenate([two_point_errors(paper, table) for table in LIQUIDS])).max())


def two_points_suffice(paper: Paper) -> Conclusion:
    worst, accepted = worst_from_two_points(paper), paper.constant("close")
    return Conclusion(
        "Two measurements on a liquid are enough to calculate its other fluidities",
        at_most(worst, accepted),
        f"From the first and the last row of each table, the rows between follow within {worst:.2f} %. "
        f"He names no limit, and ours is {accepted:g} %. He claims the whole known range of the reference liquid, "
        "but his tables cannot show what happens beyond the two points.",
    )


CONCLUSIONS = (
    close_approximation,
    closer_than_investigators,
    two_points_suffice,
    untestable(
        "The same relation holds for other pairs of liquids that he studied, and for other properties",
        "He prints two pairs, and names neither the other pairs nor the other properties.",
    ),
)


def meaning(paper: Paper, finding: Finding) -> Meaning:
    key, corrected = next(iter(finding.corrections), finding.cells[0]), finding.corrected(paper)
    if key.table not in LIQUIDS:
        return Meaning("")
    a, b = LIQUIDS[key.table]
    headline = ""
    if key.column.startswith("temperature"):
        excess = paper[key] - corrected[key]
        which = {"temperature_a": f"temperature of {a}", "temperature_b": f"temperature of {b}"}.get(
            key.column, f"calculated temperature of {a}"
        )
        headline = f"A {which} seems {abs(excess):.1f} K too {'high' if excess > 0 else 'low'}"
    if key.column not in ("fluidity", "temperature_a", "temperature_b"):
        return Meaning(f"The measurements on {a} and {b} are untouched, and only his working is affected.", headline)
    shifts = (residuals(corrected, key.table) - residuals(paper, key.table)) / paper.column(key.table, "fluidity")
    harm = 100 * float(np.abs(shifts).max())
    text = f"This is an observed value, and it moves the calculated fluidities of its table by up to {harm:.1f} %."
    return Meaning(text, headline, harm_percent=harm)


def against_today(paper: Paper) -> Iterator[Row]:
    for table, names in LIQUIDS.items():
        for side, name in enumerate(names):
            off, source = off_today(paper, table, side), paper.today.named(name).source
            yield {"Liquid": name, "Lowest (%)": np.nanmin(off), "Highest (%)": np.nanmax(off), "Source": source}


def vapour_pressure(paper: Paper) -> tuple[Figure, float]:
    """The same procedure on another property: methanol's vapour pressure from water's and two points."""
    a, b = (paper.today.named(name) for name in LIQUIDS["I"])
    temperature = np.linspace(270, 490, 23)
    true, given = a.at("vapour_pressure", temperature), [2, 10]
    transferred = ramsay_young.transfer(
        temperature, temperature[given], true[given], b.temperature, b.curves["vapour_pressure"]
    )
    curves = [
        Trace("Today", temperature, true / 1e3, "rings"),
        Trace("From water's", temperature, transferred / 1e3, colour=1),
        Trace("The two points", temperature[given], true[given] / 1e3, "points", 1),
    ]
    off = percent_off(transferred, true)
    panels = [
        Panel("Vapour pressure (kPa)", curves, log_y=True),
        Panel("Error (%)", [Trace("", temperature, off, "points", 1)], residuals=True),
    ]
    return Figure("Temperature (K)", panels), float(np.nanmax(np.abs(off)))


def calculate(paper: Paper) -> Results:
    ratios, offsets, slopes = [], [], []
    for colour, (table, names) in enumerate(LIQUIDS.items()):
        a, b = temperatures(paper, table)
        line = np.array([calculated_temperature(paper, table, row) for row in paper.rows(table)])
        ratios += [Trace(" / ".join(names), b, a / b, "points", colour), Trace("", b, line / b, colour=colour)]
        offsets.append(Trace("", b, line - a, "points", colour))
        slopes.append(
            {
                "Table": table,
                "c printed (10⁻⁶/K)": 1e6 * paper.claim(f"c-{table}"),
                "c by least squares": 1e6 * regression(paper, table),
                "Its standard error": 1e6 * standard_error(paper, table),
                "c from the end rows": 1e6 * ramsay_young.fit_ratio(a[[0, -1]], b[[0, -1]])[1],
                "Largest error from the end rows (%)": np.abs(two_point_errors(paper, table)).max(),
            }
        )
    panels = [Panel("Ratio of temperatures", ratios), Panel("Residual (K)", offsets, residuals=True)]
    figure, worst = vapour_pressure(paper)
    return Results(
        {
            "vapour_pressure_worst": worst,
            "mean_residual": relative_residuals(paper).mean(),
        },
        {"slopes": slopes, "today": list(against_today(paper))},
        {"ratios": Figure("Temperature of water or benzene (K)", panels), "vapour-pressure": figure},
    )

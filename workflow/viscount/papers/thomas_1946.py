"""Thomas: a second exponential term for associated liquids."""

from collections.abc import Iterator

import numpy as np

from viscount.audit.paper import Check, Conclusion, Paper
from viscount.audit.printed import UNPRINTED, Key
from viscount.fitting.two_terms import fit_two_terms
from viscount.physics import laws
from viscount.physics.base import ICE_POINT, POISE, Array, Values, percent_off
from viscount.physics.lines import fit_line
from viscount.reference.liquid import Liquid
from viscount.results import Figure, Panel, Results, Row, Trace

EXAMPLE, SUBSTANCES = "dimethylbutanol", "substances"
EXAMPLE_ROW = "2,2-dimethyl-1-butanol"
MILLIPOISE = 1e-3 * POISE
CM3_PER_GRAM = 1e-3  # m3/kg
ROOM_TEMPERATURE = 305.0  # K; warm enough for tert-butanol to have melted
CELSIUS = np.linspace(-40, 220, 261)
CAS_NUMBERS = {
    "water": "7732-18-5",
    "ethylene glycol": "107-21-1",
    "tert-butanol": "75-65-0",
    "2-methyl-2-butanol": "75-85-4",
    "2-methyl-1-butanol": "137-32-6",
    "1-hexanol": "111-27-3",
    "2-hexanol": "626-93-7",
    "1-heptanol": "111-70-6",
    "2,2-dimethyl-1-butanol": "1185-33-7",
    "4-methyl-1-pentanol": "626-89-1",
    "2-ethyl-1-butanol": "97-95-0",
    "3-methyl-1-pentanol": "589-35-5",
    "2-methyl-3-pentanol": "565-67-3",
    "3-methyl-3-pentanol": "77-74-7",
}


def right_side(paper: Paper, row: str, celsius: Values) -> Array:
    """eta sqrt(v) in his units, from a row of constants."""
    a, b, minus_log_c, d = (paper[SUBSTANCES, row, name] for name in ("A", "B", "minus_log_C", "D"))
    return np.exp(laws.two_exponentials(celsius + paper.constant("zero"), np.log(a), b, -minus_log_c * np.log(10), d))


def reference(paper: Paper, row: str) -> Liquid | None:
    return paper.today.find(CAS_NUMBERS.get(row, ""), ROOM_TEMPERATURE)


def density(paper: Paper, row: str, celsius: Values) -> Array:
    """Today's, held at its end values outside the source's range; or else the one assumed for an alcohol."""
    liquid = reference(paper, row)
    if liquid and (known := np.isfinite(liquid.curves["density"])).any():
        return np.asarray(np.interp(celsius + ICE_POINT, liquid.temperature[known], liquid.curves["density"][known]))
    return np.asarray(paper.constant("density") / (1 + paper.constant("expansivity") * (celsius - 20)))


def viscosity(paper: Paper, row: str, celsius: Values) -> Array:
    """In millipoise."""
    return right_side(paper, row, celsius) * np.sqrt(density(paper, row, celsius) * CM3_PER_GRAM)


def implied_range(paper: Paper, row: str) -> Array:
    """The temperatures (°C) at which a row's constants give its highest and its lowest viscosity."""
    ends = np.log([paper[SUBSTANCES, row, end] for end in ("highest", "lowest")])
    return np.asarray(np.interp(-ends, -np.log(viscosity(paper, row, CELSIUS)), CELSIUS))


def assumed_temperature(paper: Paper, row: str, end: str) -> float | None:
    if row == "water":
        return paper.constant("water-coldest" if end == "highest" else "water-hottest")
    if row == EXAMPLE_ROW:
        return float(paper.column(EXAMPLE, "temperature")[0 if end == "highest" else -1])
    if end == "highest" and paper.tables[SUBSTANCES][row]["footnote"] == "6":
        return paper.constant("coldest")
    return None


def example_errors(paper: Paper, column: str = "measured") -> Array:
    calculated = right_side(paper, EXAMPLE_ROW, paper.column(EXAMPLE, "temperature"))
    return percent_off(calculated, paper.column(EXAMPLE, column))


def mean_error(paper: Paper) -> float:
    return float(np.abs(percent_off(paper.column(EXAMPLE, "calculated"), paper.column(EXAMPLE, "measured"))).mean())


def range_check(paper: Paper, row: str, end: str, implied: float) -> Check:
    key, celsius = Key(SUBSTANCES, row, end), assumed_temperature(paper, row, end)
    if celsius is None:
        note = f"Its temperature is not printed. The constants reach it at {implied:.0f} °C."
        return Check(key, note=note, unverifiable=True)
    doubt = paper.constant("temperature-doubt")
    change = 1 - viscosity(paper, row, celsius + doubt) / viscosity(paper, row, celsius)
    note = f"At {celsius:g} °C, which is assumed. Allowance: the change over {doubt:g} K."
    return Check(key, viscosity, (row, celsius), float(change * paper[key]), note)


def checks(paper: Paper) -> Iterator[Check]:
    for row in paper.rows(EXAMPLE):
        yield Check(Key(EXAMPLE, row, "calculated"), right_side, (EXAMPLE_ROW, paper[EXAMPLE, row, "temperature"]))
    for row in paper.rows(SUBSTANCES):
        key = Key(SUBSTANCES, row, "mean_error")
        if row == EXAMPLE_ROW:
            yield Check(key, mean_error)
        else:
            yield Check(key, note="The measurements behind it are not printed.", unverifiable=True)
        for end, implied in zip(("highest", "lowest"), implied_range(paper, row), strict=True):
            yield range_check(paper, row, end, implied)


def conclusion(paper: Paper) -> Conclusion:
    two, one = np.abs(example_errors(paper)).mean(), np.abs(refits(paper)["Thomas, one term"]).mean()
    return Conclusion(
        "A second term brings the equation into good agreement with an associated liquid",
        bool(two < paper.constant("good") < one),
        f"his constants miss his example by {two:.2f} % on average, and the best single term by {one:.0f} %",
    )


def refits(paper: Paper) -> dict[str, Array]:
    """The residuals, in per cent, of each equation fitted in logarithms to the worked example."""
    celsius = paper.column(EXAMPLE, "temperature")
    temperature, volume = celsius + paper.constant("zero"), 1 / density(paper, EXAMPLE_ROW, celsius)
    ln_eta = np.log(paper.column(EXAMPLE, "measured") * MILLIPOISE / np.sqrt(volume / CM3_PER_GRAM))
    with_volume = ln_eta + np.log(volume) / 2

    def two_terms(y: Array) -> Array:
        return np.asarray(fit_two_terms(temperature[None], y[None], np.ones((1, len(y))))[0])

    fitted = {
        "Andrade-Guzmán": laws.andrade(temperature, *fit_line(1 / temperature, ln_eta)),
        "Thomas, one term": laws.thomas_one_term(temperature, volume, *fit_line(1 / temperature, with_volume)),
        "Douglas": laws.douglas(temperature, *two_terms(ln_eta - np.log(temperature))),
        "Thomas, two terms": laws.thomas(temperature, volume, *two_terms(with_volume)),
    }
    return {name: 100 * np.expm1(values - ln_eta) for name, values in fitted.items()}


def against_today(paper: Paper, row: str) -> tuple[Array, Array]:
    """Temperatures (°C) and differences (%) where both his range and a reference's hold; empty without one."""
    coldest, hottest = implied_range(paper, row)
    liquid, celsius = reference(paper, row), np.linspace(coldest, hottest, 25)
    today = liquid.at("viscosity", celsius + ICE_POINT) if liquid else celsius * np.nan
    known = np.isfinite(today)
    return celsius[known], percent_off(viscosity(paper, row, celsius) * MILLIPOISE, today)[known]


def ranges(paper: Paper) -> Iterator[Row]:
    for row in paper.rows(SUBSTANCES):
        coldest, hottest = implied_range(paper, row)
        liquid, off = reference(paper, row), against_today(paper, row)[1]
        yield {
            "Liquid": row,
            "Highest η at (°C)": round(coldest),
            "Lowest η at (°C)": round(hottest),
            "Mean difference from today (%)": np.abs(off).mean() if off.size else None,
            "Largest (%)": off[np.abs(off).argmax()] if off.size else None,
            "Source": liquid.source if liquid else "no reference data",
        }


def calculate(paper: Paper) -> Results:
    celsius, measured = paper.column(EXAMPLE, "temperature"), paper.column(EXAMPLE, "measured")
    residuals = {"Thomas's own constants": example_errors(paper)} | refits(paper)
    ln_a, b, ln_c, d = fit_two_terms(
        celsius[None] + paper.constant("zero"), np.log(measured)[None], np.ones((1, len(celsius)))
    )[0]
    shifted = paper.changed(Key(UNPRINTED, "zero"), str(ICE_POINT))
    values = {
        "worst": np.abs(example_errors(paper, "calculated")).max(),
        "worst_with_ice_point": np.abs(example_errors(shifted, "calculated")).max(),
        "refit": {"A": np.exp(ln_a), "B": b, "minus_log_C": -ln_c / np.log(10), "D": d},
    }
    fits = [
        {"Equation": name, "Mean error (%)": np.abs(off).mean(), "Largest (%)": np.abs(off).max()}
        for name, off in residuals.items()
    ]
    curves = [
        Trace("Measured", celsius, measured, "points", 2),
        Trace("His constants", celsius, right_side(paper, EXAMPLE_ROW, celsius)),
        Trace("Best single term", celsius, measured * (1 + residuals["Thomas, one term"] / 100), "dashes", 3),
    ]
    misses = [
        Trace("His constants", celsius, residuals["Thomas's own constants"], "linked"),
        Trace("Our refit", celsius, residuals["Thomas, two terms"], "linked", 1),
    ]
    example = [Panel("η√v (mP √(cm³/g))", curves, log_y=True), Panel("Fit − measured (%)", misses, residuals=True)]
    compared = [(row, *against_today(paper, row)) for row in paper.rows(SUBSTANCES)]
    traces = [Trace(row, x, y, colour=i) for i, (row, x, y) in enumerate(c for c in compared if c[1].size)]
    today = Figure("Temperature (°C)", [Panel("His equation − today (%)", traces, residuals=True)])
    tables = {"refits": fits, "ranges": list(ranges(paper))}
    return Results(values, tables, {"example": Figure("Temperature (°C)", example), "today": today})

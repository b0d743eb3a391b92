"""Stevens: the standard deviation of logarithms as a coefficient of variation."""

from collections.abc import Iterator

import numpy as np

from viscount.audit.paper import Check, Conclusion, Paper
from viscount.audit.printed import TEXT, Key
from viscount.physics.base import Array, Values, percent_off
from viscount.physics.scatter import coefficient_of_variation, log_standard_deviation
from viscount.results import Figure, Panel, Results, Trace

MODERATE = 0.1  # a scatter far above any viscometer's
SAMPLE_SIZE = 20_000


def shortfall(deviation: Values) -> Array:
    return -percent_off(deviation, coefficient_of_variation(deviation))


def checks(_: Paper) -> Iterator[Check]:
    yield Check(Key(TEXT, "factor"), lambda _: np.log(10))


def conclusion(paper: Paper) -> Conclusion:
    off = abs(percent_off(MODERATE / np.log(10) * paper.claim("factor"), coefficient_of_variation(MODERATE)))
    return Conclusion(
        "The standard deviation of ln x is the coefficient of variation of x, while that is small",
        bool(off < 1),
        f"at a scatter of {100 * MODERATE:.0f} % the two differ by {off:.2f} % of their value",
    )


def calculate(_: Paper) -> Results:
    fine = np.linspace(0.001, 1, 1000)
    steps = np.array([0.01, 0.05, 0.1, 0.2, 0.3, 0.5, 0.7, 1.0])
    samples = np.exp(steps[:, None] * np.random.default_rng(1946).standard_normal(SAMPLE_SIZE))
    sampled, sampled_cv = log_standard_deviation(samples), samples.std(1, ddof=1) / samples.mean(1)
    table = [
        {"s": s, "Exact coefficient of variation": coefficient_of_variation(s), "s falls short by (%)": shortfall(s)}
        for s in steps
    ]
    limits = {f"within_{limit}": fine[shortfall(fine) <= limit].max() for limit in (1, 5)}
    shown = fine[::20]
    curves = [
        Trace("Exact, for a log-normal variable", shown, coefficient_of_variation(shown)),
        Trace("Stevens's rule", shown, shown, "dashes", 1),
        Trace("Simulated samples", sampled, sampled_cv, "rings", 2),
    ]
    panels = [
        Panel("Coefficient of variation", curves),
        Panel("Rule − exact (%)", [Trace("", shown, -shortfall(shown), colour=1)], residuals=True),
    ]
    figure = Figure("Standard deviation of ln x", panels)
    return Results(limits | {"sample_size": SAMPLE_SIZE}, {"rule": table}, {"rule": figure})

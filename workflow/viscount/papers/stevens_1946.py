"""Stevens: the standard deviation of logarithms as a coefficient of variation."""

from collections.abc import Iterator

import numpy as np

from viscount.audit.paper import Check, Conclusion, Paper, at_most, untestable
from viscount.audit.printed import TEXT, Key
from viscount.physics.base import Array, Values, percent_off
from viscount.physics.scatter import coefficient_of_variation, log_standard_deviation
from viscount.results import Figure, Panel, Results, Trace

SAMPLE_SIZE = 20_000


def shortfall(deviation: Values) -> Array:
    return -percent_off(deviation, coefficient_of_variation(deviation))


def checks(_: Paper) -> Iterator[Check]:
    yield Check(Key(TEXT, "factor"), lambda _: np.log(10))


def rule_holds(paper: Paper) -> Conclusion:
    scatter, accepted = paper.constant("scatter"), paper.constant("close")
    off = shortfall(scatter / 100)
    return Conclusion(
        "The standard deviation of the natural logarithms is the relative scatter, if that is not too large",
        at_most(off, accepted),
        f"He does not say how large. At a scatter of {scatter:g} %, in normally distributed logarithms, the rule falls "
        f"short by {off:.2f} % of its value. Our limit is {accepted:g} %.",
    )


def factor_is_right(paper: Paper) -> Conclusion:
    printed = paper.claim("factor")
    return Conclusion(
        f"With common logarithms, the standard deviation must be multiplied by {printed:g}",
        at_most(abs(printed - np.log(10)), paper.printed(Key(TEXT, "factor")).half_unit),
        f"The factor is the natural logarithm of ten, {np.log(10):.7f}.",
        slight=True,
    )


CONCLUSIONS = (
    rule_holds,
    factor_is_right,
    untestable(
        "In an analysis of variance, logarithms serve mainly to even out the scatter, and a lack of normality "
        "matters little",
        "This is a judgement on statistical practice, for which he gives no data.",
    ),
)


def calculate(_: Paper) -> Results:
    fine = np.linspace(0.001, 1, 1000)
    steps = np.array([0.01, 0.05, 0.1, 0.2, 0.3, 0.5, 0.7, 1.0])
    samples = np.exp(steps[:, None] * np.random.default_rng(1946).standard_normal(SAMPLE_SIZE))
    sampled, sampled_cv = log_standard_deviation(samples), samples.std(1, ddof=1) / samples.mean(1)
    table = [
        {"By the rule": s, "Exact value": coefficient_of_variation(s), "The rule falls short by (%)": shortfall(s)}
        for s in steps
    ]
    limits = {f"within_{limit}": fine[shortfall(fine) <= limit].max() for limit in (1, 5)}
    shown = fine[::20]
    curves = [
        Trace("Exact, log-normal", shown, coefficient_of_variation(shown)),
        Trace("Stevens's rule", shown, shown, "dashes", 1),
        Trace("Simulated", sampled, sampled_cv, "rings", 2),
    ]
    panels = [
        Panel("Coefficient of variation", curves),
        Panel("Its error (%)", [Trace("", shown, -shortfall(shown), colour=1)], residuals=True),
    ]
    figure = Figure("Standard deviation of ln x", panels)
    return Results(limits | {"sample_size": SAMPLE_SIZE}, {"rule": table}, {"rule": figure})

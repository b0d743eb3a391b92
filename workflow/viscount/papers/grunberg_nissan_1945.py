"""Grunberg and Nissan: pentane at high rates of shear."""

from collections.abc import Iterator

import numpy as np

from viscount.audit.paper import Check, Conclusion, Paper
from viscount.audit.printed import TEXT, UNPRINTED, Key
from viscount.physics import shear
from viscount.physics.base import ICE_POINT, Array, Values, percent_off
from viscount.results import Figure, Panel, Results, Row, Trace

DYNES_PER_CM2 = 0.1  # Pa
ROUGHLY = 0.5  # of the recalculated value; assumed
SHEAR_RATES = np.geomspace(1e5, 1e12, 281)


def pentane(paper: Paper, temperature_claim: str = "onset-temperature") -> dict[str, float]:
    """Today's properties at one of the paper's two temperatures."""
    liquid, temperature = paper.today.named("pentane"), paper.claim(temperature_claim) + ICE_POINT
    state = {name: float(liquid.at(name, temperature)) for name in liquid.curves}
    mass = liquid.constants.molar_mass
    cohesion = float(shear.work_of_cohesion(state["surface_tension"], mass / state["density"]))
    return state | {"temperature": temperature, "mass": mass, "volume": mass / state["density"], "cohesion": cohesion}


def stress(paper: Paper, temperature_claim: str = "stress-temperature") -> float:
    state, drag = pentane(paper, temperature_claim), paper.constant("drag") * np.pi
    return float(shear.limiting_stress(state["temperature"], state["volume"], paper.claim("ratio"), drag))


def stress_as_printed(paper: Paper) -> float:
    return stress(paper) / DYNES_PER_CM2


def onset(paper: Paper) -> float:
    return stress(paper, "onset-temperature") / pentane(paper)["viscosity"]


def viscosity(paper: Paper, shear_rate: Values, multiple: float) -> Array:
    """Equation 3 for pentane, with a packing factor of 1."""
    state = pentane(paper)
    fraction = shear.closed_fraction(onset(paper) * paper.claim("ratio"), shear_rate)
    liquid = (state[name] for name in ("temperature", "volume", "mass", "cohesion", "vaporisation_energy"))
    temperature, volume, mass, cohesion, vaporisation = liquid
    return shear.viscosity(temperature, volume, mass, cohesion, vaporisation, 1.0, multiple, fraction)


def thinning(paper: Paper, shear_rate: Values, multiple: float) -> Array:
    """The change from the Newtonian viscosity, in per cent. The packing factor cancels."""
    return percent_off(viscosity(paper, shear_rate, multiple), viscosity(paper, 0.0, multiple))


def checks(paper: Paper) -> Iterator[Check]:
    note = (
        f"By the reconstructed equation 4. Allowance: {100 * ROUGHLY:.0f} %, "
        "since the authors give a round figure and claim only an order of magnitude for D."
    )
    for name, formula in (("onset", onset), ("stress", stress_as_printed)):
        yield Check(Key(TEXT, name), formula, allowance=ROUGHLY * formula(paper), note=note)


def conclusion(paper: Paper) -> Conclusion:
    printed = paper.claim("onset")
    fall = -thinning(paper, printed, paper.constant("multiple"))
    return Conclusion(
        "Their theory puts pentane's onset of shear thinning where they say",
        0.5 < onset(paper) / printed < 2,
        f"we find {onset(paper) / 1e6:.1f} million per second, though the viscosity has fallen only {fall:.2f} % "
        "at their figure",
    )


def sensitivity(paper: Paper) -> Iterator[Row]:
    for drag in (6, 4, 3):
        varied = paper.changed(Key(UNPRINTED, "drag"), str(drag))
        for multiple in (1, 2, 3):
            curve = thinning(varied, SHEAR_RATES, multiple)
            yield {
                "Drag (π)": drag,
                "d": multiple,
                "c to match today's viscosity": pentane(paper)["viscosity"] / viscosity(varied, 0.0, multiple),
                "Onset (10⁶/s)": onset(varied) / 1e6,
                "Stress (dyn/cm²)": stress_as_printed(varied),
                "1 % thinner at (10⁶/s)": SHEAR_RATES[np.argmax(curve < -1)] / 1e6,
                "Lowest η/η₀": 1 + curve.min() / 100,
            }


def calculate(paper: Paper) -> Results:
    state, printed = pentane(paper), paper.claim("onset")
    values = state | {"source": paper.today.named("pentane").source}
    curves = [
        Trace(f"d = {d}", SHEAR_RATES, 1 + thinning(paper, SHEAR_RATES, d) / 100, colour=d - 1) for d in (1, 2, 3)
    ]
    at_onset = thinning(paper, np.array([printed]), paper.constant("multiple"))
    curves.append(Trace("Their onset", [printed], 1 + at_onset / 100, "points", 3))
    falls = [Trace("", SHEAR_RATES, np.where(c.y < 1, 100 * (1 - c.y), np.nan), colour=c.colour) for c in curves[:3]]
    falls.append(Trace("", [printed], -at_onset, "points", 3))
    panels = [Panel("Viscosity over the Newtonian value", curves), Panel("Fall in viscosity (%)", falls, log_y=True)]
    figure = Figure("Rate of shear (1/s)", panels, log_x=True)
    return Results(values, {"sensitivity": list(sensitivity(paper))}, {"pentane": figure})

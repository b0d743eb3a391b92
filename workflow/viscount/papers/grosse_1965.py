"""Grosse: the viscosities of the alkali metals at their critical points."""

from collections.abc import Iterator

import numpy as np

from viscount.audit.paper import Check, Conclusion, Paper
from viscount.audit.printed import TEXT, Key
from viscount.physics import critical, laws
from viscount.physics.base import CENTIPOISE, CENTISTOKES, Array, Values, percent_off
from viscount.physics.corresponding_states import GROSSE_CONSTANT_UNIT, scale_from_volume
from viscount.results import Figure, Panel, Results, Row, Trace

METALS = {"Na": "sodium", "K": "potassium", "Rb": "rubidium", "Cs": "caesium", "Hg": "mercury"}
MEASURED = ("Na", "K")
OTHER_FLUIDS = ("argon", "krypton", "xenon", "water", "carbon dioxide")
POTASSIUM = "7440-09-7"


def critical_temperature(paper: Paper, metal: str) -> float:
    """Sodium's correlations end at a critical point of their own."""
    return paper.constant("end-Na" if metal == "Na" else f"temperature-{metal}")


def critical_density(paper: Paper, symbol: str) -> float:
    return 1e3 * paper.constant(f"mass-{symbol}") / paper.constant(f"volume-{symbol}")


def liquid(paper: Paper, metal: str, lowest: float = 0, highest: float = np.inf) -> tuple[Array, Array]:
    """Temperatures and today's viscosities, inside both the source's range and the one asked for."""
    if metal == "Na":
        ends = max(lowest, paper.constant("melting-Na")), min(highest, paper.constant("end-Na"))
        temperature = np.linspace(*ends, 30)
        a, b, c = (paper.constant(f"viscosity-{name}") for name in "abc")
        return temperature, np.exp(laws.dippr101(temperature, a, b, c, 0, 0))
    potassium = paper.today.handbook[POTASSIUM]
    temperature = np.linspace(max(lowest, potassium.temperature[0]), min(highest, potassium.temperature[-1]), 30)
    return temperature, potassium.at("viscosity", temperature)


def density(paper: Paper, metal: str, temperature: Values) -> Array:
    end = critical_temperature(paper, metal)
    if metal == "Na":
        lowest, a, b = (paper.constant(f"density-{name}") for name in ("critical", "a", "b"))
    else:  # assumed: sodium's form, through potassium's critical density and its density and slope at melting
        lowest, x = critical_density(paper, metal), 1 - paper.constant("melting-K") / end
        known = [paper.constant("density-K") - lowest, paper.constant("density-slope-K") * end]
        a, b = np.linalg.solve([[x, np.sqrt(x)], [1, 0.5 / np.sqrt(x)]], known)
    return critical.saturated_density(temperature, end, lowest, a, b)


def diameter(paper: Paper, metal: str) -> float:
    return 1e-12 * (paper.constant(f"radius-{metal}") + paper.constant(f"radius-12-{metal}"))


def vapour(paper: Paper, metal: str, temperature: Array) -> Array:
    return critical.hard_sphere_viscosity(temperature, paper.constant(f"mass-{metal}") / 1e3, diameter(paper, metal))


def by_mean_line(paper: Paper, metal: str, at: Values | None = None, start: float | None = None) -> Array:
    """In cP; by default at the critical point."""
    end = critical_temperature(paper, metal)
    window = (start or paper.constant("line-from")) * end, paper.claim("critical-region") * end
    temperature, eta = liquid(paper, metal, *window)
    at = end if at is None else at
    return critical.mean_viscosity_line(at, temperature, eta, vapour(paper, metal, temperature)) / CENTIPOISE


def by_andrade(paper: Paper, metal: str, at: Values) -> Array:
    temperature, eta = liquid(paper, metal, highest=paper.constant("measured-up-to"))
    densities = density(paper, metal, temperature)
    return critical.andrade_extrapolation(at, density(paper, metal, at), temperature, densities, eta) / CENTIPOISE


def onnes_factor(paper: Paper, symbol: str) -> float:
    """The factor of K in equation 6, in Grosse's units."""
    mass, temperature, volume = (paper.constant(f"{name}-{symbol}") for name in ("mass", "temperature", "volume"))
    return float(scale_from_volume(mass / 1e3, temperature, volume / 1e6) * GROSSE_CONSTANT_UNIT / CENTIPOISE)


def implied_constants(paper: Paper) -> list[float]:
    return [paper.claim(f"critical-{metal}") / onnes_factor(paper, metal) for metal in MEASURED]


def onnes_constant(paper: Paper) -> float:
    return float(np.mean(implied_constants(paper)))


def by_onnes(paper: Paper, metal: str) -> float:
    return paper.claim("onnes-constant") * onnes_factor(paper, metal)


def kinematic(paper: Paper, metal: str) -> float:
    dynamic = by_onnes(paper, metal) if metal == "Hg" else paper.claim(f"critical-{metal}")
    return dynamic * CENTIPOISE / critical_density(paper, metal) / CENTISTOKES


def checks(paper: Paper) -> Iterator[Check]:
    precision, allowed = paper.claim("precision"), "Allowance: the precision that he states."
    for metal in MEASURED:
        note = f"By the mean-viscosity line, on today's data. {allowed}"
        yield Check(Key(TEXT, f"critical-{metal}"), by_mean_line, (metal,), precision, note)
    for metal in ("Rb", "Cs"):
        note = f"By equation 6, on handbook critical constants. {allowed}"
        yield Check(Key(TEXT, f"critical-{metal}"), by_onnes, (metal,), precision, note)
    note = "The mean for Na and K. Allowance: half their difference, since he does not say how he combined them."
    yield Check(Key(TEXT, "onnes-constant"), onnes_constant, (), float(np.ptp(implied_constants(paper))) / 2, note)
    for metal in METALS:
        note = "His critical density is not on our page, and working it back would be circular. Ours is a handbook's."
        yield Check(Key(TEXT, f"kinematic-{metal}"), kinematic, (metal,), note=note, unverifiable=True)
    yield Check(Key(TEXT, "dense-gas"), note="It is the result of another paper.", unverifiable=True)


def other_fluids(paper: Paper) -> Iterator[Row]:
    constants = []
    for name in OTHER_FLUIDS:
        fluid = paper.today.named(name)
        known = fluid.constants
        factor = scale_from_volume(known.molar_mass, known.critical_temperature, known.critical_volume)
        constants.append(known.critical_viscosity / factor / GROSSE_CONSTANT_UNIT)
        yield _fluid_row(name, known.critical_viscosity / CENTIPOISE, constants[-1], fluid.source)
    typical = float(np.median(constants))
    estimate = typical * onnes_factor(paper, "CCl4")
    yield _fluid_row("carbon tetrachloride", estimate, typical, "estimate: equation 6 with the median K above")


def _fluid_row(name: str, viscosity: float, constant: float, source: str) -> Row:
    return {"Fluid": name, "Critical viscosity (cP)": viscosity, "K (10⁻⁴)": 1e4 * constant, "Source": source}


def conclusion(paper: Paper) -> Conclusion:
    apart = max(abs(by_mean_line(paper, metal) - paper.claim(f"critical-{metal}")) for metal in MEASURED)
    highest = max(row["Critical viscosity (cP)"] for row in other_fluids(paper))
    return Conclusion(
        "His critical viscosities for sodium and potassium stand, and lie above those of ordinary fluids",
        bool(apart <= paper.claim("precision") and highest < paper.claim("critical-K")),
        f"today's data come within {apart:.3f} cP of both, and the other fluids reach {highest:.3f} cP",
    )


def draw_metal(paper: Paper, metal: str) -> Figure:
    end = critical_temperature(paper, metal)
    temperature, eta = liquid(paper, metal)
    whole = end - (end - temperature[0]) * np.linspace(1, 0, 80) ** 2  # dense where the density falls fast
    line = np.array([paper.constant("line-from") * end, end])
    curves = [
        Trace("Liquid, today", temperature, eta / CENTIPOISE, "rings"),
        Trace("Andrade with volume", whole, by_andrade(paper, metal, whole)),
        Trace("Hard-sphere vapour", whole, vapour(paper, metal, whole) / CENTIPOISE, colour=2),
        Trace("Mean of the two", temperature, (eta + vapour(paper, metal, temperature)) / 2 / CENTIPOISE, colour=1),
        Trace("Straight line", line, by_mean_line(paper, metal, line), "dashes", 3),
        Trace("Grosse's value", [end], [paper.claim(f"critical-{metal}")], "points", 3),
    ]
    off = Trace("", temperature, percent_off(by_andrade(paper, metal, temperature), eta / CENTIPOISE), "points")
    panels = [Panel("Viscosity (cP)", curves, log_y=True), Panel("Andrade − today (%)", [off], residuals=True)]
    return Figure("Temperature (K)", panels)


def calculate(paper: Paper) -> Results:
    methods = [
        {
            "Metal": METALS[metal],
            "Printed (cP)": paper.printed(Key(TEXT, f"critical-{metal}")).text,
            "Andrade with volume": by_andrade(paper, metal, critical_temperature(paper, metal)),
            **{f"Mean line from {start} Tc": by_mean_line(paper, metal, start=start) for start in (0.5, 0.6, 0.7)},
            "Diameter (Å)": 1e10 * diameter(paper, metal),
        }
        for metal in MEASURED
    ]
    metals = [
        {
            "Metal": name,
            "Equation 6 (cP)": by_onnes(paper, metal),
            "Handbook critical density (kg/m³)": critical_density(paper, metal),
            "Kinematic, ours (cSt)": kinematic(paper, metal),
            "Kinematic, printed (cSt)": paper.printed(Key(TEXT, f"kinematic-{metal}")).text,
        }
        for metal, name in METALS.items()
    ]
    return Results(
        {"potassium_source": paper.today.handbook[POTASSIUM].source},
        {"methods": methods, "metals": metals, "fluids": list(other_fluids(paper))},
        {METALS[metal]: draw_metal(paper, metal) for metal in MEASURED},
    )

"""Which curves, and which parts of them, may serve as a reference. A rule returns its objection, or nothing."""

from dataclasses import replace

import numpy as np

from viscount.reference.liquid import Liquid

FEWEST_POINTS = 5
PLAUSIBLE = (1e-6, 1e3)  # Pa s: from hydrogen near its critical point to a supercooled glycol
AGREEMENT = 0.15
COLD = 0.5  # of the critical temperature


def implausible(liquid: Liquid) -> str:
    eta = liquid.curves["viscosity"]
    if len(eta) < FEWEST_POINTS:
        return f"fewer than {FEWEST_POINTS} values"
    if not ((eta > PLAUSIBLE[0]) & (eta < PLAUSIBLE[1])).all():
        return "values missing, or outside 1 µPa s to 1,000 Pa s"
    if (np.diff(eta) >= 0).any():
        return "does not fall steadily with temperature"
    return ""


def contradicted(liquid: Liquid, measured: Liquid) -> str:
    apart = np.abs(np.log(liquid.curves["viscosity"] / measured.at("viscosity", liquid.temperature)))
    if np.isfinite(apart).any() and np.nanmedian(apart) > np.log1p(AGREEMENT):
        return f"more than {100 * AGREEMENT:.0f} % from a fit to measurements"
    return ""


def uncorroborated(liquid: Liquid, measured: Liquid | None) -> str:
    if not measured or np.isnan(measured.at("viscosity", liquid.temperature)).all():
        return "may be an estimate: no fit to measurements confirms it"
    return contradicted(liquid, measured)


def without_doubtful_cold_end(liquid: Liquid, second: Liquid | None) -> Liquid:
    """CoolProp states no range for its viscosities, and some go astray towards the triple point."""
    eta = liquid.curves["viscosity"]
    doubtful = ~(eta < PLAUSIBLE[1]) | (np.diff(eta, append=0) >= 0)
    if second:
        doubtful |= np.abs(np.log(eta / second.at("viscosity", liquid.temperature))) > np.log1p(AGREEMENT)
    doubtful &= liquid.temperature < COLD * liquid.constants.critical_temperature
    first = np.flatnonzero(doubtful).max(initial=-1) + 1
    curves = {name: values[first:] for name, values in liquid.curves.items()}
    return replace(liquid, temperature=liquid.temperature[first:], curves=curves)

"""Which curves, and which parts of them, may serve as a reference. A rule returns its objection, or nothing.

Handbook tables have corrupt rows. So a compound's curves also vote, and a lone one is tested for plausibility.
"""

from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

import numpy as np

from viscount.physics.base import Array
from viscount.reference import structure
from viscount.reference.curve import ReferenceLiquid
from viscount.reference.own_tables import rows_of_table
from viscount.reference.structure import Molecule

REFERENCES = ("correlation", "metal")  # the kinds that cannot lose the vote
FEWEST_POINTS = 5
THINNEST, THICKEST = 1e-6, 1e3  # Pa s: from hydrogen near its critical point to a supercooled glycol
NEAR_MEASUREMENTS = 0.15  # the share within which a correlation must come to a fit to measurements
COLD = 0.5  # of the critical temperature
SUPPORTS = 1.3  # the factor within which two curves support each other in the vote
CONFIRMS = 1.1  # the factor within which a second source confirms the winner
NEAR_STRUCTURE = 10.0  # the factor within which a lone curve must come to the estimate from its structure
NEAR_BOILING = (2e-5, 5e-3)  # Pa s; without such an estimate, the viscosity that any liquid has when hot


class Judged(NamedTuple):
    curve: ReferenceLiquid
    objection: str  # empty if it is kept


def implausible(liquid: ReferenceLiquid) -> str:
    eta = liquid.curves["viscosity"]
    if len(eta) < FEWEST_POINTS:
        return f"fewer than {FEWEST_POINTS} values"
    if not ((eta > THINNEST) & (eta < THICKEST)).all():
        return "values missing, or outside 1 µPa s to 1,000 Pa s"
    if (np.diff(eta) >= 0).any():
        return "does not fall steadily with temperature"
    return ""


def sound_part(liquid: ReferenceLiquid) -> ReferenceLiquid:
    """Without the ends at which an equation explodes or turns back. In a short handbook row, those show a slip."""
    eta = liquid.curves["viscosity"]
    possible = np.where(eta < THICKEST, eta, np.nan)
    if liquid.kind == "handbook" or np.isnan(possible).all():
        return liquid
    part = slice(np.nanargmax(possible), np.nanargmin(possible) + 1)
    return liquid if len(eta[part]) < len(eta) / 2 else liquid.part(part)


def contradicted(liquid: ReferenceLiquid, measured: ReferenceLiquid) -> str:
    off = np.abs(np.log(liquid.curves["viscosity"] / measured.at("viscosity", liquid.temperature)))
    if np.isfinite(off).any() and np.nanmedian(off) > np.log1p(NEAR_MEASUREMENTS):
        return f"more than {100 * NEAR_MEASUREMENTS:.0f} % from a fit to measurements"
    return ""


def uncorroborated(liquid: ReferenceLiquid, measured: ReferenceLiquid | None) -> str:
    if not measured or np.isnan(measured.at("viscosity", liquid.temperature)).all():
        return "may be an estimate: no fit to measurements confirms it"
    return contradicted(liquid, measured)


def without_doubtful_cold_end(liquid: ReferenceLiquid, second: ReferenceLiquid | None) -> ReferenceLiquid:
    """CoolProp states no range for its viscosities, and some go astray towards the triple point."""
    eta = liquid.curves["viscosity"]
    doubtful = ~(eta < THICKEST) | (np.diff(eta, append=0) >= 0)
    if second:
        doubtful |= np.abs(np.log(eta / second.at("viscosity", liquid.temperature))) > np.log1p(NEAR_MEASUREMENTS)
    doubtful &= liquid.temperature < COLD * liquid.constants.critical_temperature
    first = np.flatnonzero(doubtful).max(initial=-1) + 1
    return liquid.part(slice(first, None))


def sift(curves: Sequence[ReferenceLiquid], molecule: Molecule | None, boiling_point: float) -> list[Judged]:
    """The vote among one compound's curves. A reference correlation has been judged before, and cannot lose."""
    sound = [curve for curve in curves if curve.kind in REFERENCES or not _unsound(curve)]
    supporters: dict[ReferenceLiquid, int] = {}
    rivals: dict[ReferenceLiquid, list[ReferenceLiquid]] = {}
    for curve in sound:
        factors = {other: apart(curve, other) for other in sound if other is not curve}
        supporters[curve] = sum(factor < SUPPORTS for factor in factors.values())
        rivals[curve] = [other for other, factor in factors.items() if factor >= SUPPORTS]

    def objection(curve: ReferenceLiquid) -> str:
        if curve.kind in REFERENCES:
            return ""
        if curve not in sound:
            return _unsound(curve)
        has_better_rival = any(rival.kind in REFERENCES for rival in rivals[curve])
        if curve.kind == "refprop" and not has_better_rival:  # the handbooks copy one another's old values
            return ""
        if has_better_rival or any(supporters[rival] > supporters[curve] for rival in rivals[curve]):
            return "outvoted by the other sources"
        if supporters[curve] and not rivals[curve]:
            return ""
        off = from_estimate(curve, molecule)
        tied = [rival for rival in rivals[curve] if supporters[rival] == supporters[curve]]
        if any(from_estimate(rival, molecule) < off for rival in tied):
            return "contradicted by another source, which its structure bears out better"
        return "" if supporters[curve] or curve.kind != "handbook" else _alone(curve, off, boiling_point)

    return [Judged(curve, objection(curve)) for curve in curves]


def is_confirmed(kept: Sequence[ReferenceLiquid]) -> bool:
    """Whether another of the curves that were kept bears out the first. ChemSep's are too often copies to count."""
    return any(apart(kept[0], other) < CONFIRMS for other in kept[1:] if other.kind != "chemsep")


def _unsound(curve: ReferenceLiquid) -> str:
    return corrupt_rows().get((curve.cas, curve.source)) or implausible(curve)


@cache
def corrupt_rows() -> dict[tuple[str, str], str]:
    """By CAS number and source, why a row is wrong, as measured liquids showed."""
    return {(row["cas"], row["source"]): row["reason"] for row in rows_of_table("corrupt.csv")}


def _alone(curve: ReferenceLiquid, off: float, boiling_point: float) -> str:
    """For the tables with corrupt rows. `off` is the factor from the estimate by structure."""
    if np.isfinite(off):
        return "unconfirmed, and far from what its structure leads us to expect" if off > NEAR_STRUCTURE else ""
    if np.isnan(boiling_point):
        return ""
    ends = [0, -1]
    andrade = np.polyfit(1 / curve.temperature[ends], np.log(curve.curves["viscosity"][ends]), 1)
    thinnest, thickest = NEAR_BOILING
    is_usual = thinnest < np.exp(np.polyval(andrade, 1 / boiling_point)) < thickest
    return "" if is_usual else "unconfirmed, and no liquid is like it near its boiling point"


def apart(first: ReferenceLiquid, second: ReferenceLiquid) -> float:
    """The typical factor between two curves; NaN if they share no temperature."""
    lowest, highest = (
        max(first.temperature[0], second.temperature[0]),
        min(first.temperature[-1], second.temperature[-1]),
    )
    at = np.linspace(lowest, highest, 9)
    return _factor(np.log(first.at("viscosity", at) / second.at("viscosity", at)))


def from_estimate(curve: ReferenceLiquid, molecule: Molecule | None) -> float:
    if not (molecule and molecule.is_covered):
        return np.nan
    return _factor(np.log(curve.curves["viscosity"]) - structure.ln_viscosity(molecule, curve.temperature))


def _factor(differences: Array) -> float:
    known = np.abs(differences[np.isfinite(differences)])
    return float(np.exp(np.median(known))) if known.size else np.nan

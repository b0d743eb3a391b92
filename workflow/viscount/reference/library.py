"""Assemble the library, which is today's data for the papers and the trials."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from itertools import chain

import numpy as np
from chemicals.identifiers import pubchem_db

from viscount.reference import handbooks, identity
from viscount.reference.curve import Library, ReferenceLiquid, by_compound
from viscount.reference.groups import count_groups
from viscount.reference.judging import contradicted, implausible, sift, without_doubtful_cold_end
from viscount.reference.structure import Molecule, boils_too_low
from viscount.reference.voting import vote

WRONG_CONSTANT = "a constant that lost the vote of the sources, or is not plausible"


def build_library(correlations: list[tuple[ReferenceLiquid, str]]) -> Library:
    """`correlations` are CoolProp's curves, each with the reason why it cannot be used, if it cannot."""
    liquids, left_out = _best_sources(correlations)
    handbook = {}
    for cas, curves in _candidates(liquids).items():
        left_out += [_left_out(curves[0], value, WRONG_CONSTANT) for value in vote(cas).rejected]
        for curve, objection in sift(curves, molecule_of(cas), vote(cas).boiling_point):
            if objection and curve.kind in ("ppds", "handbook"):
                left_out.append(_left_out(curve, curve.source, objection))
            elif not objection and curve.kind in ("unconfirmed", "handbook"):
                handbook[cas] = curve
    by_name = {liquid.cas: liquid for liquid in sorted(liquids.values(), key=lambda liquid: liquid.name)}
    handbook = {cas: _with_density(liquid) for cas, liquid in handbook.items()}
    return Library(by_name, handbook, left_out, handbooks.metal_constants())


def _best_sources(
    correlations: list[tuple[ReferenceLiquid, str]],
) -> tuple[dict[str, ReferenceLiquid], list[dict[str, str]]]:
    """For each liquid, the best source that passes the rules; and a row for each that was left out."""
    dippr = {liquid.cas: liquid for liquid, _ in handbooks.dippr_liquids() if not implausible(liquid)}
    liquids: dict[str, ReferenceLiquid] = {}
    left_out = []
    for liquid, reason in chain(_correlations(correlations, dippr), handbooks.vdi_liquids(), handbooks.dippr_liquids()):
        if liquid.cas in liquids:
            continue
        name, family = identity.describe(liquid.cas, liquid.name)
        if reason := reason or implausible(liquid):
            left_out.append(_left_out(liquid, liquid.source, reason))
            continue
        if np.isnan(liquid.constants.molar_mass):
            liquid = replace(_with_density(liquid), constants=vote(liquid.cas).constants)
        liquids[liquid.cas] = replace(liquid, name=name, family=family)
    return liquids, left_out


def _left_out(liquid: ReferenceLiquid, source: str, reason: str) -> dict[str, str]:
    name, _ = identity.describe(liquid.cas, liquid.name)
    return {"liquid": name, "cas": liquid.cas, "source": source, "reason": reason}


@cache
def molecule_of(cas: str) -> Molecule | None:
    """Without a boiling point that was evidently taken under a vacuum."""
    record = pubchem_db.search_CAS(cas)
    groups = count_groups(record.smiles) if record and not record.charge else None
    if not groups:
        return None
    molecule = Molecule(groups, record.MW / 1e3, vote(cas).boiling_point)
    return replace(molecule, boiling_point=np.nan) if boils_too_low(molecule) else molecule


def _candidates(library: dict[str, ReferenceLiquid]) -> dict[str, list[ReferenceLiquid]]:
    """The curves of CoolProp and the handbooks for each compound, the best source first."""
    correlations = (liquid for liquid in library.values() if liquid.kind == "correlation")
    dippr = (replace(liquid, kind="unconfirmed") for liquid, _ in handbooks.dippr_liquids())
    tabled = (liquid for liquid, reason in handbooks.vdi_liquids() if not reason)
    return by_compound(
        chain(correlations, handbooks.ppds_liquids(), dippr, tabled, handbooks.handbook_liquids().values())
    )


def _correlations(
    curves_of_coolprop: list[tuple[ReferenceLiquid, str]], dippr: dict[str, ReferenceLiquid]
) -> Iterator[tuple[ReferenceLiquid, str]]:
    """CoolProp's liquids. Where two other sources outvote its viscosity, DIPPR's goes with its other properties."""
    for liquid, reason in curves_of_coolprop:
        second, third = dippr.get(liquid.cas), handbooks.handbook_liquids().get(liquid.cas)
        if reason:
            yield liquid, reason
        elif second and third and contradicted(liquid, third) and not contradicted(second, third):
            yield liquid, f"{contradicted(liquid, third)}, with which DIPPR agrees"
            temperature = second.temperature[np.isfinite(liquid.at("density", second.temperature))]
            curves = {name: liquid.at(name, temperature) for name in liquid.curves if name != "vapour_viscosity"}
            curves["viscosity"] = second.at("viscosity", temperature)
            constants = replace(liquid.constants, critical_viscosity=np.nan)
            yield replace(second, temperature=temperature, curves=curves, constants=constants), ""
        else:
            yield without_doubtful_cold_end(liquid, second), ""


def _with_density(liquid: ReferenceLiquid) -> ReferenceLiquid:
    if "density" in liquid.curves:
        return liquid
    return replace(liquid, curves=liquid.curves | {"density": handbooks.dippr_density(liquid.cas, liquid.temperature)})

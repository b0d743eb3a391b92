"""Assemble the library: for each liquid, the best source that passes the rules."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from itertools import chain

import numpy as np

from viscount.reference import identity, tables
from viscount.reference.coolprop import coolprop_liquids
from viscount.reference.liquid import Library, Liquid
from viscount.reference.rules import contradicted, implausible, without_doubtful_cold_end


@cache
def build_library() -> Library:
    dippr = {liquid.cas: liquid for liquid, _ in tables.dippr_liquids() if not implausible(liquid)}
    liquids: dict[str, Liquid] = {}
    left_out = []
    for liquid, reason in chain(_correlations(dippr), tables.vdi_liquids(), tables.dippr_liquids()):
        if liquid.cas in liquids:
            continue
        name, family = identity.describe(liquid.cas, liquid.name)
        if reason := reason or implausible(liquid):
            left_out.append({"liquid": name, "cas": liquid.cas, "source": liquid.source, "reason": reason})
            continue
        if np.isnan(liquid.constants.molar_mass):
            liquid = replace(_with_density(liquid), constants=identity.constants(liquid.cas))
        liquids[liquid.cas] = replace(liquid, name=name, family=family)
    # A DIPPR curve that nothing confirms comes last.
    others = {cas: replace(liquid, kind="unconfirmed") for cas, liquid in dippr.items()}
    others |= tables.handbook_liquids()
    handbook = {cas: _with_density(liquid) for cas, liquid in others.items()}
    return Library(dict(sorted(liquids.items(), key=lambda item: item[1].name)), handbook, left_out)


def _correlations(dippr: dict[str, Liquid]) -> Iterator[tuple[Liquid, str]]:
    """CoolProp's liquids. Where two other sources outvote its viscosity, DIPPR's goes with its other properties."""
    for liquid, reason in coolprop_liquids():
        second, third = dippr.get(liquid.cas), tables.handbook_liquids().get(liquid.cas)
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


def _with_density(liquid: Liquid) -> Liquid:
    if "density" in liquid.curves:
        return liquid
    return replace(liquid, curves=liquid.curves | {"density": tables.dippr_density(liquid.cas, liquid.temperature)})

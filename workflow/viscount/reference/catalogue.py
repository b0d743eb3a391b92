"""The catalogue for predictions by name: every substance that has a curve or an alias, with the curve that won."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import cache
from itertools import chain

import numpy as np

from viscount.physics.base import Array
from viscount.reference import fitted, handbooks, identity
from viscount.reference.blends import blended
from viscount.reference.chemsep import chemsep_liquids
from viscount.reference.compound import Compound
from viscount.reference.curve import CoolPropFluids, Library, ReferenceLiquid, by_compound
from viscount.reference.judging import from_estimate, is_confirmed, sift, sound_part
from viscount.reference.library import molecule_of
from viscount.reference.metals import metal_liquids
from viscount.reference.own_tables import rows_of_table
from viscount.reference.structure import Molecule
from viscount.reference.voting import vote

WORTH_CONTINUING = 1.1  # the factor in temperature by which another curve must reach further
CONTINUED_DOUBT = 1.15  # the factor of disagreement that is assumed where it does
SURPRISING = 3.0  # the factor from its structure's estimate beyond which a lone row's interval is widened to hold that


def build_catalogue(library: Library, fluids: CoolPropFluids) -> dict[str, Compound]:
    """By CAS number, or by name for a fluid that has none."""
    curves = pure_curves(liquid for liquid in library.liquids.values() if liquid.kind == "correlation")
    numbers = list(dict.fromkeys([*curves, *(row["cas"] for row in rows_of_table("aliases.csv"))]))
    catalogue = {cas: describe_compound(cas, curves.get(cas, [])) for cas in numbers}
    blends = [blended(name, recipe, catalogue) for name, recipe in fluids.recipes.items()]
    for fluid in chain(filter(None, blends), fluids.mixed):  # a correlation replaces the mean of the components
        catalogue[fluid.name] = Compound(fluid.name, "", fluid.constants, np.nan, np.nan, None, fluid, False, [])
    return catalogue


def pure_curves(correlations: Iterable[ReferenceLiquid]) -> dict[str, list[ReferenceLiquid]]:
    """Every source's curve for each compound, the best source first."""
    return by_compound(chain(correlations, tabled_curves()))


@cache
def tabled_curves() -> list[ReferenceLiquid]:
    """All but CoolProp's, the best source first."""
    sources = chain(
        metal_liquids(),
        fitted.glycerol(),
        fitted.fits_to_measurements(),
        fitted.fits_to_refprop(),
        handbooks.ppds_liquids(),
        (replace(liquid, kind="unconfirmed") for liquid, _ in handbooks.dippr_liquids()),
        chemsep_liquids(),
        (liquid for liquid, reason in handbooks.vdi_liquids() if not reason),
        handbooks.handbook_liquids().values(),
        handbooks.short_handbook_liquids(),
    )
    return [sound_part(liquid) for liquid in sources]


def describe_compound(cas: str, curves: Sequence[ReferenceLiquid]) -> Compound:
    voted, molecule = vote(cas), molecule_of(cas)
    boiling = molecule.boiling_point if molecule else voted.boiling_point
    if molecule and molecule.donors and not any(curve.kind == "correlation" for curve in curves):
        # REFPROP then rests on corresponding states, which suit no hydrogen bond.
        curves = [curve for curve in curves if curve.kind != "refprop"] or curves
    judged = sift(curves, molecule, boiling)
    kept = [curve for curve, objection in judged if not objection]
    rejected = [f"the viscosities of {curve.source}: {objection}" for curve, objection in judged if objection]
    constants, melting = voted.constants, voted.melting_point
    if kept and kept[0].kind == "correlation":
        constants = kept[0].constants
    if kept and kept[0].kind in ("correlation", "metal"):  # their curves never start below the melting point
        melting = min(melting, kept[0].temperature[0])
    if kept and melting > kept[0].temperature[-1]:  # some tables give a boiling point in its place
        melting = np.nan
    return Compound(
        name=identity.usual_name(cas, kept[0].name if kept else cas),
        cas=cas,
        constants=constants,
        melting_point=melting,
        boiling_point=boiling,
        molecule=molecule,
        curve=_best_curve(kept, molecule) if kept else None,
        confirmed=is_confirmed(kept),
        rejected=rejected + voted.rejected,
        room_density=handbooks.room_density(cas) if molecule else np.nan,
    )


def _best_curve(kept: Sequence[ReferenceLiquid], molecule: Molecule | None) -> ReferenceLiquid:
    """The first, with what the others add: a doubt, a longer range and a density."""
    best, *others = kept
    disagreement = _disagreement(best, others)
    if not others and (off := from_estimate(best, molecule)) > SURPRISING and best.kind in ("handbook", "chemsep"):
        disagreement = np.full(len(best.temperature), off)
    best = replace(best, curves={"viscosity": best.curves["viscosity"], "disagreement": disagreement})
    if best.kind in ("fit", "refprop"):
        for other in others:
            best = _continued(best, other)
    densities = [curve.at("density", best.temperature) for curve in kept]
    densities += [
        handbooks.dippr_density(best.cas, best.temperature),
        handbooks.molten_density(best.cas, best.temperature),
    ]
    fullest = max(densities, key=lambda density: np.isfinite(density).sum())
    return replace(best, curves=best.curves | {"density": fullest})


def _disagreement(best: ReferenceLiquid, others: Sequence[ReferenceLiquid]) -> Array:
    """At each temperature, the factor to the nearest of its peers; 1 where there is none.

    CoolProp's and REFPROP's curves run from the triple point to the critical point, wherever their data end.
    """
    peers = {"correlation": [other for other in others if other.kind == "refprop"], "refprop": others}.get(best.kind)
    if not peers:
        return np.ones(len(best.temperature))
    gaps = [np.abs(np.log(best.curves["viscosity"] / peer.at("viscosity", best.temperature))) for peer in peers]
    return np.asarray(np.exp(np.nan_to_num(np.fmin.reduce(gaps))))


def _continued(best: ReferenceLiquid, other: ReferenceLiquid) -> ReferenceLiquid:
    """Beyond each end, by the other curve scaled to meet it there."""
    parts = [(best.temperature, best.curves["viscosity"], best.curves["disagreement"])]
    for end in (0, -1):
        joint = best.temperature[end]
        beyond = other.temperature < joint if end == 0 else other.temperature > joint
        scale = best.curves["viscosity"][end] / other.at("viscosity", joint)
        if np.isfinite(scale) and abs(np.log(other.temperature[end] / joint)) > np.log(WORTH_CONTINUING):
            doubt = np.full(beyond.sum(), CONTINUED_DOUBT * max(scale, 1 / scale))
            parts.append((other.temperature[beyond], scale * other.curves["viscosity"][beyond], doubt))
    if len(parts) == 1:
        return best
    joined = np.hstack(parts)
    temperature, viscosity, disagreement = joined[:, joined[0].argsort()]
    curves = {"viscosity": viscosity, "disagreement": disagreement}
    return replace(best, source=f"{best.source}, continued by {other.source}", temperature=temperature, curves=curves)

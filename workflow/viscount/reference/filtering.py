"""Choose the library from the catalogue. Each curve is the one that won the vote, and that `predict` uses."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

import numpy as np

from viscount.physics.lines import fit_line
from viscount.reference import handbooks, identity
from viscount.reference.compound import Compound
from viscount.reference.curve import CoolPropFluids, ReferenceCurve
from viscount.reference.judging import FEWEST_POINTS
from viscount.reference.library import Library

# The sources that rest on measurements alone. The others may hold estimates, and do not say where.
MEASURED_SOURCES = (handbooks.VDI_TABLE_SOURCE, handbooks.HANDBOOK_SOURCE)
EXACTLY_STRAIGHT = 1e-6  # in ln viscosity; no measured liquid follows Andrade's equation so closely


def library_of(catalogue: Mapping[str, Compound]) -> Library:
    compounds = [compound for compound in catalogue.values() if compound.cas and compound.curve]
    curves = {compound.cas: _curve_of(compound) for compound in compounds if not compound.may_be_estimated}
    on_trial = [compound for compound in compounds if _supported_range(compound) and not _is_generated(compound)]
    on_trial.sort(key=lambda compound: curves[compound.cas].name)
    return Library(
        liquids={compound.cas: curves[compound.cas].between(*_supported_range(compound)) for compound in on_trial},
        tabulated=[compound.cas for compound in on_trial if _is_tabulated(compound)],
        curves=curves,
        metals=handbooks.metal_constants(),
    )


def left_out(catalogue: Mapping[str, Compound], fluids: CoolPropFluids) -> Iterator[dict[str, str]]:
    """A row for each of CoolProp's curves that is no reference, each rejected value, and each generated curve."""

    def row(cas: str, name: str, source: str, reason: str) -> dict[str, str]:
        return {"liquid": identity.describe(cas, name)[0], "cas": cas, "source": source, "reason": reason}

    for curve, reason in fluids.pure:
        if reason:
            yield row(curve.cas, curve.name, curve.source, reason)
    for compound in catalogue.values():
        for rejection in compound.rejected:
            yield row(compound.cas, compound.name, rejection.value, rejection.reason)
        if compound.curve and _supported_range(compound) and _is_generated(compound):
            reason = "generated from Andrade's equation, which is on trial"
            yield row(compound.cas, compound.name, compound.curve.source, reason)


def _supported_range(compound: Compound) -> list[float]:
    """The ends, in K, of a reference correlation or of the sources of measurements that confirm a curve; else empty."""
    if compound.curve and compound.has_correlation:
        return list(compound.curve.temperature[[0, -1]])
    ends = [end for source in MEASURED_SOURCES for end in compound.confirmed_by.get(source, ())]
    if compound.curve and ends and len(compound.curve.between(min(ends), max(ends)).temperature) >= FEWEST_POINTS:
        return [min(ends), max(ends)]
    return []


def _is_tabulated(compound: Compound) -> bool:
    """Whether something vouches for its hot end. The VDI's tables run to the critical point; the handbook does not."""
    return compound.has_correlation or handbooks.VDI_TABLE_SOURCE in compound.confirmed_by


def _is_generated(compound: Compound) -> bool:
    """Whether its curve is Andrade's equation with some constants."""
    assert compound.curve
    x, y = 1 / compound.curve.temperature, np.log(compound.curve.curves["viscosity"])
    intercept, slope = fit_line(x, y)
    return bool(np.abs(intercept + slope * x - y).max() < EXACTLY_STRAIGHT)


def _curve_of(compound: Compound) -> ReferenceCurve:
    assert compound.curve
    name, family = identity.describe(compound.cas, compound.curve.name)
    curves = {quantity: values for quantity, values in compound.curve.curves.items() if quantity != "disagreement"}
    return replace(compound.curve, name=name, family=family, constants=compound.constants, curves=curves)

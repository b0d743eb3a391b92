"""The pure liquids that are most like a lubricant. Data sheets are too few and too sparse to learn from alone."""

from collections.abc import Sequence

import numpy as np

from viscount.series import Series

FEWEST_ATOMS = 10  # beside hydrogen
THINNEST, JUDGED_AT = 2e-3, 313.15  # Pa s, and K
FOREIGN_GROUPS = ("amine", "amide", "nitrile", "nitro", "N", "S", "P", "F", "Cl", "Br", "I", "Si")


def kin_of_lubricants(series: Sequence[Series]) -> list[Series]:
    """The thick hydrocarbons, esters and ethers among those that have a CAS number."""
    from viscount.reference.molecules import molecule_of
    from viscount.reference.structure import shipped_regression

    kin = []
    for member in series:
        if member.kinematic or np.interp(JUDGED_AT, member.temperature, member.viscosity) < THINNEST:
            continue
        molecule = molecule_of(member.cas, shipped_regression()) if member.cas else None
        if not molecule or molecule.donors or any(molecule.groups[name] for name in FOREIGN_GROUPS):
            continue
        if molecule.groups["atoms"] >= FEWEST_ATOMS:
            kin.append(member)
    return kin

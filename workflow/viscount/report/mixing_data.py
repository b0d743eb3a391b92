"""What the calculator needs to mix two liquids: the constants, the networks, and the facts about each substance."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import Any

import numpy as np

from viscount.errors import InputError
from viscount.helpers.files import plain
from viscount.mixing import aqueous, constants, hazards
from viscount.mixing.component import Part, known_part
from viscount.mixing.departure import features, shipped_departure
from viscount.mixing.wording import WORDING
from viscount.physics.base import ROOM
from viscount.physics.mixing_rules import REFUTAS_OFFSET
from viscount.reference.compound import USUAL_EXPANSION, Compound
from viscount.reference.solution import POLE, Solution, solute_names

DIGITS = 6


def mixing_data(compounds: Mapping[str, Compound], solutions: Sequence[Solution]) -> dict[str, Any]:
    """Its substances have the keys of the catalogue."""
    by_cas, departure = {solution.cas: solution for solution in solutions}, shipped_departure()
    substances = {}
    for key in dict.fromkeys([*compounds, *by_cas]):
        with suppress(InputError):  # it has neither a curve, an estimate nor a solution
            substances[key] = _substance(known_part(key, compounds.get(key), by_cas.get(key)))
    others = {"BOILING_WATER": aqueous.BOILING_WATER, "POLE": POLE, "REFUTAS_OFFSET": REFUTAS_OFFSET, "ROOM": ROOM}
    others |= {"USUAL_EXPANSION": USUAL_EXPANSION, "FEATURES": len(features(None))}
    return {
        "constants": {name: value for name, value in vars(constants).items() if name.isupper()} | others,
        "wording": WORDING,
        "separate": hazards.SEPARATE,
        "react": hazards.REACT,
        "oilTraits": sorted(hazards.OIL_TRAITS),
        "departure": departure.stored(),
        "substances": substances,
        "solutions": by_cas,
        "solutes": solute_names(solutions),
    }


def _substance(part: Part) -> dict[str, Any]:
    """Most features are 0, so only the others are kept, by their positions."""
    own = features(part.molecule) if part.molecule or part.is_water else np.array([])
    entry = {
        "molarMass": part.molar_mass,
        "roomDensity": part.room_density,
        "isLiquid": part.liquid is not None,
        "traits": sorted(hazards.traits(part)),
        "features": {int(position): own[position] for position in np.flatnonzero(own)},
    }
    return dict(plain(entry, DIGITS))

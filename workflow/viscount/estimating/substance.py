"""Find out which liquid is meant, and what is known of it."""

import math
from dataclasses import dataclass, field, fields, replace
from difflib import get_close_matches

from chemicals.identifiers import search_chemical
from chemicals.phase_change import Tm, Tm_methods

from viscount.errors import InputError
from viscount.papers.thomas_1946 import CAS_NUMBERS
from viscount.reference import identity
from viscount.reference.liquid import Constants

CONSTANTS = "--molar-mass, --critical-temperature and --critical-pressure"
MELTING_SOURCES = ("CRC_ORG", "CRC_INORG", "COMMON_CHEMISTRY", "WEBBOOK", "OPEN_NTBKM")
PLAUSIBLE = {  # in SI; wide enough for any liquid, and narrow enough to catch a wrong unit
    "molar_mass": (1e-3, 10, "kg/mol"),
    "critical_temperature": (2, 3e4, "K"),
    "critical_pressure": (5e4, 5e9, "Pa"),
    "critical_volume": (5e-6, 2e-2, "m3/mol"),
    "density": (20, 3e4, "kg/m3"),
    "viscosity": (1e-7, 1e13, "Pa s"),
}


@dataclass(frozen=True)
class Substance:
    """`given` holds what the user stated, in SI."""

    name: str
    cas: str = ""
    constants: Constants = field(default_factory=Constants)
    melting_point: float = math.nan
    given: dict[str, float] = field(default_factory=dict)

    def with_constants(self, known: Constants) -> "Substance":
        stated = {f.name: self.given[f.name] for f in fields(Constants) if f.name in self.given}
        return replace(self, constants=replace(known, **stated))


def identify(name: str | None, given: dict[str, float]) -> Substance:
    for quantity, value in given.items():
        lowest, highest, unit = PLAUSIBLE[quantity]
        if not lowest <= value <= highest:
            raise InputError(f"no liquid has a {quantity.replace('_', ' ')} of {value:g} {unit}. Check the unit")
    name = (name or "").strip()
    cas = _find_cas(name, thorough="molar_mass" not in given) if name else ""
    if cas:
        sources = [source for source in MELTING_SOURCES if source in Tm_methods(cas)]
        melting = float(Tm(cas, method=sources[0])) if sources else math.nan
        return Substance(identity.describe(cas, name)[0], cas, melting_point=melting, given=given).with_constants(
            identity.constants(cas)
        )
    if "molar_mass" in given:
        return Substance(name or "liquid", given=given).with_constants(Constants())
    if not name:
        raise InputError(f"name a liquid, or give {CONSTANTS}")
    names = identity.known_names() | CAS_NUMBERS
    matches = get_close_matches(name.lower(), names, 6, 0.7)
    near = [identity.describe(names[match], match)[0] for match in matches]
    guesses = f" Did you mean: {'; '.join(dict.fromkeys(near))}?" if near else ""
    raise InputError(f"'{name}' is not a known liquid.{guesses} Use its CAS number, or give {CONSTANTS}")


def _find_cas(name: str, *, thorough: bool) -> str:
    cas = CAS_NUMBERS.get(name.lower()) or identity.known_cas(name)
    if cas or not thorough:
        return cas
    try:
        return str(search_chemical(name).CASs)
    except ValueError:
        return ""

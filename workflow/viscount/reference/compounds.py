"""All that is known of a pure compound, found by its name. What was looked up once is cached."""

import hashlib
import sys
from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np

from viscount.reference import naming
from viscount.reference.cache import cached
from viscount.reference.liquid import Constants, Library, Liquid, library_from, liquid_from
from viscount.reference.structure import Molecule


@dataclass(frozen=True)
class Compound:
    """In SI; NaN where unknown. `curve` is the best that won the vote, and `confirmed` if another source supports it.

    `molecule` is None for all but organic molecules. `rejected` says which values of the tables were not believed.
    """

    name: str
    cas: str
    constants: Constants
    melting_point: float
    boiling_point: float
    molecule: Molecule | None
    curve: Liquid | None
    confirmed: bool
    rejected: list[str]

    @classmethod
    def from_stored(cls, stored: dict[str, Any]) -> "Compound":
        def known(entry: dict[str, Any]) -> dict[str, Any]:
            return {key: np.nan if value is None else value for key, value in entry.items()}

        molecule, curve = stored["molecule"], stored["curve"]
        parts: dict[str, Any] = {
            "constants": Constants(**known(stored["constants"])),
            "molecule": molecule and Molecule(**known(molecule)),
            "curve": curve and liquid_from(curve),
        }
        return cls(**known(stored) | parts)


def look_up(name: str) -> Compound:
    """Raises InputError unless the name means one pure compound."""
    if found := tabulated(name):
        return found

    def describe() -> Compound:
        from viscount.reference.build import describe_compound

        cas = naming.find_cas(name)
        return tabulated(cas) or describe_compound(cas, [])

    return Compound.from_stored(
        cached(f"names/{hashlib.sha256(naming.tidy(name).encode()).hexdigest()[:24]}", describe)
    )


def tabulated(name: str) -> Compound | None:
    """A compound that has a table of viscosity. Quick, and deaf to near misses."""
    key = naming.tidy(name)
    cas = key if naming.is_cas(key) else _names().get(key)
    stored = _catalogue().get(cas) if cas else None
    return Compound.from_stored(stored) if stored else None


@cache
def cached_library() -> Library:
    def build() -> Library:
        from viscount.reference.build import build_library

        return build_library()

    return library_from(cached("library", build))


@cache
def _names() -> dict[str, str]:
    return dict(cached("names", naming.tabulated_names))


@cache
def _catalogue() -> dict[str, Any]:
    def build() -> dict[str, Compound]:
        print("Preparing the reference data. This happens once.", file=sys.stderr)
        from viscount.reference.build import build_catalogue

        return build_catalogue(cached_library())

    return dict(cached("compounds", build))

"""The library: the part of the catalogue that the papers and the trials use. filtering.py chooses it."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from viscount.helpers.files import read_json
from viscount.reference.curve import Constants, ReferenceCurve, constants_from, curve_from


@dataclass(frozen=True)
class Library:
    """Today's curves, by CAS number."""

    liquids: dict[str, ReferenceCurve]  # those on trial, each over the range in which measurements support it
    tabulated: list[str]  # those of them that are supported towards the critical point
    curves: dict[str, ReferenceCurve] = field(default_factory=dict)  # every whole curve, for single comparisons
    metals: dict[str, Constants] = field(default_factory=dict)  # by name; most of these constants are estimates

    def find(self, cas: str) -> ReferenceCurve | None:
        return self.curves.get(cas)

    def named(self, name: str) -> ReferenceCurve:
        return next(liquid for liquid in self.liquids.values() if liquid.name == name)


def read_library(path: Path | str) -> Library:
    return library_from(read_json(path))


def library_from(stored: dict[str, Any]) -> Library:
    return Library(
        curves={cas: curve_from(entry) for cas, entry in stored["curves"].items()},
        liquids={cas: curve_from(entry) for cas, entry in stored["liquids"].items()},
        tabulated=stored["tabulated"],
        metals={name: constants_from(entry) for name, entry in stored["metals"].items()},
    )

"""A reference liquid, and the library of them as it is stored between stages."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal

import numpy as np

from viscount.files import read_json
from viscount.physics.base import Array, Values

Kind = Literal[
    "correlation", "table", "dippr", "unconfirmed", "handbook"
]  # unconfirmed: a DIPPR curve, perhaps an estimate
ASSOCIATED = ("alcohol", "acid", "amine", "hydride", "associated")  # the families with hydrogen bonds
SLACK = 0.011  # K; so that 0 °C counts as inside a range that starts at water's triple point
POINTS = 121  # enough for interpolation to stay far inside any source's own uncertainty


@dataclass(frozen=True)
class Constants:
    """In SI; NaN where unknown."""

    molar_mass: float = np.nan
    critical_temperature: float = np.nan
    critical_pressure: float = np.nan
    critical_volume: float = np.nan
    acentric_factor: float = np.nan
    critical_viscosity: float = np.nan


@dataclass(frozen=True)
class Liquid:
    """Properties of the saturated liquid, tabulated over the range in which their source holds."""

    name: str
    cas: str
    kind: Kind
    source: str
    temperature: Array
    curves: dict[str, Array]
    family: str = ""
    constants: Constants = field(default_factory=Constants)

    def at(self, quantity: str, temperature: Values) -> Array:
        """A property, interpolated as its logarithm against 1/T. NaN outside the source's range."""
        values = self.curves.get(quantity, self.temperature * np.nan)
        found = np.exp(np.interp(-1 / np.asarray(temperature), -1 / self.temperature, np.log(values)))
        inside = (temperature >= self.temperature[0] - SLACK) & (temperature <= self.temperature[-1] + SLACK)
        return np.where(inside, found, np.nan)


@dataclass(frozen=True)
class Library:
    """`liquids` passed every rule; `handbook` curves serve only for single comparisons. Both are keyed by CAS."""

    liquids: dict[str, Liquid]
    handbook: dict[str, Liquid]
    left_out: list[dict[str, str]]

    def find(self, cas: str, temperature: Values | None = None) -> Liquid | None:
        """The best source for a liquid; given temperatures, the one that covers the most of them."""
        sources = [shelf[cas] for shelf in (self.liquids, self.handbook) if cas in shelf]
        if temperature is not None:
            sources.sort(key=lambda liquid: np.isnan(liquid.at("viscosity", temperature)).sum())
        return sources[0] if sources else None

    def named(self, name: str) -> Liquid:
        return next(liquid for liquid in self.liquids.values() if liquid.name == name)


def read_library(path: Path | str) -> Library:
    stored = read_json(path)
    for liquids in (stored["liquids"], stored["handbook"]):
        for cas, entry in liquids.items():
            entry["temperature"] = np.array(entry["temperature"], float)
            entry["curves"] = {name: np.array(values, float) for name, values in entry["curves"].items()}
            entry["constants"] = Constants(**{k: v for k, v in entry["constants"].items() if v is not None})
            liquids[cas] = Liquid(**entry)
    return Library(**stored)

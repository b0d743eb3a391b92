"""The mixtures of a file of states, whose column `liquid` has each part's CAS number and its per cent by mass."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from viscount.liquids.concentrations import whole_fractions
from viscount.physics.base import Array
from viscount.physics.solutions import WATER_MOLAR_MASS
from viscount.reading.parts import parse_parts
from viscount.reference.dilute import MOST_DILUTE
from viscount.reference.solution import WATER
from viscount.reference.substance import substance_named

HANDBOOK, ETHANOLAMINE, OTHER_SOLUTES = "solutions at 20 C", "ethanolamine", "other solutes"
BRINES, THREE_LIQUIDS = "brines", "three liquids"


@dataclass(frozen=True)
class System:
    """The measured states of one set of parts. Water comes last."""

    kind: str  # the file's `set`
    parts: tuple[str, ...]
    fractions: Array  # a row for each part
    temperature: Array
    viscosity: Array  # NaN where it was not measured, as is the density
    density: Array

    def part(self, kept: Array) -> "System":
        arrays = {name: getattr(self, name)[..., kept] for name in ("fractions", "temperature", "viscosity", "density")}
        return replace(self, **arrays)


def read_systems(file: str) -> Iterator[System]:
    table = pd.read_csv(file)
    table = table[table.set.isin([HANDBOOK, ETHANOLAMINE, OTHER_SOLUTES, BRINES, THREE_LIQUIDS])]
    table = table.assign(recipe=table.liquid.map(_recipe))
    for _, rows in table.groupby([table.set, table.recipe.map(tuple)]):
        fractions = np.transpose([list(recipe.values()) for recipe in rows.recipe])
        columns = (rows[name].to_numpy() for name in ("temperature_K", "viscosity_Pa_s", "density_kg_m3"))
        yield System(rows.set.iloc[0], tuple(rows.recipe.iloc[0]), fractions, *columns)


def with_mixtures(system: System, mixtures: pd.DataFrame) -> System:
    """A liquid's solutions, with those of a file of mixtures if the handbook has its viscosities only while dilute."""
    cas, is_first = system.parts[0], mixtures["first"] == system.parts[0]
    rows = mixtures[(is_first & (mixtures.second == WATER)) | ((mixtures["first"] == WATER) & (mixtures.second == cas))]
    highest = system.fractions[0][np.isfinite(system.viscosity)].max()
    if system.kind != HANDBOOK or highest > MOST_DILUTE or rows.empty:
        return system
    by_mole = np.where(rows["first"] == cas, rows.mole_fraction, 1 - rows.mole_fraction)
    mass = by_mole * substance_named(cas).molar_mass
    fraction = mass / (mass + (1 - by_mole) * WATER_MOLAR_MASS)
    added = fraction > 0
    return replace(
        system,
        fractions=np.hstack([system.fractions, [fraction[added], 1 - fraction[added]]]),
        temperature=np.append(system.temperature, rows.temperature_K[added]),
        viscosity=np.append(system.viscosity, rows.viscosity_Pa_s[added]),
        density=np.append(system.density, np.full(added.sum(), np.nan)),
    )


def _recipe(text: str) -> dict[str, float]:
    parts = parse_parts([text])
    pairs = zip((part.liquid for part in parts), whole_fractions(parts), strict=True)
    return dict(sorted(pairs, key=lambda pair: (pair[0] == WATER, pair[0])))

"""The substances of the catalogue and the solutes, for the calculator. site/calculator/data.js describes each field."""

import re
from dataclasses import asdict, dataclass
from functools import cached_property
from typing import Any

import numpy as np

from viscount.errors import NoDataError
from viscount.helpers.files import plain
from viscount.liquids.liquid import Liquid
from viscount.liquids.named import NamedLiquid
from viscount.liquids.resolver import liquid_of_substance
from viscount.mixing import hazards
from viscount.mixing.departure import features
from viscount.physics.base import Array
from viscount.physics.density import DensityCurve
from viscount.reference import naming
from viscount.reference.compound import Compound
from viscount.reference.dilute import estimated_solution
from viscount.reference.own_tables import listed_in, rows_of_table
from viscount.reference.solution import WATER, Solution, solute_names
from viscount.reference.solution_fits import shipped_fits
from viscount.reference.spelling import key_of
from viscount.reference.substance import Substance, hydrate_named

FILES = 160  # among which the substances are dealt out; one then has about 40 kB
LONGEST_TYPED = 24  # characters in the key of a rare name. The longer ones are most of their bulk
MOST_ALIASES = 3  # that a suggestion shows
DIGITS, ROUGH_DIGITS = 7, 5  # enough that the last digit shown seldom differs from the command's


@dataclass(frozen=True)
class SubstanceTables:
    """The reference data. A substance's key is its CAS number, or its name if it has none."""

    compounds: dict[str, Compound]
    solutions: dict[str, Solution]
    names: naming.Names

    def index(self) -> dict[str, Any]:
        """What is needed to find a substance by a name, and the file that has it. Rows are shorter than objects."""
        aliases, spellings = _by_meaning(naming.aliases()), _by_meaning(self.names)
        rows = []
        for key, file in self._file_of.items():
            name = (self.compounds.get(key) or self.solutions[key]).name
            its_own = key_of(name)
            other_names = [alias for alias in aliases.get(key, []) if alias != name][:MOST_ALIASES]
            keys = sorted(spellings.get(key, []), key=lambda spelling: spelling != its_own)
            rows.append([key, name, file, other_names, keys])
        return {"index": rows, "solutes": self._solute_names}

    def files(self) -> dict[str, Any]:
        """The content of each file by its name: some substances, or all that explains an unknown name."""
        files: dict[str, Any] = {"unknown-names": self._unknown_names()}
        for key, file in self._file_of.items():
            files.setdefault(file, {})[key] = self._entry(key)
        return files

    @cached_property
    def _file_of(self) -> dict[str, str]:
        keys = dict.fromkeys([*self.compounds, *self.solutions])
        return {key: str(position % FILES) for position, key in enumerate(keys)}

    @cached_property
    def _solute_names(self) -> dict[str, str]:
        return solute_names(self.solutions.values())

    def _unknown_names(self) -> dict[str, Any]:
        refusals = [
            {
                "names": [key_of(pattern) for pattern in listed_in(row["names"])],
                "reason": row["reason"],
                "examples": re.findall(r"'([^']+)'", row["reason"]),
            }
            for row in rows_of_table("refusals.csv")
        ]
        rarer = (spelling for spelling, meant in self.names.items() if meant not in self._file_of)
        return {
            "refusals": refusals,
            "isomers": naming.names_of_several_isomers(),
            "rarer": [spelling for spelling in rarer if len(spelling) <= LONGEST_TYPED],
        }

    def _entry(self, key: str) -> dict[str, Any]:
        compound = self.compounds.get(key)
        hydrate = compound and hydrate_named(compound.name, compound, self._solute_named)
        substance = hydrate or Substance(compound, self.solutions.get(key))
        try:
            entry = _facts(liquid_of_substance(key, substance))
        except NoDataError as error:
            return {"name": substance.name, "refusal": str(error)}
        if compound and substance.is_estimated_in_water:
            entry["dilute"] = plain(estimated_solution(compound, self.compounds[WATER], shipped_fits()), DIGITS)
        return entry

    def _solute_named(self, name: str) -> Solution | None:
        return self.solutions.get(self._solute_names.get(key_of(name), ""))


def density_entry(curve: DensityCurve) -> dict[str, Any]:
    return {
        "temperature": plain(_axis(curve.temperature), DIGITS),
        "values": plain(np.exp(curve.ln_density), DIGITS),
        "slope": plain(curve.slope, DIGITS),
        "halfWidth": plain(curve.half_width, DIGITS),
        "basis": curve.basis,
    }


def _by_meaning(names: naming.Names) -> dict[str, list[str]]:
    grouped: dict[str, list[str]] = {}
    for name, meant in names.items():
        grouped.setdefault(meant, []).append(name)
    return grouped


def _facts(liquid: Liquid) -> dict[str, Any]:
    """Most features are 0, so only the others are kept."""
    substance = liquid.substance
    inputs = features(substance.molecule) if substance.molecule or substance.mixes_as_water else np.array([])
    facts = {
        "key": substance.key,
        "name": substance.name,
        "category": substance.category,
        "molarMass": substance.molar_mass,
        "anhydrousFraction": substance.anhydrous_fraction,
        "isBrine": substance.is_brine,
        "isProduct": substance.is_product,
        "isSolid": substance.is_solid,
        "traits": sorted(hazards.traits(liquid)),
        "features": {int(position): inputs[position] for position in np.flatnonzero(inputs)},
        "solution": substance.solution,
    }
    entry = dict(plain(facts, DIGITS))
    if substance.density_curve:
        entry["density"] = density_entry(substance.density_curve)
    if isinstance(liquid, NamedLiquid):
        entry["curve"] = _curve(liquid)
    return entry


def _curve(liquid: NamedLiquid) -> dict[str, Any]:
    """A constant half-width is given once."""
    compound, half_widths = liquid.compound, liquid.half_widths
    entry = {
        "name": compound.name,
        "source": liquid.model,
        "notes": [{"message": note.message.name, "values": dict(note.values)} for note in liquid.notes],
        "warningsAsAPart": [warning.text() for warning in liquid.warnings_as_a_part],
        "intervalKind": liquid.interval_kind.name,
        "isEstimated": liquid.is_estimated,
        "kinematic": liquid.kinematic,
        "reach": liquid.reach,
        "waxyBelow": compound.product.waxy_below if compound.product else 0,
        "estimate": compound.estimate if compound.curve else None,
        "temperature": _axis(liquid.temperatures),
    }
    arrays = {
        "viscosity": plain(liquid.viscosities, DIGITS),
        "halfWidths": plain(half_widths if np.ptp(half_widths) else half_widths[:1], ROUGH_DIGITS),
    }
    return dict(plain(entry | asdict(liquid.phase_limits))) | arrays


def _axis(temperature: Array) -> Array:
    """Even steps are given by their ends."""
    if len(temperature) < 3:
        return temperature
    first, last = temperature[[0, -1]]
    even = first + (last - first) / (len(temperature) - 1) * np.arange(len(temperature))
    return temperature[[0, -1]] if np.abs(temperature / even - 1).max() < 1e-5 else temperature

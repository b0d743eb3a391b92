"""One part of a mixture: a liquid, or something that dissolves in water, with what mixing must know of it."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from viscount.errors import InputError
from viscount.liquids.liquid import Liquid
from viscount.liquids.named import liquid_of
from viscount.mixing.wording import worded
from viscount.physics.base import ROOM, Array
from viscount.predicting.prediction import Prediction, Remarks
from viscount.reference.compound import Compound
from viscount.reference.solution import WATER, Solution
from viscount.reference.structure import Molecule

HOTTEST_MELTING = 350.0  # K; a solute that melts above this is taken for a solid


@dataclass(frozen=True, eq=False)
class Part:
    name: str
    liquid: Liquid | None  # None for a salt or a sugar
    compound: Compound | None = None
    solution: Solution | None = None  # its solutions in water, if a correlation is published
    is_oil: bool = False  # it is known only by its viscosities, as the trade knows an oil

    @property
    def cas(self) -> str:
        known = self.solution or self.compound
        return known.cas if known else ""

    @property
    def is_water(self) -> bool:
        return self.cas == WATER

    @property
    def molecule(self) -> Molecule | None:
        return self.compound.molecule if self.compound else None

    @property
    def molar_mass(self) -> float:
        if self.solution:
            return self.solution.molar_mass
        if self.molecule:
            return self.molecule.molar_mass
        return self.compound.constants.molar_mass if self.compound else np.nan

    @cached_property
    def room_density(self) -> float:
        """By which a volume is measured out."""
        return float(self.density(np.array([ROOM]))[0])

    @property
    def kinematic(self) -> bool:
        return bool(self.liquid and self.liquid.series.kinematic)

    def density(self, temperature: Array) -> Array:
        """NaN if there is none."""
        known = self.compound.density_at(temperature) if self.compound else np.full(len(temperature), np.nan)
        if self.liquid and self.liquid.series.densities is not None:
            return np.where(np.isnan(known), np.exp(self.liquid.series.ln_density(temperature)), known)
        return known

    def require(self, kinematic: bool) -> None:
        """Raises InputError unless it is a liquid that has this kind of viscosity."""
        if not self.liquid:
            raise InputError(f"'{self.name}' is no liquid by itself, and we know its solutions only in water")
        if kinematic != self.kinematic and np.isnan(self.room_density):
            raise InputError(
                f"the parts mix dynamic and kinematic viscosities, and we lack the density of '{self.name}' to convert "
                "them. Give all in one kind, such as cP or cSt"
            )

    def at(self, temperature: Array, kinematic: bool) -> Prediction:
        """In the kind of viscosity that is asked for. Its remarks say which part they are of."""
        assert self.liquid
        own = self.liquid.at(temperature)
        factor = np.ones(len(temperature))
        if kinematic != self.kinematic:
            factor = 1 / self.density(temperature) if kinematic else self.density(temperature)
        return replace(
            own,
            value=factor * own.value,
            lower=factor * own.lower,
            upper=factor * own.upper,
            withheld=self._named(own.withheld),
            cautions=self._named(own.cautions),
        )

    def _named(self, remarks: Remarks) -> Remarks:
        return {worded("of a part", name=self.name, remark=text): applies for text, applies in remarks.items()}


def known_part(name: str, compound: Compound | None, solution: Solution | None) -> Part:
    """Raises InputError if we know neither its viscosity nor its solutions."""
    is_solid = solution and compound and compound.melting_point > HOTTEST_MELTING  # its curve would be of the melt
    try:
        liquid = liquid_of(compound, name) if compound and not is_solid else None
    except InputError:
        if not solution:
            raise
        liquid = None
    return Part(name, liquid, compound, solution)

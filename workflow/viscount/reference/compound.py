"""All that is known of a substance."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from viscount.physics.base import ROOM
from viscount.physics.density import DensityCurve
from viscount.reference.curve import Constants, ReferenceCurve, Rejection, curve_from
from viscount.reference.structure import Molecule

USUAL_EXPANSION = 9e-4  # for each K; organic liquids have from 5e-4 to 15e-4


@dataclass(frozen=True)
class Compound:
    """A substance of the catalogue, in SI; NaN where unknown.

    `curve` is the best that won the vote, and `confirmed_by` has the other sources that support it, each with its range
    in K.

    A fluid that is no pure compound has no `cas`. `molecule` is None for all but organic molecules. `rejected` says
    which values of the tables were not believed.
    """

    name: str
    cas: str
    constants: Constants
    melting_point: float
    boiling_point: float
    molecule: Molecule | None
    curve: ReferenceCurve | None
    confirmed_by: dict[str, list[float]]
    rejected: list[Rejection]
    room_density: float = np.nan  # of the liquid near 20 °C, from a handbook
    category: str = ""  # "aqueous" if it is mostly water, "oil" or "metal"

    @property
    def has_correlation(self) -> bool:
        """Whether its curve is a reference correlation."""
        return bool(self.curve and self.curve.kind == "correlation")

    @property
    def may_be_estimated(self) -> bool:
        """Whether its curve is a lone one of ChemSep's, which does not say which of its curves are estimates."""
        return bool(self.curve and self.curve.kind == "chemsep" and not self.confirmed_by)

    @cached_property
    def density_curve(self) -> DensityCurve | None:
        """The densities that come with its curve, and the handbook's at 20 °C if they do not reach that."""
        points = self.curve.densities if self.curve else None
        if points is None:
            points = np.empty((2, 0))
        reaches_room = points.size and points[0, 0] <= ROOM <= points[0, -1]
        if self.room_density > 0 and not reaches_room:
            points = np.column_stack([points, [ROOM, self.room_density]])
        return DensityCurve.through(points[0], points[1], lone_slope=-USUAL_EXPANSION) if points.size else None

    @classmethod
    def from_stored(cls, stored: dict[str, Any]) -> "Compound":
        def known(entry: dict[str, Any]) -> dict[str, Any]:
            return {key: np.nan if value is None else value for key, value in entry.items()}

        molecule, curve = stored["molecule"], stored["curve"]
        parts: dict[str, Any] = {
            "constants": Constants(**known(stored["constants"])),
            "molecule": molecule and Molecule(**known(molecule)),
            "curve": curve and curve_from(curve),
            "rejected": [Rejection(*entry) for entry in stored["rejected"]],
        }
        return cls(**known(stored) | parts)

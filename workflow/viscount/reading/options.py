"""What a user can say about a file that does not explain itself."""

from dataclasses import dataclass
from typing import Literal

from viscount.errors import InputError
from viscount.units import parse_unit


@dataclass(frozen=True, kw_only=True)
class ReadOptions:
    """A column is given by its header, or by its number from 1."""

    temperature_column: str | int | None = None
    viscosity_column: str | int | None = None
    liquid_column: str | int | None = None
    density_column: str | int | None = None
    group_column: str | int | None = None
    temperature_unit: str | None = None
    viscosity_unit: str | None = None
    density_unit: str | None = None
    decimal: Literal["point", "comma"] | None = None
    encoding: str | None = None
    sheet: str | None = None
    name: str | None = None

    def __post_init__(self) -> None:
        if self.decimal not in (None, "point", "comma"):
            raise InputError(f"--decimal must be point or comma, not '{self.decimal}'")
        for quantity in ("temperature", "viscosity", "density"):
            if unit := getattr(self, f"{quantity}_unit"):
                parse_unit(unit, quantity)

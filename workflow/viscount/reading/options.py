"""What a user can say about a file that does not explain itself."""

from collections.abc import Collection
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
    table: int | None = None
    name: str | None = None

    def __post_init__(self) -> None:
        if self.decimal not in (None, "point", "comma"):
            raise InputError(f"--decimal must be point or comma, not '{self.decimal}'")
        for quantity in ("temperature", "viscosity", "density"):
            if unit := getattr(self, f"{quantity}_unit"):
                parse_unit(unit, quantity)
        if self.table is not None and not (str(self.table).isdecimal() and int(self.table) > 0):
            raise InputError(f"--table must be a number from 1, not '{self.table}'")

    @property
    def given(self) -> dict[str, str | int]:
        """By their spelling on the command line."""
        return {f"--{name.replace('_', '-')}": value for name, value in vars(self).items() if value is not None}

    def refuse(self, flags: Collection[str], what: str) -> None:
        """An option is obeyed or refused, and never ignored."""
        if useless := [flag for flag in self.given if flag in flags]:
            raise InputError(f"{useless[0]} does not apply to {what}. Leave it out")

    def allow_only(self, flags: Collection[str], what: str) -> None:
        self.refuse([flag for flag in self.given if flag not in flags], what)

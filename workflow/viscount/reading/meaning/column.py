"""What is known of one column."""

from collections.abc import Sequence
from dataclasses import dataclass

from viscount.units import Unit


@dataclass(frozen=True)
class Column:
    """`label` is what the header says beside quantity and unit. `fault` is why the unit cannot be used."""

    header: str
    role: str = "other"
    unit: Unit | None = None
    label: str = ""
    rank: int = 0  # among columns of one role, lower is likelier
    fault: str = ""
    at: float | None = None  # a temperature named in the header, in K
    at_unit: str = ""
    at_is_marked: bool = False  # by a degree sign or an "at", so that it is no part of a name such as PEG 20K
    base: float = 0.0  # of the logarithm that the header names; NaN if it does not say which
    has_factor: bool = False  # a power of ten that could not be placed
    coverage: float = 1.0  # of an uncertainty: how many standard ones it is
    remark: str = ""  # for the user to hear


def with_role(columns: Sequence[Column], role: str) -> list[int]:
    """The likeliest first."""
    return sorted((i for i, column in enumerate(columns) if column.role == role), key=lambda i: columns[i].rank)

"""The arguments of `fit`, `predict` and `mix`, for Python and for the command line. They inherit the reader's."""

from collections.abc import Iterable, Sequence
from dataclasses import KW_ONLY, dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any, Union

from viscount.helpers.arguments import argument, descriptions
from viscount.reading.options import ReadOptions

if TYPE_CHECKING:
    import pandas as pd

TableSource = Union[str, Path, "pd.DataFrame"]
Typed = str | float  # a text with its unit, or a number in SI
OneOrMany = Typed | Iterable[Typed]
TypedPoints = str | Iterable[str | tuple[Typed, Typed]]


@dataclass(frozen=True)
class FitQuestion(ReadOptions):
    """Which liquids, by which model, and how to draw them. In a Question, `source` may also be fits made before."""

    source: Any = argument("Your measurements; - for standard input.", "[FILE]", positional=True)
    _: KW_ONLY
    points: TypedPoints | None = argument(
        "A measurement such as 40C=46cSt, in place of a file. May be repeated.", "T=V", flag="--point", repeated=True
    )
    family: str | None = argument("molecular, eutectic, oil (a crude), lubricant or melt; by default inferred.", "NAME")
    model: str | None = argument("One model, such as vogel; `fit` lists them all.", "NAME")
    plot: str | Path | None = argument("Also draw a figure: .png, .svg or .pdf.", "FILE")
    units: str | None = argument("The units of the table, plot and warnings, such as C,cSt or SI.", "T,V")
    reference: str | None = argument("Creighton's reference; by default the most alike.", "LIQUID")
    prior: str | Path | None = argument("A prior from `viscount learn`.", "JSON")

    def __post_init__(self) -> None:
        super().__post_init__()
        # They are looked at more than once, which would use up an iterator such as zip gives.
        object.__setattr__(self, "points", listed(self.points))


@dataclass(frozen=True)
class Question(FitQuestion):
    """The same, and what is wanted of them: viscosities at temperatures, or the reverse."""

    at: OneOrMany | None = argument(
        "A temperature such as 40C, or a range with its step, 20C:100C:10. May be repeated.", "T", repeated=True
    )
    _: KW_ONLY
    at_file: TableSource | None = argument("Columns liquid,temperature_K.", "CSV")
    for_viscosity: OneOrMany | None = argument(
        "Find the temperature for this, such as 18cSt. May be repeated.", "V", repeated=True
    )
    liquid: str | Iterable[str] | None = argument(
        "A name, a CAS number, or a grade such as ISO VG 46 or 5W-30. May be repeated.", "NAME", repeated=True
    )
    viscosity_index: Typed | None = argument("Sets the slope of an oil that has one point or a grade.", "VI")

    def __post_init__(self) -> None:
        super().__post_init__()
        object.__setattr__(self, "liquid", listed(self.liquid))


AT, UNITS = (descriptions(Question)[name] for name in ("at", "units"))


@dataclass(frozen=True)
class MixQuestion(ReadOptions):
    """Which parts, and what is wanted of their mixture. The reader's options apply to its file."""

    parts: Sequence[str] | None = argument(
        "A fraction and a liquid, such as '40% glycerol' or '30% 32cSt'. One part may have no fraction.",
        "[PART]...",
        positional=True,
        repeated=True,
    )
    _: KW_ONLY
    by: str | None = argument("What the fractions are of: mass, mole or volume.", "BASIS")
    at: OneOrMany | None = argument(AT.help, AT.metavar, repeated=True)
    for_viscosity: OneOrMany | None = argument(
        "Find the fraction of the first part for this, such as 2cP. May be repeated.", "V", repeated=True
    )
    at_file: TableSource | None = argument(
        "Columns first,second,temperature_K and mass_fraction, or mole_ or volume_.", "CSV"
    )
    file: Any = argument("Your measurements, of the mixture or of its parts.", "FILE")
    plot: str | Path | None = argument("Also draw the curve against composition: .png, .svg or .pdf.", "FILE")
    units: str | None = argument(UNITS.help, UNITS.metavar)


def listed(values: Any) -> list[Any]:
    """An argument that may be left out, be one value, or be several."""
    if values is None:
        return []
    if isinstance(values, Iterable) and not isinstance(values, str):
        return list(values)
    return [values]

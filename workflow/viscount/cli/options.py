"""The options that several commands share."""

import inspect
from collections.abc import Callable
from enum import StrEnum
from pathlib import Path
from typing import Annotated, Any

import typer

from viscount.errors import InputError
from viscount.units import Unit


class Format(StrEnum):
    table = "table"
    csv = "csv"
    json = "json"


File = Annotated[
    str,
    typer.Argument(metavar="FILE", help="A table, a workbook, a web page, ThermoML or ADIOS; - for standard input."),
]
FormatOption = Annotated[Format, typer.Option("--format", case_sensitive=False, help="How to print the result.")]
FileOrNone = Annotated[str | None, typer.Argument(metavar="[FILE]", help="Your measurements; - for standard input.")]
At = Annotated[
    list[str] | None,
    typer.Option(
        metavar="T", help="A temperature such as 40C, or a range with its step, 20C:100C:10. May be repeated."
    ),
]
Point = Annotated[
    list[str] | None,
    typer.Option(metavar="T=V", help="A measurement such as 40C=46cSt, in place of a file. May be repeated."),
]
Family = Annotated[
    str | None, typer.Option(metavar="NAME", help="molecular, eutectic, oil or melt; by default inferred.")
]
PlotFile = Annotated[Path | None, typer.Option(metavar="FILE", help="Also draw a figure: .png, .svg or .pdf.")]
Units = Annotated[
    str | None, typer.Option(metavar="T,V", help="The units of the table and the plot, such as C,cSt or SI.")
]
Model = Annotated[str | None, typer.Option(metavar="NAME", help="One model, such as vogel; `fit` lists them all.")]
Reference = Annotated[
    str | None, typer.Option(metavar="LIQUID", help="Creighton's reference; by default the most alike.")
]
PriorFile = Annotated[str | None, typer.Option(metavar="JSON", help="A prior from `viscount learn`.")]

READING = {
    "temperature_column": "The header of the temperatures, or the column's number from 1.",
    "viscosity_column": "The same for the viscosities.",
    "liquid_column": "The same for the liquids' names.",
    "density_column": "The same for the densities.",
    "group_column": "A column whose values split a liquid into series, such as a composition.",
    "temperature_unit": "K, C or F.",
    "viscosity_unit": "Such as 'Pa s', cP, cSt or 'log10 Pa s'.",
    "density_unit": "Such as kg/m3 or g/cm3.",
    "decimal": "point or comma, where 1,234 could be either.",
    "encoding": "Such as cp1251.",
    "sheet": "Read only this sheet of a workbook.",
    "table": "Read only this table, counted from 1, of a file that has several.",
    "name": "The liquid's name, if the file holds one liquid.",
}


def units_for_people(units: str | None, form: Format, plot: Path | None = None) -> list[Unit]:
    from viscount.showing.style import parse_units

    if units and form != Format.table and not plot:
        raise InputError(f"--units does not apply to {form.upper()}, which is always in SI. Leave one of the two out")
    return parse_units(units)


def reads_a_file(command: Callable[..., None]) -> Callable[..., None]:
    """Offer the reading options in place of a command's **options."""
    signature = inspect.signature(command)
    own = [parameter for parameter in signature.parameters.values() if parameter.kind != parameter.VAR_KEYWORD]
    for name, text in READING.items():
        annotation: Any = Annotated[str | None, typer.Option(help=text)]
        own.append(inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=None, annotation=annotation))
    command.__signature__ = signature.replace(parameters=own)  # type: ignore[attr-defined]
    return command

"""The options that several commands share."""

import inspect
from collections.abc import Callable
from enum import StrEnum
from typing import Annotated, Any

import typer


class Format(StrEnum):
    table = "table"
    csv = "csv"
    json = "json"


File = Annotated[
    str,
    typer.Argument(metavar="FILE", help="A table, a workbook, a web page, ThermoML or ADIOS; - for standard input."),
]
FormatOption = Annotated[Format, typer.Option("--format", case_sensitive=False, help="How to print the result.")]
At = Annotated[list[str] | None, typer.Option(metavar="T", help="A temperature, such as 40C or 350K. May be repeated.")]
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


def reads_a_file(command: Callable[..., None]) -> Callable[..., None]:
    """Offer the reading options in place of a command's **options."""
    signature = inspect.signature(command)
    own = [parameter for parameter in signature.parameters.values() if parameter.kind != parameter.VAR_KEYWORD]
    for name, text in READING.items():
        annotation: Any = Annotated[str | None, typer.Option(help=text)]
        own.append(inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=None, annotation=annotation))
    command.__signature__ = signature.replace(parameters=own)  # type: ignore[attr-defined]
    return command

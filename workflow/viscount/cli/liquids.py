"""The commands for a user's own liquids."""

import json
import sys
from pathlib import Path
from typing import Annotated, Any

import typer

import viscount
from viscount.cli.options import At, File, Format, FormatOption, Model, PriorFile, Reference, reads_a_file
from viscount.cli.output import show, show_ranking
from viscount.errors import InputError


@reads_a_file
def read(file: File, form: FormatOption = Format.table, **options: Any) -> None:
    """Show how a file was understood."""
    from viscount.reading.tidy import COLUMNS

    table = viscount.read(file, **options)
    if form == Format.table:
        print(*table.attrs["understood"], sep="\n", file=sys.stderr)
    show((table[COLUMNS] if form == Format.csv else table).to_dict("records"), form, digits=7)


@reads_a_file
def fit(
    file: File,
    model: Model = None,
    reference: Reference = None,
    prior: PriorFile = None,
    form: FormatOption = Format.table,
    **options: Any,
) -> None:
    """Rank the equations, with their constants. The JSON format is an export that predict reads."""
    fits = viscount.fit(file, model=model, reference=reference, prior=prior, **options)
    if form == Format.json:
        sys.stdout.write(fits.to_json())
    elif form == Format.csv:
        show(fits.table.to_dict("records"), form)
    else:
        show_ranking(fits.table.to_dict("records"))


@reads_a_file
def predict(
    file: File,
    at: At = None,
    at_file: Annotated[str | None, typer.Option(metavar="CSV", help="Columns liquid,temperature_K.")] = None,
    model: Model = None,
    reference: Reference = None,
    prior: PriorFile = None,
    form: FormatOption = Format.table,
    **options: Any,
) -> None:
    """Predict viscosities, with 95 % intervals, from measurements or an exported fit."""
    table = viscount.predict(file, at, at_file=at_file, model=model, reference=reference, prior=prior, **options)
    show(table.to_dict("records"), form)


def _quantity(unit: str) -> Any:
    return typer.Option(metavar=unit, help=f"In {unit}.")


def estimate(
    liquid: Annotated[
        str | None, typer.Argument(help="A name or a CAS number; optional if constants are given.")
    ] = None,
    at: At = None,
    molar_mass: Annotated[float | None, _quantity("g/mol")] = None,
    critical_temperature: Annotated[str | None, typer.Option(metavar="T", help="Such as 507.8K.")] = None,
    critical_pressure: Annotated[float | None, _quantity("MPa")] = None,
    critical_volume: Annotated[float | None, _quantity("cm3/mol")] = None,
    density: Annotated[float | None, _quantity("kg/m3")] = None,
    viscosity: Annotated[float | None, _quantity("mPa s")] = None,
    form: FormatOption = Format.table,
) -> None:
    """Estimate by the papers' methods, with no measurements of yours."""
    from viscount.units import parse_temperature

    def si(value: float | None, unit: float) -> float | None:
        return None if value is None else value * unit

    table = viscount.estimate(
        liquid,
        at,
        molar_mass=si(molar_mass, 1e-3),
        critical_temperature=parse_temperature(critical_temperature) if critical_temperature else None,
        critical_pressure=si(critical_pressure, 1e6),
        critical_volume=si(critical_volume, 1e-6),
        density=density,
        viscosity=si(viscosity, 1e-3),
    )
    show(table.to_dict("records"), form)


@reads_a_file
def learn(
    file: File,
    output: Annotated[Path | None, typer.Option(metavar="JSON", help="Where to write the prior.")] = None,
    folds: Annotated[int, typer.Option(min=0, help="Cross-validate by liquid in this many folds.")] = 0,
    form: FormatOption = Format.table,
    **options: Any,
) -> None:
    """Derive the default predictor's prior from measured liquids. It takes minutes."""
    from viscount.files import write_text
    from viscount.fitting.measurements import fittable_series
    from viscount.predicting import learning

    if folds == 1 or not (output or folds):
        raise InputError("give --output prior.json, or --folds of 2 or more, or both")
    if output and not output.parent.is_dir():
        raise InputError(f"{output}: there is no such folder to write to")
    series = learning.usable(fittable_series(viscount.read(file, **options), file))
    if output:
        lines = [f' "{name}": {json.dumps(values)}' for name, values in learning.learn(series).items()]
        write_text(output, "{\n" + ",\n".join(lines) + "\n}\n")
    if folds:
        show(learning.cross_validate(series, min(folds, len(series))), form, digits=3)

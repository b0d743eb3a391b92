"""The commands that read, fit and predict a user's own liquids."""

import sys
from typing import Annotated, Any

import typer

import viscount
from viscount.cli import options as o
from viscount.cli.options import Format, reads_a_file
from viscount.cli.output import show, show_answer, show_ranking


@reads_a_file
def read(file: o.File, form: o.FormatOption = Format.table, units: o.Units = None, **options: Any) -> None:
    """Show how a file was understood."""
    from viscount.reading.tidy import COLUMNS
    from viscount.showing.measurements import measurement_tables

    wanted = o.units_for_people(units, form)
    table = viscount.read(file, **options)
    if form == Format.table:
        print(*table.attrs["understood"], sep="\n", file=sys.stderr)
        for rows in measurement_tables(table, wanted):
            show(rows, form, digits=7)
    else:
        show((table[COLUMNS] if form == Format.csv else table).to_dict("records"), form)


@reads_a_file
def fit(
    file: o.FileOrNone = None,
    point: o.Point = None,
    model: o.Model = None,
    family: o.Family = None,
    plot: o.PlotFile = None,
    units: o.Units = None,
    reference: o.Reference = None,
    prior: o.PriorFile = None,
    form: o.FormatOption = Format.table,
    **options: Any,
) -> None:
    """Rank the equations, with their constants. The JSON format is an export that predict reads."""
    wanted = o.units_for_people(units, form, plot)
    choices = {"model": model, "family": family, "reference": reference, "prior": prior}
    fits = viscount.fit(file, points=point, plot=plot, units=units, **choices, **options)
    if form == Format.json:
        sys.stdout.write(fits.to_json())
    elif form == Format.csv:
        show(fits.table.to_dict("records"), form)
    else:
        show_ranking(fits, wanted)


@reads_a_file
def predict(
    file: o.FileOrNone = None,
    point: o.Point = None,
    liquid: Annotated[str | None, typer.Option(metavar="NAME", help="A pure compound, by name or CAS number.")] = None,
    at: o.At = None,
    at_file: Annotated[str | None, typer.Option(metavar="CSV", help="Columns liquid,temperature_K.")] = None,
    for_viscosity: Annotated[
        list[str] | None,
        typer.Option(metavar="V", help="Find the temperature for this, such as 18cSt. May be repeated."),
    ] = None,
    family: o.Family = None,
    model: o.Model = None,
    plot: o.PlotFile = None,
    units: o.Units = None,
    reference: o.Reference = None,
    prior: o.PriorFile = None,
    form: o.FormatOption = Format.table,
    **options: Any,
) -> None:
    """Predict viscosities or temperatures, with 95 % intervals, from measurements, an exported fit or a name."""
    from viscount.asking.question import Question, answer
    from viscount.showing.plots import Plot

    wanted, drawing = o.units_for_people(units, form, plot), Plot.asked(plot, units)
    found = answer(Question(file, at, at_file, model, reference, prior, family, point, liquid, for_viscosity, options))
    if drawing:
        drawing.of_answer(found.predictor, found.table, found.units)
    show_answer(found, form, wanted)

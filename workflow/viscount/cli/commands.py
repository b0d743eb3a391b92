"""The commands that read, fit, predict and mix a user's own liquids."""

import sys
from typing import Any

from viscount.asking.question import FitQuestion, MixQuestion, Question
from viscount.cli.options import File, Format, FormatOption, Units, offering, units_for_people
from viscount.cli.output import show, show_answer, show_notes, show_ranking
from viscount.reading.options import ReadOptions


@offering(ReadOptions)
def read(file: File, form: FormatOption = Format.table, units: Units = None, **options: Any) -> None:
    """Show how a file was understood."""
    from viscount.reading.source import load_bytes
    from viscount.reading.tidy import CSV_COLUMNS, read_measurements
    from viscount.showing.measurements import measurement_tables

    wanted = units_for_people(units, form)
    measurements = read_measurements(*load_bytes(file), ReadOptions(**options))
    if form == Format.table:
        print(*measurements.understood, sep="\n", file=sys.stderr)
        for rows in measurement_tables(measurements, wanted):
            show(rows, form, digits=7)
    elif form == Format.csv:
        show([{name: row[name] for name in CSV_COLUMNS} for row in measurements.rows], form)
    else:
        show(measurements.rows, form)


@offering(FitQuestion)
def fit(form: FormatOption = Format.table, **arguments: Any) -> None:
    """Rank the equations, with their constants. The JSON format is an export that predict reads."""
    from viscount import api
    from viscount.fitting.export import export_text
    from viscount.fitting.ranking import ranking_rows

    question = FitQuestion(**arguments)
    wanted = units_for_people(question.units, form, has_other_use=True)
    fitted, notes = api.fits_of(question)
    if form == Format.json:
        sys.stdout.write(export_text(fitted.fits, fitted.prior))
    elif form == Format.csv:
        show(ranking_rows(fitted.fits), form)
    else:
        show_ranking(fitted, wanted)
    if notes:
        show_notes(notes, form, "liquids")


@offering(Question)
def predict(form: FormatOption = Format.table, **arguments: Any) -> None:
    """Predict viscosities or temperatures, with their intervals, from a name, a mixture or measurements."""
    from viscount import api

    question = Question(**arguments)
    wanted = units_for_people(question.units, form, has_other_use=True)
    show_answer(api.answer_to(question), form, wanted)


@offering(MixQuestion)
def mix(form: FormatOption = Format.table, **arguments: Any) -> None:
    """Predict a solution, a mixture or a blend of oils, or find the ratio that gives a viscosity."""
    from viscount import api

    question = MixQuestion(**arguments)
    wanted = units_for_people(question.units, form, has_other_use=True)
    show_answer(api.answer_to(question), form, wanted)

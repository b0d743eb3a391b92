"""A file of the temperatures at which to predict."""

import math

import pandas as pd

from viscount.errors import InputError
from viscount.reading.formats import workbook
from viscount.reading.formats.encoding import decode
from viscount.reading.formats.grid import Grid
from viscount.reading.formats.text import split_lines
from viscount.reading.layout.heading import is_unit_row, with_units
from viscount.reading.layout.table import Table
from viscount.reading.meaning.column import with_role
from viscount.reading.meaning.headers import classify
from viscount.reading.meaning.names import clean_name
from viscount.reading.meaning.values import Values
from viscount.reading.options import ReadOptions
from viscount.reading.records import Ledger
from viscount.reading.source import about


def read_queries(data: bytes, source: str, encoding: str | None) -> pd.DataFrame:
    """Columns temperature_K and, if the file has one, liquid."""
    with about(source):
        if workbook.is_workbook(data):
            grids = workbook.sheets(data, None)
        else:  # with one number to a row, only the header can tell the delimiter
            text = decode(data, encoding, source)
            grids = [Grid(list(split_lines(text, mark)), mark) for mark in (*(m for m in "\t;," if m in text), ";")]
        for grid in grids:
            for position, (row, cells) in enumerate(grid.lines[:50]):
                below = grid.lines[position + 1 :]
                if below and is_unit_row(below[0][1]):
                    cells, below = with_units(cells, below[0][1]), below[1:]
                columns = [classify(cell) for cell in cells]
                temperatures = [
                    i for i in with_role(columns, "temperature") if columns[i].unit and not columns[i].label
                ]
                if temperatures and (len(cells) > 1 or "," not in cells[0]):
                    table = Table(row, cells, below, delimiter=grid.delimiter)
                    return _table(Values(table, columns, ReadOptions(), Ledger()), temperatures[0])
        raise InputError("no column of temperatures with a unit. Give it the header liquid,temperature_K")


def _table(values: Values, column: int) -> pd.DataFrame:
    temperatures = [round(temperature, 9) for temperature in values.si(column)]
    kept = [i for i, cells in enumerate(values.rows) if not (math.isnan(temperatures[i]) and cells[0][:1] == "#")]
    for i in kept:
        if not temperatures[i] > 0:
            row, cell = values.row_numbers[i], values.rows[i][column]
            raise InputError(f"row {row}: '{cell}' is no temperature above absolute zero. Mend it")
    if not kept:
        raise InputError(f"row {values.table.row}: there are no temperatures below the header. Add some")
    table = pd.DataFrame({"temperature_K": [temperatures[i] for i in kept]})
    table.attrs["unit"] = next(unit.symbol for unit in values.units(column) if unit)
    for liquid in with_role(values.columns, "liquid")[:1]:
        table["liquid"] = [clean_name(values.rows[i][liquid]) for i in kept]
    return table

"""A file of the temperatures at which to predict."""

import math

import pandas as pd

from viscount.errors import InputError
from viscount.reading.formats.text import decode, split_lines
from viscount.reading.formats.workbook import is_workbook, workbook_sheets
from viscount.reading.layout.headed import Block, Sheet
from viscount.reading.meaning.columns import with_role
from viscount.reading.meaning.headers import classify
from viscount.reading.meaning.names import clean_name
from viscount.reading.meaning.values import Values
from viscount.reading.options import ReadOptions
from viscount.reading.records import Ledger
from viscount.reading.tidy import about


def read_queries(data: bytes, source: str, encoding: str | None) -> pd.DataFrame:
    """Columns temperature_K and, if the file has one, liquid."""
    with about(source):
        if is_workbook(data):
            sheets = workbook_sheets(data, None)
        else:  # with one number to a row, only the header can tell the delimiter
            text = decode(data, encoding, source)
            delimiters = [mark for mark in ("\t", ";", ",") if mark in text] or [";"]
            sheets = [Sheet("", list(split_lines(text, mark)), mark) for mark in (*delimiters, ";")]
        for sheet in sheets:
            for position, (row, _) in enumerate(sheet.lines[:50]):
                cells, has_units = sheet.header_at(position)
                columns = [classify(cell) for cell in cells]
                temperatures = [
                    i for i in with_role(columns, "temperature") if columns[i].unit and not columns[i].label
                ]
                if temperatures and (len(cells) > 1 or "," not in cells[0]):
                    block = Block(row, columns, [], sheet.lines[position + 1 + has_units :])
                    return _table(Values(block, sheet.delimiter, ReadOptions(), Ledger()), temperatures[0])
        raise InputError("no column of temperatures with a unit. Give it the header liquid,temperature_K")


def _table(values: Values, column: int) -> pd.DataFrame:
    rows = [row for row, cells in values.rows.items() if values.raw(row, column) > -math.inf or cells[0][:1] != "#"]
    temperatures = [round(values.si(row, column), 9) for row in rows]
    for row, temperature in zip(rows, temperatures, strict=True):
        if not temperature > 0:
            raise InputError(f"row {row}: '{values.rows[row][column]}' is no temperature above absolute zero. Mend it")
    if not rows:
        raise InputError(f"row {values.header_row}: there are no temperatures below the header. Add some")
    table = pd.DataFrame({"temperature_K": temperatures})
    for liquid in with_role(values.columns, "liquid")[:1]:
        table["liquid"] = [clean_name(values.rows[row][liquid]) for row in rows]
    return table

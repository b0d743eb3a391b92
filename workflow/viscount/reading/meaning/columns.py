"""Recognise a header row, with the help of the user's options and the titles above it."""

import re
from collections.abc import Sequence
from dataclasses import replace

from viscount.reading.meaning.headers import Column, classify
from viscount.reading.numbers import count_numbers
from viscount.reading.options import ReadOptions
from viscount.units import VISCOSITIES, Unit, as_unit, normalise, parse_unit

OPTION_ROLES = {
    "temperature": "temperature",
    "viscosity": "viscosity",
    "liquid": "liquid",
    "density": "density",
    "group": "composition",
}
BOOKKEEPING = re.compile(r"\W*(no|nr|n|index|row|run|point|time|date|year|unnamed\W*\d*)?\W*(\(.*\))?", re.IGNORECASE)


def with_role(columns: Sequence[Column], role: str) -> list[int]:
    """The likeliest first."""
    return sorted((i for i, column in enumerate(columns) if column.role == role), key=lambda i: columns[i].rank)


def read_header(cells: Sequence[str], options: ReadOptions, titles: Sequence[str] = ()) -> list[Column] | None:
    """The columns, if this row can be the header of a table of viscosity against temperature."""
    columns = [classify(cell) for cell in cells]
    for option, role in OPTION_ROLES.items():
        if (wanted := getattr(options, f"{option}_column")) is None:
            continue
        position = _position(cells, wanted)
        if position is None:
            return None
        if option != "group":
            columns = [
                replace(c, role="other") if c.role == role and i != position else c for i, c in enumerate(columns)
            ]
        if columns[position].role != role:
            bracketed = re.search(r"[(\[]([^()\[\]]*)[)\]]\s*$", cells[position])
            kinds = VISCOSITIES if role == "viscosity" else (role,)
            columns[position] = Column(cells[position], role, as_unit(bracketed[1], kinds) if bracketed else None)
    if not with_role(columns, "temperature"):
        if sum(bool(column.at) for column in columns) < 2 or count_numbers(cells) == len(cells):
            return None
        columns = [replace(c, role="other") if c.role == "viscosity" and not c.at else c for c in columns]
    elif not with_role(columns, "viscosity") and (options.viscosity_unit or _title_unit(titles)):
        columns = [  # a column for each liquid, under one unit
            Column(c.header, "viscosity", label=c.header, rank=1)
            if c.role in ("other", "liquid")
            and not BOOKKEEPING.fullmatch(c.header)
            and c.header.lower() not in ("liquid", "name")
            else c
            for c in columns
        ]
    if not with_role(columns, "viscosity"):
        return None
    alone = len(with_role(columns, "viscosity")) == 1
    return [_with_unit(column, options, titles, alone=alone) for column in columns]


def _position(cells: Sequence[str], wanted: str | int) -> int | None:
    names, name = [normalise(cell).casefold() for cell in cells], normalise(str(wanted)).casefold()
    if name.isdecimal():
        return int(name) - 1 if 0 < int(name) <= len(cells) else None
    starting = [i for i, full in enumerate(names) if full.startswith(name + " ")]  # a unit row may have been joined
    return names.index(name) if name in names else starting[0] if len(starting) == 1 else None


def _title_unit(titles: Sequence[str]) -> Unit | None:
    columns = [classify(part) for title in titles for part in re.split("[;,] ", title)]
    units = {c.unit for c in columns if c.role == "viscosity" and c.rank == 0 and c.unit and len(c.unit.symbol) > 1}
    return units.pop() if len(units) == 1 else None


def _with_unit(column: Column, options: ReadOptions, titles: Sequence[str], *, alone: bool) -> Column:
    if column.role not in ("temperature", "viscosity", "density"):
        return column
    if stated := getattr(options, f"{column.role}_unit"):
        unit = parse_unit(stated, column.role)
        differs = column.unit and replace(column.unit, symbol=unit.symbol) != unit
        # In a lone column without a known unit, what looked like a label was an unknown one.
        label = "" if alone and not column.unit and not column.rank else column.label
        return replace(column, unit=unit, label=label, fault="overruled" if differs else "")
    if column.role == "viscosity" and not column.unit and not column.fault and (column.rank or not column.label):
        return replace(column, unit=_title_unit(titles))
    return column

"""Make sense of a whole header, with the help of the user's options and the notes above it."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from viscount.reading.layout.table import POSSIBLE, SURE, Table
from viscount.reading.meaning.column import Column, with_role
from viscount.reading.meaning.headers import classify, plain_text
from viscount.reading.meaning.quantities import as_quantity
from viscount.reading.numbers import count_numbers
from viscount.reading.options import ReadOptions
from viscount.units import Unit, as_unit, logarithmic, normalise, parse_unit

QUANTITIES = ("temperature", "viscosity", "density")
OPTION_ROLES = {name: name for name in (*QUANTITIES, "liquid")} | {"group": "composition"}
BOOKKEEPING = re.compile(r"\W*(no|nr|n|index|row|run|point|time|date|year|unnamed\W*\d*)?\W*(\(.*\))?", re.IGNORECASE)
CHOSEN = -9  # the rank of a column that an option names


@dataclass(frozen=True)
class HeaderJudge:
    """Answers the layouts' questions."""

    options: ReadOptions

    @property
    def needs_no_header(self) -> bool:
        return str(self.options.temperature_column).isdecimal() and str(self.options.viscosity_column).isdecimal()

    def sureness(self, header: Sequence[str], notes: Sequence[str] = ()) -> int:
        columns = read_header(header, self.options, notes) or []
        own = [classify(columns[i].header) for i in with_role(columns, "viscosity")]
        says_so = any(column.role == "viscosity" and (column.unit or not column.rank) for column in own)
        return 0 if not columns else SURE if says_so or self.options.viscosity_column else POSSIBLE

    def sureness_of(self, table: Table) -> int:
        columns = read_header(table.header, self.options, table.notes) or []
        needed = [found for role in ("temperature", "viscosity") if (found := with_role(columns, role))]
        filled = any(
            all(count_numbers(cells[i] for i in found if i < len(cells)) for found in needed)
            for _, cells in table.lines
        )
        return min(self.sureness(table.header, table.notes), SURE if filled else POSSIBLE)

    def role(self, cell: str) -> str:
        return classify(cell).role

    def names_a_point(self, label: str) -> bool:
        column = classify(label)
        return column.role == "viscosity" and column.at is not None and bool(column.unit or not column.rank)


def read_header(cells: Sequence[str], options: ReadOptions, notes: Sequence[str] = ()) -> list[Column] | None:
    """The columns, if this row can be the header of a table of viscosity against temperature."""
    columns = _with_chosen([classify(cell) for cell in cells], options)
    if not columns:
        return None
    columns = _with_temperatures(columns)
    temperatures = with_role(columns, "temperature")
    if temperatures and not with_role(columns, "viscosity") and (options.viscosity_unit or _noted_unit(notes)):
        columns = [Column(c.header, "viscosity", label=c.header, rank=1) if _may_be_a_liquid(c) else c for c in columns]
    viscosities = with_role(columns, "viscosity")
    # Alone, a viscosity at one temperature is too like a line of a data sheet, unless a column of names goes with it.
    enough = temperatures or len(viscosities) > 1 or (viscosities and viscosities[0] and with_role(columns, "liquid"))
    if not (viscosities and enough):
        return None
    for i in viscosities:
        if not (columns[i].unit or columns[i].fault or columns[i].base) and (columns[i].rank or not columns[i].label):
            columns[i] = replace(columns[i], unit=_noted_unit(notes))
    for quantity in QUANTITIES:
        if stated := getattr(options, f"{quantity}_unit"):
            _obey_unit(columns, quantity, parse_unit(stated, quantity))
    return columns


def _with_chosen(columns: list[Column], options: ReadOptions) -> list[Column] | None:
    for option, role in OPTION_ROLES.items():
        if (wanted := getattr(options, f"{option}_column")) is None:
            continue
        position = _position([column.header for column in columns], wanted)
        if position is None or columns[position].rank == CHOSEN:
            return None
        chosen = columns[position]
        if role in QUANTITIES and chosen.role in QUANTITIES and chosen.role != role and chosen.unit:
            chosen = Column(chosen.header, role, fault=f"its header says that it is a {chosen.role}", has_factor=True)
        elif role in QUANTITIES and chosen.role != role:
            chosen = replace(as_quantity(chosen.header, plain_text(chosen.header), role)[0], label="")
        if option != "group":
            columns = [replace(c, role="other") if c.role == role else c for c in columns]
        columns[position] = replace(chosen, role=role, rank=CHOSEN)
    return columns


def _position(cells: Sequence[str], wanted: str | int) -> int | None:
    names, name = [" ".join(normalise(cell).casefold().split()) for cell in cells], normalise(str(wanted)).casefold()
    if name.isdecimal():
        return int(name) - 1 if 0 < int(name) <= len(cells) else None
    name = " ".join(name.split())
    for ending in ("", " (", " "):  # a unit row may have been joined
        found = [i for i, full in enumerate(names) if (full.startswith(name + ending) if ending else full == name)]
        if len(found) == 1 or (found and not ending):
            return found[0]
    return None


def _with_temperatures(columns: list[Column]) -> list[Column]:
    """A viscosity's temperature is in a column or in its header. If a table has both kinds, the column's serve."""
    if len(columns) > 4:  # among many columns, a lone K or C is some constant
        columns = [
            Column(c.header) if c.role == "temperature" and c.unit and len(c.header) == 1 and c.rank != CHOSEN else c
            for c in columns
        ]
    temperatures, viscosities = (with_role(columns, role) for role in ("temperature", "viscosity"))
    in_header = [i for i in viscosities if columns[i].at is not None and (columns[i].at_is_marked or not temperatures)]
    by_column = [i for i in viscosities if i not in in_header and (columns[i].unit or not in_header)]
    if temperatures and (by_column or not in_header or columns[temperatures[0]].rank == CHOSEN):
        unused = in_header
        for i in by_column:
            columns[i] = columns[i] if columns[i].at is None else replace(columns[i], at=None, label=columns[i].header)
    else:
        unused = [i for i in viscosities + temperatures if i not in in_header]
    return [Column(column.header) if i in unused else column for i, column in enumerate(columns)]


def _may_be_a_liquid(column: Column) -> bool:
    """In a table with a column for each liquid under one unit. A column with a unit of its own is something else."""
    has_unit = any("/" in part or as_unit(part) for part in re.findall(r"[(\[](.*?)[)\]]", column.header))
    is_free = column.role in ("other", "liquid") and column.rank != CHOSEN and not has_unit
    return is_free and not BOOKKEEPING.fullmatch(column.header) and column.header.lower() not in ("liquid", "name")


def _noted_unit(notes: Sequence[str]) -> Unit | None:
    columns = [classify(part) for note in notes for part in (note, *re.split("[;,] ", note))]
    named = [c for c in columns if c.role == "viscosity" and c.rank == 0]
    units = {c.unit for c in named if c.unit and (len(c.unit.symbol) > 1 or (not c.label and "(" in c.header))}
    return units.pop() if len(units) == 1 and not any(column.fault for column in named) else None


def _obey_unit(columns: list[Column], quantity: str, unit: Unit) -> None:
    """The option fills in the units that are missing. If none is, it overrules them, provided that they are alike."""
    own = with_role(columns, quantity)
    lacking = [i for i in own if not columns[i].unit or columns[i].fault]
    alike = len({columns[i].unit for i in own}) == 1
    for i in lacking or own:
        if not (lacking or alike):
            fault = f"the columns of {quantity} have different units, so the option needs --{quantity}-column too"
            columns[i] = replace(columns[i], unit=None, fault=fault)
        else:
            # In a lone column without a known unit, what looked like a label was an unknown one.
            label = "" if len(own) == 1 and lacking and columns[i].rank <= 0 else columns[i].label
            columns[i] = _with_unit(replace(columns[i], label=label), unit)


def _with_unit(column: Column, unit: Unit) -> Column:
    """An option undoes neither a logarithm, nor an inverse, nor a factor in the header."""
    if column.base and not unit.base:
        if math.isnan(column.base):
            return column
        unit = logarithmic(unit, column.base)
    if column.role == "temperature" and column.unit and column.unit.scale == "reciprocal":
        return column if unit.symbol == "K" else replace(column, unit=None, fault="an inverse temperature is in 1/K")
    if column.has_factor and (unit.equals(column.unit) if column.unit else not unit.symbol.startswith("1e")):
        return column
    overruled = column.fault or (column.unit and not unit.equals(column.unit))
    return replace(column, unit=unit, fault="", remark="has its unit overruled by the option" if overruled else "")

"""From a header row to a plan for reading the rows below it."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from viscount.errors import InputError
from viscount.reading.cells import count_numbers
from viscount.reading.columns import REPLICATE, Column, classify
from viscount.reading.options import ReadOptions
from viscount.reading.units import VISCOSITIES, Unit, as_unit, normalise, parse_unit

OPTION_ROLES = {
    "temperature": "temperature",
    "viscosity": "viscosity",
    "liquid": "liquid",
    "density": "density",
    "group": "composition",
}
BOOKKEEPING = re.compile(r"\W*(no|nr|n|index|row|run|point|time|date|year|unnamed\W*\d*)?\W*(\(.*\))?", re.IGNORECASE)


@dataclass(frozen=True)
class Measure:
    """The columns of one viscosity. `again` holds the same measurement in other units."""

    viscosity: int
    temperature: int | None
    label: str
    again: tuple[int, ...] = ()
    density: int | None = None
    uncertainty: int | None = None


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
    return [_with_unit(column, options, titles) for column in columns]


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


def _with_unit(column: Column, options: ReadOptions, titles: Sequence[str]) -> Column:
    if column.role not in ("temperature", "viscosity", "density"):
        return column
    if stated := getattr(options, f"{column.role}_unit"):
        unit = parse_unit(stated, column.role)
        differs = column.unit and (column.unit.factor, column.unit.offset, column.unit.kind) != (
            unit.factor,
            unit.offset,
            unit.kind,
        )
        # Where the header had no known unit, what looked like a label was an unknown one.
        label = column.label if column.unit or column.rank else ""
        return replace(column, unit=unit, label=label, fault="overruled" if differs else "")
    if column.role == "viscosity" and not column.unit and not column.fault and (column.rank or not column.label):
        return replace(column, unit=_title_unit(titles))
    return column


def measures(columns: Sequence[Column], above: Sequence[str]) -> list[Measure]:
    """`above` is the row over the header, which may name tables that stand side by side."""
    found = sorted(with_role(columns, "viscosity"))
    if any(columns[i].rank == 0 for i in found):  # beside a named viscosity, a bare "Cp" is a heat capacity
        found = [i for i in found if columns[i].rank == 0 or columns[i].label or columns[i].at]
    found = [i for i in found if columns[i].unit] or found
    temperatures = sorted(with_role(columns, "temperature"), key=lambda i: columns[i].unit is None)
    side_by_side = (
        len(temperatures) > 1 and any(min(temperatures) < i < max(temperatures) for i in found) and len(found) > 1
    )

    groups: dict[tuple[int | None, str, str, int], list[int]] = {}
    for i in found:
        temperature = temperatures[0] if temperatures else None
        label = columns[i].label
        if side_by_side:
            temperature = max((t for t in temperatures if t < i), default=temperature)
            assert temperature is not None
            label = label or next(filter(None, above[temperature : i + 1]), f"column {i + 1}")
        if REPLICATE.fullmatch(label):
            groups[temperature, "", "", i] = [i]
            continue
        key = (temperature, label, columns[i].at, 0)
        if any(columns[j].header == columns[i].header for j in groups.get(key, [])):
            raise InputError(
                f"two columns are called '{columns[i].header}'. Rename one, or choose with --viscosity-column {i + 1}"
            )
        groups.setdefault(key, []).append(i)

    def companion(role: str, group: list[int], label: str) -> int | None:
        candidates = [i for i in with_role(columns, role) if role != "density" or columns[i].unit]
        if len({key[1] for key in groups}) == 1 and (role == "density" or len(groups) == 1):
            return candidates[0] if candidates else None
        following = min((i for i in found if i > group[-1]), default=len(columns))
        return next(
            (
                i
                for i in candidates
                if (label and columns[i].label == label)
                or (group[0] < i < following and (side_by_side or role != "density"))
            ),
            None,
        )

    planned = []
    for (temperature, label, _, _), group in groups.items():
        first, *again = sorted(group, key=lambda i: (unit := columns[i].unit) is not None and unit.kind != "dynamic")
        planned.append(
            Measure(
                first,
                temperature,
                label,
                tuple(again),
                companion("density", group, label),
                companion("uncertainty", group, label),
            )
        )
    return planned

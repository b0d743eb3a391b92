"""Sort records into series, so that different compositions, pressures and quantities are never pooled."""

import math
from collections import Counter
from collections.abc import Callable, Hashable, Iterable
from functools import cache, partial
from itertools import pairwise
from typing import TypeVar

import numpy as np

from viscount.reading.meaning.names import name_key
from viscount.reading.records import Ledger, Record

Name = TypeVar("Name", bound=Hashable)
SAME_PRESSURE = (0.02, 2e4)  # relative, and in Pa: too little to move a liquid's viscosity, or a gauge's wander
CLASH = 1.1  # replicates further apart than this factor are not of one liquid


def name_series(records: list[Record], ledger: Ledger) -> dict[str, list[Record]]:
    series: dict[str, list[Record]] = {}
    key = cache(name_key)
    for of_liquid in _split(records, lambda record: key(record.liquid)).values():
        spellings = Counter(record.liquid for record in of_liquid)
        liquid = spellings.most_common(1)[0][0]
        if len(spellings) > 1:
            ledger.add(f"{' and '.join(map(repr, spellings))} are taken as one liquid", of_liquid[0].row)
        impossible = [record for record in of_liquid if record.temperature <= 0]
        if impossible:
            ledger.add(
                f"all of '{liquid}' skipped: not above absolute zero. Is --temperature-unit needed?", impossible[0].row
            )
            continue
        compositions = _split(of_liquid, lambda record: record.composition)
        labels = _distinguishing(compositions, always=ledger.noun != "row")
        found = {}
        for composition, of_composition in compositions.items():
            for pressure, of_pressure in _by_pressure(of_composition, ledger).items():
                for quantity, of_quantity in _by_quantity(of_pressure).items():
                    for hidden, part in _by_hidden_column(of_quantity, ledger).items():
                        details = "; ".join(filter(None, (labels[composition], pressure, quantity, hidden)))
                        found[f"{liquid} [{details}]" if details else liquid] = part
        if len(found) > 1:
            ledger.add(
                f"'{liquid}' is kept apart as {len(found)} series, by the conditions in their names", of_liquid[0].row
            )
        for name, part in found.items():
            series.setdefault(name, []).extend(part)
    return series


def _split(records: Iterable[Record], key: Callable[[Record], Name]) -> dict[Name, list[Record]]:
    groups: dict[Name, list[Record]] = {}
    for record in records:
        groups.setdefault(key(record), []).append(record)
    return groups


def _distinguishing(compositions: dict[str, list[Record]], *, always: bool) -> dict[str, str]:
    """A table's labels, less the parts that all share."""
    parts = {composition: composition.split(", ") for composition in compositions}
    shared = set() if always else set.intersection(*map(set, parts.values()))
    return {composition: ", ".join(part for part in own if part not in shared) for composition, own in parts.items()}


def _by_pressure(records: list[Record], ledger: Ledger) -> dict[str, list[Record]]:
    if all(math.isnan(record.pressure) for record in records):
        return {"": records}
    groups: dict[str, list[Record]] = {}
    rest = []
    for block in _split(records, lambda record: record.block).values():
        if _is_saturated(block):
            ledger.add("the pressure rises with temperature as at saturation, so this is one series", block[0].row)
            groups.setdefault("saturated", []).extend(block)
        else:
            rest += block
    lowest, label = -math.inf, ""
    for record in sorted((record for record in rest if not math.isnan(record.pressure)), key=lambda r: r.pressure):
        if record.pressure - lowest > max(SAME_PRESSURE[0] * record.pressure, SAME_PRESSURE[1]):
            lowest, label = record.pressure, f"{record.pressure / 1e6:.4g} MPa"
        groups.setdefault(label, []).append(record)
    for record in rest:
        if math.isnan(record.pressure):
            groups.setdefault("pressure not stated", []).append(record)
    return groups if len(groups) > 1 else {"": records}


def _is_saturated(records: list[Record]) -> bool:
    """ln p is close to a straight line in 1/T, and steep."""
    temperature, pressure = np.array([(record.temperature, record.pressure) for record in records]).T
    if len(set(temperature)) < 3 or not (pressure > 0).all() or np.ptp(pressure) == 0:
        return False
    steepness = np.ptp(np.log(pressure)) / np.ptp(np.log(temperature))
    return bool(np.corrcoef(1 / temperature, np.log(pressure))[0, 1] < -0.995 and 3 < steepness < 40)


def _by_quantity(records: list[Record]) -> dict[str, list[Record]]:
    """With a density, either viscosity gives the other."""
    for record in records:
        if not record.density > 0:
            record.density = math.nan
        elif math.isnan(record.viscosity):
            record.viscosity = record.kinematic * record.density
    if all(record.viscosity > 0 for record in records):
        return {"": records}
    if all(record.kinematic > 0 for record in records):
        return {"": records}
    return _split(records, lambda record: "dynamic" if record.viscosity > 0 else "kinematic")


def _clashes(records: list[Record]) -> list[list[Record]]:
    replicates = _split(records, lambda record: round(record.temperature, 1)).values()
    values = ((same, [r.either_viscosity for r in same]) for same in replicates)
    return [same for same, found in values if max(found) > CLASH * min(found)]


def _setting(header: str, record: Record) -> str:
    return f"{header} = {dict(record.others).get(header, '')}"


def _rises(records: list[Record]) -> int:
    """How often the viscosity jumps up from one point to the next hotter one."""
    ordered = [r.either_viscosity for r in sorted(records, key=lambda r: r.temperature)]
    return sum(hotter > CLASH * colder for colder, hotter in pairwise(ordered))


def _by_hidden_column(records: list[Record], ledger: Ledger) -> dict[str, list[Record]]:
    """If replicates clash or the curve zigzags throughout, look for a column of unknown meaning that sorts it out."""
    clashes = _clashes(records)
    if sum(map(len, clashes)) > len(records) / 3 or (records[0].others and _rises(records) >= max(2, len(records) / 6)):
        for header in dict(records[0].others):
            groups = _split(records, partial(_setting, header))
            if len(groups) <= len(records) / 2 and not any(_clashes(part) or _rises(part) for part in groups.values()):
                return groups
    for same in clashes:
        remark = f"values of '{same[0].liquid}' at one temperature differ by over {100 * (CLASH - 1):.0f} %"
        for record in same:
            ledger.add(f"{remark}. If they are not replicates, use --group-column or --liquid-column", record.row)
    return {"": records}

"""Stage 4: sort records into series, so that different compositions, pressures and rates of shear are never pooled."""

import math
from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Iterator
from functools import cache, partial
from itertools import pairwise
from typing import TypeVar

import numpy as np

from viscount.reading.meaning.names import name_key
from viscount.reading.records import Reading, Record

Name = TypeVar("Name", bound=Hashable)
Groups = dict[str, list[Record]]
CLASH = 1.1  # replicates further apart than this factor are not of one liquid
WANDER = 0.05  # of a setting, such as a rate of shear
ONE_TEMPERATURE = 1.0  # K; the drift during a flow curve


def name_series(reading: Reading) -> Groups:
    series: Groups = {}
    key = cache(name_key)
    splitters = (
        partial(_by_conditions, in_full=reading.full_names),
        _by_pressure,
        _by_settings,
        _by_quantity,
        _by_hidden_column,
    )
    for records in _split(reading.records, lambda record: key(record.liquid)).values():
        spellings = Counter(record.liquid for record in records)
        liquid = spellings.most_common(1)[0][0]
        if len(spellings) > 1:
            records[0].note(f"{' and '.join(map(repr, spellings))} are taken as one liquid")
        if impossible := [record for record in records if record.temperature <= 0]:
            impossible[0].note(f"all of '{liquid}' skipped: not above absolute zero. Is --temperature-unit needed?")
            continue
        found: list[tuple[tuple[str, ...], list[Record]]] = [((), records)]
        for splitter in splitters:
            found = [((*labels, label), part) for labels, whole in found for label, part in splitter(whole).items()]
        if len(found) > 1:
            records[0].note(f"'{liquid}' is kept apart as {len(found)} series, by the conditions in their names")
        for labels, part in found:
            details = "; ".join(filter(None, labels))
            series.setdefault(f"{liquid} [{details}]" if details else liquid, []).extend(part)
    return series


def _split(records: Iterable[Record], key: Callable[[Record], Name]) -> dict[Name, list[Record]]:
    groups: dict[Name, list[Record]] = {}
    for record in records:
        groups.setdefault(key(record), []).append(record)
    return groups


def _by_conditions(records: list[Record], *, in_full: bool) -> Groups:
    """The labels leave out what all share, unless they are wanted in full."""
    groups = _split(records, lambda record: record.conditions)
    shared = set() if in_full else set.intersection(*map(set, groups))
    return {", ".join(one for one in own if one not in shared): part for own, part in groups.items()}


def _levels(readings: Iterable[float], wander: Callable[[float], float]) -> Iterator[list[float]]:
    """The distinct readings, in runs with no gap wider than a gauge's wander."""
    run: list[float] = []
    for reading in sorted({reading for reading in readings if not math.isnan(reading)}):
        if run and reading - run[-1] > wander(reading):
            yield run
            run = []
        run.append(reading)
    yield from [run] * bool(run)


def _pressure_wander(pressure: float) -> float:
    """In Pa. A liquid's viscosity changes by a per cent or two for each MPa, so this hardly moves it."""
    return max(0.02 * pressure, 2e4, min(0.1 * pressure, 2e5))


def _by_pressure(records: list[Record]) -> Groups:
    if all(math.isnan(record.pressure) for record in records):
        return {"": records}
    saturated = {table for table, own in _split(records, lambda record: record.table).items() if _is_saturated(own)}
    labels = {}
    for run in _levels((r.pressure for r in records if r.table not in saturated), _pressure_wander):
        lowest = run[0]
        for pressure in run:  # a slow ramp has no gaps, and is cut where it has gone too far for a wander
            if pressure - lowest > max(3 * _pressure_wander(pressure), 3e5):
                lowest = pressure
            labels[pressure] = f"{lowest / 1e6:.4g} MPa"
    ordered = sorted(
        records, key=lambda r: -1 if r.table in saturated else r.pressure if r.pressure in labels else math.inf
    )
    groups = _split(
        ordered, lambda r: "saturated" if r.table in saturated else labels.get(r.pressure, "pressure not stated")
    )
    if saturated:
        ordered[0].note("the pressure rises with temperature as at saturation, so this is one series")
    return groups if len(groups) > 1 else {"": records}


def _is_saturated(records: list[Record]) -> bool:
    """ln p is close to a straight line in 1/T, and steep."""
    temperature, pressure = np.array([(record.temperature, record.pressure) for record in records]).T
    if len(set(temperature)) < 3 or not (pressure > 0).all() or np.ptp(pressure) == 0:
        return False
    steepness = np.ptp(np.log(pressure)) / np.ptp(np.log(temperature))
    return bool(np.corrcoef(1 / temperature, np.log(pressure))[0, 1] < -0.995 and 3 < steepness < 40)


def _by_settings(records: list[Record]) -> Groups:
    """A setting that is held at several levels makes several series. One that follows the sample, as the rate of
    shear does under a constant stress, does not. A sweep at one temperature is no series at all."""
    groups = {"": records}
    for header in dict.fromkeys(header for record in records for header, _ in record.settings):
        groups = {
            ", ".join(filter(None, (outer, inner))): part
            for outer, whole in groups.items()
            for inner, part in _by_setting(whole, header).items()
        }
    return groups


def _by_setting(records: list[Record], header: str) -> Groups:
    readings = [dict(record.settings).get(header, math.nan) for record in records]
    runs = list(_levels(readings, lambda reading: WANDER * abs(reading)))
    temperatures = [record.temperature for record in records]
    if len(runs) > 2 and max(temperatures) - min(temperatures) < ONE_TEMPERATURE:
        records[0].note(
            f"skipped: a flow curve or a sweep of '{header}' at one temperature, and no series against temperature"
        )
        return {}
    labels = {reading: f"{header} = {run[len(run) // 2]:.4g}" for run in runs for reading in run}
    groups: Groups = {}
    for record, reading in zip(records, readings, strict=True):
        groups.setdefault(labels.get(reading, f"{header} not stated"), []).append(record)
    held = [part for part in groups.values() if np.ptp([record.temperature for record in part]) >= ONE_TEMPERATURE]
    if len(groups) > 1 and (2 * sum(map(len, held)) >= len(records) or _clashes(records)):
        return groups
    if len(runs) > 1 or (runs and runs[0][-1] > 2 * runs[0][0] > 0):
        records[0].note(f"'{header}' changes along the series. If the viscosity depends on it, this is not one curve")
    return {"": records}


def _by_quantity(records: list[Record]) -> Groups:
    """With a density, either viscosity gives the other."""
    for record in records:
        if not record.density > 0:
            record.density = math.nan
        elif math.isnan(record.viscosity):
            record.viscosity = record.kinematic * record.density
    if all(record.viscosity > 0 for record in records) or all(record.kinematic > 0 for record in records):
        return {"": records}
    return _split(records, lambda record: "dynamic" if record.viscosity > 0 else "kinematic")


def _clashes(records: list[Record]) -> list[list[Record]]:
    replicates = (same for same in _split(records, lambda record: round(record.temperature, 1)).values() if same[1:])
    values = ((same, [r.either_viscosity for r in same]) for same in replicates)
    return [same for same, found in values if max(found) > CLASH * min(found)]


def _other(header: str, record: Record) -> str:
    return f"{header} = {dict(record.others).get(header, '')}"


def _rises(records: list[Record]) -> int:
    """How often the viscosity jumps up from one point to the next hotter one."""
    ordered = [r.either_viscosity for r in sorted(records, key=lambda r: r.temperature)]
    return sum(hotter > CLASH * colder for colder, hotter in pairwise(ordered))


def _by_hidden_column(records: list[Record]) -> Groups:
    """If replicates clash or the curve zigzags throughout, look for a column of unknown meaning that sorts it out."""
    clashes = _clashes(records)
    if sum(map(len, clashes)) > len(records) / 3 or (records[0].others and _rises(records) >= max(2, len(records) / 6)):
        for header in dict(records[0].others):
            groups = _split(records, partial(_other, header))
            if len(groups) <= len(records) / 2 and not any(_clashes(part) or _rises(part) for part in groups.values()):
                return groups
    for same in clashes:
        remark = f"values of '{same[0].liquid}' at one temperature differ by over {100 * (CLASH - 1):.0f} %"
        for record in same:
            record.note(f"{remark}. If they are not replicates, use --group-column or --liquid-column")
    return {"": records}

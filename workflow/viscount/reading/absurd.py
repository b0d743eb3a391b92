"""Look at a table's series as a whole, so that an absurd reading is never returned in silence."""

from collections.abc import Sequence
from functools import partial
from itertools import pairwise

import numpy as np

from viscount.errors import InputError
from viscount.reading.curves import ONE_TEMPERATURE, UNLIKE, at_each_temperature, is_smooth
from viscount.reading.grouping import Group
from viscount.reading.hidden import cells_under, is_a_log, telling_columns
from viscount.reading.numbers import count_numbers
from viscount.reading.records import MOST_NAMED, Record, Unexplained, points_of, split_by

LEAP = 5  # a factor; a shifted decimal mark gives 10, less the usual fall


def check_series(groups: Sequence[Group]) -> None:
    _refuse_pooling(groups)
    for group in groups:
        _report_leaps(group.records)
    records = [record for group in groups for record in group.records]
    are_isotherms = len(groups) > 2 and all(np.ptp(group.column("temperature")) < ONE_TEMPERATURE for group in groups)
    points = points_of(records) if are_isotherms else []
    if len(at_each_temperature(points)) >= len(groups) and is_smooth(points):
        remedy = ". If they are one liquid, --name joins them" if _are_named_by_tables(groups) else ""
        records[0].note(f"each series has one temperature, though together they lie on one curve{remedy}")


def report_unused(unexplained: Sequence[Unexplained], groups: Sequence[Group]) -> None:
    telling = {condition.name for group in groups for condition in group.conditions}
    for ledger, row, titles in unexplained:
        if unused := [title for header, title in titles.items() if header not in telling]:
            more = f" and {len(unused) - MOST_NAMED} more" if len(unused) > MOST_NAMED else ""
            ledger.add(f"the numbers under {', '.join(unused[:MOST_NAMED])}{more} are not used", row)


def _report_leaps(records: Sequence[Record]) -> None:
    """A value that has lost its decimal mark, or is in another unit, shows as a leap on heating, to it or from it."""
    for colder, hotter in pairwise(records):
        if hotter.temperature > colder.temperature and hotter.either_viscosity > LEAP * colder.either_viscosity:
            for record in (colder, hotter):
                record.note(f"the viscosity rises over {LEAP} times from one point to the next. Is one mistyped?")


def _are_named_by_tables(groups: Sequence[Group]) -> bool:
    tables = {group.records[0].table for group in groups}
    return len(tables) == len(groups) and not any(group.conditions for group in groups)


def _refuse_pooling(groups: Sequence[Group]) -> None:
    """A few liquids whose sources disagree are only warned of. A third of the whole file means a misreading."""
    pooled = {group.name: _pooled(group.records) for group in groups}
    if 3 * sum(len(same) for members in pooled.values() for same in members) <= sum(
        len(group.records) for group in groups
    ):
        return
    worst = max(groups, key=lambda group: sum(map(len, pooled[group.name])))
    same = pooled[worst.name][0]
    factor, ledger = same[-1].either_viscosity / same[0].either_viscosity, same[0].ledger
    rows = " and ".join(map(str, sorted({same[0].row, same[-1].row})))
    cause = _likely_cause(worst.records, [group.records for group in groups if pooled[group.name]])
    raise InputError(
        f"{ledger.place}{ledger.noun} {rows}: values of '{worst.name}' at {same[0].temperature:g} K differ by a "
        f"factor of {factor:.3g}, so they can hardly be of one liquid. {cause}. "
        "If they are replicates, give --replicates"
    )


def _pooled(records: list[Record]) -> list[list[Record]]:
    """The sets of unlike values at one temperature, each with the thinnest first. A stray source makes none."""
    pools: list[list[Record]] = []
    if all(hotter.temperature - colder.temperature > 0.1 for colder, hotter in pairwise(records)):
        return pools
    for positions in at_each_temperature(points_of(records)):
        if len(positions) > 1:
            same = sorted((records[i] for i in positions), key=lambda record: record.either_viscosity)
            quarter = len(same) // 4
            if same[-1 - quarter].either_viscosity > UNLIKE * same[quarter].either_viscosity:
                pools.append(same)
    return [] if pools and is_a_log(records) else pools


def _likely_cause(records: list[Record], pooled: Sequence[list[Record]]) -> str:
    """Columns are offered if they would sort out all that is `pooled`, and not these records alone."""
    steps = list(telling_columns(records))
    headers = steps[-1][0] if steps else []
    if headers and all(headers):
        parts = [part for pool in pooled for part in split_by(pool, partial(cells_under, headers)).values()]
        if 10 * sum(len(same) for part in parts for same in _pooled(part)) <= sum(map(len, pooled)):
            return "To tell them apart, give " + " ".join(f"--group-column '{header}'" for header in headers)
    in_words = [header for header, cell in records[0].others if header and cell and not count_numbers([cell])]
    if len(in_words) == 1:
        return f"If '{in_words[0]}' names the liquids, give --liquid-column '{in_words[0]}'"
    if records[0].others:
        return "Name each column that tells the liquids apart with --group-column"
    return "The file may lack a column of names"

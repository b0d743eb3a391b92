"""Where a liquid's replicates clash or its curve zigzags throughout, find the unknown columns that sort it out."""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import chain
from typing import NamedTuple

from viscount.conditions import Condition, Conditions, in_words
from viscount.reading.curves import CLASH, Point, at_each_temperature, clashes, disorder, is_continuous, rises
from viscount.reading.records import Parts, Record, points_of, split_by

MOST_TOGETHER = 4  # columns


class _Muddle(NamedTuple):
    points: int  # that speak against one curve
    pairs: int  # of values that clash, which falls even at a step that frees no point


def by_hidden_columns(records: list[Record], *, may_split: bool) -> Parts:
    points = points_of(records)
    clashing = clashes(points)
    clashes_throughout = sum(map(len, clashing)) > len(records) / 3
    zigzags = bool(records[0].others) and rises(points) >= max(2, len(records) / 6)
    if may_split and (clashes_throughout or zigzags) and (parts := _in_order(records)):
        return parts
    remark = f"at one temperature differ by over {100 * (CLASH - 1):.0f} %, and are taken as replicates"
    for i in chain.from_iterable(clashing):
        records[i].note(f"values of '{records[i].liquid}' {remark}")
    return {(): records}


def is_a_log(records: list[Record]) -> bool:
    """One sample that changes as it is heated, held and cooled may well have two values at one temperature."""
    return is_continuous(points_of(sorted(records, key=lambda record: record.row)))


def _in_order(records: list[Record]) -> Parts:
    """The records in parts that are each in order.

    Empty if nothing brings order. Of an instrument's many readings, some would together do so by chance.
    """
    is_log = is_a_log(records)
    steps = telling_columns(records, most=1 if is_log else MOST_TOGETHER)
    if headers := next((headers for headers, left in steps if not left), None):
        return split_by(records, partial(cells_under, headers))
    tables: Parts = split_by(records, lambda record: (in_words(f"table {record.table}"),))
    return {} if is_log or any(disorder(points_of(part)) for part in tables.values()) else tables


def telling_columns(records: list[Record], most: int = MOST_TOGETHER) -> Iterator[tuple[list[str], int]]:
    """One header after another, each the one that brings the most order; and the disorder that is then left."""
    points, rows = points_of(records), [dict(record.others) for record in records]
    columns = {header: [row.get(header, "") for row in rows] for header in rows[0]}
    columns = {header: cells for header, cells in columns.items() if 1 < len(set(cells)) <= len(records) / 2}
    chosen: list[str] = []
    least = _muddle([points])
    while len(chosen) < most and least.points:
        best = None
        for header in columns:
            curves = _curves(points, [columns[column_header] for column_header in (*chosen, header)])
            if _are_series(curves, points) and (muddle := _muddle(curves)) < least:
                best, least = header, muddle
            if not least.points:
                break
        if best is None:
            return
        chosen = [*chosen, best]
        yield chosen, least.points


def _curves(points: Sequence[Point], columns: Sequence[list[str]]) -> list[list[Point]]:
    curves: dict[tuple[str, ...], list[Point]] = {}
    for point, cells in zip(points, zip(*columns, strict=True), strict=True):
        curves.setdefault(cells, []).append(point)
    return list(curves.values())


def _are_series(curves: Sequence[list[Point]], points: Sequence[Point]) -> bool:
    """A column that follows the temperature would sort the rows into one set for each, which is no order."""
    has_a_curve = any(len(at_each_temperature(curve)) > 1 for curve in curves)
    return len(curves) <= len(points) / 2 and (has_a_curve or len(at_each_temperature(points)) == 1)


def _muddle(curves: Sequence[list[Point]]) -> _Muddle:
    return _Muddle(sum(map(disorder, curves)), sum(len(same) ** 2 for curve in curves for same in clashes(curve)))


def cells_under(headers: Sequence[str], record: Record) -> Conditions:
    by_header = dict(record.others)
    return tuple(Condition("other", header, by_header.get(header, "")) for header in headers)

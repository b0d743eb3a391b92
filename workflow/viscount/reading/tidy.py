"""Any user's file to one tidy table, through the four stages."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from viscount.errors import InputError, warn
from viscount.reading import size_limits
from viscount.reading.absurd import check_series, report_unused
from viscount.reading.formats import open_file
from viscount.reading.formats.grid import Grid
from viscount.reading.grouping import Group, group_records
from viscount.reading.layout import find_tables
from viscount.reading.layout.table import SURE, Table
from viscount.reading.meaning.judge import HeaderJudge
from viscount.reading.meaning.refusal import why_no_table
from viscount.reading.meaning.tables import PlacedTable, read_tables
from viscount.reading.numbers import count_numbers
from viscount.reading.options import ReadOptions
from viscount.reading.records import Ledger, Reading, Record
from viscount.reading.source import STANDARD_INPUT, about
from viscount.results import Row

CSV_COLUMNS = ["liquid", "temperature_K", "viscosity_Pa_s", "kinematic_viscosity_m2_s", "density_kg_m3", "pressure_Pa"]


@dataclass(frozen=True)
class Measurements:
    source: str  # what to call the file
    groups: list[Group]
    understood: list[str]  # what each column was taken for

    @property
    def rows(self) -> list[Row]:
        """The tidy table: a row for each measurement, in SI."""
        return [
            {
                "liquid": group.name,
                "temperature_K": record.temperature,
                "viscosity_Pa_s": record.viscosity,
                "kinematic_viscosity_m2_s": record.kinematic,
                "density_kg_m3": record.density,
                "pressure_Pa": record.pressure,
                "relative_uncertainty": record.uncertainty,
                "family": record.family,
                "cas": record.cas,
            }
            for group in self.groups
            for record in group.records
        ]


def read_measurements(data: bytes, source: str, options: ReadOptions) -> Measurements:
    return measurements_from(read_records(data, source, options), source)


def read_records(data: bytes, source: str, options: ReadOptions, *, of_mixtures: bool = False) -> Reading:
    """The first three stages. In a file `of_mixtures`, each row may well have a composition of its own."""
    judge = HeaderJudge(options)
    with about(source):
        opened = open_file(data, source, options, lambda grid: _merit(grid, judge))
        reading = (
            opened
            if isinstance(opened, Reading)
            else _read_grids(opened, default_name(source), judge, of_mixtures=of_mixtures)
        )
        size_limits.within(len(reading.records), size_limits.ROWS, "measurements")
        _obey_name(reading.records, options)
    for record in reading.records:
        if not record.uncertainty > 0:
            record.uncertainty = math.nan
    return reading


def measurements_from(reading: Reading, source: str) -> Measurements:
    """The last stage, after which all that was skipped is reported."""
    with about(source):
        groups = group_records(reading)
        if reading.is_inferred:
            check_series(groups)
        report_unused(reading.unexplained, groups)
        remarks = [line for ledger in reading.ledgers for line in ledger.lines()]
        if not groups:
            raise InputError(
                "; ".join([*remarks[:5], "no viscosity of a liquid is left to read. Correct or replace the file"])
            )
    for remark in remarks:
        warn(f"{source}, {remark}")
    return Measurements(source, groups, list(dict.fromkeys(reading.understood)))


def default_name(source: str) -> str:
    """The name for the liquid of a file that names none."""
    return Path(source).stem if source != STANDARD_INPUT else "liquid"


def _merit(grid: Grid, judge: HeaderJudge) -> tuple[int, int]:
    sureness, tables = find_tables(grid, judge)
    if any(table.picked for table in tables):
        return sureness, sum(count_numbers(cells[1:]) for table in tables for _, cells in table.lines)
    return sureness, sum(count_numbers(cells) > 1 for _, cells in grid.lines)


def _read_grids(grids: Sequence[Grid], name: str, judge: HeaderJudge, *, of_mixtures: bool) -> Reading:
    judged = [find_tables(grid, judge) for grid in grids]
    placed_tables = [
        PlacedTable(table, grid.name, grid.place)
        for grid, (_, tables) in zip(grids, judged, strict=True)
        for table in tables
    ]
    if any(sureness == SURE for sureness, _ in judged) and not judge.options.viscosity_unit:
        # Beside a table that names its viscosity, one that only has temperatures for headers is of something else.
        placed_tables = [
            placed for placed in placed_tables if placed.table.notes or judge.sureness(placed.table.header) == SURE
        ]
    if not placed_tables:
        hidden = "".join(f". Sheet '{grid.name}' is hidden; --sheet reads it" for grid in grids if grid.hidden)
        raise InputError(why_no_table(grids, judge.options) + hidden)
    reading = read_tables(placed_tables, name, judge.options, of_mixtures=of_mixtures)
    used = {placed.table for placed in placed_tables}
    for grid, (_, its_tables) in zip(grids, judged, strict=True):
        reading.ledgers.append(_left_out(grid, [table for table in its_tables if table in used]))
    return reading


def _left_out(grid: Grid, tables: Sequence[Table]) -> Ledger:
    ledger = Ledger(grid.place)
    if grid.hidden:
        ledger.add("skipped: the sheet is hidden; --sheet reads it", 1)
    elif not tables and grid.lines and grid.kind == "sheet":
        ledger.add("skipped: no table of viscosity and temperature starts in this sheet", grid.lines[0][0])
    elif not tables and (row := next((row for row, cells in grid.lines if count_numbers(cells) > 1), None)):
        ledger.add("skipped: these numbers are in no table of viscosity and temperature", row)
    elif tables and not tables[0].turned:
        taken = {row for table in tables for row, _ in table.lines}
        taken |= {row for table in tables for row in range(table.row, table.lines[0][0])}
        for row, cells in grid.lines:
            if row not in taken and count_numbers(cells) > 1 and not cells[0].endswith(":"):
                ledger.add("skipped: outside any table of viscosity and temperature", row)
    return ledger


def _obey_name(records: list[Record], options: ReadOptions) -> None:
    liquids = {record.liquid for record in records}
    if options.name and options.name not in liquids:
        if len(liquids) > 1:
            options.refuse(["--name"], "a file that names several liquids")
        for record in records:
            record.liquid = options.name

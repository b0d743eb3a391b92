"""Any user's file to one tidy table."""

import math
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import pandas as pd

from viscount.errors import InputError, warn
from viscount.reading import limits
from viscount.reading.formats import workbook
from viscount.reading.formats.text import decode, opens_with, text_sheet
from viscount.reading.layout.headed import Block, Sheet, find_blocks
from viscount.reading.meaning.columns import OPTION_ROLES
from viscount.reading.meaning.headers import classify
from viscount.reading.meaning.measures import Measure, measures
from viscount.reading.meaning.rows import table_records
from viscount.reading.meaning.values import Values
from viscount.reading.numbers import count_numbers
from viscount.reading.options import ReadOptions
from viscount.reading.records import Ledger, Record
from viscount.reading.series import name_series

COLUMNS = ["liquid", "temperature_K", "viscosity_Pa_s", "kinematic_viscosity_m2_s", "density_kg_m3", "pressure_Pa"]
EXTRA_COLUMNS = ["relative_uncertainty", "family", "cas"]


@contextmanager
def about(source: str) -> Iterator[None]:
    """Put the file's name before any complaint."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{source}{',' if str(error).startswith(('row', 'sheet')) else ':'} {error}") from None


def load_bytes(path: str | Path) -> tuple[bytes, str]:
    """The content, and what to call the file. "-" is standard input."""
    source = "standard input" if str(path) == "-" else str(path)
    with about(source):
        try:
            if str(path) == "-":
                data = sys.stdin.buffer.read(limits.BYTES + 1)
            else:
                with Path(path).open("rb") as file:
                    data = file.read(limits.BYTES + 1)
        except OSError as error:
            raise InputError(f"cannot be opened: {error.strerror}. Check the name") from None
        limits.within(len(data), limits.BYTES, "bytes")
        if not data.strip():
            raise InputError("it is empty. It needs a column of temperatures and one of viscosities")
    return data, source


def _open_sheets(data: bytes, source: str, options: ReadOptions) -> list[Sheet]:
    if workbook.is_workbook(data):
        return workbook.workbook_sheets(data, options.sheet)
    return [text_sheet(decode(data, options.encoding, source), options)]


def tidy_table(data: bytes, source: str, options: ReadOptions) -> pd.DataFrame:
    """A row for each measurement, in SI. Its attrs["understood"] says which columns were used."""
    ledgers: dict[str, Ledger] = {"": Ledger()}
    understood: list[str] = []
    with about(source):
        if opens_with(data, b"<"):
            from viscount.reading.formats.thermoml import thermoml_records

            records = thermoml_records(data, ledgers[""])
        else:
            name = options.name or (Path(source).stem if source != "standard input" else "liquid")
            records = _sheet_records(_open_sheets(data, source, options), name, options, ledgers, understood)
        limits.within(len(records), limits.ROWS, "measurements")
        series = name_series(records, ledgers[""])
        remarks = [f"{sheet}{line}" for sheet, ledger in ledgers.items() for line in ledger.lines()]
        if not series:
            raise InputError(
                "; ".join([*remarks[:5], "no viscosity of a liquid is left to read. Mend or replace the file"])
            )
    for remark in remarks:
        warn(f"{source}, {remark}")
    rows = [
        (
            name,
            r.temperature,
            r.viscosity,
            r.kinematic,
            r.density,
            r.pressure,
            _positive(r.uncertainty),
            r.family,
            r.cas,
        )
        for name, part in series.items()
        for r in sorted(part, key=lambda record: (record.temperature, _positive(record.viscosity), record.kinematic))
    ]
    table = pd.DataFrame(rows, columns=COLUMNS + EXTRA_COLUMNS)
    table.attrs["understood"] = list(dict.fromkeys(understood))
    return table


def _positive(value: float) -> float:
    return value if value > 0 else math.nan


def _sheet_records(
    sheets: list[Sheet], name: str, options: ReadOptions, ledgers: dict[str, Ledger], understood: list[str]
) -> list[Record]:
    tables: list[tuple[Sheet, Block]] = []
    for sheet in sheets:
        ledger = ledgers.setdefault(_where(sheet), Ledger())
        blocks, before = find_blocks(sheet, options)
        if not blocks and len(sheet.lines) < 50:
            blocks, before = find_blocks(sheet.transposed(), options)[0], []
            ledger.noun = "column" if blocks else "row"
        for row, _ in before:
            ledger.add("skipped: above the header", row)
        if not blocks and sheet.lines:
            ledger.add("skipped: no table of viscosity and temperature starts in this sheet", sheet.lines[0][0])
        tables += [(sheet, block) for block in blocks]
    if not tables:
        raise InputError(_why_no_table(sheets, options))
    records: list[Record] = []
    failures = []
    several_sheets, title = len({sheet.name for sheet, _ in tables}) > 1, ""
    for number, (sheet, block) in enumerate(tables):
        ledger = ledgers[_where(sheet)]
        if sum(other is sheet for other, _ in tables[max(number - 1, 0) : number + 2]) > 1:
            title = " ".join(filter(None, block.above)).lstrip("# ") or title
        own_name = ", ".join(filter(None, (sheet.name if several_sheets else "", title))) or name
        try:
            values = Values(block, sheet.delimiter if ledger.noun == "row" else "", options, ledger)
            offered = measures(block.columns, block.above)
            plan = [measure for measure in offered if _is_filled(values, measure)] or offered
            records += list(table_records(values, plan, own_name, number, ledger))
            understood += _describe(values, plan)
        except InputError as error:
            failures.append(f"{_where(sheet)}{error}")
            ledger.add(f"the table that starts here is skipped ({error})", block.row)
    if failures and not records:
        raise InputError(failures[0])
    return records


def _where(sheet: Sheet) -> str:
    return f"sheet '{sheet.name}', " if sheet.name else ""


def _is_filled(values: Values, measure: Measure) -> bool:
    return any(values.has_numbers(column) for column in (measure.viscosity, *measure.again))


def _describe(values: Values, plan: list[Measure]) -> Iterator[str]:
    used = {i for m in plan for i in (m.temperature, m.viscosity, m.density, m.uncertainty, *m.again)}
    for i, column in enumerate(values.columns):
        if i in used or column.role in ("liquid", "composition", "pressure", "phase", "family", "cas", "unit"):
            unit = (
                f" in {column.unit.symbol}"
                if column.unit
                else " in the viscosity's unit" * (column.role == "uncertainty")
            )
            yield f"{values.title(i)}: {column.role}{unit}"
        elif column.header:
            yield f"{values.title(i)}: not used"


def _why_no_table(sheets: list[Sheet], options: ReadOptions) -> str:
    lines = [line for sheet in sheets for line in sheet.lines[:300]]
    first = next((i for i, (_, cells) in enumerate(lines) if count_numbers(cells) > 1), None)
    if first is None:
        return "no row holds two numbers. It needs a column of temperatures and one of viscosities, under a header"
    row, header = next((line for line in reversed(lines[:first]) if len(line[1]) > 1), (lines[first][0], []))
    seen = f"Its header reads: {' | '.join(header)[:300]}" if header else "It has no header"
    if given := [
        f"--{o}-column {wanted}" for o in OPTION_ROLES if (wanted := getattr(options, f"{o}_column")) is not None
    ]:
        seen = f"{seen}, and you gave {' '.join(given)}"
    roles = {classify(cell).role for _, cells in lines[:first] for cell in cells}
    if "shear" in roles and "temperature" not in roles:
        return f"row {row}: this is a flow curve, against shear rate, and no series against temperature"
    if "derived" in roles and "viscosity" not in roles:
        return f"row {row}: the viscosity is a logarithm or a ratio. Give the viscosity itself, with its unit"
    if "gas" in roles and "viscosity" not in roles:
        return f"row {row}: the only viscosity is of a gas. Give a liquid's"
    missing = " and ".join(role for role in ("temperature", "viscosity") if role not in roles) or "such"
    return (
        f"row {row}: no {missing} column was recognised. {seen}. Say which columns and units to use, for example: "
        "--temperature-column 1 --temperature-unit C --viscosity-column 2 --viscosity-unit cP"
    )

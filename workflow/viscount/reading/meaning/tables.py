"""A file's tables to one reading: each is named, and the main one is never lost to a minor one."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from viscount.errors import InputError
from viscount.reading.layout.table import Table
from viscount.reading.meaning.checks import check_table
from viscount.reading.meaning.columns import read_header
from viscount.reading.meaning.measures import Measure, measures
from viscount.reading.meaning.rows import table_records
from viscount.reading.meaning.values import Values
from viscount.reading.options import ReadOptions
from viscount.reading.records import Ledger, Reading

DESCRIBED = ("liquid", "composition", "pressure", "shear", "phase", "family", "cas", "unit")


@dataclass(frozen=True)
class Found:
    """A table, with the name of its sheet and the way to refer to that."""

    table: Table
    sheet: str = ""
    place: str = ""


def read_tables(found: Sequence[Found], file_name: str, options: ReadOptions) -> Reading:
    """A table that cannot be read is skipped only if a larger one can be."""
    numbered = list(enumerate(zip(found, _names(found, file_name), strict=True), 1))
    if options.table:
        if int(options.table) > len(found):
            raise InputError(f"there is no table {options.table}: the file has {len(found)} of viscosities")
        numbered = [numbered[int(options.table) - 1]]
    reading, largest_read, failures, has_density = Reading(), 0, [], False
    ledgers: dict[tuple[str, bool], Ledger] = {}
    for number, (one, name) in numbered:
        table = one.table
        ledger = ledgers.setdefault((one.place, table.turned), Ledger(one.place, "column" if table.turned else "row"))
        try:
            values = Values(table, read_header(table.header, options, table.notes) or [], options, ledger)
            plan = measures(values)
            check_table(values, plan)
            records = list(table_records(values, plan, options.name or name, number))
        except InputError as error:
            failures.append((len(table.lines), f"{one.place}{error}", number))
            ledger.add(f"table {number}, which starts here, is skipped ({error})", table.row)
            continue
        reading.records += records
        reading.understood += _describe(values, plan)
        largest_read = max(largest_read, len(table.lines) if records else 0)
        has_density |= any(measure.density is not None for measure in plan)
    size, complaint, number = max(failures, key=lambda failure: failure[0], default=(0, "", 0))
    if size > largest_read:
        raise InputError(complaint + f". That is table {number}; --table reads another alone" * bool(largest_read))
    if not has_density:
        options.refuse(["--density-unit", "--density-column"], "a file without a density for each viscosity")
    reading.ledgers = list(ledgers.values())
    return reading


def _names(found: Sequence[Found], file_name: str) -> Iterator[str]:
    """By sheet and title, as far as there are several. Tables with unlike headers never share a name."""
    counts = Counter(one.sheet for one in found)
    headers: dict[str, list[str]] = {}
    for number, one in enumerate(found, 1):
        parts = (one.sheet * (len(counts) > 1), one.table.title * (counts[one.sheet] > 1))
        name, header = (
            ", ".join(filter(None, parts)) or file_name,
            sorted(map(str.casefold, filter(None, one.table.header))),
        )
        yield name if headers.setdefault(name, header) == header else f"{name}, table {number}"


def _describe(values: Values, plan: list[Measure]) -> Iterator[str]:
    used = {i for m in plan for i in (m.temperature, m.viscosity, m.density, m.uncertainty, *m.again)}
    for i, column in enumerate(values.columns):
        if i in used or column.role in DESCRIBED:
            unit = (
                f" in {column.unit.symbol}"
                if column.unit
                else " in the viscosity's unit" * (column.role == "uncertainty")
            )
            at = f" at {column.at:g} K" if column.at else ""
            yield f"{values.title(i)}: {column.role.replace('shear', 'rate of shear or frequency')}{unit}{at}"
        elif column.header:
            yield f"{values.title(i)}: not used"

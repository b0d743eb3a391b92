"""Which liquid each row of a table is of."""

import math
import re
from collections.abc import Iterator
from itertools import chain

from viscount.progress import in_chunks
from viscount.reading.meaning.columns import with_role
from viscount.reading.meaning.measures import Measure
from viscount.reading.meaning.values import Values
from viscount.reading.numbers import split_number
from viscount.reading.records import Ledger
from viscount.units import normalise

SUMMARY = re.compile(r"(sub|grand )?total:?|sum:?|summe|mean:?|average:?", re.IGNORECASE)


def named_rows(values: Values, plan: list[Measure], ledger: Ledger) -> Iterator[tuple[int, str]]:
    """The rows that have a temperature, each with its liquid's name if the table gives one."""
    column, liquid = liquid_column(values, plan), ""
    for row, cells in chain.from_iterable(in_chunks(list(values.rows.items()), 10_000, "Reading rows")):
        own = "" if column is None else clean_name(cells[column])
        if all(m.temperature is not None and math.isnan(values.raw(row, m.temperature)) for m in plan):
            ledger.add("skipped: the temperature is not a number", row)
            if column is None and sum(map(bool, cells)) == 1 and _heads_a_section(values, row, plan):
                liquid = clean_name("".join(cells))
                ledger.add(f"'{liquid}' is taken as the name of the rows below", row)
            elif own and not own.startswith("#"):
                liquid = own
        elif SUMMARY.fullmatch(cells[column or 0]):
            ledger.add("skipped: it sums up other rows", row)
        else:
            if column is not None and not own:
                ledger.add(f"no name, so taken as {'the liquid above' if liquid else 'that of the file'}", row)
            liquid = own or liquid
            yield row, liquid


def liquid_column(values: Values, plan: list[Measure]) -> int | None:
    columns = values.columns
    by_rows = plan[0].temperature is None
    for i in with_role(columns, "liquid") + with_role(columns, "cas"):
        names = [cells[i] for cells in values.rows.values() if cells[i]]
        numbers_the_rows = columns[i].rank == 2 and len(set(names)) == len(values.rows) and not by_rows
        if names and not numbers_the_rows:
            return i
    return 0 if by_rows and columns[0].role == "other" else None


def _heads_a_section(values: Values, row: int, plan: list[Measure]) -> bool:
    """A lone name after which the temperatures start over, or run again through those before it."""
    text, column = next(filter(None, values.rows[row])), plan[0].temperature
    if column is None or not text[0].isalnum() or len(text.split()) > 3 or split_number(text):
        return False
    before = {values.raw(other, column) for other in range(max(row - 200, 0), row)}
    after = [t for other in range(row + 1, row + 4) if not math.isnan(t := values.raw(other, column))]
    opens = not any(map(math.isfinite, before)) and any(
        sum(map(bool, cells)) == 1 and other > row + 1 and other + 1 in values.rows
        for other, cells in values.rows.items()
    )
    return len(after) > 1 and (opens or after[0] in before)


def clean_name(cell: str) -> str:
    """Without the apostrophe that guards a name from being run as a formula."""
    name = " ".join(re.sub("[\x00-\x1f\x7f-\x9f\u200b\ufffe\uffff]", " ", cell).split())
    return name[1:] if name[:2] in ("'=", "'+", "'-", "'@") else name


def name_key(name: str) -> str:
    """Water is water, but case matters in SMILES and formulas: C1CCCCC1 is cyclohexane, and c1ccccc1 benzene."""
    folded = normalise(name).casefold().rstrip(".")
    return folded if re.search(r"[a-z]{4}", folded) and re.search("[aeuy]", folded) and "[" not in name else name

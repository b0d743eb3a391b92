"""Which liquid each row of a table is of."""

import math
import re
from collections.abc import Iterator, Sequence
from functools import lru_cache

from viscount.errors import InputError
from viscount.reading.meaning.column import NameKind, with_role
from viscount.reading.meaning.values import ColumnValues
from viscount.reading.numbers import split_number
from viscount.reading.phrases import CELL_ERROR
from viscount.reading.roles import Role
from viscount.units import normalise

MEASURED = re.compile(r"-?\d+[.,]\d{3,}")
SUMMARY = re.compile(r"(sub|grand )?total:?|sum:?|summe|mean:?|average:?", re.IGNORECASE)


def named_rows(values: ColumnValues, column: int | None, temperatures: Sequence[float]) -> Iterator[tuple[int, str]]:
    """The position of each row that has a temperature, with its liquid's name if the table gives one."""
    liquid, ledger = "", values.ledger
    # A first column that says "mean" throughout tells how each value was got.
    has_summaries = column is not None or not all(SUMMARY.fullmatch(cells[0]) for cells in values.rows)
    for i, (row, cells) in enumerate(zip(values.row_numbers, values.rows, strict=True)):
        in_the_cell = "" if column is None else clean_name(cells[column])
        if math.isnan(temperatures[i]):
            ledger.skip("the temperature is not a number", row)
            if column is None and _heads_a_section(values, i, temperatures):
                liquid = clean_name("".join(cells))
                ledger.add(f"'{liquid}' is taken as the name of the rows below", row)
            elif in_the_cell and not in_the_cell.startswith("#"):
                liquid = in_the_cell
        elif has_summaries and SUMMARY.fullmatch(in_the_cell or cells[0]):
            ledger.skip("it sums up other rows", row)
        elif CELL_ERROR.fullmatch(liquid := in_the_cell or liquid):
            ledger.skip(f"the name is the error {liquid}", row)
        else:
            if column is not None and not in_the_cell and not values.table.picked:
                ledger.add(f"no name, so taken as {'the liquid above' if liquid else 'that of the file'}", row)
            yield i, liquid


def liquid_column(values: ColumnValues, *, row_is_a_liquid: bool) -> int | None:
    """A column of sample numbers, in which no two rows are alike, names no liquids, unless each row is one."""
    columns = values.columns
    for i in with_role(columns, Role.LIQUID) + with_role(columns, Role.CAS):
        names = set(values.cells(i)) - {""}
        only_numbers_rows = columns[i].names == NameKind.SAMPLE_NUMBERS and len(names) == len(values.rows)
        if names and (row_is_a_liquid or values.options.temperature or not only_numbers_rows):
            return i
    return _first_column(values) if row_is_a_liquid else None


def _first_column(values: ColumnValues) -> int | None:
    """The column of the liquids' names.

    Where each row is a liquid, its name comes first, after any row numbers and the like.
    """
    columns = values.columns
    telling = (i for i, column in enumerate(columns) if not (column.is_needless or values.counts_the_rows(i)))
    first = next(telling, 0)
    if columns[first].role == Role.OTHER and not any(map(MEASURED.fullmatch, values.cells(first))):
        return first
    has_conditions = any(with_role(columns, role) for role in (Role.COMPOSITION, Role.SHEAR, Role.PRESSURE))
    if has_conditions or len(values.rows) == 1 or values.options.name or values.options.replicates:
        return None
    if counter := next((i + 1 for i in range(first) if values.counts_the_rows(i)), None):
        raise InputError(
            f"row {values.table.row}: the liquids would be named by the row numbers in {values.title(counter - 1)}. "
            f"If each row is a liquid, give --liquid-column {counter}. If all are of one, give --replicates"
        )
    return 0 if columns[0].role == Role.OTHER and not columns[0].chosen else None


def _heads_a_section(values: ColumnValues, position: int, temperatures: Sequence[float]) -> bool:
    """A lone name after which the temperatures start over, or run again through those before it."""
    text, *more = filter(None, values.rows[position])
    if more or not text[0].isalnum() or len(text.split()) > 3 or split_number(text):
        return False
    before = {t for t in temperatures[max(position - 200, 0) : position] if not math.isnan(t)}
    after = [t for t in temperatures[position + 1 : position + 4] if not math.isnan(t)]
    opens = not before and any(sum(map(bool, cells)) == 1 for cells in values.rows[position + 2 : -1])
    return len(after) > 1 and (opens or after[0] in before)


@lru_cache(4096)
def clean_name(cell: str) -> str:
    """A name without the apostrophe that guards a name from being run as a formula."""
    name = " ".join(re.sub("[\x00-\x1f\x7f-\x9f\u200b\ufffe\uffff]", " ", cell).split())
    return name[1:] if name[:2] in ("'=", "'+", "'-", "'@") else name


def name_key(name: str) -> str:
    """Water is water, but case matters in SMILES and formulas: C1CCCCC1 is cyclohexane, and c1ccccc1 benzene."""
    folded = normalise(name).casefold().rstrip(".")
    return folded if re.search(r"[a-z]{4}", folded) and re.search("[aeuy]", folded) and "[" not in name else name

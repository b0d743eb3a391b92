"""Tables that stand side by side under one repeated header, as a journal prints a long table in two halves."""

from collections.abc import Sequence
from dataclasses import replace

from viscount.reading.layout.table import Judge, Table
from viscount.reading.roles import Role

NAMING = (Role.LIQUID, Role.COMPOSITION)


def block_starts(header: Sequence[str]) -> list[int]:
    """A block starts wherever the first name that is repeated stands."""
    repeated = next((name for name in header if name and header.count(name) > 1), None)
    return [i for i, name in enumerate(header) if name == repeated] or [0]


def in_blocks(cells: Sequence[str], starts: Sequence[int]) -> list[list[str]]:
    """Each block's cells, after those at the left that all share, and without the gap to the next."""
    ends = [*starts[1:], None]
    blocks = [[*cells[: starts[0]], *cells[start:end]] for start, end in zip(starts, ends, strict=True)]
    for block in blocks:
        while block and not block[-1]:
            block.pop()
    return blocks


def one_below_the_other(table: Table, judge: Judge) -> list[Table]:
    """The table with its blocks stacked, if they differ in their names or conditions. A title above keeps one apart.

    Blocks that do not differ so are liquids, each with its own columns, and are left as they are.
    """
    starts = block_starts(table.header)
    header, *others = in_blocks(table.header, starts)
    if not others or any(other != header for other in others) or table.delimiter.startswith(" "):
        return [table]
    roles = list(map(judge.role, header))
    # Under the same names or fractions, other temperatures carry the table on. Under a pressure they need not.
    telling = [*NAMING, Role.PRESSURE, Role.TEMPERATURE] if set(roles) & set(NAMING) else [Role.PRESSURE]
    conditions = [i for i, role in enumerate(roles) if role in telling]
    rows = [(row, in_blocks(cells, starts)) for row, cells in table.lines] if conditions else []
    differ = any(len({block[i] for block in blocks if i < len(block)}) > 1 for _, blocks in rows for i in conditions)
    if not (differ and judge.sureness(header, table.notes)):
        return [table]
    tables: dict[str, Table] = {}
    title = table.title
    for number, above in enumerate(in_blocks(table.over, starts)):
        title = above[-1] if above else title
        stacked = tables.setdefault(title, replace(table, header=header, lines=[], title=title))
        stacked.lines += [(row, blocks[number]) for row, blocks in rows if blocks[number]]
    return [stacked for stacked in tables.values() if stacked.lines]

"""The second check of a table whose columns follow from one another: each row from its measurements alone.

The first check starts each cell from the printed cell before it, which shows where an error entered. This one hands
our own value on from column to column, which shows what the error did to the result.
"""

import math
from dataclasses import replace

from viscount.audit.paper import Check, Paper
from viscount.audit.printed import Key
from viscount.audit.tolerance import Recalculation, Result, recalculate, status


def from_measurements(paper: Paper, results: list[Result]) -> dict[Key, Recalculation]:
    """The recalculation from the measurements, for every checked cell of the chained tables.

    Its tolerance carries those of the cells before it.
    """
    judged = [(check, result) for check, result in results if status(paper, check, result) != "unverifiable"]
    recalculated: dict[Key, Recalculation] = {}
    for table in paper.descriptions:
        in_table = [(check, result) for check, result in judged if check.key.table == table]
        if _is_chained(in_table):
            recalculated |= _column_by_column(paper, [check for check, _ in in_table])
    return recalculated


def _is_chained(results: list[Result]) -> bool:
    derived = {check.key for check, _ in results}
    return any(key in derived and key.column != check.key.column for check, result in results for key in result.inputs)


def _column_by_column(paper: Paper, checks: list[Check]) -> dict[Key, Recalculation]:
    recalculated: dict[Key, Recalculation] = {}
    for column in paper.descriptions[checks[0].key.table]["columns"]:
        # A step is exact only on the printed cells, and ours now stand in their place.
        steps = [replace(check, exact=False) for check in checks if check.key.column == column]
        recalculated |= {step.key: recalculate(paper, step) for step in steps}
        for step in steps:
            result = recalculated[step.key]
            if math.isfinite(result.value):
                paper = paper.varied(step.key, result.value, result.tolerance)
    return recalculated

"""Measure what the audit can catch: plant every one-digit misprint in turn, and count those that fail a check."""

from dataclasses import dataclass, replace

from viscount.audit.misprints import touched_by
from viscount.audit.paper import Paper
from viscount.audit.printed import ONE_DIGIT, UNPRINTED
from viscount.audit.tolerance import Result, status


@dataclass
class Catch:
    planted: int = 0
    caught: int = 0


def plant_misprints(paper: Paper, results: list[Result]) -> dict[str, Catch]:
    """Apart for the numbers that agree, and for those that have no check of their own. Tolerances stay as they are."""
    statuses = {check.key: status(paper, check, result) for check, result in results}
    agreeing = [(check, result) for check, result in results if statuses[check.key] == "agrees"]
    catches = {"agreeing": Catch(), "unchecked": Catch()}
    for key, number in paper.numbers.items():
        if key.table == UNPRINTED or statuses.get(key) == "differs":
            continue
        catch, touched = (
            catches["agreeing" if statuses.get(key) == "agrees" else "unchecked"],
            touched_by(key, agreeing),
        )
        for changed in (paper.changed(key, text) for text, kind in number.misprints() if kind == ONE_DIGIT):
            catch.planted += 1
            catch.caught += not all(
                replace(result, value=check.recalculate(changed)).matches(changed[check.key])
                for check, result in touched
            )
    return catches

"""Explain the differences: find the smallest slips, and gather the cells that share one."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

from viscount.audit.paper import Check, Conclusion, Paper
from viscount.audit.printed import UNPRINTED, Key
from viscount.audit.tolerance import Recalculation, status

RIVALS_SHOWN = 3


@dataclass(frozen=True)
class Slip:
    key: Key
    printed: str
    instead: str
    kind: str
    mends: list[Key]
    upsets: list[Key]


@dataclass(frozen=True)
class Finding:
    """`slips` holds the best explanation and then its rivals. `conclusion` is judged with the difference mended."""

    cells: list[Key]
    slips: list[Slip]
    conclusion: Conclusion


def explain(
    paper: Paper, results: list[tuple[Check, Recalculation]], conclude: Callable[[Paper], Conclusion]
) -> list[Finding]:
    judged = [(check, result) for check, result in results if status(paper, check, result) != "unverifiable"]
    differing = {check.key: result for check, result in judged if status(paper, check, result) == "differs"}
    suspects = dict.fromkeys(key for cell, result in differing.items() for key in (cell, *result.inputs))
    slips = [slip for key in suspects if key.table != UNPRINTED for slip in _slips(paper, key, judged, set(differing))]
    slips.sort(key=lambda slip: (len(slip.upsets) - len(slip.mends), _size(slip), slip.key not in differing))

    findings = []
    unexplained = dict(differing)
    for slip in slips:
        if all(cell in unexplained for cell in slip.mends):
            rivals = [other for other in slips if other is not slip and other.mends == slip.mends and not other.upsets]
            shown = [slip, *rivals[:RIVALS_SHOWN]]
            findings.append(Finding(slip.mends, shown, conclude(paper.changed(slip.key, slip.instead))))
            unexplained = {cell: result for cell, result in unexplained.items() if cell not in slip.mends}
    for cells in _sharing_an_input(unexplained, judged):
        mended = paper
        for cell in cells:
            if math.isfinite(unexplained[cell].value):
                mended = mended.changed(cell, repr(unexplained[cell].value))
        findings.append(Finding(cells, [], conclude(mended)))
    return sorted(findings, key=lambda finding: list(differing).index(finding.cells[0]))


def _slips(paper: Paper, key: Key, judged: list[tuple[Check, Recalculation]], differing: set[Key]) -> Iterator[Slip]:
    """The slips in one number that mend more cells than they upset. Of those with one effect, the closest fit."""
    touched = [(check, result) for check, result in judged if key == check.key or key in result.inputs]
    candidates = []
    for instead, kind in paper.numbers[key].slips():
        changed = paper.changed(key, instead)
        mends, upsets, misfit = [], [], 0.0
        for check, result in touched:
            again = replace(result, value=check.recalculate(changed))
            agrees = again.matches(changed[check.key])
            if agrees and check.key in differing:
                mends.append(check.key)
                misfit += abs(again.value - changed[check.key]) / (again.tolerance or 1)
            elif not agrees and check.key not in differing:
                upsets.append(check.key)
        if len(upsets) < len(mends):
            candidates.append((misfit, Slip(key, paper.numbers[key].text, instead, kind, mends, upsets)))
    candidates.sort(key=lambda candidate: -candidate[0])
    yield from {(tuple(slip.mends), tuple(slip.upsets)): slip for _, slip in candidates}.values()


def _size(slip: Slip) -> float:
    printed, instead = float(slip.printed), float(slip.instead)
    return abs(instead - printed) / (abs(printed) or abs(instead))


def _sharing_an_input(cells: dict[Key, Recalculation], judged: list[tuple[Check, Recalculation]]) -> list[list[Key]]:
    """Where no slip will do, cells still have one cause if they are most of those that rest on one number."""
    resting: dict[Key, list[Key]] = {}
    for check, result in judged:
        for key in (check.key, *result.inputs):
            resting.setdefault(key, []).append(check.key)
    groups, left = [], list(cells)
    while left:
        shares = (([cell for cell in left if cell in users], users) for users in resting.values())
        group = max((share for share, users in shares if 2 * len(share) > len(users)), key=len, default=left[:1])
        groups.append(group)
        left = [cell for cell in left if cell not in group]
    return groups

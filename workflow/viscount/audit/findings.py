"""Gather the cells that differ through one cause: a drift down a column, a slip, or an input that they share."""

import math
from dataclasses import dataclass
from itertools import combinations

import numpy as np

from viscount.audit.paper import Paper
from viscount.audit.printed import Key
from viscount.audit.slips import Slip, ranked_slips
from viscount.audit.tolerance import Result, status

SHORTEST_DRIFT = 4  # rows


@dataclass(frozen=True)
class Finding:
    """`slips` holds the best explanation and then its rivals. `mends` is the text that would end the difference."""

    cells: list[Key]
    mends: dict[Key, str]
    slips: list[Slip]
    drifts: bool = False

    def mended(self, paper: Paper) -> Paper:
        for key, text in self.mends.items():
            paper = paper.changed(key, text)
        return paper


def explain(paper: Paper, results: list[Result]) -> list[Finding]:
    judged = [(check, result) for check, result in results if status(paper, check, result) != "unverifiable"]
    values = {check.key: result.value for check, result in judged}
    differing = [check.key for check, result in judged if status(paper, check, result) == "differs"]

    def without_slip(cells: list[Key], *, drifts: bool = False) -> Finding:
        return Finding(cells, {cell: repr(values[cell]) for cell in cells if math.isfinite(values[cell])}, [], drifts)

    slips = ranked_slips(paper, judged, differing)
    # A slip in a shared input makes a drift too. Where there is none, one drift says more than several slips.
    drifts = [
        cells for cells in _drifts(paper, values, differing) if not any(set(cells) <= set(s.mends) for s in slips)
    ]
    findings = [without_slip(cells, drifts=True) for cells in drifts]
    findings += _by_slips(slips, _left(differing, findings))
    findings += map(without_slip, _sharing_an_input(_left(differing, findings), judged))
    return sorted(findings, key=lambda finding: differing.index(finding.cells[0]))


def _left(cells: list[Key], findings: list[Finding]) -> list[Key]:
    return [cell for cell in cells if not any(cell in finding.cells for finding in findings)]


def _by_slips(slips: list[Slip], cells: list[Key]) -> list[Finding]:
    findings: list[Finding] = []
    for slip in slips:
        if set(slip.mends) <= set(_left(cells, findings)):
            rivals = [other for other in slips if other is not slip and other.mends == slip.mends and not other.upsets]
            findings.append(Finding(slip.mends, {slip.key: slip.instead}, [slip, *rivals]))
    return findings


def _drifts(paper: Paper, values: dict[Key, float], cells: list[Key]) -> list[list[Key]]:
    """Where the misses of a column, all but one at most, run steadily one way, its differing cells have one cause."""
    groups = []
    for table, column in dict.fromkeys((cell.table, cell.column) for cell in cells):
        checked = [key for key in values if (key.table, key.column) == (table, column) and values[key]]
        for rows in (checked, *combinations(checked, max(len(checked) - 1, 0))):
            steps = np.diff([paper[key] / values[key] for key in rows])
            steady = len(rows) >= SHORTEST_DRIFT and ((steps > 0).all() or (steps < 0).all())
            if steady and len(group := [key for key in rows if key in cells]) > 1:
                groups.append(group)
                break
    return groups


def _sharing_an_input(cells: list[Key], judged: list[Result]) -> list[list[Key]]:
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

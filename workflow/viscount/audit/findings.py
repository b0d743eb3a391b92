"""Gather the cells that differ through one cause: how a column was made, a misprint, or an input that they share."""

import math
from dataclasses import dataclass, field, replace
from statistics import median

from viscount.audit.misprints import Misprint, ranked_misprints
from viscount.audit.paper import Paper
from viscount.audit.printed import TEXT, Key
from viscount.audit.tolerance import Result, agrees, status
from viscount.results import Figure, Slider

FEWEST_IN_A_COLUMN = 3  # cells that must differ before we suspect the way in which their column was made
STANDS_APART = 2  # times the median residual of those cells; a larger residual is a finding of its own


@dataclass(frozen=True)
class Finding:
    cells: list[Key]  # those that differ
    corrections: dict[Key, str]  # the texts that would end the difference
    misprints: list[Misprint]  # the best explanation, and then its rivals
    of_a_column: bool = False
    # Later numbers of the same row that follow from the wrong one, with the texts that follow from the corrected one.
    followers: dict[Key, str] = field(default_factory=dict)

    @property
    def is_the_authors(self) -> bool:
        """The author went on calculating with the wrong number, so neither printer nor transcription brought it in."""
        return bool(self.followers)

    def corrected(self, paper: Paper) -> Paper:
        for key, text in (self.corrections | self.followers).items():
            paper = paper.changed(key, text)
        return paper


@dataclass(frozen=True)
class Meaning:
    """What a paper's module says of a finding. For each part that it leaves out, the audit has one of its own."""

    text: str
    headline: str = ""
    cause: str = ""  # where the search for a wrong digit is no fair account
    figure: Figure | None = None
    caption: str = ""
    harm_percent: float = 0.0  # how far off a viscosity is that a reader takes from the paper as transcribed
    slider: Slider | None = None  # on the doubtful digit


def explain(paper: Paper, results: list[Result]) -> list[Finding]:
    judged = [(check, result) for check, result in results if status(paper, check, result) != "unverifiable"]
    values = {check.key: result.value for check, result in judged if math.isfinite(result.value)}
    differing = [check.key for check, result in judged if status(paper, check, result) == "differs"]

    def without_misprint(cells: list[Key], *, of_a_column: bool = False) -> Finding:
        corrections = {cell: paper.numbers[cell].in_these_places(values[cell]) for cell in cells if cell in values}
        return Finding(cells, corrections, [], of_a_column)

    misprints = ranked_misprints(paper, judged, differing)
    findings = []
    for cells in _columns_that_differ(paper, values, differing):
        # One misprint in a shared input can spoil a column too. Where there is none, one cause says more than several.
        if not any(set(cells) <= set(misprint.reconciles) for misprint in misprints):
            findings.append(without_misprint(cells, of_a_column=True))
    findings += _by_misprints(misprints, _left(differing, findings))
    findings += map(without_misprint, _sharing_an_input(_left(differing, findings), judged))
    findings.sort(key=lambda finding: differing.index(finding.cells[0]))
    return [_with_followers(paper, finding, judged, differing) for finding in findings]


def _left(cells: list[Key], findings: list[Finding]) -> list[Key]:
    return [cell for cell in cells if not any(cell in finding.cells for finding in findings)]


def _by_misprints(misprints: list[Misprint], cells: list[Key]) -> list[Finding]:
    findings: list[Finding] = []
    for misprint in misprints:
        if set(misprint.reconciles) <= set(_left(cells, findings)):
            rivals = [
                other
                for other in misprints
                if other is not misprint and other.reconciles == misprint.reconciles and not other.upsets
            ]
            findings.append(Finding(misprint.reconciles, {misprint.key: misprint.instead}, [misprint, *rivals]))
    return findings


def _columns_that_differ(paper: Paper, values: dict[Key, float], differing: list[Key]) -> list[list[Key]]:
    """The groups of cells that differ as a whole column.

    Where most of a column differs by like amounts, its author made it in another way than we do.
    """
    groups = []
    for table, column in dict.fromkeys((cell.table, cell.column) for cell in differing if cell.table != TEXT):
        checked = [key for key in values if (key.table, key.column) == (table, column)]
        residuals = {key: abs(paper[key] / values[key] - 1) for key in checked if key in differing and values[key]}
        alike = [key for key, residual in residuals.items() if residual <= STANDS_APART * median(residuals.values())]
        if len(alike) >= FEWEST_IN_A_COLUMN and 2 * len(alike) > len(checked):
            groups.append(alike)
    return groups


def _with_followers(paper: Paper, finding: Finding, judged: list[Result], differing: list[Key]) -> Finding:
    """Carry the correction along its row, to each number that agrees as printed and would no longer."""
    rows = {(key.table, key.row) for key in finding.corrections}
    for check, _ in judged:
        if (check.key.table, check.key.row) not in rows or check.key in differing or check.key in finding.corrections:
            continue
        corrected = finding.corrected(paper)
        value = check.recalculate(corrected)
        if math.isfinite(value) and not agrees(corrected, check):
            follower = {check.key: paper.numbers[check.key].in_these_places(value)}
            finding = replace(finding, followers=finding.followers | follower)
    return finding


def _sharing_an_input(cells: list[Key], judged: list[Result]) -> list[list[Key]]:
    """The groups of cells that differ through one input.

    Where no misprint will do, cells still have one cause if they are most of those that rest on one number.
    """
    resting: dict[Key, list[Key]] = {}
    for check, result in judged:
        for key in (check.key, *result.inputs):
            resting.setdefault(key, []).append(check.key)
    groups, left = [], list(cells)
    while left:
        overlaps = (([cell for cell in left if cell in users], users) for users in resting.values())
        group = max(
            (overlap for overlap, users in overlaps if 2 * len(overlap) > len(users)), key=len, default=left[:1]
        )
        groups.append(group)
        left = [cell for cell in left if cell not in group]
    return groups

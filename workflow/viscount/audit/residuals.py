"""The plot that shows a finding in its column: every row's residual, before and after the correction."""

from viscount.audit.findings import Finding
from viscount.audit.misprints import abscissa
from viscount.audit.paper import Paper
from viscount.audit.tolerance import Result
from viscount.results import Figure, Panel, Trace

FEWEST_ROWS = 4  # fewer show no pattern from which a cell could stand out


def residuals_figure(paper: Paper, finding: Finding, results: list[Result]) -> Figure | None:
    """The figure of a column's residuals.

    None if the cell has no column of checked numbers, or its table none to draw it against.
    """
    cell = finding.cells[0]
    checks = [
        check
        for check, _ in results
        if (check.key.table, check.key.column) == (cell.table, cell.column) and not check.unverifiable
    ]
    along = abscissa(paper, cell)
    if along is None or len(checks) < FEWEST_ROWS:
        return None
    x = [paper[cell.table, check.key.row, along] for check in checks]

    def residuals(version: Paper) -> list[float]:
        """The residuals, in units of the last printed digit, which suits a column of differences as well as one of
        ratios.
        """
        return [
            (version[check.key] - check.recalculate(version)) / 10 ** paper.numbers[cell].last_place for check in checks
        ]

    traces = [Trace("As transcribed", x, residuals(paper), "linked", 1)]
    if not finding.of_a_column:
        traces.append(Trace("Corrected", x, residuals(finding.corrected(paper)), "linked", 0))
    column = paper.descriptions[cell.table]["columns"][along]
    x_label = f"{column['label']} ({column['unit']})" if column["unit"] else column["label"]
    return Figure(x_label, [Panel("Printed − ours", traces, residuals=True)], small=True)

"""The tables and figures of the trial of the mixing rules, from its summary."""

import numpy as np

from viscount.results import Figure, Panel, Results, Row, Trace
from viscount.trials.exhibits import against_row

OURS = "viscount"
ERRORS = np.geomspace(0.1, 100, 61)  # per cent; at which a summary gives the fraction of the pairs within them


def present(summary: Row, data: str) -> Results:
    """The trial's tables and figures.

    `data` is "measured" or "supplied", and keeps the tables and figures of the two apart.
    """
    results = Results({key: summary[key] for key in ("supplied", "pairs", "seen")})
    for task, task_summary in summary["tasks"].items():
        name = f"{task}-{data}"
        results.values[task] = task_summary["medians"]
        results.tables[f"{name}-against"] = [
            against_row(comparison, OURS, rule) for rule, comparison in task_summary["against"].items()
        ]
        results.tables[name] = [
            {"Pairs": group, "Rule": rule} | _record_row(figures)
            for group, rules in task_summary["groups"].items()
            for rule, figures in rules.items()
        ]
        traces = [
            Trace(rule, ERRORS, y, colour=colour) for colour, (rule, y) in enumerate(task_summary["within"].items())
        ]
        results.figures[name] = Figure("Error (%)", [Panel("Pairs within that error (%)", traces)], log_x=True)
    return results


def _record_row(figures: Row) -> Row:
    return {
        "Number": figures["pairs"],
        "Typical error (%)": figures["median"],
        "Nine in ten within (%)": figures["p90"],
        "In the 95 % interval (%)": figures["covered"],
    }

"""One row of the audit for every printed number."""

import math
from typing import Any

from viscount.audit.findings import Finding
from viscount.audit.paper import Check, Paper
from viscount.audit.printed import UNPRINTED, Key
from viscount.audit.tolerance import Recalculation, status

COLUMNS = ("paper", "table", "row", "column", "printed", "recalculated", "tolerance", "status", "note")


def audit_rows(
    paper: Paper, results: list[tuple[Check, Recalculation]], findings: list[Finding]
) -> list[dict[str, Any]]:
    checked = {check.key: (check, result) for check, result in results}
    explanations = {cell: _explanation(finding, cell) for finding in findings for cell in finding.cells}
    rows = []
    for key, number in paper.numbers.items():
        if key.table == UNPRINTED:
            continue
        row = dict.fromkeys(COLUMNS) | key._asdict() | {"paper": paper.name, "printed": number.text}
        row |= {"status": "input", "note": "", "last_place": number.last_place}
        if key in checked:
            check, result = checked[key]
            circular = "Circular: the recalculation rests on this very number." if key in result.inputs else ""
            notes = (check.note, circular, explanations.get(key))
            row |= {"status": status(paper, check, result), "note": " ".join(filter(None, notes))}
            if math.isfinite(result.value):
                row["recalculated"] = result.value
                row["tolerance"] = None if row["status"] == "unverifiable" else result.tolerance
        rows.append(row)
    return rows


def _explanation(finding: Finding, cell: Key) -> str:
    outcome = f"The conclusion {'survives' if finding.conclusion.holds else 'does not survive'}."
    if not finding.slips:
        return f"No slip of one digit, or of two swapped, explains it. {outcome}"
    slip = finding.slips[0]
    where = "here" if slip.key == cell else f"at {slip.key}"
    return f"It would agree if the {slip.printed} {where} were a slip for {slip.instead} ({slip.kind}). {outcome}"

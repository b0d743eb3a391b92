"""A paper's whole audit: a row for every printed number, its findings, its graded conclusions, and its catch."""

import math
from types import ModuleType
from typing import Any

from viscount.audit import wording
from viscount.audit.findings import Finding, explain
from viscount.audit.grades import Graded, flips, grade, tests_of
from viscount.audit.paper import Paper
from viscount.audit.planting import plant_slips
from viscount.audit.printed import UNPRINTED
from viscount.audit.tolerance import Result, status, strength
from viscount.results import Row

COLUMNS = ("paper", "table", "row", "column", "printed", "recalculated", "tolerance", "status", "note", "strength")
CONCLUSION_COLUMNS = ("paper", "conclusion", "grade", "basis")


def audit(paper: Paper, module: ModuleType, results: list[Result]) -> dict[str, Any]:
    graded = [grade(paper, test) for test in tests_of(module)]
    findings = [_told(paper, module, finding, graded) for finding in explain(paper, results)]
    conclusions = [
        {
            "paper": paper.name,
            "conclusion": one.statement,
            "grade": one.grade,
            "basis": wording.basis(paper, one, flips(paper, test, one)),
        }
        for test, one in zip(tests_of(module), graded, strict=True)
    ]
    rows = _rows(paper, results, findings)
    return {"rows": rows, "findings": findings, "conclusions": conclusions, "catch": plant_slips(paper, results)}


def _told(paper: Paper, module: ModuleType, finding: Finding, graded: list[Graded]) -> Row:
    mended = finding.mended(paper)
    regraded = [
        (before, grade(mended, test))
        for test, before in zip(tests_of(module), graded, strict=True)
        if set(finding.mends) & set(before.reads)
    ]
    shifts = [abs(mended[key] / paper[key] - 1) for key in finding.mends if paper[key]]
    return {
        "cells": finding.cells,
        "places": [wording.place(paper, cell) for cell in finding.cells],
        "slips": finding.slips,
        "cause": wording.cause(paper, finding),
        "meaning": module.meaning(paper, finding) if hasattr(module, "meaning") else "",
        "bearing": wording.bearing(regraded),
        "changes_a_grade": any(before.grade != after.grade for before, after in regraded),
        "size": max(shifts, default=0.0),
    }


def _rows(paper: Paper, results: list[Result], findings: list[Row]) -> list[Row]:
    checked = {check.key: (check, result) for check, result in results}
    explanations = {cell: f"{found['cause']} {found['bearing']}" for found in findings for cell in found["cells"]}
    rows = []
    for key, number in paper.numbers.items():
        if key.table == UNPRINTED:
            continue
        row = dict.fromkeys(COLUMNS) | key._asdict() | {"paper": paper.name, "printed": number.text}
        row |= {"status": "input", "note": "", "last_place": number.last_place}
        if key in checked:
            check, result = checked[key]
            circular = "The check would be circular, since it uses this very number." if key in result.inputs else ""
            notes = (check.note, circular, explanations.get(key))
            row |= {"status": status(paper, check, result), "note": " ".join(filter(None, notes)), "how": check.note}
            if math.isfinite(result.value):
                row["recalculated"] = result.value
            if row["status"] != "unverifiable":
                row["tolerance"] = result.tolerance if math.isfinite(result.value) else None
                row["strength"] = strength(number.value, result)
        rows.append(row)
    return rows

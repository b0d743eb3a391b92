"""Print tables for people or for programs."""

import json
import sys
from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby
from typing import Any

from viscount.cli.options import Format
from viscount.files import csv_text, plain

Rows = Sequence[Mapping[Any, Any]]
DIGITS = 12


def show(rows: Rows, form: Format, digits: int = 5) -> None:
    """`digits` is for people. Programs get enough to lose nothing that was measured."""
    columns = list(rows[0])
    if form == Format.csv:
        sys.stdout.write(csv_text(rows, columns, DIGITS))
    elif form == Format.json:
        print(json.dumps(plain(rows, DIGITS), indent=1, ensure_ascii=False))
    else:
        print("\n".join(aligned(rows, digits)))


def aligned(rows: Rows, digits: int) -> Iterator[str]:
    """Plain columns, never cut or wrapped, and without the empty ones."""
    columns = []
    for name in rows[0]:
        cells = [_cell(row[name], digits) for row in rows]
        if any(cells):
            width = max(map(len, [name, *cells]))
            pad = str.ljust if any(isinstance(row[name], str) and row[name] for row in rows) else str.rjust
            columns.append([pad(cell, width) for cell in (name, "-" * width, *cells)])
    return ("  ".join(line).rstrip() for line in zip(*columns, strict=True))


def show_ranking(rows: Rows) -> None:
    for liquid, of_liquid in groupby(rows, lambda row: row["liquid"]):
        lines, notes = [], []
        for model, group in groupby(of_liquid, lambda row: row["model"]):
            first, *_ = constants = list(group)
            shown = [_constant(row) for row in constants if row["constant"] and "reference" not in row["constant"]]
            line = {"rank": first["rank"], "model": model, "error %": first["error_percent"]}
            lines.append(line | {"scatter %": first["scatter_percent"], "constants": ", ".join(shown)})
            notes += [f"  {model}: {first['note']}"] if first["note"] else []
        print(f"{liquid} (viscosity in {first['viscosity_unit']}, T in K)", *aligned(lines, 3), *notes, "", sep="\n")


def _constant(row: Mapping[str, Any]) -> str:
    doubt = _cell(row["uncertainty"], 2)
    return f"{row['constant']} = {row['value']:.6g}" + (f" ± {float(doubt):g}" if doubt else "")


def _cell(value: Any, digits: int) -> str:
    if value is None or value != value:
        return ""
    if isinstance(value, bool):
        return "yes" if value else "no"
    return f"{value:.{digits}g}" if isinstance(value, float) else str(value)

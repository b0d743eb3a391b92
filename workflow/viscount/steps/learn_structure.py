import json
from pathlib import Path

from viscount.helpers.files import checksums, csv_text, write_json, write_text
from viscount.learning.measured_files import table_versions
from viscount.learning.name_validation import asked_points, named_rows
from viscount.learning.structure_training import corrupt_rows, examples, learn_regression, read_measured
from viscount.reference.catalogue import pure_curves
from viscount.reference.compounds import cached_library

COLUMNS = ("cas", "source", "reason")


def run(regression_file: str, corrupt_file: str, figures: str, liquids: str, mixtures: str) -> None:
    tabled, measured = pure_curves([]), read_measured([liquids, mixtures])
    learned_from = checksums([liquids, mixtures]) | table_versions()
    regression = learn_regression(examples(tabled, measured))
    write_json(Path(regression_file), {"learned_from": learned_from} | regression)
    rows = [dict(zip(COLUMNS, row, strict=True)) for row in corrupt_rows(tabled, measured, regression)]
    write_text(Path(corrupt_file), f"# learned from {json.dumps(learned_from)}\n{csv_text(rows, COLUMNS)}")
    curves = pure_curves(curve for curve in cached_library().liquids.values() if curve.kind == "correlation")
    write_json(Path(figures), {"names": list(named_rows(curves, measured, asked_points(liquids)))})

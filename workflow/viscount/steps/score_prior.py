import json
from pathlib import Path

from viscount.helpers.files import read_json, write_json
from viscount.learning.prior_validation import default_model_rows, lubricant_rows
from viscount.predicting.prior import checked_prior


def run(output: str, measured: str, *folds: str) -> None:
    files, priors = json.loads(measured), [checked_prior(read_json(fold)) for fold in folds]
    figures = {"default model": default_model_rows(files, priors), "lubricants": lubricant_rows(files, priors)}
    write_json(Path(output), {name: list(rows) for name, rows in figures.items()})

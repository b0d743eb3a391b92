import math
from pathlib import Path

from viscount.helpers.files import read_json, write_csv, write_json
from viscount.paths import MEASURED_TRIALS
from viscount.reference.library import read_library
from viscount.trials import measured_data, mixing_summary
from viscount.trials.exhibits import merged
from viscount.trials.registry import TRIALS
from viscount.trials.subjects import Score
from viscount.trials.summary import COLUMNS, summarise

PER_LIQUID = ("trial", "data", "method", "family", "liquid", "error_percent", "signed_percent", "window")


def run(results: str, mixing: str, summary: str, per_liquid: str, library_file: str, *shards: str) -> None:
    library, parts = read_library(library_file), [read_json(path) for path in shards]
    on_measured_liquids = read_json(MEASURED_TRIALS / "liquids.json")
    everything, presented = [], {}
    for name, trial in TRIALS.items():
        # Sorted, so that the number of shards leaves no trace. JSON has no infinity: a failure came as null.
        rows = sorted((row for part in parts for row in part[name]), key=lambda row: (row[:5], row[7]))
        scores = [Score(*(math.inf if cell is None else cell for cell in row)) for row in rows]  # type: ignore[arg-type]
        presented[name] = merged(trial.present(scores, library), measured_data.present(on_measured_liquids, name))
        everything += scores
    write_json(Path(results), presented)
    write_json(Path(mixing), mixing_summary.present(read_json(MEASURED_TRIALS / "mixtures.json"), "measured"))
    write_csv(Path(summary), summarise(score for score in everything if not (score.detail or score.window)), COLUMNS)
    write_csv(Path(per_liquid), [vars(score) for score in everything], PER_LIQUID)

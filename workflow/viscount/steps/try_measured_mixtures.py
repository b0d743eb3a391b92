from pathlib import Path

from viscount.helpers.files import checksums, read_json, write_json
from viscount.learning.measured_files import pairs_in, table_versions
from viscount.mixing.departure import Departure
from viscount.trials.mixing import trial_in_folds


def run(output: str, mixtures: str, scaled: str, *fold_files: str) -> None:
    folds = [Departure.from_stored(read_json(file)) for file in fold_files]
    summary = trial_in_folds(pairs_in(mixtures), folds, Departure.from_stored(read_json(scaled)).widths)
    write_json(Path(output), {"learned_from": checksums([mixtures]) | table_versions()} | summary, digits=4)

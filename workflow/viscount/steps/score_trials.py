from pathlib import Path

from viscount.helpers.files import read_json, write_json
from viscount.reference.library import read_library
from viscount.series import Series
from viscount.trials.registry import TRIALS
from viscount.trials.subjects import reference_subjects, supplied_subjects


def run(output: str, shard: str, shards: str, library_file: str, *measurements: str) -> None:
    library = read_library(library_file)
    supplied = [Series.from_stored(stored) for path in measurements for stored in read_json(path)]
    subjects = [*reference_subjects(library), *supplied_subjects(supplied, library)][int(shard) :: int(shards)]
    scores = {
        name: [tuple(vars(score).values()) for score in trial.score(subjects, library)]
        for name, trial in TRIALS.items()
    }
    write_json(Path(output), scores, digits=6)

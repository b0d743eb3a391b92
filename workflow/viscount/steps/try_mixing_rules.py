from pathlib import Path

from viscount.helpers.files import read_json, write_json
from viscount.reading.mixture_file import PairPoints
from viscount.trials.mixing import trial


def run(output: str, mixtures: str) -> None:
    write_json(Path(output), trial([PairPoints.from_stored(stored) for stored in read_json(mixtures)]))

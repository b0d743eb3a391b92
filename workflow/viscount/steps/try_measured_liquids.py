from pathlib import Path

from viscount.helpers.files import checksums, write_json
from viscount.learning.measured_files import liquids_in, table_versions
from viscount.reference.library import read_library
from viscount.trials.measured_data import summarise


def run(output: str, library: str, liquids: str) -> None:
    summary = summarise(liquids_in(liquids), read_library(library))
    write_json(Path(output), {"learned_from": checksums([liquids]) | table_versions()} | summary, digits=4)

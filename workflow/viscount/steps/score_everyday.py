from pathlib import Path

from viscount.helpers.files import read_json, write_json
from viscount.learning.measured_files import pairs_in
from viscount.learning.mixing_tasks import with_ends
from viscount.learning.rule_validation import blend_rows, solution_rows
from viscount.mixing.departure import Departure


def run(output: str, departure: str, *files: str) -> None:
    """Score the rules that are not learned. The files of the solutions and of the fuels may be missing."""
    pairs = {Path(file).stem: pairs_in(file) for file in files}
    solutions = solution_rows(pairs.get("aqueous", []), Departure.from_stored(read_json(departure)))
    blends = blend_rows(pairs.get("fuel_blends", []), with_ends(pairs["mixtures"]))
    write_json(Path(output), {"solutions": list(solutions), "blends": list(blends)})

from pathlib import Path

from viscount.helpers.files import write_csv, write_json
from viscount.reference.building import build_reference
from viscount.reference.compounds import keep_in_cache


def run(output: str, used: str, left_out: str, catalogue: str, solutions: str, names: str) -> None:
    reference = build_reference()
    keep_in_cache(reference)  # so that the first command after a run need not build it all again
    library = reference.library
    write_json(Path(output), library)
    rows = [
        {
            "liquid": liquid.name,
            "cas": liquid.cas,
            "family": liquid.family,
            "from_K": round(liquid.temperature[0], 1),
            "to_K": round(liquid.temperature[-1], 1),
            "source": liquid.source,
        }
        for liquid in library.liquids.values()
    ]
    write_csv(Path(used), rows)
    write_csv(Path(left_out), reference.left_out)
    write_json(Path(names), reference.names)
    write_json(Path(catalogue), reference.catalogue)
    write_json(Path(solutions), list(reference.solutions.values()))

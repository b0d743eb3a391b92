from pathlib import Path

from viscount.helpers.files import write_json
from viscount.learning.departure_training import learn_departure
from viscount.learning.departure_validation import isotherms, learn_without
from viscount.learning.measured_files import pairs_in
from viscount.learning.mixing_tasks import with_ends


def run(output: str, part: str, folds: str, mixtures: str) -> None:
    """From `all`, or without one fold, such as pair-0 or compound-3."""
    taught = isotherms(with_ends(pairs_in(mixtures)))
    split, _, fold = part.partition("-")
    departure = learn_without(taught, split, int(fold), int(folds)) if fold else learn_departure(taught)
    write_json(Path(output), departure.stored())

from pathlib import Path

from viscount.helpers.files import write_json
from viscount.learning.departure_training import learn_departure
from viscount.learning.isotherms import isotherms, without_fold
from viscount.learning.measured_files import pairs_in
from viscount.learning.mixing_tasks import with_ends
from viscount.reference.compounds import all_solutions


def run(output: str, part: str, folds: str, mixtures: str) -> None:
    """Train on `all`, or without one fold, such as pair-0 or compound-3."""
    training_set = isotherms(with_ends(pairs_in(mixtures)), all_solutions())
    split, _, fold = part.partition("-")
    if fold:
        training_set = without_fold(training_set, split, int(fold), int(folds))
    write_json(Path(output), learn_departure(training_set).stored())

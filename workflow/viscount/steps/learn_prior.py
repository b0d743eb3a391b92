from pathlib import Path

from viscount.helpers.files import checksums, write_text
from viscount.learning.prior_training import learn
from viscount.learning.prior_validation import read_groups, split
from viscount.predicting.prior import prior_text


def run(output: str, fold: str, folds: str, *files: str) -> None:
    """Train a prior without the liquids of one fold, or from `all`."""
    training_set = read_groups(files) if fold == "all" else split(files, int(folds))[int(fold)][0]
    write_text(Path(output), prior_text(learn(training_set), checksums(files)))

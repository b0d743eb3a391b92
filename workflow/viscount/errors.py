"""What viscount raises and warns of."""

import warnings


class InputError(ValueError):
    """Bad input. The message names the file, the row, the cause and the remedy, as far as they are known."""


class DataWarning(UserWarning):
    """Something was skipped, assumed or doubtful, and the rest of the work went on."""


def warn(message: str) -> None:
    warnings.warn(message, DataWarning, stacklevel=2)

"""What viscount raises and warns of."""

import warnings


class InputError(ValueError):
    """Bad input. The message names the file, the row, the cause and the remedy, as far as they are known."""


class NoDataError(InputError):
    """An error for a name that has no values, where a measurement would do. Each command adds how it takes one."""


class DataWarning(UserWarning):
    """Something was skipped, assumed or suspect, and the rest of the work went on."""


def warn(message: str) -> None:
    warnings.warn(message, DataWarning, stacklevel=2)

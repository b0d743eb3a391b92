"""Limits on size, far above real use, so that a wrong file is refused before it fills the memory."""

from viscount.errors import InputError

BYTES = 50 * 2**20
UNPACKED_BYTES = 200 * 2**20
ROWS = 500_000
DATA_SHEET_ROWS = 5_000
CELLS = 10_000_000
NESTING = 100  # tables within tables


def within(amount: int, limit: int, what: str) -> None:
    if amount > limit:
        raise InputError(
            f"more than {limit:,} {what}, which is the limit. Split the file, or remove what is not needed"
        )

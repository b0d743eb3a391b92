"""Load a file, and put its name before any complaint about it."""

import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from viscount.errors import InputError
from viscount.reading import size_limits

STANDARD_INPUT = "standard input"


@contextmanager
def about(source: str) -> Iterator[None]:
    """Put the file's name before any complaint."""
    try:
        yield
    except InputError as error:
        mark = "," if re.match(r"(row|column) \d|(sheet|table) '", str(error)) else ":"
        raise InputError(f"{source}{mark} {error}") from None


def load_bytes(path: str | Path) -> tuple[bytes, str]:
    """The content, and what to call the file. "-" is standard input."""
    source = STANDARD_INPUT if str(path) == "-" else str(path)
    with about(source):
        try:
            if str(path) == "-":
                data = sys.stdin.buffer.read(size_limits.BYTES + 1)
            else:
                with Path(path).open("rb") as file:
                    data = file.read(size_limits.BYTES + 1)
        except OSError as error:
            raise InputError(f"cannot be opened: {error.strerror}. Check the name") from None
        size_limits.within(len(data), size_limits.BYTES, "bytes")
        if not data.strip():
            raise InputError("it is empty. It needs a column of temperatures and one of viscosities")
    return data, source

"""One run at a time in a folder."""

import errno
import fcntl
import os
from functools import cache
from pathlib import Path

from viscount.errors import InputError, warn


def hold(folder: Path) -> None:
    """Lock a folder until this process ends, however it ends. Asking again from the same process is harmless."""
    _lock(folder.resolve())


@cache
def _lock(folder: Path) -> None:
    try:
        (folder / ".snakemake").mkdir(parents=True, exist_ok=True)
        descriptor = os.open(folder / ".snakemake" / "viscount.lock", os.O_CREAT | os.O_RDWR, 0o666)
    except OSError as error:
        raise InputError(f"{folder}: cannot be written to: {error.strerror}. Choose another with --directory") from None
    try:
        fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except OSError as error:
        if error.errno in (errno.EAGAIN, errno.EACCES):
            raise InputError(f"another run is at work in {folder}. Wait for it, or use --directory") from None
        warn(f"{folder} cannot be locked ({error.strerror}). Start no second run there while this one lasts")

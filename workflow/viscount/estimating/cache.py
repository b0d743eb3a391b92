"""The reference library takes seconds to build, so `estimate` keeps it in the user's cache folder."""

import contextlib
import hashlib
import os
from functools import cache
from importlib.metadata import version
from pathlib import Path

from viscount.files import EXACT, write_json
from viscount.paths import PACKAGE
from viscount.reference.liquid import Library, read_library


@cache
def cached_library() -> Library:
    """The file's name changes with the code and the packages that made it. It can be deleted at any time."""
    code = b"".join(
        file.read_bytes() for part in ("reference", "physics") for file in sorted((PACKAGE / part).glob("*.py"))
    )
    digest = hashlib.sha256(code + f"{version('CoolProp')} {version('chemicals')}".encode()).hexdigest()[:16]
    path = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache", "viscount", f"library-{digest}.json")
    with contextlib.suppress(OSError, ValueError, KeyError, TypeError):
        return read_library(path)
    from viscount.reference.build import build_library

    with contextlib.suppress(OSError):
        write_json(path, build_library(), EXACT)
    return build_library()

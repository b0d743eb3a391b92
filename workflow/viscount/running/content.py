"""Make reruns follow the content of files.

Snakemake looks at the content only of an input that is newer than the output, and mv, unzip and rsync -a keep a
file's old time. It does notice when an input has another name. So a job gets one more input, named after the content.
"""

import hashlib
from collections.abc import Iterable
from functools import cache
from pathlib import Path

STAMPS = Path(".snakemake/content")


def stamp(files: Iterable[str]) -> str:
    """An empty file whose name changes with the content of these files."""
    path = STAMPS / hashlib.sha256(b"".join(map(_digest, files))).hexdigest()[:32]
    if not path.exists():
        STAMPS.mkdir(parents=True, exist_ok=True)
        path.touch()
    return str(path)


def tracked(files: list[str]) -> list[str]:
    """The files with their stamp. Snakemake would take braces in a name for a wildcard; the stamp stands in."""
    return [*(file for file in files if "{" not in file), stamp(files)]


@cache
def _digest(file: str) -> bytes:
    with Path(file).open("rb") as content:
        return hashlib.file_digest(content, "sha256").digest()

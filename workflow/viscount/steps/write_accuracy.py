from pathlib import Path

from viscount.helpers.files import read_json, write_text
from viscount.learning.accuracy_tables import with_tables


def run(output: str, page: str, *files: str) -> None:
    figures = {name: rows for file in files for name, rows in read_json(file).items()}
    write_text(Path(output), with_tables(Path(page).read_text(encoding="utf-8"), figures))

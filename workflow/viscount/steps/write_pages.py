import json
from pathlib import Path

from viscount.report.pages import write_pages


def run(folder: str, results: str, settings: str) -> None:
    write_pages(Path(folder), Path(results), **json.loads(settings))

from pathlib import Path

from viscount.audit.verdicts import COLUMNS
from viscount.files import read_json, write_csv


def run(output: str, *audits: str) -> None:
    write_csv(Path(output), [row for audit in audits for row in read_json(audit)["rows"]], COLUMNS)

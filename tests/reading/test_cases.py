"""Small files that keep the layouts of real ones, with made-up numbers. cases/cases.csv gives the right results."""

import csv
import json
import re
import shlex
import warnings
from pathlib import Path

import pytest
from pytest import approx
from typer.testing import CliRunner

from viscount import InputError
from viscount.cli import app

FOLDER = Path(__file__).with_name("cases")
CASES = list(csv.DictReader((FOLDER / "cases.csv").read_text(encoding="utf-8").splitlines()))


@pytest.mark.parametrize("case", CASES, ids=lambda case: f"{case['file']} {case['arguments']}")
def test_case(case):
    verb, *options = shlex.split(case["arguments"])
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        flag = ["--file"] if verb == "mix" else []
        done = CliRunner().invoke(app, [verb, *flag, str(FOLDER / case["file"]), *options, "--format", "json"])
    messages = " ".join([str(done.exception), done.stderr, *(str(one.message) for one in caught)])
    said = re.search(case["says"], messages.replace(Path(case["file"]).stem, ""), re.IGNORECASE)
    if done.exception or case["expect"] == "refuse":
        assert isinstance(done.exception, InputError) and case["expect"] != "right" and said, messages
        return
    assert said or case["expect"] == "either", messages
    if case["expect"] != "doubt":
        rows = json.loads(done.stdout)
        assert str(len({row.get("liquid") or row["mixture"] for row in rows})) == case["series"] or not case["series"]
        assert str(len(rows)) == case["rows"] or not case["rows"]
        there = [row[case["column"]] for row in rows if abs(row["temperature_K"] - float(case["temperature_K"])) < 0.02]
        assert (approx(float(case["value"]), rel=float(case["within"] or 1e-3)) if case["value"] else None) in there

"""Imports point one way."""

import re

import pytest

from viscount.paths import PACKAGE


def imported_by(part):
    sources = (path.read_text() for path in (PACKAGE / part).rglob("*.py"))
    return {name for text in sources for name in re.findall(r"^\s*(?:from|import) viscount\.(\w+)", text, re.M)}


@pytest.mark.parametrize(
    ("part", "above"),
    [
        ("reference", {"reading", "predicting", "fitting", "asking", "showing"}),
        ("predicting", {"fitting", "asking", "showing"}),
        ("fitting", {"asking", "showing", "report"}),
    ],
)
def test_a_layer_imports_nothing_above_it(part, above):
    assert imported_by(part) and not imported_by(part) & above


def test_physics_stands_alone_and_nothing_imports_the_commands():
    assert imported_by("physics") == {"physics"}
    parts = (folder.name for folder in PACKAGE.iterdir() if folder.is_dir() and folder.name != "cli")
    assert not any("cli" in imported_by(part) for part in parts)

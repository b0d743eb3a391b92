import os
import shutil
import subprocess
import sys
from importlib import import_module
from pathlib import Path

import pytest
from hypothesis import settings

from viscount.audit.ingest import ingest
from viscount.audit.paper import Paper
from viscount.audit.tolerance import recalculate
from viscount.audit.verdicts import audit as whole_audit
from viscount.paths import PAPERS, ROOT
from viscount.reference.building import build_reference

settings.register_profile("seeded", derandomize=True, database=None, deadline=None, max_examples=40)
settings.load_profile("seeded")
HOSTILE_NAME = "=<script>alert(1)</script> *x* $y$ {{ 7*7 }} [a](b) ../up hostile"


@pytest.fixture(scope="session", autouse=True)
def _own_cache(tmp_path_factory):
    os.environ["XDG_CACHE_HOME"] = str(tmp_path_factory.mktemp("cache"))


@pytest.fixture(scope="session")
def reference():
    return build_reference()


@pytest.fixture(scope="session")
def library(reference):
    return reference.library


@pytest.fixture(scope="session")
def open_paper(library):
    def opened(name):
        ingested = ingest(PAPERS / name)
        earlier = {}
        for other in ingested["description"]["builds_on"]:
            paper, module = opened(other)
            earlier[other] = module.calculate(paper).values
        return Paper.from_ingested(ingested, library, earlier), import_module(
            f"viscount.papers.{name.replace('-', '_')}"
        )

    return opened


@pytest.fixture(scope="session")
def audit():
    """A paper's audit rows by key, and its findings."""

    def audited(paper, module):
        results = [(check, recalculate(paper, check)) for check in module.checks(paper)]
        found = whole_audit(paper, module, results)
        return {(r["table"], r["row"], r["column"]): r for r in found["rows"]}, found["findings"]

    return audited


class Checkout:
    """A copy of the project, to be changed and run as a user would."""

    def __init__(self, folder):
        self.folder, self.results = folder, folder / "results"
        self.environment = os.environ | {"PYTHONPATH": str(folder / "workflow")}
        for part in ("config", "data", "site", "workflow"):
            shutil.copytree(ROOT / part, folder / part, ignore=shutil.ignore_patterns("__pycache__"))
        shutil.copy(ROOT / "Snakefile", folder)

    def start(self, *arguments, program=("viscount", "reproduce")):
        command = [Path(sys.executable).with_name(program[0]), *program[1:], *arguments]
        output = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, "text": True}
        return subprocess.Popen(command, cwd=self.folder, env=self.environment, start_new_session=True, **output)

    def run(self, *arguments, expect=0, **how):
        process = self.start(*arguments, **how)
        output = process.communicate(timeout=600)[0]
        assert process.returncode == expect, output
        return output

    def edit(self, file, old, new):
        text = (self.folder / file).read_text()
        assert old in text
        (self.folder / file).write_text(text.replace(old, new, 1))

    def products(self):
        """Every CSV, JSON and SVG file, but for the shards, whose number may differ."""
        paths = (path for path in self.results.rglob("*") if path.suffix in (".csv", ".json", ".svg"))
        found = {str(path.relative_to(self.results)): path.read_bytes() for path in paths}
        return {name: content for name, content in found.items() if not name.startswith("shards/")}


@pytest.fixture(scope="session")
def new_checkout(tmp_path_factory):
    def make():
        checkout = Checkout(tmp_path_factory.mktemp("a checkout"))
        solvents = (ROOT / "data/examples/solvents.csv").read_text()
        (checkout.folder / "mine.csv").write_text(solvents.replace("decane", HOSTILE_NAME))
        return checkout

    return make


@pytest.fixture(scope="session")
def built(new_checkout, tmp_path_factory):
    """One whole run, with a user's file. Tests only look at it."""
    checkout = new_checkout()
    checkout.environment["XDG_CACHE_HOME"] = str(tmp_path_factory.mktemp("empty cache"))
    checkout.output, checkout.hostile_name = checkout.run("--data", "mine.csv"), HOSTILE_NAME
    return checkout

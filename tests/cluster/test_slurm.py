"""The workflow on a real SLURM of one node."""

import os
import subprocess
import tempfile
from pathlib import Path

import pytest

pytestmark = pytest.mark.cluster
SCRIPT = Path(__file__).with_name("slurm.sh")


@pytest.fixture(scope="module")
def checkout(new_checkout):
    assert os.geteuid() == 0, "the SLURM tests need root, and Debian's slurm-wlm and munge"
    # Not under pytest's own folder: a socket's path must be short.
    with tempfile.TemporaryDirectory(prefix="slurm-") as folder:
        try:
            subprocess.run([SCRIPT, "start", folder], check=True, timeout=120)
            made = new_checkout()
            made.environment |= {"SLURM_CONF": f"{folder}/slurm.conf", "PATH": f"{folder}/bin:{os.environ['PATH']}"}
            yield made
        finally:
            subprocess.run([SCRIPT, "stop", folder], check=True, timeout=120)


def job_states(checkout):
    command = ["squeue", "--noheader", "--states", "all", "--format", "%T"]
    return subprocess.check_output(command, env=checkout.environment, text=True).split()


def test_the_results_equal_a_local_runs(checkout, built):
    checkout.run("--profile", "slurm", "--data", "mine.csv")
    states, local, remote = job_states(checkout), built.products(), checkout.products()
    assert 5 <= len(states) <= 15 and set(states) == {"COMPLETED"}
    assert set(remote) == set(local) and [name for name in local if local[name] != remote[name]] == []


def test_a_failing_job_fails_the_run_and_leaves_nothing(checkout):
    """The job dies after it has written two of its three outputs."""
    last = "    write_csv(Path(left_out)"
    checkout.edit("workflow/viscount/steps/build_reference.py", last, f"    raise MemoryError\n{last}")
    checkout.run("--profile", "slurm", "results/reference/library.json", expect=1)
    assert "FAILED" in job_states(checkout)
    assert "MemoryError" in (checkout.results / "logs/build_reference.log").read_text()
    assert not list(checkout.results.glob("reference/*"))

import os
import subprocess
import sys
import zipfile

from viscount.paths import ROOT


def test_the_wheel_builds_the_report_elsewhere_and_stays_untouched(tmp_path, built):
    subprocess.run(
        [sys.executable, "-P", "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path], cwd=ROOT, check=True
    )
    installed, folder = tmp_path / "site packages", tmp_path / "my report"
    zipfile.ZipFile(next(tmp_path.glob("*.whl"))).extractall(installed)
    folder.mkdir()
    before = set(installed.rglob("*"))
    environment = os.environ | {"PYTHONPATH": str(installed), "PYTHONDONTWRITEBYTECODE": "1", "PATH": os.defpath}
    command = [sys.executable, "-P", "-c", "from viscount.cli import main; main()", "reproduce", "--printshellcmds"]
    done = subprocess.run(command, cwd=folder, env=environment, capture_output=True, text=True, timeout=600)
    assert done.returncode == 0 and str(installed / "viscount/bundle/data") in done.stderr, done.stderr
    assert (folder / "results/audit.csv").read_bytes() == (built.results / "audit.csv").read_bytes()
    assert (folder / "results/site/index.html").exists() and set(installed.rglob("*")) == before

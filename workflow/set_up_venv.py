"""Make .venv from requirements.lock, with the extras named as arguments. Standard library only.

A stamp, written last, records what is installed: a second call does nothing, and an interrupted one is redone.
"""

import contextlib
import fcntl
import hashlib
import os
import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
VENV = ROOT / ".venv"
PYTHON = VENV / "bin" / "python"
LOCK = ROOT / "requirements.lock"
STAMP = VENV / "installed"


def install(extras: set[str], *, afresh: bool) -> None:
    uv = shutil.which("uv")
    if afresh or not (uv or (VENV / "bin" / "pip").exists()):
        base = Path(sys.executable).resolve()  # if .venv is active, its own python is about to go
        shutil.rmtree(VENV, ignore_errors=True)
        create = [uv, "venv", "--quiet", "--python", base] if uv else [base, "-m", "venv"]
        subprocess.run([*create, VENV], check=True, cwd=ROOT)
    pip = [uv, "pip", "install", "--compile-bytecode", "--python", PYTHON] if uv else [PYTHON, "-m", "pip", "install"]
    # The lock is passed by a relative name: uv would split an absolute one at a space.
    locked = [*pip, "--quiet", "--constraint", LOCK.name]
    project = f".[{','.join(sorted(extras))}]" if extras else "."
    subprocess.run([*locked, "hatchling", "editables", "setuptools", "wheel"], check=True, cwd=ROOT)
    subprocess.run([*locked, "--no-build-isolation", "--editable", project], check=True, cwd=ROOT)
    # An editable install compiles nothing. Where Python may not write bytecode, every job would then compile it again.
    subprocess.run([PYTHON, "-m", "compileall", "-q", ROOT / "workflow" / "viscount"], check=False)


def main(wanted: set[str]) -> None:
    # The folder is part of the digest because a moved or copied .venv still points at its old home.
    digest = hashlib.sha256(LOCK.read_bytes() + (ROOT / "pyproject.toml").read_bytes() + bytes(ROOT)).hexdigest()
    with contextlib.suppress(OSError):  # some network file systems cannot lock a folder
        fcntl.flock(os.open(ROOT, os.O_RDONLY), fcntl.LOCK_EX)
    stamped = STAMP.read_text().split() if STAMP.exists() and PYTHON.exists() else []
    current, extras = stamped[:1] == [digest], set(stamped[1:])
    if current and wanted <= extras:
        return
    print("Installing the locked packages into .venv. This happens once.", file=sys.stderr)
    STAMP.unlink(missing_ok=True)
    try:
        install(extras | wanted, afresh=not current)
    except subprocess.CalledProcessError:
        sys.exit("Setting up .venv failed; the message above says why. On Debian, venv needs python3-venv.")
    STAMP.write_text(" ".join([digest, *sorted(extras | wanted)]))


if __name__ == "__main__":
    main(set(sys.argv[1:]))

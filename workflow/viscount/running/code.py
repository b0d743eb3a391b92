"""The source files that a job runs. Snakemake does not look inside imports, so they are declared as inputs."""

import ast
from functools import cache
from importlib.metadata import version
from pathlib import Path

from viscount.paths import PACKAGE


def module_files(*modules: str) -> list[str]:
    """The files of these modules of ours, and of all that they import, directly or not."""
    files: set[Path] = set()
    waiting = [path for module in ("steps.__main__", *modules) if (path := _file(f"viscount.{module}"))]
    while waiting:
        if (path := waiting.pop()) not in files:
            files.add(path)
            waiting += _imports(path)
    return sorted(map(str, files))


def versions(*packages: str) -> dict[str, str]:
    """The versions of some libraries. As a rule's parameter, it reruns the rule when a library changes."""
    return {package: version(package) for package in packages}


def _file(module: str) -> Path | None:
    stem = PACKAGE.parent / module.replace(".", "/")
    paths = (stem.with_suffix(".py"), stem / "__init__.py")
    return next((path for path in paths if module.startswith("viscount.") and path.is_file()), None)


@cache
def _imports(path: Path) -> list[Path]:
    modules = []
    for node in ast.walk(ast.parse(path.read_bytes(), path)):
        if isinstance(node, ast.Import):
            modules += [alias.name for alias in node.names]
        elif isinstance(node, ast.ImportFrom) and node.module:
            modules += [node.module, *(f"{node.module}.{alias.name}" for alias in node.names)]
    return [file for module in modules if (file := _file(module))]

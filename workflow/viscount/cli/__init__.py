"""The command line. Commands import what they need when they run, so that --help is quick."""

import os
import sys
import warnings

import typer

from viscount.cli import liquids, report
from viscount.errors import DataWarning, InputError

app = typer.Typer(
    help="Recount the classic papers on liquid viscosity, and fit and predict your own liquids.",
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)
app.command(context_settings={"allow_extra_args": True, "ignore_unknown_options": True})(report.reproduce)
for command in (report.serve, liquids.read, liquids.fit, liquids.predict, liquids.estimate, liquids.learn):
    app.command()(command)


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        stream.reconfigure(encoding="utf-8", errors="backslashreplace")  # type: ignore[union-attr]
    warnings.simplefilter("always", DataWarning)
    warnings.formatwarning = lambda message, *_, **__: f"Warning: {message}\n"
    # The matrices are tiny: more threads only cost time.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    try:
        app()
    except InputError as error:
        print(f"Error: {error}", file=sys.stderr)
        sys.exit(2)

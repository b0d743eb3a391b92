"""The commands that build and show the report."""

import contextlib
from functools import partial
from pathlib import Path
from typing import Annotated

import typer

from viscount.errors import InputError

Directory = Annotated[Path, typer.Option("--directory", metavar="DIR", help="The folder that holds results/.")]
REPORT = Path("results/site")


def reproduce(
    context: typer.Context,
    directory: Directory = Path(),
    data: Annotated[
        list[Path] | None, typer.Option(metavar="FILE", help="Your own measurements. May be repeated.")
    ] = None,
) -> None:
    """Run the workflow and build the report. Other options, and targets, go to Snakemake."""
    from viscount.running.launch import launch

    if launch(directory, data or [], context.args) and (page := (directory / REPORT / "index.html")).exists():
        print(f"The report is at {page.resolve()}")


def serve(
    directory: Directory = Path(),
    port: Annotated[int, typer.Option(min=0, max=65535, help="0 takes any free one.")] = 8000,
) -> None:
    """Preview the built report, on loopback only."""
    from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

    if not (directory / REPORT / "index.html").exists():
        raise InputError(f"there is no report in {directory / REPORT}. Build it with viscount reproduce")
    try:
        server = ThreadingHTTPServer(
            ("127.0.0.1", port), partial(SimpleHTTPRequestHandler, directory=directory / REPORT)
        )
    except OSError as error:
        raise InputError(f"port {port}: {error.strerror}. Choose another with --port") from None
    print(f"The report is at http://127.0.0.1:{server.server_port}/ until you press Ctrl+C", flush=True)
    with server, contextlib.suppress(KeyboardInterrupt):
        server.serve_forever()

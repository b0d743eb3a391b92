"""python -m viscount.steps STEP ARGUMENT..."""

import gc
import sys
import warnings
from importlib import import_module

from viscount.errors import InputError

if __name__ == "__main__":
    gc.set_threshold(100_000)  # a job mostly loads what it keeps, so frequent collections would find nothing
    warnings.formatwarning = lambda message, *_, **__: f"Warning: {message}\n"
    try:
        import_module(f"viscount.steps.{sys.argv[1]}").run(*sys.argv[2:])
    except InputError as error:
        print(f"Error: {error}", file=sys.stderr)
        sys.exit(2)
    gc.freeze()  # spares the last collection, at the exit

"""python -m viscount.steps STEP ARGUMENT..."""

import sys
import warnings
from importlib import import_module

from viscount.errors import InputError

if __name__ == "__main__":
    warnings.formatwarning = lambda message, *_, **__: f"Warning: {message}\n"
    try:
        import_module(f"viscount.steps.{sys.argv[1]}").run(*sys.argv[2:])
    except InputError as error:
        print(f"Error: {error}", file=sys.stderr)
        sys.exit(2)

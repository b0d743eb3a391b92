"""Tables in JSON: flat records in a list, under a key or one to a line; or a list for each column or row."""

import json
import re
from collections.abc import Iterator
from itertools import zip_longest
from typing import Any

from viscount.errors import InputError
from viscount.reading import size_limits
from viscount.reading.formats.foreign import refusal
from viscount.reading.formats.grid import Grid, cell_text

PREAMBLE = r"\s*(?:(?://|```)[^\n]*\n\s*){0,20}"  # comments, or the fence of a block of code


def is_json(text: str) -> bool:
    return bool(re.match(PREAMBLE + r'(\{\s*["}]|\[\s*[\[{\]])', text))


def parsed(text: str) -> Any:
    text = re.sub(f"^{PREAMBLE}", "", text).rstrip().removesuffix("```")
    try:
        if re.match(r"\s*\{.*\}\s*\n\{", text):
            return [json.loads(line) for line in text.split("\n") if line.strip()]
        return json.loads(text)
    except RecursionError:
        raise InputError("JSON that is nested more deeply than the limit") from None
    except ValueError as error:
        raise InputError(f"not well-formed JSON: {error}. Fetch the file again") from None


def tables(content: Any) -> list[Grid]:
    candidates = list(_tables(content, "", depth=2))
    if not candidates:
        raise refusal("JSON other than a list of flat records or an ADIOS oil record")
    return candidates


def _tables(content: Any, name: str, depth: int) -> Iterator[Grid]:
    if isinstance(content, list) and content and all(isinstance(record, dict) for record in content):
        records = [_flat(record) for record in content]
        header = list(dict.fromkeys(key for record in records for key in record))
        size_limits.within(len(header) * len(records), size_limits.CELLS, "cells")
        yield _grid(header, [[record.get(key) for key in header] for record in records], name)
    elif isinstance(content, list) and len(content) > 1 and all(map(_is_column, content)):
        yield _grid(list(map(cell_text, content[0])), content[1:], name)
    elif isinstance(content, dict):
        columns = {key: values for key, values in content.items() if _is_column(values)}
        if len(columns) > 1:
            size_limits.within(len(columns) * max(map(len, columns.values())), size_limits.CELLS, "cells")
            yield _grid(list(columns), [list(row) for row in zip_longest(*columns.values())], name)
        if depth:
            for key, inner in content.items():
                yield from _tables(inner, key, depth - 1)


def _is_column(values: Any) -> bool:
    return isinstance(values, list) and not any(isinstance(value, list | dict) for value in values)


def _flat(record: dict[str, Any]) -> dict[str, Any]:
    """{"viscosity": {"value": 5, "unit": "cP"}} has the columns "viscosity value" and "viscosity unit"."""
    flat: dict[str, Any] = {}
    for key, value in record.items():
        if isinstance(value, dict):
            flat |= {f"{key} {inner}": entry for inner, entry in value.items()}
        else:
            flat[key] = value
    return flat


def _grid(header: list[str], rows: list[list[Any]], name: str) -> Grid:
    """A message's "row 3" is the third record."""
    size_limits.within(len(rows), size_limits.ROWS, "rows")
    cells = ([cell_text("" if isinstance(value, list | dict) else value) for value in row] for row in rows)
    lines = [(number, row_cells) for number, row_cells in enumerate(cells, 1) if any(row_cells)]
    return Grid([(1, header), *lines] if any(header) else lines, kind="table" if name else "", name=name)

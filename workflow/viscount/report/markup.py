"""Numbers, names and mathematics as they appear on a page."""

import math
import re
from collections.abc import Mapping, Sequence
from typing import Any

from math_core import LatexToMathML

_MATHS = re.compile(r"\$\$(.+?)\$\$|\$([^$\n]+)\$", re.DOTALL)


def typeset(source: str) -> str:
    """LaTeX between dollar signs to MathML. It is applied to a template's source, so never to a user's text."""
    converter = LatexToMathML()

    def convert(match: re.Match[str]) -> str:
        mathml = converter.convert_with_local_state(match[1] or match[2], displaystyle=bool(match[1]))
        # Markdown and Jinja would both read these characters.
        mathml = re.sub(r"[*_\[\]{}]", lambda character: f"&#{ord(character[0])};", mathml)
        return (
            f'<div class="equation">{mathml}</div>' if match[1] else f"<span>{mathml}</span>"
        )  # or Markdown takes it for a block

    return _MATHS.sub(convert, source)


def text(value: Any) -> str:
    """Inert in both Markdown and HTML."""
    return re.sub(r"[^\w ,.;%°=/'-]|_|^[-=]|(?<=^\d)\.", lambda character: f"&#{ord(character[0])};", str(value))


def number(value: float | None, digits: int = 3) -> str:
    """To so many significant digits, with thousands commas and a true minus. A results file has None for infinity."""
    if value is None:
        return "∞"
    if isinstance(value, int) or value == 0:
        shown = f"{value:,.0f}"
    elif not 1e-5 <= abs(value) < 1e7:
        shown = f"{value:.{digits - 1}e}"
    else:
        rounded = float(f"{value:.{digits}g}")
        shown = f"{rounded:,.{max(0, digits - 1 - math.floor(math.log10(abs(rounded))))}f}"
    return shown.replace("-", "−")


def column_cells(rows: Sequence[Mapping[str, Any]], name: str) -> list[str]:
    """One format for a whole column."""
    values = [row[name] for row in rows]
    numbers = [value for value in values if isinstance(value, int | float)]

    def shown(value: Any) -> str:
        if value is None or isinstance(value, str):
            return "–" if value is None else value
        if abs(value) < 1e5 and "%)" in name:
            return f"{value:z,.{2 if min(map(abs, numbers)) < 1 else 1}f}".replace("-", "−")
        short = all(float(f"{other:.5g}") == other and round(other, 2) == other for other in numbers)
        places = next((n for n in range(2) if all(round(other, n) == other for other in numbers)), 2)
        return f"{value:,.{places}f}".replace("-", "−") if short else number(value, 4)

    return [shown(value) for value in values]


def recalculated(row: Mapping[str, Any], field: str = "recalculated") -> str:
    """In the printed number's notation: the value to one more place, the tolerance to two digits."""
    exponent = row["printed"].partition("e")[2]
    value = row[field] / 10 ** int(exponent or 0)
    places = max(0, 1 + int(exponent or 0) - row["last_place"])
    if (row["tolerance"] or 0) > 100 * 10 ** row["last_place"]:
        places = 0 if abs(value) > 100 else places
    shown = number(float(value), 2) if field == "tolerance" else f"{value:z.{places}f}".replace("-", "−")
    return shown + (f"e{exponent}" if exponent else "")

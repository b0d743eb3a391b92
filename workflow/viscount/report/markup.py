"""Numbers, names and mathematics as they appear on a page."""

import math
import re
from collections.abc import Mapping, Sequence
from typing import Any

from math_core import LatexToMathML

MOST_ACROSS = 3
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
    """A number as text.

    To so many significant digits, with thousands commas and a true minus. A results file has None for infinity.
    """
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


def printed(digits: str, instead: str = "") -> str:
    """A printed number in HTML. Given the text that may have been meant, the digits that differ are marked."""
    if not instead:
        return _with_power(digits)
    if len(instead) != len(digits) or "e" in digits:
        return f"<mark>{_with_power(digits)}</mark>"
    marked = (
        digit if digit == meant else f"<mark>{digit}</mark>" for digit, meant in zip(digits, instead, strict=True)
    )
    return "".join(marked).replace("</mark><mark>", "").replace("-", "−")


def _with_power(digits: str) -> str:
    mantissa, _, exponent = digits.replace("−", "-").partition("e")
    shown = f"{mantissa}&nbsp;×&nbsp;10<sup>{int(exponent)}</sup>" if exponent else mantissa
    return shown.replace("-", "−")


def recalculated(row: Mapping[str, Any], field: str = "recalculated") -> str:
    """A recalculated value and its tolerance.

    In the printed number's notation: the tolerance to two digits, and the value to one place more than printed.

    The value stops at the tolerance's second digit, and a count gets no further place.
    """
    _, mark, exponent = row["printed"].partition("e")
    power = int(exponent or 0)
    value = row[field] / 10**power
    if field == "tolerance":
        return _with_power(number(float(value), 2) + mark + exponent)
    last_place = row["last_place"] if row["exact"] else row["last_place"] - 1
    if row["tolerance"]:
        last_place = max(last_place, math.floor(math.log10(row["tolerance"])) - 1)
    return _with_power(f"{value:z.{max(0, power - last_place)}f}{mark}{exponent}")


def cells_across(count: int) -> int:
    """How many of a table's cells stand side by side on a phone, so that its lines are about equally full."""
    return math.ceil(count / math.ceil(count / MOST_ACROSS))

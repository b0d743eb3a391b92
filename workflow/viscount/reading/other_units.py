"""Recognise the unit of any quantity, so that a column in mN/m or J/(kg K) is known for none of ours."""

import re
from functools import lru_cache

from viscount.units import WORD, as_unit, normalise

PREFIXED = "g m s N Pa J W V A Hz S F L l mol Da Ω Ohm ohm cal Wh eV bar rad M eq t"
PLAIN = (
    "% K C R min h hr hrs sec secs day days deg degC degF degrees rpm RPM rev ppm ppb dyn dyne dynes erg psi atm Torr "
    "mmHg inHg in ft lb lbf lbm gal bbl Btu BTU hp kgf gf cc dB Debye NTU KOH RH Å mils"
)
SYMBOL = re.compile(
    f"[pnμumcdhkMG]?(?:{PREFIXED.replace(' ', '|')})|{PLAIN.replace(' ', '|')}|[μumk]?Nm|kgK|mK|gK|molK"
)
AMOUNT = re.compile(
    r"[nμumcdk]?(?:g|mol|[Ll]|Da|M|eq)|[cd]?m|%|pp[mb]|N|cc|gal|lb|\d+"
)  # what a fraction can be made of
A_LETTER_THAT_IS_A_UNIT = ("N", "V", "W", "J")  # others, as in "oil (A)", are more often labels


@lru_cache(4096)
def is_any_unit(text: str) -> bool:
    """Whether the whole text is a unit, of ours or not."""
    if as_unit(text):
        return True
    text = normalise(text).strip("()[] ")
    words = WORD.findall(text)
    if not words or len(text) > 30:
        return text == "°"
    if re.search(r"[<>=+#\\]", text) or (words[0].isdecimal() and not text.startswith(("1/", "10^"))):
        return False
    if len(text) == 1 and text.isupper():
        return text in A_LETTER_THAT_IS_A_UNIT
    symbols = [word for word in words if not word.isdecimal()]
    return bool(symbols) and all(map(SYMBOL.fullmatch, symbols))


def stated_unit(header: str) -> str:
    """The unit that ends a header: in brackets, after a comma, a slash or "in", or else of two symbols or more."""
    for word in list(WORD.finditer(header))[1:]:
        before, rest = header[: word.start()], header[word.start() :]
        is_set_apart = re.search(r"([(\[,/]|\bin)[\s°]*$", before)
        if (is_set_apart or len(re.findall(r"[^\W\d_]+", rest)) > 1) and is_any_unit(rest):
            return rest.strip(")] ")
    return "°" if re.search(r"[(\[/]\s*°\s*[)\]]?$", header) else ""


def is_of_an_amount(unit: str) -> bool:
    """Whether a text is the unit of an amount, such as %, mol/kg or g/mol."""
    return unit != "°" and all(map(AMOUNT.fullmatch, WORD.findall(unit))) and "N" not in unit[1:]

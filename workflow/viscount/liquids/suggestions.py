"""Advice for a text that is no known name, but looks like a solution or a mixture of liquids that we know."""

import re

from viscount.error_messages import ErrorMessage
from viscount.reading.parts import NUMBER_FIRST, WORDS_FOR_A_SOLUTION
from viscount.reference.compounds import solute_named, tabulated

BETWEEN_TWO = re.compile(r"(?i) and | with |\s*/\s*|(?<![\d,])-(?=water$)")
RATIO = re.compile(r"(\d+)\s*[/:]\s*(\d+)\s+(.+)")  # as in 50/50 ethanol/water
USUAL_PERCENT = 10  # for an example, where the text gives none


def form_that_works(text: str) -> str:
    """A sentence that says what cannot be read, and shows the text as it can be; empty if we have no advice."""
    text = " ".join(text.split())
    if solution := _as_a_solution(text):
        return ErrorMessage.LOOKS_LIKE_A_SOLUTION.text(text=text, solution=solution)
    words = text.split(" ")
    for start in range(1, len(words)) if NUMBER_FIRST.fullmatch(text) else ():
        if _is_known(" ".join(words[start:])):
            return ErrorMessage.UNREAD_CONCENTRATION.text(start=" ".join(words[:start]), text=text)
    return ""


def _as_a_solution(name: str) -> str:
    text = "sodium chloride" if name.lower() == "brine" else WORDS_FOR_A_SOLUTION.sub(" ", name)
    text, percent = " ".join(text.removesuffix(" mixture").split()), float(USUAL_PERCENT)
    if (ratio := RATIO.fullmatch(text)) and (whole := int(ratio[1]) + int(ratio[2])):
        text, percent = ratio[3], 100 * int(ratio[1]) / whole
    first, *rest = BETWEEN_TWO.split(text, 1)
    second = rest[0] if rest else "water"
    says_mixture = text != name or rest or solute_named(first)
    if says_mixture and _is_known(first) and _is_known(second):
        return f"{percent:.3g} wt% {first} + {second}"
    return ""


def _is_known(name: str) -> bool:
    return bool(solute_named(name) or tabulated(name))

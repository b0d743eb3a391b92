"""The `mix` command for a name that `predict` refuses because it is a solution, such as "50% glycerol"."""

import re
from contextlib import suppress

from viscount.asking.question import Question, listed
from viscount.errors import InputError
from viscount.reading.parts import parse_part
from viscount.reference.compounds import solute_named, tabulated

WORDS_FOR_A_SOLUTION = re.compile(r"(?i)\(aq\)|\b(aqueous|aq\.|solution( of)?|mixture|brine)(?!\w)")
BETWEEN_TWO = re.compile(r"(?i) in | and | \+ |(?<![wv])\s*/\s*|(?<![\d,])-(?=water$)")
RATIO = re.compile(r"(\d+)\s*[/:]\s*(\d+)\s+(.+)")  # as in 50/50 ethanol/water
USUAL_FRACTION = 0.1  # for an example, where the name gives none


def mix_command(name: str, question: Question) -> str:
    """The command; empty unless the name is of two parts that we know."""
    text = "sodium chloride" if name.strip().lower() == "brine" else WORDS_FOR_A_SOLUTION.sub(" ", name)
    text = " ".join(text.split())
    if (ratio := RATIO.fullmatch(text)) and (whole := int(ratio[1]) + int(ratio[2])):
        text = f"{100 * int(ratio[1]) / whole:.3g}% {ratio[3]}"
    first, *rest = BETWEEN_TWO.split(text, 1)
    with suppress(InputError):
        part, second = parse_part(first), parse_part(rest[0]).liquid if rest else "water"
        says_mixture = part.fraction is not None or text != name.strip() or rest or solute_named(part.liquid)
        if says_mixture and all(solute_named(liquid) or tabulated(liquid) for liquid in (part.liquid, second)):
            fraction = USUAL_FRACTION if part.fraction is None else part.fraction
            at = [re.sub(r"\s", "", typed) for typed in listed(question.at) if isinstance(typed, str)] or ["20C"]
            other = f'"{second}"' if re.search(r"[^\w,-]", second) else second
            return f'viscount mix "{100 * fraction:g}% {part.liquid}" {other} --by {part.basis or "mass"} --at {at[0]}'
    return ""

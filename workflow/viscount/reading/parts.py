"""The parts of a mixture as they are typed: a fraction, and then a name, a viscosity or points."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from viscount.conditions import Basis
from viscount.errors import InputError
from viscount.reading.meaning.composition import basis_in
from viscount.reading.typed_liquid import viscosity_in
from viscount.units import normalise

NUMBER = r"-?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:e-?\d+)?"
BASIS = r"(?:by\s+)?(?:wt|weight|mass|vol|volume|mole?|w/w|m/m|v/v|w/v)\.?"
PER_CENT = rf"(?P<number>{NUMBER})\s*(?P<before>{BASIS})?[\s-]*%(?:\s*\(?(?P<after>{BASIS})\)?(?=\s|$))?"
FORMS = (
    re.compile(rf"{PER_CENT}\s*(?:of\s+)?(?P<liquid>.*)", re.IGNORECASE),
    re.compile(rf"(?P<liquid>.+?)[\s,]+\(?{PER_CENT}\)?", re.IGNORECASE),
    re.compile(r"(?P<number>0|0?[.,]\d+|1\.0+)\s+(?P<liquid>.+)"),  # "1 butanol" may be a name
)
ROUNDING = 0.0011  # so that three times 33.3 % make a whole


@dataclass(frozen=True)
class TypedPart:
    liquid: str
    fraction: float | None = None
    basis: Basis | None = None


def parse_part(typed: str) -> TypedPart:
    if not isinstance(typed, str) or not typed.strip():
        raise InputError(f"'{typed}' is not a part. Write a fraction and a liquid, as in '40% glycerol'")
    text = " ".join(normalise(typed).split())
    match = next(filter(None, (form.fullmatch(text) for form in FORMS)), None)
    if not match or viscosity_in(text):
        return TypedPart(text)
    groups = match.groupdict()
    fraction = float(groups["number"].replace(",", ".")) / (100 if "%" in match.re.pattern else 1)
    if not (0 <= fraction <= 1 and groups["liquid"]):
        raise InputError(f"'{typed}' is not a fraction from 0 to 100 % with a liquid. Write it like '40% glycerol'")
    stated = groups.get("before") or groups.get("after") or ""
    if stated.lower() == "w/v":
        raise InputError(f"'{typed}' is a mass in a volume. Give a fraction by mass, mole or volume")
    return TypedPart(groups["liquid"], fraction, basis_in(stated))


def whole_fractions(parts: Sequence[TypedPart]) -> list[float]:
    """A part without a fraction takes what is left."""
    stated = [part.fraction for part in parts if part.fraction is not None]
    total = sum(stated)
    if len(parts) - len(stated) > 1:
        raise InputError(
            "only one part may leave out its fraction. Write each with its sign, as in '40% glycerol', or ask for "
            "the fraction with --for-viscosity"
        )
    if total > 1 + ROUNDING or (len(stated) == len(parts) and total < 1 - ROUNDING):
        raise InputError(f"the fractions add up to {100 * total:.6g} %, not to 100 %. Correct them, or leave one out")
    fractions = [max(1 - total, 0) if part.fraction is None else part.fraction for part in parts]
    return [fraction / sum(fractions) for fraction in fractions]


def basis_of(by: str | None, stated: Sequence[Basis | None]) -> Basis | None:
    """The basis of the fractions, from --by, and from whatever else states one. They must agree."""
    chosen = basis_in(by) if by is not None and re.fullmatch(f"{BASIS}|molar", by.strip(), re.IGNORECASE) else None
    if by is not None and not chosen:
        raise InputError(f"--by must be mass, mole or volume, and not '{by}'")
    bases = list(dict.fromkeys(filter(None, (chosen, *stated))))
    if len(bases) > 1:
        raise InputError(f"the fractions are said to be both by {bases[0]} and by {bases[1]}. Give them on one basis")
    return bases[0] if bases else None

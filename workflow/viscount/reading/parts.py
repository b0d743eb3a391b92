"""The parts of a mixture as they are typed: a share, and then a name, a viscosity or points."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass

from viscount.conditions import Basis
from viscount.errors import InputError
from viscount.reading.meaning.composition import basis_in
from viscount.reading.typed import parse_viscosity
from viscount.units import Amount, normalise

NUMBER = r"-?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:e-?\d+)?"
BASIS = r"(?:by\s+)?(?:wt|weight|mass|vol|volume|mole?|w/w|m/m|v/v|w/v)\.?"
PER_CENT = rf"(?P<number>{NUMBER})\s*(?P<before>{BASIS})?[\s-]*%(?:\s*\(?(?P<after>{BASIS})\)?(?=\s|$))?"
FORMS = (
    re.compile(rf"{PER_CENT}\s*(?:of\s+)?(?P<liquid>.*)", re.IGNORECASE),
    re.compile(rf"(?P<liquid>.+?)[\s,]+\(?{PER_CENT}\)?", re.IGNORECASE),
    re.compile(r"(?P<number>0|0?[.,]\d+|1\.0+)\s+(?P<liquid>.+)"),  # "1 butanol" may be a name
)
NEXT_POINT = re.compile(r"[\s,;]+(?=-?\d[\d.]*\s*°?\s*[a-zA-Z]+\s*=)")
ROUNDING = 0.0011  # so that three times 33.3 % make a whole


@dataclass(frozen=True)
class TypedPart:
    liquid: str
    share: float | None = None
    basis: Basis | None = None

    @property
    def viscosity(self) -> Amount | None:
        """If the liquid is one viscosity, such as 32cSt."""
        if self.liquid[:1].isalpha() or self.points:
            return None
        with suppress(InputError):
            return parse_viscosity(self.liquid)
        return None

    @property
    def points(self) -> list[str]:
        """If the liquid is points, such as 40C=32cSt 100C=5.4cSt."""
        return NEXT_POINT.split(self.liquid) if re.match(r"-?\d[^=]{0,12}=\s*[\d.]", self.liquid) else []


def parse_part(typed: str) -> TypedPart:
    if not isinstance(typed, str) or not typed.strip():
        raise InputError(f"'{typed}' is not a part. Write a share and a liquid, as in '40% glycerol'")
    text = " ".join(normalise(typed).split())
    match = next(filter(None, (form.fullmatch(text) for form in FORMS)), None)
    if not match or TypedPart(text).viscosity:
        return TypedPart(text)
    found = match.groupdict()
    share = float(found["number"].replace(",", ".")) / (100 if "%" in match.re.pattern else 1)
    if not (0 <= share <= 1 and found["liquid"]):
        raise InputError(f"'{typed}' is not a share from 0 to 100 % with a liquid. Write it like '40% glycerol'")
    stated = found.get("before") or found.get("after") or ""
    if stated.lower() == "w/v":
        raise InputError(f"'{typed}' is a mass in a volume, and no share. Give the share by mass, mole or volume")
    return TypedPart(found["liquid"], share, basis_in(stated))


def whole_shares(parts: Sequence[TypedPart]) -> list[float]:
    """A part without a share takes what is left."""
    stated = [part.share for part in parts if part.share is not None]
    total = sum(stated)
    if len(parts) - len(stated) > 1:
        raise InputError(
            "only one part may leave out its share. Write a share with its sign, as in '40% glycerol', or ask for the "
            "share with --for-viscosity"
        )
    if total > 1 + ROUNDING or (len(stated) == len(parts) and total < 1 - ROUNDING):
        raise InputError(f"the shares add up to {100 * total:.6g} %, and not to 100 %. Mend them, or leave one out")
    shares = [max(1 - total, 0) if part.share is None else part.share for part in parts]
    return [share / sum(shares) for share in shares]


def basis_of(by: str | None, stated: Sequence[Basis | None]) -> Basis | None:
    """From --by, and from whatever else states one. They must agree."""
    chosen = basis_in(by) if by is not None and re.fullmatch(f"{BASIS}|molar", by.strip(), re.IGNORECASE) else None
    if by is not None and not chosen:
        raise InputError(f"--by must be mass, mole or volume, and not '{by}'")
    bases = list(dict.fromkeys(filter(None, (chosen, *stated))))
    if len(bases) > 1:
        raise InputError(f"the shares are said to be both by {bases[0]} and by {bases[1]}. Give them on one basis")
    return bases[0] if bases else None

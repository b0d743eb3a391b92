"""The parts of a mixture as they are typed: a quantity, and then a name, a viscosity or points."""

import math
import re
from collections.abc import Collection, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass

from viscount.conditions import Basis
from viscount.error_messages import FORMS_THAT_WORK, ErrorMessage
from viscount.errors import InputError
from viscount.reading.concentration_units import Per, part_unit
from viscount.reading.meaning.composition import basis_in
from viscount.reading.numbers import is_ambiguous
from viscount.reading.typed_liquid import viscosity_in
from viscount.units import normalise

LONGEST_TEXT, MOST_PARTS = 2000, 20  # characters for one liquid, and parts
LONGEST_QUOTED = 40  # characters of a text that is too long
MOST_WORDS_IN_A_UNIT = 3  # as in "g / L"

NUMBER = r"-?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:e[-+]?\d+)?"
BASIS = r"(?:by\s+)?(?:wt|weight|mass|vol|volume|mole?|w/w|m/m|v/v)\.?"
PER_CENT = rf"(?P<number>{NUMBER})\s*(?P<before>{BASIS})?[\s-]*%(?:\s*\(?(?P<after>{BASIS})\)?(?=\s|$))?"
FRACTIONS = (
    re.compile(rf"{PER_CENT}\s*(?:of\s+)?(?P<liquid>.*)", re.IGNORECASE),
    re.compile(rf"(?P<liquid>.+?)[\s,]+\(?{PER_CENT}\)?", re.IGNORECASE),
    re.compile(r"(?P<number>0|0?[.,]\d+|1\.0+)\s+(?P<liquid>.+)"),  # "1 butanol" may be a name
)
NUMBER_FIRST = re.compile(rf"(?P<number>{NUMBER}) ?(?P<rest>.+)")
NUMBER_LAST = re.compile(rf"(?P<liquid>.+?),? \(?(?P<number>{NUMBER}) ?(?P<unit>[^\d ].{{0,15}})")
# A plus needs no spaces, unless it could be an exponent's or a name's, as in 1e+3, (+)-limonene and [Ca+2].
PLUS = re.compile(r" \+ |(?<=\w)(?<!\d[eE]) ?\+ ?(?=\w)(?!\d\])")
IN = re.compile(" in ", re.IGNORECASE)
WORDS_FOR_A_SOLUTION = re.compile(r"(?i)\(aq\)|\b(aqueous|aq\.|solution( of)?|brine)(?!\w)")


@dataclass(frozen=True)
class TypedPart:
    """A liquid with its quantity, in SI, of the `basis` over what `per` says. A part without one is the rest."""

    liquid: str
    quantity: float | None = None
    basis: Basis | None = None
    per: Per = Per.WHOLE
    only_of: str = ""  # the substance that its unit implies


def parse_parts(texts: Sequence[str], own_names: Collection[str] = ()) -> list[TypedPart]:
    """The parts of one liquid, from one text or several. The names of the user's own liquids are never taken apart."""
    for text in texts:
        if not isinstance(text, str):
            raise InputError(f"{text!r:.40} is not a text. Write a name, or a mixture, {FORMS_THAT_WORK}")
        if not text.strip():
            raise InputError(f"a liquid's name is empty. Write a name, or a mixture, {FORMS_THAT_WORK}")
    require_short(" ".join(texts))
    if len(texts) == 1 and texts[0] not in own_names and (alone := _solute_alone(texts[0], own_names)):
        return [alone]
    parts = [part for text in texts for part in _parts_of(text, own_names)]
    if len(parts) > MOST_PARTS:
        raise InputError(f"there are {len(parts)} parts, and a mixture may have {MOST_PARTS}. Leave out the smallest")
    return parts


def require_short(text: str) -> None:
    if len(text) > LONGEST_TEXT:
        raise InputError(ErrorMessage.TOO_LONG.text(start=text[:LONGEST_QUOTED], most=LONGEST_TEXT))


def possible_names(texts: Sequence[str]) -> Iterator[str]:
    """All that may be the name of a liquid in the user's file."""
    for text in texts:
        if isinstance(text, str) and len(text) <= LONGEST_TEXT:
            for piece in dict.fromkeys([text, *_pieces(text)]):
                yield piece
                with suppress(InputError):
                    yield parse_part(piece).liquid


def parse_part(typed: str) -> TypedPart:
    text = _tidy(typed)
    if viscosity_in(text):
        return TypedPart(text)
    return _with_unit(text) or _with_fraction(text) or TypedPart(text)


def _tidy(text: str) -> str:
    return " ".join(normalise(text).split())


def _pieces(text: str) -> list[str]:
    return [piece.strip() for half in IN.split(_tidy(text)) for piece in PLUS.split(half)]


def _solute_alone(text: str, own_names: Collection[str]) -> TypedPart | None:
    """The one part of a text such as "20% NaCl solution"."""
    if len(_pieces(text)) > 1 or not WORDS_FOR_A_SOLUTION.search(text):
        return None
    with suppress(InputError):
        part = parse_part(WORDS_FOR_A_SOLUTION.sub(" ", text))
        if part.quantity is not None and part.per is not Per.NOTHING and parse_part(text).liquid not in own_names:
            return _simple(part, own_names)
    return None


def _parts_of(text: str, own_names: Collection[str]) -> list[TypedPart]:
    if text in own_names:
        return [TypedPart(text)]
    with suppress(InputError):
        if (whole := parse_part(text)).liquid in own_names:
            return [whole]
    pieces = _pieces(text)
    if not all(pieces) or _tidy(text).endswith(" +") or _tidy(text).startswith("+ "):
        raise InputError(ErrorMessage.LACKS_A_PART.text(text=text))
    parts = [TypedPart(piece) if piece in own_names else _simple(parse_part(piece), own_names) for piece in pieces]
    _, *solvents = IN.split(_tidy(text), 1)
    is_clear = parts[-1].per is Per.NOTHING or parts[-1].quantity is None or {part.per for part in parts} == {Per.WHOLE}
    if solvents and not (is_clear and len(_pieces(solvents[0])) == 1):
        raise InputError(ErrorMessage.SOLVENT_IS_A_MIXTURE.text(solvent=solvents[0]))
    return parts


def _simple(part: TypedPart, own_names: Collection[str]) -> TypedPart:
    """The part, unless its liquid has a quantity of its own."""
    if part.quantity is not None and part.liquid not in own_names and parse_part(part.liquid).quantity is not None:
        raise InputError(ErrorMessage.PART_IS_A_SOLUTION.text(name=part.liquid))
    return part


def _with_unit(text: str) -> TypedPart | None:
    """A part with a concentration or an amount. A concentration may also stand after the name."""
    if first := NUMBER_FIRST.fullmatch(text):
        words = first["rest"].split(" ")
        for count in range(min(len(words), MOST_WORDS_IN_A_UNIT), 0, -1):
            if part_unit(unit := " ".join(words[:count])):
                return _quantified(text, first["number"], unit, " ".join(words[count:]).removeprefix("of "))
    last = NUMBER_LAST.fullmatch(text)
    if last and (known := part_unit(last["unit"])) and known.per is not Per.NOTHING:
        return _quantified(text, last["number"], last["unit"], last["liquid"])
    return None


def _quantified(text: str, number: str, written_unit: str, liquid: str) -> TypedPart | None:
    unit = part_unit(written_unit)
    assert unit
    if liquid.startswith("%"):  # as in "5 mol %"
        return None
    if is_ambiguous(number, marks=","):
        raise InputError(ErrorMessage.AMBIGUOUS_COMMA.text(number=number, text=text))
    quantity = unit.factor * float(number.replace(",", "."))
    if not (liquid or unit.only_of):
        raise InputError(ErrorMessage.NAMES_NO_LIQUID.text(text=text))
    is_a_fraction = unit.per is Per.WHOLE or (unit.per is Per.VOLUME and unit.basis == "volume")
    if not 0 <= quantity < math.inf or (is_a_fraction and quantity > 1):
        raise InputError(ErrorMessage.IMPOSSIBLE_QUANTITY.text(quantity=f"{number} {written_unit}", text=text))
    return TypedPart(liquid or unit.only_of, quantity, unit.basis, unit.per, unit.only_of)


def _with_fraction(text: str) -> TypedPart | None:
    if not (match := next(filter(None, (form.fullmatch(text) for form in FRACTIONS)), None)):
        return None
    groups = match.groupdict()
    fraction = float(groups["number"].replace(",", ".")) / (100 if "%" in match.re.pattern else 1)
    if not (0 <= fraction <= 1 and groups["liquid"]):
        raise InputError(ErrorMessage.NOT_A_FRACTION.text(text=text))
    return TypedPart(groups["liquid"], fraction, basis_in(groups.get("before") or groups.get("after") or ""))


def basis_of(by: str | None, stated: Sequence[Basis | None]) -> Basis | None:
    """The basis of the fractions, from --by, and from whatever else states one. They must agree."""
    chosen = basis_in(by) if by is not None and re.fullmatch(f"{BASIS}|molar", by.strip(), re.IGNORECASE) else None
    if by is not None and not chosen:
        raise InputError(f"--by must be mass, mole or volume, and not '{by}'")
    bases = list(dict.fromkeys(filter(None, (chosen, *stated))))
    if len(bases) > 1:
        raise InputError(ErrorMessage.TWO_BASES.text(first=bases[0], second=bases[1]))
    return bases[0] if bases else None

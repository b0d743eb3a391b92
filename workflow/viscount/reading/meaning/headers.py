"""What one header cell says: the column's role, its unit, and whatever else it is called."""

import re
from dataclasses import dataclass, replace
from functools import lru_cache

from viscount.units import POWER_OF_TEN, UNITS, WORD, Unit, exponent, kinds_of, normalise, scaled


def _any(words: str) -> re.Pattern[str]:
    return re.compile(words.replace(" ", "|"))


QUANTITIES = {
    "viscosity": _any(r"vis[ck]o\w* visc vis η eta μ mu ν nu kv fluidit\w+ вязк\w+ \w*[粘黏]度"),
    "density": _any(r"densi\w+ dens dichte ρ rho плотн\w+ 密度"),
    "pressure": _any(r"pressure press pression presi[oó]n druck p давление"),
    "temperature": _any(r"t temp temp[eé]ratu\w+ θ theta температур\w+ 温度"),
}
NAMES = (  # best first
    _any(r"liquids? fluids? name substance compound nom nombre fl[uü]ssigkeit liquide l[ií]quido stoff substanz"),
    _any(r"solvent material oil fuel chemical component product species mixture system lubricant smiles"),
    _any(r"sample probe muestra [eé]chantillon id series"),
)
COMPOSITION = _any(r"fraction frac composition concentration conc molality molarity ratio salinity content brix wt ppm")
UNCERTAINTY = _any(r"error err uncertainty unc uncert u ur sd std stdev stddev sigma σ ± se sem rsd")
DERIVED = _any(
    r"log ln lg relative rel reduced intrinsic inherent specific index ratio excess bulk deviation dev δ\w* delta"
)
NOT_THE_SAMPLES = _any(r"critical boiling melting freezing flash pour glass ambient room min max ref reference")
GAS = _any(r"v g gas gaseous vapou?r steam")
FILLER = _any(
    r"dynami\w+ dyn [kc]in[eé]mati\w+ kin absolute apparent shear measured meas exp expt experimental observed mean "
    r"avg average value of in at the saturated sat phase standard expanded combined coefficient"
)
FILLER_IF_ALONE = _any("l liq liquid x φ phi")
PLAIN_FACTOR = re.compile(r"(^|[x×*·/(]\s*)10+(?![\d.])\s*[^\d\s%]|[x×*·/]\s*10+$")
REPLICATE = re.compile(r"((run|rep|replicate|trial|measurement|reading)\W*\w{1,2}|\d)", re.IGNORECASE)
AT_TEMPERATURE = re.compile(r"(?<![\d.^])(-?\d+(?:[.,]\d+)?)[\s_]*(?:°|deg)?[\s_]*([CFK])(?![^\W_])", re.IGNORECASE)
JOINED = re.compile(r"temperature|viscosity|density|temp(?=[ckf]$)|^t(?=k$)", re.IGNORECASE)


@dataclass(frozen=True)
class Column:
    """`label` is what the header says beside quantity and unit. `fault` is why the unit cannot be used."""

    header: str
    role: str = "other"
    unit: Unit | None = None
    label: str = ""
    rank: int = 0  # among columns of one role, lower is likelier
    fault: str = ""
    at: str = ""  # a temperature named in the header


@lru_cache(4096)
def classify(header: str) -> Column:
    text = JOINED.sub(r" \g<0> ", normalise(header).lstrip("#")).strip()
    words = [word.casefold() for word in WORD.findall(text)]
    if not words or len(words) > 24:
        return Column(header)

    def has(pattern: re.Pattern[str]) -> bool:
        return any(pattern.fullmatch(word) for word in words)

    if (has(UNCERTAINTY) or "+/-" in text) and (column := _uncertainty(header, text)):
        return column
    if words[0] == "unit" or words[-1] in ("unit", "units"):
        return Column(header, "unit", label=next((q for q, pattern in QUANTITIES.items() if has(pattern)), "viscosity"))
    named = [quantity for quantity, pattern in QUANTITIES.items() if has(pattern)]
    if "viscosity" in named and has(DERIVED):
        return Column(header, "derived")
    if has(COMPOSITION) or re.fullmatch(r"[xwXW][_\s]?(\d|\(.+\))?|[xw]_\w+|.*(mol|vol|mass|weight)\w*\W*%.*", text):
        if not (column := _quantity(header, text, "viscosity")).unit:
            return Column(header, "composition")
        return column
    # A unit can stand in for the quantity's name, and "T" or "P" may be part of something else.
    for quantity in (*named, "viscosity", "temperature", "density"):
        column = _quantity(header, text, quantity)
        needs_no_unit = quantity in named and (len(named) == 1 or quantity == "viscosity")
        if column.role != "other" and (column.unit or needs_no_unit):
            return column
    if at := AT_TEMPERATURE.fullmatch(text):
        return Column(header, "viscosity", at=at[1] + at[2], rank=1)
    for role, wanted in (("phase", {"phase", "state"}), ("family", {"family"}), ("cas", {"cas", "casrn"})):
        if words[0] in wanted or words[-1] in wanted:
            return Column(header, role)
    for rank, pattern in enumerate(NAMES):
        if has(pattern) and not {"type", "class", "file", "operator", "mass", "volume", "weight", "%"} & set(words):
            return Column(header, "liquid", rank=rank)
    return Column(header, "shear" if "shear" in words and "rate" in words else "other")


def _quantity(header: str, text: str, quantity: str) -> Column:
    """The column as one of this quantity, or as "other" if the header does not bear that out."""
    at = AT_TEMPERATURE.search(text) if quantity != "temperature" else None
    if at:
        text = text[: at.start()] + " " + text[at.end() :]
    power = POWER_OF_TEN.search(text)
    blanked = text[: power.start()] + " " * len(power[0]) + text[power.end() :] if power else text
    words = list(WORD.finditer(blanked))
    names = [word for word in words if _is(QUANTITIES[quantity], word)]
    name = names[0] if names else None
    unit, spelled = _find_unit(words, name, kinds_of(quantity))
    rest = _label_words([word for word in words if word not in spelled and word not in names], named=bool(name))

    if rest and all(_is(GAS, word) for word in rest) and (name or (unit and len(rest[0][0]) > 1)):
        return Column(header, "gas" if quantity == "viscosity" else "other")
    if quantity == "viscosity":
        # Without the quantity's name, the P of "Oil P" is no poise.
        loose_unit = not name and rest and len(spelled) == 1 and len(spelled[0][0]) == 1 and text[-1] not in ")]"
        doubtful, rank = bool(loose_unit), int(not name)
    else:
        foreign = any(_is(NOT_THE_SAMPLES, word) or _is(DERIVED, word) for word in rest)
        inverse = re.match(r"[\d.]+\s*/", text) or (quantity == "temperature" and power)
        only_a_letter = not name or (len(name[0]) == 1 and not unit)
        doubtful, rank = bool(foreign or inverse or at or (rest and only_a_letter)), len(rest)
    if doubtful:
        return Column(header)

    label = blanked[rest[0].start() : rest[-1].end()] if rest else ""
    label += ")" * (label.count("(") - label.count(")"))
    column = Column(header, quantity, unit, label, rank, at=at[1] + at[2] if at else "")
    if unit and name and any(word[0].casefold().startswith("fluidit") for word in names) != (unit.kind == "fluidity"):
        return replace(column, unit=None, fault="fluidity and viscosity are mixed up in it")
    if unit and (power or (name and PLAIN_FACTOR.search(blanked))):
        return _with_power(column, text, power, spelled[0].start())
    return column


def _is(pattern: re.Pattern[str], word: re.Match[str]) -> bool:
    return bool(pattern.fullmatch(word[0].casefold()))


def _label_words(words: list[re.Match[str]], *, named: bool) -> list[re.Match[str]]:
    """The word liquid says nothing by itself, but "liquid 2" is a name."""
    if all(_is(FILLER, word) or _is(FILLER_IF_ALONE, word) for word in words):
        return []
    return [word for word in words if not (named and _is(FILLER, word))]


def _find_unit(
    words: list[re.Match[str]], name: re.Match[str] | None, kinds: tuple[str, ...]
) -> tuple[Unit | None, list[re.Match[str]]]:
    """The longest run of words that spells a unit. Without the quantity's name, it must end the header."""
    for length in range(min(6, len(words)), 0, -1):
        for start in range(len(words) - length, -1 if name else len(words) - length - 1, -1):
            run = words[start : start + length]
            unit = UNITS.get("".join(word[0] for word in run).casefold())
            if unit and unit.kind in kinds and run != [name]:
                # In "run 1 (cP)" the 1 is no part of the unit, as it is in "1/cP".
                if run[0][0] == "1" and not re.match(r"[_/]", run[0].string[run[0].end() :].lstrip()):
                    continue
                if run[-1][0] == "1" and "-" not in run[0].string[run[0].end() : run[-1].start()]:
                    continue
                return unit, run
    return None, []


def _with_power(column: Column, text: str, power: re.Match[str] | None, unit_start: int) -> Column:
    """In "η (10^-3 Pa s)" the power belongs to the unit, and in "10^3 η (Pa s)" to the quantity."""
    if power and column.unit and power.end() <= unit_start:
        times = text[: power.start()].rstrip().endswith(("x", "×", "*", "·"))
        beside_unit = not text[power.end() : unit_start].strip(" *·_")
        if beside_unit and (exponent(power) < 0 or not times):
            return replace(column, unit=scaled(column.unit, exponent(power)))
        if not beside_unit and exponent(power) > 0 and not text[: power.start()].rstrip().endswith("/"):
            return replace(column, unit=scaled(column.unit, -exponent(power)))
    return replace(column, unit=None, fault="its factor could multiply either the numbers or the unit")


def _uncertainty(header: str, text: str) -> Column | None:
    """Of the viscosity, as a share or in a unit. That of another quantity is of no use here."""
    matches = list(WORD.finditer(text))
    unit, spelled = _find_unit(matches, None, kinds_of("viscosity"))
    words = {word[0].casefold() for word in matches if word not in spelled}
    known = (UNCERTAINTY, FILLER, QUANTITIES["viscosity"], _any("% relative rel dev deviation percent 95 k 2"))
    in_kelvin = "k" in words and "2" not in words  # as against the coverage factor, k = 2
    if in_kelvin or not all(any(pattern.fullmatch(word) for pattern in known) for word in words):
        is_uncertainty = text[:2].lower() == "u(" or any(len(w) > 1 and UNCERTAINTY.fullmatch(w) for w in words)
        return Column(header) if is_uncertainty else None
    if not unit and words & {"%", "percent", "rsd"} and "95" not in words:
        unit = Unit("share", "%", 0.01)
    elif not unit and words & {"relative", "rel", "ur"}:
        unit = Unit("share", "share")
    return Column(header, "uncertainty", unit, "expanded" if words & {"expanded", "95", "2"} else "")

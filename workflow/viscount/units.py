"""The units that are understood, in their usual spellings."""

import re
import unicodedata
from dataclasses import dataclass, replace
from functools import lru_cache

from viscount.errors import InputError

POUND, FOOT = 0.45359237, 0.3048  # kg and m, exact by definition
VISCOSITIES = ("dynamic", "kinematic", "fluidity")
EXAMPLES = {
    "temperature": "K, C or F",
    "viscosity": "Pa s, mPa s, cP, P, cSt, mm2/s or rhe",
    "density": "kg/m3 or g/cm3",
}
SUPERSCRIPTS = re.compile("[⁻⁺⁰¹²³⁴⁵⁶⁷⁸⁹]+")
WORD = re.compile(r"[^\W\d_]+|\d+(?:[.,]\d+)?|[%±]")
POWER_OF_TEN = re.compile(r"(?<![\d.])(?:10\s*(?:\^|\*\*)\s*[({]?([+-]?\d\d?)[)}]?|10(-\d\d?)|1[eE]([+-]?\d\d?))(?!\d)")


@dataclass(frozen=True)
class Unit:
    kind: str
    symbol: str
    factor: float = 1.0
    offset: float = 0.0

    def to_si(self, value: float) -> float:
        """A fluidity becomes a dynamic viscosity."""
        scaled = (value + self.offset) * self.factor
        return 1 / scaled if self.kind == "fluidity" and scaled else scaled


def _spellings(*entries: tuple[Unit, str]) -> dict[str, Unit]:
    return {spelling: unit for unit, spellings in entries for spelling in spellings.split()}


def _degrees(*names: str) -> str:
    return " ".join(prefix + name for name in names for prefix in ("", "o", "deg", "degree", "degrees", "grad"))


# A spelling is in lower case, without spaces or punctuation: "mPa·s" is "mpas", and "m² s⁻¹" is "m2s1".
UNITS = _spellings(
    (Unit("temperature", "K"), _degrees("k", "kelvin", "kelvins", "к")),
    (Unit("temperature", "°C", 1, 273.15), _degrees("c", "celsius", "celcius", "centigrade", "с")),
    (Unit("temperature", "°F", 5 / 9, 459.67), _degrees("f", "fahrenheit")),
    (Unit("dynamic", "Pa s"), "pas pasec pascalsecond pascalseconds nsm2 nm2s kgms kgm1s1 kgsm пас"),
    (Unit("dynamic", "kPa s", 1e3), "kpas"),
    (Unit("dynamic", "mPa s", 1e-3), "mpas mpasec millipas millipascalsecond millipascalseconds mnsm2 мпас"),
    (Unit("dynamic", "cP", 1e-3), "cp cps cpoise centipoise centipoises сп спз"),
    (Unit("dynamic", "P", 0.1), "p poise poises dpas gcms gcm1s1 dynscm2 dynescm2"),
    (Unit("dynamic", "mP", 1e-4), "mp mpoise millipoise millipoises"),
    (Unit("dynamic", "µP", 1e-7), "μp up microp μpoise upoise micropoise micropoises"),
    (Unit("dynamic", "µPa s", 1e-6), "μpas upas micropas micropascalsecond micropascalseconds μnsm2 unsm2"),
    (Unit("dynamic", "lb/(ft s)", POUND / FOOT), "lbfts lbmfts lbftsec lbmftsec lbft1s1 lbmft1s1 lbsft"),
    (Unit("dynamic", "lb/(ft h)", POUND / FOOT / 3600), "lbfth lbmfth lbfthr lbmfthr"),
    (Unit("kinematic", "m²/s"), "m2s m2s1 m2sec"),
    (Unit("kinematic", "cSt", 1e-6), "cst cs cstokes centistoke centistokes сст"),
    (Unit("kinematic", "mm²/s", 1e-6), "mm2s mm2s1 mm2sec мм2с"),
    (Unit("kinematic", "St", 1e-4), "st stokes cm2s cm2s1"),
    (Unit("kinematic", "ft²/s", FOOT**2), "ft2s ft2s1"),
    (Unit("fluidity", "rhe", 10), "rhe rhes 1p p1 1poise poise1"),
    (Unit("fluidity", "1/cP", 1e3), "1cp cp1 1mpas mpa1s1 mpas1"),
    (Unit("fluidity", "1/(Pa s)"), "1pas pa1s1 pas1"),
    (Unit("density", "kg/m³"), "kgm3 gl gl1 gdm3"),
    (Unit("density", "g/cm³", 1e3), "gcm3 gml gml1 gcc kgl kgl1 kgdm3"),
    (Unit("density", "lb/ft³", POUND / FOOT**3), "lbft3 lbmft3"),
    (Unit("pressure", "Pa"), "pa"),
    (Unit("pressure", "hPa", 1e2), "hpa mbar"),
    (Unit("pressure", "kPa", 1e3), "kpa"),
    (Unit("pressure", "MPa", 1e6), "mpa"),
    (Unit("pressure", "GPa", 1e9), "gpa"),
    (Unit("pressure", "bar", 1e5), "bar bara"),
    (Unit("pressure", "atm", 101325), "atm"),
    (Unit("pressure", "psi", POUND * 9.80665 / 0.0254**2), "psi psia"),
    (Unit("pressure", "Torr", 101325 / 760), "torr mmhg"),
)


def normalise(text: str) -> str:
    """One form for what looks alike: superscripts, minus signs, degree signs, wide and non-breaking characters."""
    text = SUPERSCRIPTS.sub(lambda match: "^" + match[0], text).replace("º", "°").replace("˚", "°")
    return re.sub("[−–—‐]", "-", re.sub("[\u200b-\u200f\u2060\ufeff]", "", unicodedata.normalize("NFKC", text))).strip()


@lru_cache(4096)
def as_unit(text: str, kinds: tuple[str, ...] = ()) -> Unit | None:
    """The unit that the whole text spells, with any power of ten before it."""
    text = normalise(text)
    power = POWER_OF_TEN.match(text.lstrip("([ "))
    rest = power.string[power.end() :] if power else text
    unit = UNITS.get("".join(WORD.findall(rest)).casefold())
    if not unit or (kinds and unit.kind not in kinds):
        return None
    return scaled(unit, exponent(power)) if power else unit


def exponent(power: re.Match[str]) -> int:
    return int(next(filter(None, power.groups())))


def scaled(unit: Unit, power: int) -> Unit:
    return replace(unit, symbol=f"1e{power} {unit.symbol}", factor=unit.factor * 10.0**power)


def kinds_of(quantity: str) -> tuple[str, ...]:
    return VISCOSITIES if quantity == "viscosity" else (quantity,)


def parse_unit(text: str, quantity: str) -> Unit:
    if unit := as_unit(text, kinds_of(quantity)):
        return unit
    raise InputError(f"'{text}' is not a known unit of {quantity}. Use {EXAMPLES[quantity]}")


def parse_temperature(value: str | float) -> float:
    """In K, from a text such as 40C, 350 K or -10 °F. A plain number, given as a number, is in K already."""
    if isinstance(value, str):
        match = re.fullmatch(r"([+-]?(?:\d+[.,]?\d*|\.\d+)(?:[eE][+-]?\d+)?)\s*(\D+)", normalise(value))
        unit = as_unit(match[2], ("temperature",)) if match else None
        if not match or not unit or re.search(r",\d{3}$", match[1]):
            raise InputError(f"'{value}' is not a temperature with its unit. Write it like 40C, 350.5K or 104F")
        kelvin = round(unit.to_si(float(match[1].replace(",", "."))), 9)
    else:
        kelvin = float(value)
    if not 0 < kelvin < float("inf"):
        raise InputError(f"{value} is not a temperature above absolute zero")
    return kelvin

"""The units that are understood, in their usual spellings. One table serves files, options and output."""

import math
import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import product
from typing import Any, Literal

from viscount.error_messages import ErrorMessage
from viscount.errors import InputError

POUND, FOOT, INCH, GRAVITY = 0.45359237, 0.3048, 0.0254, 9.80665  # kg, m, m and m/s2, exact by definition
PSI = POUND * GRAVITY / INCH**2
FEWEST_SAYBOLT = 32  # seconds; where the scale of ASTM D2161 begins
SAYBOLT_PER_CENTISTOKES = 4.6324
SAYBOLT_TEMPERATURE = 310.93  # K, or 100 °F; the scale's own, at which it is read where no temperature is known
VISCOSITIES = ("dynamic", "kinematic", "fluidity")
EXAMPLES = {
    "temperature": "K, C or F",
    "viscosity": "'Pa s', 'mPa s', cP, P, cSt, mm2/s or 'log10 Pa s'",
    "density": "kg/m3 or g/cm3",
    "pressure": "Pa, kPa, MPa, bar, atm or psi",
}
# With a capital M, the prefix may be mega, or milli as typed by someone who does not mind case.
MEGA_OR_MILLI = re.compile(r"(?<![^\W_])M(P|St|Poise|Pa[\W_]*s(ec)?)(?![^\W_])")
LOGARITHM = re.compile(r"(?<![^\W\d_])(?:log|lg|ln)(?:[\s_({]*(?:10(?![\d^-])|e(?![^\W_]))[)}]?)?(?![^\W\d_])", re.I)
# "mPa s-1" is a common typing error for mPa s. A fluidity is written (mPa s)-1.
STRAY_POWER = re.compile(r"(?<=pa)([\s.·•*_]*s)\s*\^?\s*-1(?!\d)", re.IGNORECASE)
SUPERSCRIPTS = re.compile("[⁻⁺⁰¹²³⁴⁵⁶⁷⁸⁹]+")
WORD = re.compile(r"[^\W\d_]+|\d+(?:[.,]\d+)?|[%±]")
POWER_OF_TEN = re.compile(r"(?<![\d.])(?:10\s*(?:\^|\*\*)\s*[({]?([+-]?\d\d?)[)}]?|10(-\d\d?)|1[eE]([+-]?\d\d?))(?!\d)")


@dataclass(frozen=True)
class Unit:
    """A unit, with its conversion to SI. `base` is that of a logarithm, if the numbers are logarithms."""

    kind: str
    symbol: str
    factor: float = 1.0
    offset: float = 0.0
    scale: Literal["linear", "reciprocal", "saybolt"] = "linear"
    base: float = 0.0

    def to_si(self, value: float, temperature: Any = math.nan) -> Any:
        """A fluidity becomes a dynamic viscosity. Saybolt seconds need the temperature in K, or an array of them."""
        if self.base:
            value = self.base**value if abs(value) < 300 else math.nan
        if self.scale == "saybolt":
            return _from_saybolt(value, temperature)
        scaled = (value + self.offset) * self.factor
        return 1 / scaled if self.scale == "reciprocal" and scaled else scaled

    def from_si(self, value: Any, temperature: Any = math.nan) -> Any:
        """A number or an array in this unit, which is no logarithm and no inverse. NaN if it is off the scale."""
        if self.scale == "saybolt":
            return _to_saybolt(1e6 * value, temperature)
        return value / self.factor - self.offset

    def equals(self, other: "Unit") -> bool:
        is_alike = replace(other, symbol=self.symbol, factor=self.factor) == self
        return is_alike and math.isclose(self.factor, other.factor)


@dataclass(frozen=True)
class Amount:
    """A viscosity as it was typed. Without a unit, it is in SI."""

    number: float
    unit: Unit | None = None

    @property
    def is_kinematic(self) -> bool:
        return self.unit is not None and self.unit.kind == "kinematic"

    @property
    def symbol(self) -> str:
        return self.unit.symbol if self.unit else ""

    def in_si(self, temperature: Any) -> Any:
        return self.unit.to_si(self.number, temperature) if self.unit else self.number

    def __str__(self) -> str:
        return f"{self.number:g} {self.symbol}".strip()


def _saybolt_excess(centistokes: Any) -> Any:
    """The excess of the Saybolt Universal seconds at 100 °F over 4.6324 times the centistokes, by ASTM D2161.

        SUS = 4.6324 ν + 1e5 (1 + 0.03264 ν) / (3930.2 + 262.7 ν + 23.97 ν² + 1.646 ν³),    with ν in mm²/s

    It holds from 32 s. At t °F, the seconds are 1 + 0.000061 (t - 100) times as many.
    """
    return (
        1e5
        * (1 + 0.03264 * centistokes)
        / (3930.2 + centistokes * (262.7 + centistokes * (23.97 + 1.646 * centistokes)))
    )


def _saybolt_factor(temperature: Any) -> Any:
    return 1 + 0.000061 * (1.8 * temperature - 559.67)


def _to_saybolt(centistokes: Any, temperature: Any) -> Any:
    import numpy as np  # here, so that --help need not wait for it

    seconds = (SAYBOLT_PER_CENTISTOKES * centistokes + _saybolt_excess(centistokes)) * _saybolt_factor(temperature)
    return np.where(np.round(seconds, 9) >= FEWEST_SAYBOLT, seconds, np.nan)


def _from_saybolt(seconds: float, temperature: Any) -> Any:
    """The kinematic viscosity in m2/s; NaN below the standard's 32 s."""
    if not seconds >= FEWEST_SAYBOLT:
        return math.nan
    centistokes = seconds / SAYBOLT_PER_CENTISTOKES
    for _ in range(40):  # the excess is small and flat enough for this to settle
        centistokes = (seconds / _saybolt_factor(temperature) - _saybolt_excess(centistokes)) / SAYBOLT_PER_CENTISTOKES
    return 1e-6 * centistokes


def _prefixed(kind: str, symbol: str, factor: float, names: str) -> Iterator[tuple[Unit, str]]:
    """A unit with each SI prefix, as a letter or a word. Mega is only a word, since case is ignored."""
    for letter, word, power in PREFIXES:
        starts = {"mega": (word,), "micro": (letter, word, "u")}.get(word, (letter, word))
        spellings = " ".join(start.casefold() + name for start in starts for name in names.split())
        yield Unit(kind, letter + symbol, float(f"{factor * 10.0**power:g}")), spellings


def _spellings(*entries: tuple[Unit, str]) -> dict[str, Unit]:
    return {spelling: unit for unit, spellings in entries for spelling in spellings.split()}


def _degrees(*names: str) -> str:
    return " ".join(prefix + name for name in names for prefix in ("", "o", "deg", "degree", "degrees", "grad"))


def _mass_per(masses: str, length: str, times: str) -> str:
    """A mass per length and time, in either order, and with or without the powers of -1."""
    return " ".join(
        f"{mass}{first}{power}{second}{power}"
        for mass, time, power in product(masses.split(), times.split(), ("", "1"))
        for first, second in ((length, time), (time, length))
    )


PREFIXES = (
    ("µ", "micro", -6),
    ("m", "milli", -3),
    ("c", "centi", -2),
    ("d", "deci", -1),
    ("", "", 0),
    ("h", "hecto", 2),
    ("k", "kilo", 3),
    ("M", "mega", 6),
    ("G", "giga", 9),
)
# A spelling is in lower case, without spaces or punctuation: "mPa·s" is "mpas", and "m² s⁻¹" is "m2s1".
UNITS = _spellings(
    (Unit("temperature", "K"), _degrees("k", "kelvin", "kelvins", "к")),
    (Unit("temperature", "°C", 1, 273.15), _degrees("c", "celsius", "celcius", "centigrade", "с")),
    (Unit("temperature", "°F", 5 / 9, 459.67), _degrees("f", "fahrenheit")),
    (Unit("temperature", "°R", 5 / 9), _degrees("r", "ra", "rankine").replace(" or ", " ")),
    *_prefixed("dynamic", "Pa s", 1, "pas pasec pascals pascalsec pascalsecond pascalseconds nsm2"),
    *_prefixed("dynamic", "P", 0.1, "p poise poises"),
    *_prefixed("kinematic", "St", 1e-4, "st stoke stokes"),
    (Unit("dynamic", "Pa s"), "nm2s пас " + _mass_per("kg", "m", "s sec")),
    (Unit("dynamic", "mPa s", 1e-3), "мпас"),
    (Unit("dynamic", "cP", 1e-3), "cps сп спз"),
    (Unit("dynamic", "P", 0.1), "dynscm2 dynescm2 " + _mass_per("g", "cm", "s sec")),
    (Unit("dynamic", "lb/(ft s)", POUND / FOOT), _mass_per("lb lbm", "ft", "s sec")),
    (Unit("dynamic", "lb/(ft h)", POUND / FOOT / 3600), _mass_per("lb lbm", "ft", "h hr")),
    (Unit("dynamic", "kg/(m h)", 1 / 3600), _mass_per("kg", "m", "h hr")),
    (Unit("dynamic", "lbf s/ft²", POUND * GRAVITY / FOOT**2), "lbfsft2 lbfsecft2 lbsft2 lbsecft2 slugfts slugftsec"),
    (Unit("dynamic", "kgf s/m²", GRAVITY), "kgfsm2 kgfsecm2 kgsm2 kgsecm2 kpsm2"),
    (Unit("dynamic", "reyn", PSI), "reyn reyns lbfsin2 lbsin2 psis"),
    (Unit("dynamic", "µreyn", PSI / 1e6), "μreyn μreyns ureyn microreyn microreyns"),
    (Unit("kinematic", "m²/s"), "m2s m2s1 m2sec"),
    (Unit("kinematic", "cSt", 1e-6), "cs сст"),
    (Unit("kinematic", "mm²/s", 1e-6), "mm2s mm2s1 mm2sec мм2с"),
    (Unit("kinematic", "St", 1e-4), "cm2s cm2s1"),
    (Unit("kinematic", "ft²/s", FOOT**2), "ft2s ft2s1"),
    (Unit("kinematic", "ft²/h", FOOT**2 / 3600), "ft2h ft2hr ft2h1"),
    (Unit("kinematic", "m²/h", 1 / 3600), "m2h m2hr m2h1"),
    (Unit("kinematic", "in²/s", INCH**2), "in2s"),
    (Unit("kinematic", "SUS", scale="saybolt"), "sus ssu sayboltuniversal sayboltuniversalseconds"),
    (Unit("fluidity", "rhe", 10, scale="reciprocal"), "rhe rhes 1p p1 1poise poise1"),
    (Unit("fluidity", "1/cP", 1e3, scale="reciprocal"), "1cp cp1 1mpas mpa1s1 mpas1"),
    (Unit("fluidity", "1/(Pa s)", scale="reciprocal"), "1pas pa1s1 pas1"),
    (Unit("density", "kg/m³"), "kgm3 gl gl1 gdm3"),
    (Unit("density", "g/cm³", 1e3), "gcm3 gml gml1 gcc kgl kgl1 kgdm3"),
    (Unit("density", "lb/ft³", POUND / FOOT**3), "lbft3 lbmft3 lbsft3"),
    (Unit("pressure", "Pa"), "pa"),
    (Unit("pressure", "hPa", 1e2), "hpa mbar"),
    (Unit("pressure", "kPa", 1e3), "kpa"),
    (Unit("pressure", "MPa", 1e6), "mpa"),
    (Unit("pressure", "GPa", 1e9), "gpa"),
    (Unit("pressure", "bar", 1e5), "bar bara"),
    (Unit("pressure", "kbar", 1e8), "kbar"),
    (Unit("pressure", "atm", 101325), "atm"),
    (Unit("pressure", "psi", PSI), "psi psia"),
    (Unit("pressure", "psig", PSI, 101325 / PSI), "psig"),
    (Unit("pressure", "barg", 1e5, 1.01325), "barg"),
    (Unit("pressure", "Torr", 101325 / 760), "torr mmhg"),
)


def normalise(text: str) -> str:
    """One form for what looks alike: superscripts, minus signs, degree signs, wide and non-breaking characters."""
    text = re.sub("[º˚\u030a]", "°", SUPERSCRIPTS.sub(lambda match: "^" + match[0], text))
    return re.sub("[−–—‐]", "-", re.sub("[\u200b-\u200f\u2060\ufeff]", "", unicodedata.normalize("NFKC", text))).strip()


@lru_cache(4096)
def as_unit(text: str, kinds: tuple[str, ...] = ()) -> Unit | None:
    """The unit that the whole text spells, with any power of ten before it."""
    text = STRAY_POWER.sub(r"\1", normalise(text[:200]))
    if re.search("[<>=+#]", POWER_OF_TEN.sub("", text)):  # the groups >C< and >P<+ of a molecule
        return None
    power = POWER_OF_TEN.match(text.lstrip("([ "))
    rest = power.string[power.end() :] if power else text
    unit = UNITS.get("".join(WORD.findall(rest)).casefold())
    if not unit or (kinds and unit.kind not in kinds) or MEGA_OR_MILLI.search(rest):
        return None
    if "°" in rest and unit.kind != "temperature":  # the letters of "°C (Pa s)" spell cPa s
        return None
    return scaled(unit, exponent(power)) if power else unit


def exponent(power: re.Match[str]) -> int:
    return int(next(filter(None, power.groups())))


def scaled(unit: Unit, power: int) -> Unit:
    return replace(unit, symbol=f"1e{power} {unit.symbol}", factor=unit.factor * 10.0**power)


def logarithm_base(spelled: str) -> float:
    """The base of log10, lg, ln or loge. NaN for a plain log, which people use for both."""
    name = "".join(filter(str.isalnum, spelled)).lower()
    return {"log10": 10.0, "lg": 10.0, "lg10": 10.0, "ln": math.e, "loge": math.e}.get(name, math.nan)


def logarithmic(unit: Unit, base: float) -> Unit:
    return replace(unit, symbol=f"{'log10' if base == 10 else 'ln'} {unit.symbol}", base=base)


def kinds_of(quantity: str) -> tuple[str, ...]:
    return VISCOSITIES if quantity == "viscosity" else (quantity,)


def parse_unit(text: str, quantity: str) -> Unit:
    """A unit, as an option gives it."""
    log = LOGARITHM.match(normalise(text)) if quantity == "viscosity" else None
    unit = as_unit(log.string[log.end() :] if log else text, kinds_of(quantity))
    if unit and log and math.isnan(logarithm_base(log[0])):
        raise InputError(f"'{text}' does not say which logarithm is meant. Write log10 or ln")
    if unit:
        return logarithmic(unit, logarithm_base(log[0])) if log else unit
    if MEGA_OR_MILLI.search(text):
        raise InputError(ErrorMessage.MEGA_OR_MILLI.text(text=text))
    raise InputError(ErrorMessage.UNKNOWN_UNIT.text(text=text, quantity=quantity, examples=EXAMPLES[quantity]))


def by_symbol(symbol: str) -> Unit | None:
    """The plain unit to show a result in. A logarithm's is its own unit; a fluidity and an inverse have none."""
    unit = _BY_SYMBOL.get(symbol.removeprefix("log10 ").removeprefix("ln ")) or as_unit(symbol)
    return unit if unit and unit.scale != "reciprocal" else None


_BY_SYMBOL = {unit.symbol: unit for unit in UNITS.values()}

"""Temperatures, ranges, viscosities and points, as they are typed on the command line."""

import math
import re
from collections.abc import Sequence

from viscount.error_messages import ErrorMessage
from viscount.errors import InputError
from viscount.physics.base import ROOM
from viscount.reading.numbers import is_ambiguous
from viscount.units import Amount, Unit, as_unit, normalise, parse_unit

NUMBER_AND_UNIT = re.compile(r"(10\^[+-]?\d+(?:\.\d+)?|[+-]?(?:\d+[.,]?\d*|\.\d+)(?:[eE][+-]?\d+)?)\s*([^\d\s.,].*)?")
MOST_STEPS = 10_000
PLAUSIBLE_DENSITY = (30, 25_000)  # kg/m³; from below hydrogen to above osmium


def _split(text: str) -> tuple[float, str]:
    """The number and the unit of a text. The number is NaN if there is none, or if it is as ambiguous as 1,700."""
    match = NUMBER_AND_UNIT.fullmatch(normalise(text))
    if not match or is_ambiguous(match[1], marks=","):
        return math.nan, ""
    digits = match[1].replace(",", ".")
    return 10 ** min(float(digits[3:]), 300) if "^" in digits else float(digits), match[2] or ""


def _temperature(text: str) -> tuple[float, Unit]:
    number, written = _split(text)
    if math.isnan(number) or not (unit := as_unit(written, ("temperature",))):
        raise InputError(ErrorMessage.NOT_A_TEMPERATURE.text(text=text))
    return number, unit


def parse_temperature(value: str | float) -> float:
    """A temperature in K, from a text such as 40C, 350 K or -10 °F. A plain number is in K already."""
    if isinstance(value, str):
        number, unit = _temperature(value)
        kelvin = round(float(unit.to_si(number)), 9)
    else:
        kelvin = float(value)
    if not 0 < kelvin < math.inf:
        raise InputError(ErrorMessage.BELOW_ABSOLUTE_ZERO.text(text=value))
    return kelvin


def temperature_unit(value: str | float) -> str:
    """The symbol of the unit in which a temperature, or a range, is written."""
    return _temperature(value.partition(":")[0])[1].symbol if isinstance(value, str) else "K"


def parse_temperatures(value: str | float) -> list[float]:
    """One temperature, or a range such as 20C:100C:10, whose step is in the unit of its start."""
    if not isinstance(value, str) or ":" not in value:
        return [parse_temperature(value)]
    *ends, step_text = value.split(":")
    step, written = _split(step_text)
    if len(ends) != 2 or not 0 < abs(step) < math.inf or (written and not as_unit(written, ("temperature",))):
        raise InputError(f"'{value}' is not a range. Write its start, end and step, as in 20C:100C:10")
    start, end = map(parse_temperature, ends)
    step = math.copysign(step * (as_unit(written) or _temperature(ends[0])[1]).factor, end - start)
    if (end - start) / step >= MOST_STEPS:
        raise InputError(f"'{value}' has more than {MOST_STEPS:,} steps. Choose a larger step")
    return [round(start + i * step, 9) for i in range(int((end - start) / step + 1e-9) + 1)]


def parse_viscosity(value: str | float) -> Amount:
    """A viscosity from a text such as 18cSt or 10^3 Pa s. A plain number, given as a number, is in SI."""
    number, written = _split(value) if isinstance(value, str) else (float(value), "")
    if isinstance(value, str) and (math.isnan(number) or not written):
        raise InputError(ErrorMessage.NOT_A_VISCOSITY.text(text=value))
    amount = Amount(number, parse_unit(written, "viscosity") if written else None)
    if not 0 < amount.in_si(300.0) < math.inf:
        raise InputError(ErrorMessage.IMPOSSIBLE_VISCOSITY.text(text=value))
    return amount


def parse_point(point: str | tuple[str | float, str | float]) -> tuple[float, Amount]:
    parts = point.split("=") if isinstance(point, str) else point
    if not isinstance(parts, list | tuple) or len(parts) != 2:
        raise InputError(ErrorMessage.NOT_A_POINT.text(text=point))
    return parse_temperature(parts[0]), parse_viscosity(parts[1])


def parse_span(value: str | Sequence[str | float]) -> tuple[float, float]:
    """The two ends of a range of temperature such as 5C:95C, in K and the colder first."""
    ends = value.split(":") if isinstance(value, str) else value
    if not isinstance(ends, list | tuple) or len(ends) != 2:
        raise InputError(f"'{value}' is not a range. Write its two ends, as in 5C:95C")
    coldest, hottest = sorted(map(parse_temperature, ends))
    if hottest - coldest < 1:
        raise InputError(f"the range '{value}' is narrower than 1 K. Write its two ends, as in 5C:95C")
    return coldest, hottest


def parse_pressure(value: str | float) -> tuple[float, str]:
    """An absolute pressure in Pa, from a text such as 200bar, and the symbol of its unit. A plain number is in Pa."""
    number, written = _split(value) if isinstance(value, str) else (float(value), "Pa")
    if math.isnan(number) or not (unit := as_unit(written, ("pressure",))):
        raise InputError(f"'{value}' is not a pressure with its unit. Write it like 200bar, 30MPa, 1atm or 3000psi")
    if not 0 < unit.to_si(number) < math.inf:
        raise InputError(f"{value} is not a possible pressure. Give an absolute one, above 0")
    return unit.to_si(number), unit.symbol


def parse_density(value: str | float) -> tuple[float, float]:
    """A temperature in K and a density in kg/m³, from a text such as 15C=870kg/m3. By default it is at 20 °C."""
    temperature, density = ROOM, value
    if isinstance(value, str) and "=" in value:
        typed_temperature, _, density = value.partition("=")
        temperature = parse_temperature(typed_temperature)
    number, written = _split(density) if isinstance(density, str) else (float(density), "kg/m3")
    if math.isnan(number) or not (unit := as_unit(written, ("density",))):
        raise InputError(f"'{value}' is not a density with its unit. Write it like 870kg/m3 or 15C=0.87g/cm3")
    if not PLAUSIBLE_DENSITY[0] < unit.to_si(number) < PLAUSIBLE_DENSITY[1]:
        raise InputError(f"no liquid has a density of {unit.to_si(number):g} kg/m³. Check the unit of '{value}'")
    return temperature, unit.to_si(number)

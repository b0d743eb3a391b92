"""The units and the digits in which a result is shown."""

import math
import re
from dataclasses import dataclass

import numpy as np

from viscount.errors import InputError
from viscount.physics.base import Array, Values
from viscount.series import Series
from viscount.units import VISCOSITIES, Unit, as_unit, by_symbol


@dataclass(frozen=True)
class Shown:
    """The units for one liquid. A viscosity of the other kind is converted by the liquid's densities."""

    temperature: Unit
    viscosity: Unit
    series: Series

    def degrees(self, kelvin: Values) -> Array:
        return np.asarray(self.temperature.from_si(np.asarray(kelvin, float)))

    def amounts(self, si: Values, kelvin: Values, kinematic: bool | None = None) -> Array:
        own, si = self.series.kinematic if kinematic is None else kinematic, np.asarray(si, float)
        if own != (self.viscosity.kind == "kinematic"):
            si = si * np.exp(self.series.ln_density(np.asarray(kelvin, float)) * (1 if own else -1))
        return np.asarray(self.viscosity.from_si(si, kelvin))


def parse_units(text: str | None) -> list[Unit]:
    """Such as "C,cSt", "F", "mPa s" or "SI"."""
    if text and text.strip().upper() == "SI":
        text = "K,Pa s,m2/s"
    units = [as_unit(part, ("temperature", *VISCOSITIES[:2])) for part in re.split("[,;]", text)] if text else []
    if None in units:
        raise InputError(f"--units '{text}' is not understood. Give a temperature, a viscosity or both, as in C,cSt")
    return [unit for unit in units if unit]


def units_for(series: Series, wanted: list[Unit], asked: tuple[str, str] = ("", "")) -> Shown:
    """Those that are wanted, else those of the question, else those of the measurements."""
    kind = "kinematic" if series.kinematic else "dynamic"
    stated = [unit for unit in wanted if unit.kind in VISCOSITIES]
    if stated and series.densities is None and all(unit.kind != kind for unit in stated):
        raise InputError(f"'{series.name}' has {kind} viscosities and no density, so it has no {stated[0].symbol}")
    kinds = (kind,) if series.densities is None else ("dynamic", "kinematic")
    usual = ("K", "cSt" if series.kinematic else "mPa s")
    symbols = (*asked, series.temperature_unit, series.viscosity_unit, *usual)
    units = [*sorted(wanted, key=lambda unit: unit.kind != kind), *filter(None, map(by_symbol, symbols))]
    return Shown(next(u for u in units if u.kind == "temperature"), next(u for u in units if u.kind in kinds), series)


def to_doubt(value: float, doubt: float) -> str:
    """To the place of the second digit of the doubt."""
    if not math.isfinite(value):
        return ""
    if not (0 < doubt < math.inf and value):
        return f"{value:.6g}"
    size = math.floor(math.log10(abs(value)))
    place = max(math.floor(math.log10(float(f"{doubt:.2g}"))) - 1, size - 8)
    if -4 <= max(size, place + 1) < 7:
        return f"{round(value, -place):z.{max(-place, 0)}f}"
    return f"{value:.{max(size - place, 0)}e}"


def with_doubt(value: float, doubt: float | None) -> str:
    return f"{to_doubt(value, doubt)} ± {to_doubt(doubt, doubt)}" if doubt and doubt == doubt else f"{value:.6g}"


def interval(value: float, lower: float, upper: float, *, ratio: bool) -> tuple[str, str]:
    """A value and its bounds. On a `ratio` scale, each keeps two digits of its own, however wide the interval is."""
    doubt = float(np.fmin(abs(value - lower), abs(upper - value)))
    value_text, *bounds = (to_doubt(one, min(doubt, abs(one)) if ratio else doubt) for one in (value, lower, upper))
    if all(bounds):
        return value_text, " to ".join(bounds)
    return value_text, f"above {bounds[0]}" if bounds[0] else f"below {bounds[1]}" if bounds[1] else ""

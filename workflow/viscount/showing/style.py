"""The units and the digits in which a result is shown."""

import math
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from viscount.errors import InputError, warn
from viscount.liquids.liquid import Liquid
from viscount.notices import KELVIN
from viscount.physics.base import Array, Values
from viscount.physics.density import convert_viscosity
from viscount.predicting.prediction import State
from viscount.units import FEWEST_SAYBOLT, VISCOSITIES, Unit, as_unit, by_symbol


@dataclass(frozen=True)
class DisplayUnits:
    """The units for one liquid. A viscosity of the other kind is converted by the liquid's density."""

    temperature: Unit
    viscosity: Unit
    liquid: Liquid

    def of(self, liquid: Liquid) -> "DisplayUnits":
        """The same units for another liquid."""
        return replace(self, liquid=liquid)

    def degrees(self, kelvin: Values) -> Array:
        return np.asarray(self.temperature.from_si(np.asarray(kelvin, float)))

    def viscosities(self, si: Array, state: State, kinematic: bool | None = None) -> Array:
        """Viscosities in the unit. They are of the liquid's own kind, unless `kinematic` says which."""
        if kinematic is None:
            kinematic = self.liquid.kinematic
        to_kinematic = self.viscosity.kind == "kinematic"
        if kinematic != to_kinematic:
            si = convert_viscosity(si, self.liquid.density(state), kinematic=kinematic, to_kinematic=to_kinematic)
        return np.asarray(self.viscosity.from_si(si, state.temperature))


def parse_units(text: str | None) -> list[Unit]:
    """The units of a text such as "C,cSt", "F", "mPa s" or "SI"."""
    if text and text.strip().upper() == "SI":
        text = "K,Pa s,m2/s"
    units = [as_unit(part, ("temperature", *VISCOSITIES[:2])) for part in re.split("[,;]", text)] if text else []
    if None in units:
        raise InputError(f"--units '{text}' is not understood. Give a temperature, a viscosity or both, as in C,cSt")
    return [unit for unit in units if unit]


def degrees_for(symbols: Sequence[str], wanted: Sequence[Unit] = ()) -> Unit:
    """The unit of temperature that is wanted, or else the first among some symbols of units, or else K."""
    return next((unit for unit in (*wanted, *known_units(*symbols)) if unit.kind == "temperature"), KELVIN)


def units_for(liquid: Liquid, wanted: Sequence[Unit] = (), asked_in: Sequence[str] = ()) -> DisplayUnits:
    """The units that are wanted, else those of the question, else those of the measurements."""
    kind = "kinematic" if liquid.kinematic else "dynamic"
    stated = [unit for unit in wanted if unit.kind in VISCOSITIES]
    if stated and not liquid.has_density and all(unit.kind != kind for unit in stated):
        raise InputError(f"'{liquid.name}' has {kind} viscosities and no density, so it has no {stated[0].symbol}")
    kinds = ("dynamic", "kinematic") if liquid.has_density else (kind,)
    symbols = (*asked_in, *liquid.unit_symbols, "cSt" if liquid.kinematic else "mPa s")
    units = [*sorted(wanted, key=lambda unit: unit.kind != kind), *known_units(*symbols)]
    return DisplayUnits(degrees_for(symbols, wanted), next(unit for unit in units if unit.kind in kinds), liquid)


def known_units(*symbols: str) -> list[Unit]:
    return [unit for unit in map(by_symbol, symbols) if unit]


def warn_if_off_scale(name: str, unit: Unit, is_off: Iterable[bool]) -> None:
    """Warn if Saybolt's scale could not express some viscosities, which `is_off` marks."""
    if unit.scale == "saybolt" and any(is_off):
        warn(
            f"'{name}' is thinner than {FEWEST_SAYBOLT} {unit.symbol}, where that scale begins, so such values are "
            "left out. Use --units cSt"
        )


def to_uncertainty(value: float, uncertainty: float) -> str:
    """A value, rounded to the place of the second digit of its uncertainty."""
    if not math.isfinite(value):
        return ""
    if not (0 < uncertainty < math.inf and value):
        return f"{value:.6g}"
    size = math.floor(math.log10(abs(value)))
    place = max(math.floor(math.log10(float(f"{uncertainty:.2g}"))) - 1, size - 8)
    if -4 <= max(size, place + 1) < 7:
        return f"{round(value, -place):z.{max(-place, 0)}f}"
    return f"{value:.{max(size - place, 0)}e}"


def with_uncertainty(value: float, uncertainty: float | None) -> str:
    return (
        f"{to_uncertainty(value, uncertainty)} ± {to_uncertainty(uncertainty, uncertainty)}"
        if uncertainty and not math.isnan(uncertainty)
        else f"{value:.6g}"
    )


def interval(value: float, lower: float, upper: float, *, ratio: bool) -> tuple[str, str]:
    """A value and its bounds. On a `ratio` scale, each keeps two digits of its own, however wide the interval is."""
    uncertainty = float(np.fmin(abs(value - lower), abs(upper - value)))
    value_text, lowest, highest = (
        to_uncertainty(number, min(uncertainty, abs(number)) if ratio else uncertainty)
        for number in (value, lower, upper)
    )
    if lowest and highest:
        return value_text, f"{lowest} to {highest}"
    if lowest:
        return value_text, f"above {lowest}"
    return value_text, f"below {highest}" if highest else ""

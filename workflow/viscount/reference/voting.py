"""A compound's constants, by a vote of the compilations in chemicals. Its group-contribution estimates never vote."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np
from chemicals import acentric, critical, phase_change
from chemicals.identifiers import pubchem_db

from viscount.reference.curve import Constants, Rejection

COMPILATIONS = (  # best first
    *("HEOS", "IUPAC", "MATTHEWS", "CRC", "CRC_ORG", "CRC_INORG", "PSRK", "PD", "COMMON_CHEMISTRY", "WEBBOOK"),
    *("PINAMARTINES", "OPEN_NTBKM", "YAWS"),
)
SAME_TEMPERATURE, SAME_OTHERWISE = 0.05, 0.25  # the relative differences within which two compilations agree
CRITICAL_OVER_BOILING = (1.05, 3.0)  # from long chains to mercury


@dataclass(frozen=True)
class Voted:
    """The constants that won the vote, in SI; NaN where unknown.

    `rejected` has each value that lost before the one that was taken.
    """

    constants: Constants
    melting_point: float
    boiling_point: float
    rejected: list[Rejection]


@cache
def vote(cas: str) -> Voted:
    rejected: list[Rejection] = []

    def elect(name: str, module: Any, symbol: str, is_plausible: Callable[[float], bool] = lambda _: True) -> float:
        look_up, available = getattr(module, symbol), getattr(module, f"{symbol}_methods")(cas)
        values = {source: float(look_up(cas, method=source)) for source in COMPILATIONS if source in available}
        plausible = [value for value in values.values() if is_plausible(value)]
        within, unit = (SAME_TEMPERATURE, " K") if symbol.startswith("T") else (SAME_OTHERWISE, "")

        def support(value: float) -> int:
            return sum(abs(other - value) <= within * abs(value) for other in plausible)

        most = max(map(support, plausible), default=0)
        for source, value in values.items():
            # An equation of state is not outvoted by compilations, which copy one another.
            if value in plausible and (2 * support(value) > most or source == "HEOS"):
                return value
            why = "the other sources outvote it" if value in plausible else "it is not plausible"
            rejected.append(Rejection(f"the {name} of {value:g}{unit} in table {source}", why))
        return np.nan

    boiling = elect("boiling point", phase_change, "Tb", lambda value: value > 1)
    lowest, highest = np.multiply(CRITICAL_OVER_BOILING, boiling)
    temperature = elect("critical temperature", critical, "Tc", lambda v: v > 2 and not (v < lowest or v > highest))
    # Few substances sublime, and those hardly melt above their boiling point.
    ceiling = np.fmin(1.2 * boiling if boiling < 280 else boiling, temperature)
    melting = elect("melting point", phase_change, "Tm", lambda value: value > 0 and not value > ceiling)
    record = pubchem_db.search_CAS(cas)
    constants = Constants(
        record.MW / 1e3 if record else np.nan,
        temperature,
        elect("critical pressure", critical, "Pc", lambda value: 1e5 < value < 2e9),
        elect("critical volume", critical, "Vc", lambda value: 1e-5 < value < 1e-2),
        elect("acentric factor", acentric, "omega", lambda value: -0.5 < value < 2.5),
    )
    return Voted(constants, melting, boiling, rejected)

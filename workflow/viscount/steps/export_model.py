"""All that the calculator takes from the Python side: priors, constants, texts, units, names and reference curves."""

import re
from contextlib import suppress
from pathlib import Path
from typing import Any

import numpy as np
from chemicals import viscosity

from viscount import series, units
from viscount.errors import InputError
from viscount.helpers.files import plain, read_json, write_json
from viscount.liquids import oil_grades
from viscount.liquids.named import NamedLiquid, is_tested, liquid_of
from viscount.liquids.properties import SAME
from viscount.messages import WORDING
from viscount.predicting import constants, viscosity_index
from viscount.predicting.prior import shipped_prior
from viscount.reference import naming
from viscount.reference.compound import Compound
from viscount.reference.curve import SLACK
from viscount.reference.solution import Solution
from viscount.reference.spelling import RESPELLINGS
from viscount.report.mixing_data import mixing_data

UNITS = ("°C", "K", "°F", "°R", "mPa s", "cP", "Pa s", "dPa s", "P", "lb/(ft s)", "µreyn", "cSt", "mm²/s", "St", "m²/s")
CURVE_DIGITS, ROUGH_DIGITS = 6, 4


def run(output: str, catalogue: str, solutions: str) -> None:
    compounds = {key: Compound.from_stored(stored) for key, stored in read_json(catalogue).items()}
    names = naming.all_names({key: compound.name for key, compound in compounds.items()})
    aliases: dict[str, list[str]] = {}
    for alias, meant in naming.aliases().items():
        aliases.setdefault(meant, []).append(alias)
    curves = {}
    for key, compound in compounds.items():
        with suppress(InputError):  # it has neither a curve nor an estimate
            curves[key] = _curve(liquid_of(compound, compound.name), aliases.get(key, []))
    content = {
        "prior": shipped_prior(),
        "constants": _constants(),
        "wording": WORDING,
        "units": [units.by_symbol(symbol) for symbol in UNITS],
        "unitSpellings": {key: unit for key, unit in units.UNITS.items() if unit.kind != "density"},
        "compounds": curves,
        "names": {key: meant for key, meant in names.items() if meant in curves},
        "respellings": [(pattern, re.sub(r"\\(?=\d)", "$", text)) for pattern, text in RESPELLINGS],
        "grades": oil_grades.grades(),
        "mixing": mixing_data(compounds, [Solution.from_stored(stored) for stored in read_json(solutions)]),
        "indexTable": {"at100": viscosity.VI_nus, "low": viscosity.VI_Ls, "high": viscosity.VI_Hs},
    }
    write_json(Path(output), content, 15)


def _constants() -> dict[str, Any]:
    found = {
        "SLACK": SLACK,
        "SAME_AS_INDEX": SAME,
        "NOT_OF_THE_KEY": oil_grades.NOT_OF_THE_KEY,
        "LIKE_A_GRADE": oil_grades.LIKE_A_GRADE,
        "TWO_NAMES": naming.TWO_NAMES,
    }
    for module in (constants, series, viscosity_index):
        found |= {name: value for name, value in vars(module).items() if name.isupper()}
    return found


def _curve(liquid: NamedLiquid, aliases: list[str]) -> dict[str, Any]:
    """To keep the page small, even steps of temperature are given by their ends, and a constant doubt once."""
    compound, temperature = liquid.compound, liquid.series.temperature
    is_even = np.allclose(temperature, np.linspace(liquid.coldest, liquid.hottest, len(temperature)))
    density = compound.curve.curves["density"] if compound.curve else np.array([])
    entry = {
        "name": compound.name,
        "aliases": [alias for alias in aliases if alias != compound.name],
        "source": liquid.model,
        "basis": liquid.interval.basis,
        "doubt": plain(liquid.half_widths if np.ptp(liquid.half_widths) else liquid.half_widths[:1], ROUGH_DIGITS),
        "tested": is_tested(compound),
        "organic": bool(compound.molecule),
        "estimated": not compound.curve,
        "reach": liquid.reach,
        "critical": compound.constants.critical_temperature,
        "melting": compound.melting_point,
        "boiling": compound.boiling_point,
        "temperature": temperature[[0, -1]] if is_even else temperature,
        "viscosity": liquid.series.viscosity,
        "density": plain(density, ROUGH_DIGITS + 1) if np.isfinite(density).any() else [],
    }
    return dict(plain(entry, CURVE_DIGITS))

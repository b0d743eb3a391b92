"""The priors, constants, texts, units and patterns that the calculator shares with the command.

site/calculator/data.js describes each table.
"""

import re
from types import ModuleType
from typing import Any

import numpy as np
from chemicals import viscosity

from viscount import series, units
from viscount.asking import states
from viscount.error_messages import ErrorMessage
from viscount.helpers.files import plain
from viscount.liquids import concentrations, from_text, oil_grades, suggestions
from viscount.liquids.measured import INTERVAL_KINDS, OIL_FAMILIES
from viscount.liquids.oil_density import TYPICAL_OIL
from viscount.liquids.properties import SAME
from viscount.liquids.recipes import ANY_BASIS
from viscount.messages import Message
from viscount.mixing import constants as mixing_constants
from viscount.mixing import hazards
from viscount.mixing.departure import features
from viscount.physics.base import BOILING_WATER, ICE_POINT, ROOM
from viscount.physics.mixing_rules import REFUTAS_OFFSET
from viscount.physics.solutions import WATER_MOLAR_MASS
from viscount.predicting import constants, viscosity_index
from viscount.predicting.prediction import IntervalKind
from viscount.predicting.prior import shipped_prior
from viscount.reading import concentration_units, parts, typed, typed_liquid, usable
from viscount.reading.meaning.composition import BASES
from viscount.reference import estimate, naming, silicones, spelling, substance
from viscount.reference.curve import SLACK
from viscount.reference.dilute import MOST_DILUTE
from viscount.reference.solution import DENSITY_TEMPERATURES, POLE, WATER
from viscount.report.calculator.substances import density_entry

LISTED_UNITS = (
    *("°C", "K", "°F", "°R"),
    *("mPa s", "cP", "Pa s", "dPa s", "P", "lb/(ft s)", "µreyn"),
    *("cSt", "mm²/s", "St", "m²/s", "SUS"),
)
DIGITS = 15
# The seconds of the table that stands in for Saybolt's equation, closest where it bends most. At its end it is linear.
SAYBOLT_SECONDS = np.append(units.FEWEST_SAYBOLT - 2 + np.geomspace(2, 5e4, 600), 1e30)


def core_tables() -> dict[str, Any]:
    distinct_units = list(dict.fromkeys(units.UNITS.values()))
    tables = {
        "prior": shipped_prior(),
        "constants": _constants(),
        "messages": {message.name: message.value for message in (*Message, *ErrorMessage)},
        "intervalKinds": {kind.name: kind.value for kind in IntervalKind},
        "familyIntervals": {family: kind.name for family, kind in INTERVAL_KINDS.items()},
        "units": distinct_units,
        "unitSpellings": {key: distinct_units.index(unit) for key, unit in units.UNITS.items()},
        "listedUnits": LISTED_UNITS,
        "saybolt": _saybolt_table(),
        "partUnits": _part_units(concentration_units.PART_UNITS),
        "partUnitsByCapitals": _part_units(concentration_units.BY_CAPITALS),
        "patterns": {name: _for_javascript(pattern) for name, pattern in _patterns().items()},
        "fractionForms": [_for_javascript(pattern) for pattern in parts.FRACTIONS],
        "bases": BASES,
        "notOneCompound": naming.NOT_ONE_COMPOUND,
        "respellings": [(pattern, re.sub(r"\\(?=\d)", "$", text)) for pattern, text in spelling.RESPELLINGS],
        "grades": oil_grades.grades(),
        "silicones": {"grades": silicones.nominal_viscosities(), "range": (silicones.THINNEST, silicones.THICKEST)},
        "typicalOil": density_entry(TYPICAL_OIL),
        "indexTable": {"at100": viscosity.VI_nus, "low": viscosity.VI_Ls, "high": viscosity.VI_Hs},
        "mixing": _mixing(),
    }
    return dict(plain(tables, DIGITS))


def _constants_of(module: ModuleType) -> dict[str, Any]:
    return {name: value for name, value in vars(module).items() if name.isupper() and not name.startswith("_")}


def _constants() -> dict[str, Any]:
    by_name = {
        "EVERYDAY": states.EVERYDAY,
        "ICE_POINT": ICE_POINT,
        "IMPLAUSIBLE": usable.IMPLAUSIBLE,
        "LEAST_SPAN": states.LEAST_SPAN,
        "LONGEST_QUOTED": parts.LONGEST_QUOTED,
        "LONGEST_TEXT": parts.LONGEST_TEXT,
        "MOST_WORDS_IN_A_UNIT": parts.MOST_WORDS_IN_A_UNIT,
        "OIL_FAMILIES": OIL_FAMILIES,
        "PLAUSIBLE_TEMPERATURE": usable.PLAUSIBLE_TEMPERATURE,
        "PLAUSIBLE_VISCOSITY": usable.PLAUSIBLE_VISCOSITY,
        "ROOM": ROOM,
        "SAME_AS_INDEX": SAME,
        "SHORTEST_CORRECTED": spelling.SHORTEST_CORRECTED,
        "SLACK": SLACK,
        "SMILES_PREFIX": spelling.SMILES_PREFIX,
        "USUAL_PERCENT": suggestions.USUAL_PERCENT,
        "VISCOSITY_EXAMPLES": units.EXAMPLES["viscosity"],
        "WATER_MOLAR_MASS": WATER_MOLAR_MASS,
        "WATERS_OF_HYDRATION": substance.WATERS_OF_HYDRATION,
    }
    for module in (constants, estimate, series, viscosity_index):
        by_name |= _constants_of(module)
    return by_name


def _mixing() -> dict[str, Any]:
    others = {
        "ANY_BASIS": ANY_BASIS,
        "BOILING_WATER": BOILING_WATER,
        "DENSITY_TEMPERATURES": DENSITY_TEMPERATURES,
        "FEATURES": len(features(None)),
        "MOST_DILUTE": MOST_DILUTE,
        "MOST_ITERATIONS": concentrations.MOST_ITERATIONS,
        "POLE": POLE,
        "REFUTAS_OFFSET": REFUTAS_OFFSET,
        "ROUNDING": concentrations.ROUNDING,
        "SAME_DENSITY": concentrations.SAME_DENSITY,
        "SOLVENT": from_text.SOLVENT,
        "TRACE": concentrations.TRACE,
        "WATER": WATER,
    }
    return {
        "constants": _constants_of(mixing_constants) | others,
        "separate": hazards.SEPARATE,
        "react": hazards.REACT,
        "oilTraits": hazards.OIL_TRAITS,
    }


def _patterns() -> dict[str, re.Pattern[str] | str]:
    return {
        "BETWEEN_TWO": suggestions.BETWEEN_TWO,
        "FIRST_POINT": typed_liquid.FIRST_POINT,
        "FORMULA": spelling.FORMULA,
        "HYDRATE_AS_FORMULA": substance.HYDRATE_AS_FORMULA,
        "HYDRATE_IN_WORDS": substance.HYDRATE_IN_WORDS,
        "IN": parts.IN,
        "LIKE_A_GRADE": oil_grades.LIKE_A_GRADE,
        "NEXT_POINT": typed_liquid.NEXT_POINT,
        "NOT_OF_THE_KEY": oil_grades.NOT_OF_THE_KEY,
        "NUMBER_AND_UNIT": typed.NUMBER_AND_UNIT,
        "NUMBER_FIRST": parts.NUMBER_FIRST,
        "NUMBER_LAST": parts.NUMBER_LAST,
        "PLUS": parts.PLUS,
        "RATIO": suggestions.RATIO,
        "SILICONE": silicones.KEY,
        "TWO_NAMES": naming.TWO_NAMES,
        "WORDS_FOR_A_SOLUTION": parts.WORDS_FOR_A_SOLUTION,
    }


def _for_javascript(pattern: re.Pattern[str] | str) -> dict[str, str]:
    compiled = re.compile(pattern)
    source = compiled.pattern.removeprefix("(?i)").replace("(?P<", "(?<")
    return {"source": source, "flags": "i" if compiled.flags & re.IGNORECASE else ""}


def _part_units(by_spelling: dict[str, concentration_units.PartUnit]) -> dict[str, Any]:
    return {
        spelled: {"factor": unit.factor, "basis": unit.basis or "", "per": unit.per.name, "onlyOf": unit.only_of}
        for spelled, unit in by_spelling.items()
    }


def _saybolt_table() -> dict[str, Any]:
    """The seconds at the scale's own temperature, and their relative rise for each kelvin above that."""
    unit, temperature = units.UNITS["sus"], units.SAYBOLT_TEMPERATURE
    viscosities = [unit.to_si(seconds, temperature) for seconds in SAYBOLT_SECONDS.tolist()]
    return {
        "viscosities": plain(viscosities, 7),
        "seconds": plain(SAYBOLT_SECONDS, 7),
        "temperature": temperature,
        "perKelvin": unit.from_si(viscosities[-1], temperature + 1) / SAYBOLT_SECONDS[-1] - 1,
    }

"""The oil trade's grades, and the names by which they go.

A grade limits the kinematic viscosity at one temperature. The limits are those of ISO 3448, SAE J300 (engine oils)
and SAE J306 (gear oils), as oil makers quote them. No grade fixes the viscosity index, so its range is our assumption.
"""

import re
from dataclasses import dataclass
from functools import cache

from viscount.error_messages import ErrorMessage
from viscount.errors import InputError
from viscount.physics.base import CENTISTOKES
from viscount.predicting.constants import TRADE_TEMPERATURES

# In mm²/s
ISO_MIDDLES = (2.2, 3.2, 4.6, 6.8, 10, 15, 22, 32, 46, 68, 100, 150, 220, 320, 460, 680, 1000, 1500, 2200, 3200)
ISO_TOLERANCE = 0.1
ENGINE_LIMITS = {
    8: (4.0, 6.1),
    12: (5.0, 7.1),
    16: (6.1, 8.2),
    20: (6.9, 9.3),
    30: (9.3, 12.5),
    40: (12.5, 16.3),
    50: (16.3, 21.9),
    60: (21.9, 26.1),
}
GEAR_LIMITS = {
    65: (3.8, 5.0),
    70: (5.0, 6.5),
    75: (6.5, 8.5),
    80: (8.5, 11.0),
    85: (11.0, 13.5),
    90: (13.5, 18.5),
    110: (18.5, 24.0),
    140: (24.0, 32.5),
    190: (32.5, 41.0),
}
MINERAL_INDEX = (90, 120)


@dataclass(frozen=True)
class _Winter:
    """The first half of a multigrade's name."""

    least: float  # mm²/s at 100 °C
    index: tuple[float, float]


ENGINE_WINTERS = {
    0: _Winter(3.8, (155, 225)),
    5: _Winter(3.8, (140, 190)),
    10: _Winter(4.1, (130, 180)),
    15: _Winter(5.6, (125, 160)),
    20: _Winter(5.6, (110, 145)),
    25: _Winter(9.3, (100, 135)),
}
GEAR_WINTERS = {
    70: _Winter(3.8, (140, 220)),
    75: _Winter(3.8, (135, 205)),
    80: _Winter(8.5, (95, 150)),
    85: _Winter(11.0, (90, 120)),
}
# What a grade's name may hold beside its key. Whatever stands between two digits stays, but for a thousands separator:
# VG 6.8 is not VG 68.
PUNCTUATION = r"[-‐–—−\s_/.,;:#®™()]+"
NOT_OF_THE_KEY = "|".join(
    (
        r"\b(engine|motor|gear|hydraulic|turbine|oil|grade)\b",
        r"(?<=\d)[, ](?=\d00$)",
        rf"(?<=[a-z]){PUNCTUATION}(?=\d)(?<!\s\.)",
        rf"{PUNCTUATION}(?=[a-z]|$)",
        r"^[\s(]+",
    )
)
LIKE_A_GRADE = r"(iso|vg|isovg|sae)[\s.]*\d[^a-z]*|(sae)?\d[^a-z]*w[^a-z]*"


@dataclass(frozen=True)
class OilGrade:
    name: str
    temperature: float  # K, at which the limits hold
    limits: tuple[float, float]  # m²/s
    index: tuple[float, float]


def grade_named(name: str) -> OilGrade | None:
    """The grade; None if the name is not of that form. Raises InputError if it is, and there is no such."""
    key = re.sub(NOT_OF_THE_KEY, "", name.lower())
    if not re.fullmatch(LIKE_A_GRADE, key):
        return None
    if key not in grades():
        raise InputError(ErrorMessage.NO_SUCH_GRADE.text(name=name))
    return grades()[key]


@cache
def grades() -> dict[str, OilGrade]:
    """Each grade by the key of each of its spellings."""
    cold, hot = TRADE_TEMPERATURES
    by_key = {}
    for middle in ISO_MIDDLES:
        limits = _in_si(middle * (1 - ISO_TOLERANCE), middle * (1 + ISO_TOLERANCE))
        for prefix in ("isovg", "iso", "vg"):
            grade = OilGrade(f"ISO VG {round(middle)}", cold, limits, MINERAL_INDEX)
            by_key[f"{prefix}{round(middle)}"] = by_key[f"{prefix}{middle}"] = grade
    for summers, winters in ((ENGINE_LIMITS, ENGINE_WINTERS), (GEAR_LIMITS, GEAR_WINTERS)):
        for summer, (least, most) in summers.items():
            by_key[f"sae{summer}"] = OilGrade(f"SAE {summer}", hot, _in_si(least, most), MINERAL_INDEX)
            for number, winter in winters.items():
                if winter.least < most:
                    grade = OilGrade(
                        f"SAE {number}W-{summer}", hot, _in_si(max(least, winter.least), most), winter.index
                    )
                    by_key[f"sae{number}w{summer}"] = by_key[f"{number}w{summer}"] = grade
    return by_key


def _in_si(least: float, most: float) -> tuple[float, float]:
    return least * CENTISTOKES, most * CENTISTOKES

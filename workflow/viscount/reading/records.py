"""What every kind of file is read into, and the ledger of what was skipped."""

import math
from dataclasses import dataclass, field

LIQUID_PHASE = (
    "liq",
    "l",
    "fl",
    "melt",
    "solution",
    "metastable liq",
    "supercooled",
    "subcooled",
    "sat",
    "compressed",
    "glass",
)


@dataclass(slots=True)
class Record:
    """One measurement, in SI. `others` holds its cells in columns of unknown meaning."""

    row: int
    liquid: str
    temperature: float
    viscosity: float = math.nan
    kinematic: float = math.nan
    density: float = math.nan
    pressure: float = math.nan
    uncertainty: float = math.nan  # relative
    composition: str = ""
    family: str = ""
    cas: str = ""
    block: int = 0
    others: tuple[tuple[str, str], ...] = ()

    @property
    def either_viscosity(self) -> float:
        return self.viscosity if self.viscosity > 0 else self.kinematic


@dataclass
class Ledger:
    """Row numbers by what was wrong with them, so that a thousand alike make one line."""

    rows: dict[str, list[int]] = field(default_factory=dict)
    noun: str = "row"

    def add(self, remark: str, row: int) -> None:
        self.rows.setdefault(remark, []).append(row)

    def lines(self) -> list[str]:
        lines = []
        for remark, rows in self.rows.items():
            count = f" ({len(rows)} values)" if len(rows) > 1 else ""
            lines.append(f"{self.noun}{'s' * (len(set(rows)) > 1)} {_ranges(sorted(set(rows)))}: {remark}{count}")
        return lines


def is_liquid(phase: str) -> bool:
    phase = phase.lower()
    return not phase or (
        phase.startswith(LIQUID_PHASE) and not any(word in phase for word in ("vap", "gas", "critical"))
    )


def _ranges(rows: list[int]) -> str:
    runs = [[rows[0], rows[0]]]
    for row in rows[1:]:
        if row == runs[-1][1] + 1:
            runs[-1][1] = row
        else:
            runs.append([row, row])
    return ", ".join(str(first) if first == last else f"{first}-{last}" for first, last in runs)

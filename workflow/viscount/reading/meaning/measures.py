"""Which columns belong together: each viscosity with its temperature, density and uncertainty."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from viscount.errors import InputError
from viscount.reading.meaning.columns import with_role
from viscount.reading.meaning.headers import REPLICATE, Column


@dataclass(frozen=True)
class Measure:
    """Column positions. `again` holds the same measurement in other units."""

    viscosity: int
    temperature: int | None
    label: str
    again: tuple[int, ...] = ()
    density: int | None = None
    uncertainty: int | None = None


def measures(columns: Sequence[Column], above: Sequence[str]) -> list[Measure]:
    """`above` is the row over the header, which may name tables that stand side by side."""
    found = sorted(with_role(columns, "viscosity"))
    if any(columns[i].rank == 0 for i in found):  # beside a named viscosity, a bare "Cp" is a heat capacity
        found = [i for i in found if columns[i].rank == 0 or columns[i].label or columns[i].at]
    found = [i for i in found if columns[i].unit] or found
    temperatures = sorted(with_role(columns, "temperature"), key=lambda i: columns[i].unit is None)
    side_by_side = len(found) > 1 and any(min(temperatures) < i < max(temperatures) for i in found if temperatures)

    groups: dict[tuple[int | None, str, str], list[int]] = {}
    for i in found:
        temperature, label = next(iter(temperatures), None), columns[i].label
        if side_by_side:
            temperature = max((t for t in temperatures if t < i), default=temperatures[0])
            label = label or next(filter(None, above[temperature : i + 1]), f"column {i + 1}")
        group = groups.setdefault((temperature, label, columns[i].at), [])
        if any(columns[j].header == columns[i].header for j in group):
            raise InputError(
                f"two columns are called '{columns[i].header}'. Rename one, or choose with --viscosity-column {i + 1}"
            )
        group.append(i)

    plan = []
    for (temperature, label, _), group in groups.items():
        first, *again = sorted(group, key=lambda i: (unit := columns[i].unit) is not None and unit.kind != "dynamic")
        plan.append(Measure(first, temperature, "" if REPLICATE.fullmatch(label) else label, tuple(again)))
    return list(_with_companions(plan, columns, side_by_side=side_by_side))


def _with_companions(plan: list[Measure], columns: Sequence[Column], *, side_by_side: bool) -> Iterator[Measure]:
    """A companion serves the only liquid, or has the same label, or stands to the right of its viscosity."""
    following = dict(pairwise([*sorted(measure.viscosity for measure in plan), len(columns)]))
    one_liquid = len({measure.label for measure in plan}) == 1
    densities = [i for i in with_role(columns, "density") if columns[i].unit]
    uncertainties = with_role(columns, "uncertainty")
    for measure in plan:
        beside = range(measure.viscosity, following[measure.viscosity])
        own = (
            i for i in densities if one_liquid or columns[i].label == measure.label or (side_by_side and i in beside)
        )
        doubts = (i for i in uncertainties if len(plan) == 1 or i in beside)
        yield replace(measure, density=next(own, None), uncertainty=next(doubts, None))

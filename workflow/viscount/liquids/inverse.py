"""The temperature at which a liquid has a given viscosity. Its interval is where the band holds that viscosity."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from viscount.errors import InputError
from viscount.liquids.liquid import Liquid
from viscount.messages import worded
from viscount.physics.base import Array
from viscount.predicting.constants import FINE_STEPS, INVERSE_REACH, INVERSE_STEPS, SAME_SOLUTION
from viscount.units import Amount

Part = Literal["value", "lower", "upper"]  # the curve, and the two edges of its band


@dataclass(frozen=True)
class Solution:
    """In K. A bound is NaN where the interval is open."""

    temperature: float
    lower: float
    upper: float
    extrapolated: bool
    cautions: list[str]


def is_kinematic(target: Amount, liquid: Liquid) -> bool:
    """A plain number is of the liquid's own kind."""
    return target.is_kinematic if target.unit else liquid.series.kinematic


def temperature_for(liquid: Liquid, target: Amount) -> Solution:
    """Raises InputError if there is none, or more than one."""
    series = liquid.series
    if is_kinematic(target, liquid) != series.kinematic and series.densities is None:
        own = "kinematic, so ask in a unit such as cSt" if series.kinematic else "dynamic, so ask in a unit such as cP"
        raise InputError(f"no density is known, and its viscosities are {own}")

    grid = np.geomspace(liquid.coldest / INVERSE_REACH, liquid.hottest * INVERSE_REACH, INVERSE_STEPS)
    grid = np.unique(np.append(grid, [liquid.coldest, liquid.hottest]))
    excess = _excess(liquid, target, grid)

    def crossing(line: Part, step: int | None) -> float:
        return np.nan if step is None else _refined(liquid, target, line, grid[step], grid[step + 1])

    step = _only_crossing(liquid, grid, excess["value"])
    falls = excess["value"][step] > excess["value"][step + 1]
    colder_edge: Part = "lower" if falls else "upper"
    hotter_edge: Part = "upper" if falls else "lower"
    colder_step = max((other for other in _crossings(excess[colder_edge]) if other <= step), default=None)
    hotter_step = min((other for other in _crossings(excess[hotter_edge]) if other >= step), default=None)

    temperature = crossing("value", step)
    return Solution(
        temperature,
        lower=crossing(colder_edge, colder_step),
        upper=crossing(hotter_edge, hotter_step),
        extrapolated=not liquid.coldest - SAME_SOLUTION <= temperature <= liquid.hottest + SAME_SOLUTION,
        cautions=list(liquid.at(np.array([temperature])).cautions),
    )


def _excess(liquid: Liquid, target: Amount, temperature: Array) -> dict[Part, Array]:
    """ln(viscosity / target), which is 0 at a solution."""
    ln_target = np.log([target.in_si(kelvin) for kelvin in temperature.tolist()])
    if is_kinematic(target, liquid) != liquid.series.kinematic:  # only a dynamic series has densities
        ln_target += liquid.series.ln_density(temperature)
    found = liquid.at(temperature)
    return {
        "value": np.log(found.value) - ln_target,
        "lower": np.log(found.lower) - ln_target,
        "upper": np.log(found.upper) - ln_target,
    }


def _refined(liquid: Liquid, target: Amount, line: Part, colder: float, hotter: float) -> float:
    """Where a line crosses the target inside one step of the search, by linear interpolation on a finer grid."""
    fine = np.linspace(colder, hotter, FINE_STEPS)
    excess = _excess(liquid, target, fine)[line]
    step = next(iter(_crossings(excess)), 0)
    return float(fine[step] + (fine[step + 1] - fine[step]) * excess[step] / (excess[step] - excess[step + 1]))


def _crossings(values: Array) -> list[int]:
    """The steps over which the values change their sign."""
    changes = ((values[:-1] > 0) != (values[1:] > 0)) & np.isfinite(values[:-1] + values[1:])
    return [int(step) for step in np.flatnonzero(changes)]


def _only_crossing(liquid: Liquid, grid: Array, excess: Array) -> int:
    """The one among the data, or else the nearest to them."""
    steps = _crossings(excess)
    if not steps:
        known = grid[np.isfinite(excess)]
        raise InputError(worded("out of reach") + (f", from {known[0]:.0f} to {known[-1]:.0f} K" if known.size else ""))
    distances = [max(liquid.coldest - grid[step + 1], grid[step] - liquid.hottest, 0) for step in steps]
    if distances.count(0) > 1:
        raise InputError(worded("twice"))
    return steps[int(np.argmin(distances))]

"""Whether points, each a temperature and a viscosity, can be those of one liquid."""

import math
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

Point = tuple[float, float]
ONE_TEMPERATURE = 1.0  # K; the drift of a cell that is held at one
CLASH = 1.1  # replicates further apart than this factor are not of one liquid
UNLIKE = 1.3  # a factor by which even laboratories seldom differ
FEWEST_IN_A_LOG = 20
# A smooth curve has no residual above this in ln η, and this fraction of its whole fall.
SCATTER, BEND = 0.03, 0.05
FALLING = 0.75  # the least fraction of the steps from row to row that go the right way


def at_each_temperature(points: Sequence[Point]) -> list[list[int]]:
    """The positions of the replicates, to a tenth of a kelvin."""
    replicates: dict[float, list[int]] = {}
    for i, (temperature, _) in enumerate(points):
        replicates.setdefault(round(temperature, 1), []).append(i)
    return list(replicates.values())


def clashes(points: Sequence[Point]) -> list[list[int]]:
    """The sets of replicates that disagree."""
    sets = (at_one_temperature for at_one_temperature in at_each_temperature(points) if len(at_one_temperature) > 1)
    return [
        values_there
        for values_there in sets
        if max(points[i][1] for i in values_there) > CLASH * min(points[i][1] for i in values_there)
    ]


def rises(points: Sequence[Point]) -> int:
    """How often the viscosity jumps up from one point to the next hotter one."""
    return sum(hotter > CLASH * colder for (_, colder), (_, hotter) in pairwise(sorted(points)))


def disorder(points: Sequence[Point]) -> int:
    """About how many of the points speak against one curve."""
    return max(sum(map(len, clashes(points))), 2 * rises(points))


def is_smooth(points: Sequence[Point]) -> bool:
    """Whether ln η falls along a gentle curve in 1/T. Two temperatures need only be in the right order."""
    temperatures = len(at_each_temperature(points))
    if temperatures < 2 or disorder(points):
        return False
    inverse, ln_viscosity = np.array([(1 / temperature, math.log(value)) for temperature, value in points]).T
    x = (inverse - inverse.mean()) / np.ptp(inverse)
    constants = np.polyfit(x, ln_viscosity, 2 if temperatures > 3 else 1)
    residuals = np.polyval(constants, x) - ln_viscosity
    return bool(constants[-2] > 0 and np.abs(residuals).max() < SCATTER + BEND * np.ptp(ln_viscosity))


def is_continuous(points: Sequence[Point]) -> bool:
    """Whether each follows on from the last, as in an instrument's log. A second liquid would start over, or jump."""
    if len(points) < FEWEST_IN_A_LOG:
        return False
    temperature, viscosity = np.array(points).T
    starts_over = np.abs(np.diff(temperature)).max() > max(np.ptp(temperature) / 2, 1)
    return not starts_over and bool(np.mean(np.abs(np.diff(np.log(viscosity))) < math.log(UNLIKE)) > 0.8)


def falling_fraction(temperatures: Sequence[float], viscosities: Sequence[float]) -> float:
    """The fraction of the steps that fall, among those in which both values change; 1 if there is none."""
    points = [point for point in zip(temperatures, viscosities, strict=True) if not math.isnan(sum(point))]
    steps = [(t - before) * (value - last) for (before, last), (t, value) in pairwise(points)]
    steps = [step for step in steps if step]
    return sum(step < 0 for step in steps) / len(steps) if steps else 1.0

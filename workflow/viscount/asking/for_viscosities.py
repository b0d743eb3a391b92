"""Ask each liquid for the temperatures at which it has some viscosities, and lay the solutions out as columns."""

import math
from collections.abc import Iterator, Sequence
from typing import Any

from viscount.asking.gathering import Gathered
from viscount.asking.remarks import report
from viscount.errors import InputError
from viscount.liquids.inverse import Solution, is_kinematic, temperature_for
from viscount.liquids.liquid import Liquid
from viscount.messages import worded
from viscount.units import Amount

NO_SOLUTION = Solution(math.nan, math.nan, math.nan, extrapolated=True, cautions=[])
SAYBOLT_TEMPERATURE = 311.0  # K; about 100 °F, at which a target in those seconds is given if it has no solution


def for_viscosities(gathered: Gathered, targets: Sequence[Amount]) -> dict[str, Any]:
    pairs = [(liquid, target) for liquid in gathered.liquids for target in targets]
    remarks = list(gathered.refusals.values())
    solutions = []
    for liquid, target in pairs:
        try:
            solutions.append(temperature_for(liquid, target))
            remarks += _about(liquid, target, solutions[-1])
        except InputError as error:
            solutions.append(NO_SOLUTION)
            remarks.append(f"'{liquid.name}' has no temperature for {target}: {error}")
    report(remarks, answered=any(solution is not NO_SOLUTION for solution in solutions))

    dynamic, kinematic = [], []
    for (liquid, target), solution in zip(pairs, solutions, strict=True):
        viscosity = target.in_si(SAYBOLT_TEMPERATURE if solution is NO_SOLUTION else solution.temperature)
        dynamic.append(math.nan if is_kinematic(target, liquid) else viscosity)
        kinematic.append(viscosity if is_kinematic(target, liquid) else math.nan)
    viscosities = {"viscosity_Pa_s": dynamic, "viscosity_m2_s": kinematic}
    return {
        "liquid": [liquid.name for liquid, _ in pairs],
        **{name: column for name, column in viscosities.items() if not all(map(math.isnan, column))},
        "temperature_K": [solution.temperature for solution in solutions],
        "lower_K": [solution.lower for solution in solutions],
        "upper_K": [solution.upper for solution in solutions],
        "model": [liquid.model for liquid, _ in pairs],
        "extrapolated": [solution.extrapolated for solution in solutions],
    }


def _about(liquid: Liquid, target: Amount, solution: Solution) -> Iterator[str]:
    if math.isnan(solution.lower) or math.isnan(solution.upper):
        side = "colder" if math.isnan(solution.lower) else "hotter"
        yield f"'{liquid.name}' at {target}: {worded('open', side=side)}"
    for caution in solution.cautions:
        yield f"'{liquid.name}' at {solution.temperature:.5g} K: {caution}"

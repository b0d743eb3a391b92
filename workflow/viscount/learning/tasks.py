"""Ways to hide some of a liquid's points, so that a method can be judged on them."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from viscount.physics.base import Array
from viscount.series import Series

FEWEST_TEMPERATURES = {"two-point": 3, "hotter": 6, "colder": 6, "between": 6, "one-point": 3, "ends": 3}
TASKS = tuple(FEWEST_TEMPERATURES)
COLD_START = "cold-start"  # the oil trade's question: from two warm points to the cold
FEWEST_TEMPERATURES[COLD_START] = 3


@dataclass(frozen=True)
class Case:
    task: str
    given: Series
    hidden: Series


def given_points(task: str, series: Series) -> Array:
    """Which points a method sees. Replicates are seen or hidden together."""
    level, count, temperature = series.level, series.temperatures, series.temperature
    given_count = max(5, round(0.6 * count))

    def nearest(part_of_span: float) -> int:
        return int(level[np.abs(temperature - temperature[0] - part_of_span * np.ptp(temperature)).argmin()])

    seen = {
        "one-point": level == nearest(0.25),
        "two-point": (level == 0) | (level == min(max(1, nearest(0.4)), max(1, count - 2))),
        "ends": (level == 0) | (level == count - 1),
        COLD_START: (level == count - 1) | (level == max(1, min(nearest(0.5), count - 2))),
        "hotter": level < given_count,
        "colder": level >= count - given_count,
        "between": (level % 2 == 0) | (level == count - 1),
    }
    return np.asarray(seen[task])


def cases(series: Sequence[Series], tasks: Iterable[str] = TASKS) -> list[Case]:
    chosen = []
    for task in tasks:
        for member in series:
            if member.temperatures >= FEWEST_TEMPERATURES[task]:
                given = given_points(task, member)
                hidden = member.level < member.level[given][0] if task == COLD_START else ~given
                chosen.append(Case(task, member.part(given), member.part(hidden)))
    return chosen

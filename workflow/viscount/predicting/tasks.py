"""Ways to hide some of a liquid's points, so that a method can be judged on them."""

import numpy as np

from viscount.physics.base import Array
from viscount.series import Series

TASKS = ("two-point", "hotter", "colder", "between")


def given_points(task: str, series: Series) -> Array:
    """Which points a method sees. Replicates are seen or hidden together."""
    level, count, temperature = series.level, series.temperatures, series.temperature
    share = max(5, round(0.6 * count))
    if task == "two-point":  # the coldest, and the one nearest 40 % of the span
        nearest = np.abs(temperature - temperature[0] - 0.4 * np.ptp(temperature)).argmin()
        return np.isin(level, [0, max(1, level[nearest])])
    if task == "hotter":
        return np.asarray(level < share)
    if task == "colder":
        return np.asarray(level >= count - share)
    return np.asarray((level % 2 == 0) | (level == count - 1))

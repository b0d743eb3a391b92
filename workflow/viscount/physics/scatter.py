"""Stevens's (1946) reading of the scatter of logarithms."""

import numpy as np

from viscount.physics.base import Array, Values, require_positive


def log_standard_deviation(values: Array) -> Array:
    """The sample standard deviation of ln x, along the last axis: about the coefficient of variation, while small."""
    require_positive(values=values)
    return np.asarray(np.log(values).std(-1, ddof=1))


def coefficient_of_variation(log_deviation: Values) -> Array:
    """sqrt(exp(s^2) - 1): exact for a log-normal variable whose logarithm has the standard deviation s."""
    return np.asarray(np.sqrt(np.expm1(np.square(log_deviation))))

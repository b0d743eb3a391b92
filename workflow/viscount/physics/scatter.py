"""Stevens's (1946) reading of the scatter of logarithms."""

import numpy as np

from viscount.physics.base import Array, Values, require_positive


def log_standard_deviation(values: Array) -> Array:
    """The sample standard deviation of ln x, along the last axis: about the coefficient of variation, while small."""
    require_positive(values=values)
    return np.asarray(np.log(values).std(-1, ddof=1))


def coefficient_of_variation(log_deviation: Values) -> Array:
    """The coefficient of variation of a log-normal variable.

        √(exp(s²) - 1)

    Parameters
    ----------
    log_deviation
        The standard deviation s of its natural logarithm.

    Returns
    -------
    Array
        The standard deviation over the mean.

    Notes
    -----
    Range: exact for any s. Stevens takes s itself for it, which holds while s is small.

    References
    ----------
    Stevens, Nature 158, 622 (1946).

    Examples
    --------
    For s = 0.1, the two hardly differ:

    >>> round(float(coefficient_of_variation(0.1)), 4)
    0.1003
    """
    return np.asarray(np.sqrt(np.expm1(np.square(log_deviation))))

"""The Ramsay-Young relation, as Creighton (1922) applies it.

Two substances A and B have the same value of a property at temperatures T_A and T_B (K), whose ratio is linear:
T_A / T_B = intercept + c T_B. The property can be any that is monotonic in temperature.
"""

import numpy as np

from viscount.physics.base import Array, Values, require_positive
from viscount.physics.lines import fit_line


def fit_ratio(temperature_a: Array, temperature_b: Array, weight: Values = 1.0) -> tuple[Array, Array]:
    """The intercept and c (1/K), by regression. With two points, this is Creighton's closing procedure."""
    require_positive(temperature_a=temperature_a, temperature_b=temperature_b)
    return fit_line(temperature_b, temperature_a / temperature_b, weight)


def temperature_of_a(temperature_b: Values, intercept: Values, c: Values) -> Array:
    """The temperature at which A has the value of a property that B has at another.

        T_A / T_B = intercept + c T_B

    Parameters
    ----------
    temperature_b
        T_B, in K.
    intercept, c
        The constants of the pair; c is in 1/K.

    Returns
    -------
    Array
        T_A, in K.

    Notes
    -----
    Range: the range over which B's property is known. For closely related substances, c is nearly 0.

    References
    ----------
    Ramsay and Young (1886), as Creighton (1922) applies it to fluidity; see the report's page on that paper.

    Examples
    --------
    With c = 0 the ratio is constant:

    >>> round(float(temperature_of_a(300.0, 1.1, 0.0)), 4)
    330.0
    """
    return np.asarray((intercept + c * temperature_b) * temperature_b)


def temperature_of_b(temperature_a: Values, intercept: Values, c: Values) -> Array:
    """The root on which T_A rises with T_B; NaN where there is none."""
    with np.errstate(invalid="ignore", divide="ignore"):
        root = 2 * temperature_a / (intercept + np.sqrt(intercept**2 + 4 * c * temperature_a))
    return np.where(root > 0, root, np.nan)


def matching_temperature(value: Values, temperature_b: Array, property_b: Array) -> Array:
    """Where B's tabulated, positive property takes a value; NaN outside the table. The table ascends in T."""
    require_positive(value=value, property_b=property_b)
    steps = np.diff(property_b)
    if not ((steps > 0).all() or (steps < 0).all()):
        raise ValueError("the property must be monotonic in temperature")
    order = np.argsort(property_b)
    return np.asarray(1 / np.interp(np.log(value), np.log(property_b[order]), 1 / temperature_b[order], np.nan, np.nan))


def transfer(at: Values, temperature_a: Array, property_a: Array, temperature_b: Array, property_b: Array) -> Array:
    """A's property at the temperatures `at`, from two or more of its values and B's table; NaN beyond that table."""
    line = fit_ratio(temperature_a, matching_temperature(property_a, temperature_b, property_b))
    matching = temperature_of_b(at, *line)
    return np.asarray(np.exp(np.interp(-1 / matching, -1 / temperature_b, np.log(property_b), np.nan, np.nan)))

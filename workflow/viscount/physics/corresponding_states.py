"""Kamerlingh Onnes's (1894) corresponding states. Molar mass in kg/mol, K, Pa and m3/mol throughout."""

import numpy as np

from viscount.physics.base import ATMOSPHERE, CENTIPOISE, Array, Values, require_positive

# Sizes in SI of the units in which the papers print these quantities.
ONNES_SCALE_UNIT = 1e-3**0.5 * ATMOSPHERE ** (2 / 3)  # g/mol, K, atm
GROSSE_CONSTANT_UNIT = CENTIPOISE * 1e-6 ** (2 / 3) / 1e-3**0.5  # cP, g/mol, K, cm3/mol


def scale_from_volume(molar_mass: Values, critical_temperature: Values, volume: Values) -> Array:
    """The scale to which viscosities in corresponding states are proportional: Onnes's first form.

        √(M Tc) / V^(2/3)

    Parameters
    ----------
    molar_mass
        Molar mass, in kg/mol.
    critical_temperature
        Critical temperature, in K.
    volume
        Molar volume, in m³/mol.

    Returns
    -------
    Array
        The scale, in SI. With the critical volume, it is the factor of K in equation 6 of Grosse (1965).

    Notes
    -----
    Range: fluids with similar molecules, at the same reduced temperature and pressure.

    References
    ----------
    Kamerlingh Onnes (1894); see the report's page on that paper.

    Examples
    --------
    Eight times the volume gives a quarter of the scale:

    >>> round(float(scale_from_volume(1.0, 1.0, 8.0)), 4)
    0.25
    """
    require_positive(molar_mass=molar_mass, critical_temperature=critical_temperature, volume=volume)
    return np.asarray(np.sqrt(molar_mass * critical_temperature) / volume ** (2 / 3))


def scale_from_pressure(molar_mass: Values, critical_temperature: Values, critical_pressure: Values) -> Array:
    """The same scale, with the volume taken as proportional to Tc / pc: Onnes's second form.

        M^(1/2) pc^(2/3) / Tc^(1/6)

    Parameters
    ----------
    molar_mass
        Molar mass, in kg/mol.
    critical_temperature
        Critical temperature, in K.
    critical_pressure
        Critical pressure, in Pa.

    Returns
    -------
    Array
        The scale, in SI.

    Notes
    -----
    Range: as for `scale_from_volume`.

    References
    ----------
    Kamerlingh Onnes (1894).

    Examples
    --------
    Eight times the pressure gives four times the scale:

    >>> round(float(scale_from_pressure(1.0, 1.0, 8.0)), 4)
    4.0
    """
    require_positive(critical_pressure=critical_pressure)
    return scale_from_volume(molar_mass, critical_temperature, critical_temperature / critical_pressure)


def corresponding_temperature(temperature: Values, critical_from: Values, critical_to: Values) -> Array:
    """The temperature at which a second fluid is at the same fraction of its critical temperature."""
    require_positive(temperature=temperature, critical_from=critical_from, critical_to=critical_to)
    return np.asarray(temperature * critical_to / critical_from)

"""Viscosity against temperature. Each law returns ln(viscosity / Pa s), the scale on which it is fitted.

Temperatures are in K and must be positive; specific volumes are in m3/kg. Constants are named as in the sources,
with a prefactor given as its logarithm, since it can be far too small for a float.

Of the references, we opened only the papers of the report. The others are cited as they usually are, and are
unconfirmed.
"""

import numpy as np

from viscount.physics.base import CENTIPOISE, CENTISTOKES, Array, Values, require_positive

WALTHER_LOWEST = 0.21 * CENTISTOKES  # the lower end of ASTM D341's range


def andrade(temperature: Values, ln_a: Values, b: Values) -> Array:
    """The Andrade-Guzmán equation.

        η = A exp(B / T)

    Parameters
    ----------
    temperature
        Temperature, in K.
    ln_a
        ln of the prefactor A, which is in Pa s.
    b
        B, in K. R B is the activation energy.

    Returns
    -------
    Array
        ln(viscosity / Pa s).

    Notes
    -----
    Range: liquids that do not associate, from about the melting point to the normal boiling point.

    References
    ----------
    Andrade, Nature 125, 309 (1930); Guzmán (1913).

    Examples
    --------
    At T = B, ln η is ln A + 1:

    >>> round(float(andrade(1000.0, 0.0, 1000.0)), 4)
    1.0
    """
    require_positive(temperature=temperature)
    return np.asarray(ln_a + b / temperature)


def stoel(temperature: Values, ln_c: Values, b: Values) -> Array:
    """Stoel's formula.

        η = C exp(-T / B)

    Parameters
    ----------
    temperature
        Temperature, in K.
    ln_c
        ln of the prefactor C, which is in Pa s.
    b
        B, in K.

    Returns
    -------
    Array
        ln(viscosity / Pa s).

    Notes
    -----
    Range: hot liquids under pressure, short of the critical point. It was made for methyl chloride.

    References
    ----------
    Stoel, as quoted by de Haas (1894); see the report's page on that paper.

    Examples
    --------
    The viscosity halves over B ln 2 kelvin:

    >>> round(float(np.exp(stoel(300 + 100 * np.log(2), 3.0, 100.0))), 4)
    0.5
    """
    require_positive(temperature=temperature)
    return np.asarray(ln_c - temperature / b)


def two_exponentials(temperature: Values, ln_a: Values, b: Values, ln_c: Values = -np.inf, d: Values = 0.0) -> Array:
    """ln(A exp(B/T) + C exp(D/T)), the right side that Douglas and Thomas share. By default C is 0."""
    return np.asarray(np.logaddexp(andrade(temperature, ln_a, b), andrade(temperature, ln_c, d)))


def douglas(temperature: Values, ln_a: Values, b: Values, ln_c: Values, d: Values) -> Array:
    """Douglas's equation.

        η = T (A exp(B / T) + C exp(D / T))

    Parameters
    ----------
    temperature
        Temperature, in K.
    ln_a, ln_c
        ln of the prefactors A and C.
    b, d
        B and D, in K.

    Returns
    -------
    Array
        ln(viscosity / Pa s).

    Notes
    -----
    Range: the range over which its constants were fitted.

    References
    ----------
    Thomas (1946), equation 1; see the report's page on that letter.

    Examples
    --------
    With two equal terms and no B or D, it is 2 A T:

    >>> round(float(np.exp(douglas(300.0, np.log(1e-6), 0.0, np.log(1e-6), 0.0))), 4)
    0.0006
    """
    return np.asarray(two_exponentials(temperature, ln_a, b, ln_c, d) + np.log(temperature))


def thomas_one_term(temperature: Values, volume: Values, ln_a: Values, b: Values) -> Array:
    """Thomas's equation with one term.

        η √v = A exp(B / T)

    Parameters
    ----------
    temperature
        Temperature, in K.
    volume
        Specific volume, in m³/kg.
    ln_a
        ln of the prefactor A, in SI.
    b
        B, in K.

    Returns
    -------
    Array
        ln(viscosity / Pa s).

    Notes
    -----
    Range: liquids that do not associate.

    References
    ----------
    Thomas (1946), equation 2; see the report's page on that letter.

    Examples
    --------
    Four times the volume halves the viscosity:

    >>> round(float(np.exp(thomas_one_term(300.0, 4.0, 0.0, 0.0))), 4)
    0.5
    """
    require_positive(volume=volume)
    return np.asarray(andrade(temperature, ln_a, b) - np.log(volume) / 2)


def thomas(temperature: Values, volume: Values, ln_a: Values, b: Values, ln_c: Values, d: Values) -> Array:
    """Thomas's equation with two terms.

        η √v = A exp(B / T) + C exp(D / T)

    Parameters
    ----------
    temperature
        Temperature, in K.
    volume
        Specific volume, in m³/kg.
    ln_a, ln_c
        ln of the prefactors A and C.
    b, d
        B and D, in K.

    Returns
    -------
    Array
        ln(viscosity / Pa s).

    Notes
    -----
    Range: associated liquids, such as water and the alcohols, over the range of the fit.

    References
    ----------
    Thomas (1946), equation 3; see the report's page on that letter.

    Examples
    --------
    The two terms add:

    >>> round(float(np.exp(thomas(300.0, 4.0, np.log(1), 0.0, np.log(5), 0.0))), 4)
    3.0
    """
    require_positive(volume=volume)
    return np.asarray(two_exponentials(temperature, ln_a, b, ln_c, d) - np.log(volume) / 2)


def andrade_with_volume(temperature: Values, volume: Values, ln_a: Values, c: Values) -> Array:
    """Andrade's equation with the specific volume.

        η v^(1/3) = A exp(c / (v T))

    Parameters
    ----------
    temperature
        Temperature, in K.
    volume
        Specific volume, in m³/kg.
    ln_a
        ln of the prefactor A, in SI.
    c
        c, in K m³/kg.

    Returns
    -------
    Array
        ln(viscosity / Pa s).

    Notes
    -----
    Range: simple liquids and metals, from the melting point to near the critical point.

    References
    ----------
    Andrade (1934), the form to which Grosse (1965) points.

    Examples
    --------
    Without c, eight times the volume halves the viscosity:

    >>> round(float(np.exp(andrade_with_volume(300.0, 8.0, 0.0, 0.0))), 4)
    0.5
    """
    require_positive(volume=volume)
    return np.asarray(andrade(temperature, ln_a, c / volume) - np.log(volume) / 3)


def vogel(temperature: Values, a: Values, b: Values, t0: Values) -> Array:
    """The Vogel-Fulcher-Tammann equation.

        ln η = A + B / (T - T0)

    Parameters
    ----------
    temperature
        Temperature, in K.
    a
        A, for a viscosity in Pa s.
    b, t0
        B and T0, in K.

    Returns
    -------
    Array
        ln(viscosity / Pa s); NaN at and below the pole T0.

    Notes
    -----
    Range: well above T0. Near the glass transition it rises too steeply.

    References
    ----------
    Vogel, Physikalische Zeitschrift 22, 645 (1921).

    Examples
    --------
    Water at 20 °C, in mPa s, with the usual constants:

    >>> round(float(1e3 * np.exp(vogel(293.15, np.log(2.414e-5), 247.8 * np.log(10), 140.0))), 3)
    1.002
    """
    require_positive(temperature=temperature)
    return np.asarray(a + b / np.where(temperature > t0, temperature - t0, np.nan))


def myega(temperature: Values, a: Values, k: Values, c: Values) -> Array:
    """The MYEGA equation, in natural logarithms.

        ln η = A + (K / T) exp(C / T)

    Parameters
    ----------
    temperature
        Temperature, in K.
    a
        A, for a viscosity in Pa s.
    k, c
        K and C, in K.

    Returns
    -------
    Array
        ln(viscosity / Pa s).

    Notes
    -----
    Range: glass-forming liquids, down to the glass transition. It has no pole.

    References
    ----------
    Mauro, Yue, Ellison, Gupta and Allan, PNAS 106, 19780 (2009).

    Examples
    --------
    With C = 0 it is Andrade's equation:

    >>> bool(myega(500.0, -7.0, 1000.0, 0.0) == andrade(500.0, -7.0, 1000.0))
    True
    """
    require_positive(temperature=temperature)
    return np.asarray(a + k / temperature * np.exp(c / temperature))


def dippr101(temperature: Values, a: Values, b: Values, c: Values, d: Values, e: Values) -> Array:
    """DIPPR equation 101.

        ln η = A + B / T + C ln T + D T^E

    Parameters
    ----------
    temperature
        Temperature, in K.
    a, b, c, d, e
        The constants, for Pa s and K.

    Returns
    -------
    Array
        ln(viscosity / Pa s).

    Notes
    -----
    Range: the range that comes with the constants. Beyond it, the last term can explode.

    References
    ----------
    Perry's Chemical Engineers' Handbook, 8th edition, table 2-313, as in the chemicals library.

    Examples
    --------
    Water at 25 °C, in mPa s, with the handbook's constants:

    >>> round(float(1e3 * np.exp(dippr101(298.15, -52.843, 3703.6, 5.866, -5.879e-29, 10))), 2)
    0.91
    """
    return np.asarray(andrade(temperature, a, b) + c * np.log(temperature) + d * temperature**e)


def lewis_squires(temperature: Values, known_temperature: float, known_viscosity: float) -> Array:
    """The rule of Lewis and Squires, for a liquid of which one point is known.

        (η / mPa s)^-0.2661 = (η₀ / mPa s)^-0.2661 + (T - T₀) / 233 K

    Parameters
    ----------
    temperature
        Temperature, in K.
    known_temperature
        T₀, in K.
    known_viscosity
        η₀, in Pa s.

    Returns
    -------
    Array
        ln(viscosity / Pa s).

    Notes
    -----
    Range: ordinary liquids below their boiling points. Errors of 5 to 15 % are usual.

    References
    ----------
    Lewis and Squires (1934), as given in Poling, Prausnitz and O'Connell, The Properties of Gases and Liquids.

    Examples
    --------
    It passes through its point, here of 2 mPa s:

    >>> round(float(1e3 * np.exp(lewis_squires(300.0, 300.0, 2e-3))), 3)
    2.0
    """
    fluidity = (known_viscosity / CENTIPOISE) ** -0.2661 + (temperature - known_temperature) / 233
    return np.asarray(np.log(CENTIPOISE) - np.log(fluidity) / 0.2661)


def walther_scale(kinematic_viscosity: Values) -> Array:
    """The vertical scale of the chart of ASTM D341.

        log10 log10 Z,    Z = ν + 0.7 + exp(-1.47 - 1.84 ν - 0.51 ν²),    with ν in mm²/s

    Parameters
    ----------
    kinematic_viscosity
        Kinematic viscosity, in m²/s.

    Returns
    -------
    Array
        log10 log10 Z; NaN below the standard's range.

    Notes
    -----
    Range: from 0.21 to 2e7 mm²/s.

    References
    ----------
    ASTM D341.

    Examples
    --------
    Z is 100 for 99.3 mm²/s, so this is log10 2:

    >>> round(float(walther_scale(99.3e-6)), 4)
    0.301
    """
    nu = np.where(np.asarray(kinematic_viscosity) >= WALTHER_LOWEST, kinematic_viscosity, np.nan) / CENTISTOKES
    return np.asarray(np.log10(np.log10(nu + 0.7 + np.exp(-1.47 - 1.84 * nu - 0.51 * nu**2))))


def walther(temperature: Values, a: Values, b: Values) -> Array:
    """Walther's equation, as in ASTM D341.

        log10 log10 Z = A - B log10 T,    with the Z of `walther_scale`

    Parameters
    ----------
    temperature
        Temperature, in K.
    a, b
        A and B, for K and mm²/s.

    Returns
    -------
    Array
        ln(kinematic viscosity / m² s⁻¹). The other laws return a dynamic viscosity.

    Notes
    -----
    Range: petroleum oils and hydrocarbons, above their cloud points, from 0.21 mm²/s.

    References
    ----------
    Walther (1931); ASTM D341.

    Examples
    --------
    It undoes the scale, in mm²/s:

    >>> round(float(1e6 * np.exp(walther(1.0, walther_scale(46e-6), 0.0))), 3)
    46.0
    """
    require_positive(temperature=temperature)
    z = 10 ** (10 ** (a - b * np.log10(temperature))) - 0.7
    small = np.minimum(z, 20)  # the correction has vanished long before, and its cube would overflow
    return np.asarray(np.log((z - np.exp(-0.7487 - small * (3.295 - small * (0.6119 - 0.3193 * small)))) * CENTISTOKES))

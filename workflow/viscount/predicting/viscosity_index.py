"""An oil's line on the chart of ASTM D341, from one viscosity and its viscosity index (ASTM D2270).

The index places an oil's viscosity U at 40 °C between L and H, which are those of two standard oils that have its
viscosity Y at 100 °C.

    U = L - index (L - H) / 100                              up to an index of 100
    U = H / Y^N,    10^N = 1 + 0.00715 (index - 100)         above it

U, L, H and Y are in mm²/s. The standard holds from Y = 2 mm²/s. Its table of L and H is that in chemicals.
"""

from dataclasses import replace

import numpy as np

from viscount.physics import laws
from viscount.physics.base import CENTISTOKES, Array
from viscount.predicting.constants import INDEX_STEPS, INDEX_VISCOSITIES, LUBRICANT, TRADE_TEMPERATURES
from viscount.series import Series

COLD, HOT = TRADE_TEMPERATURES
PER_INDEX = 0.00715
TABLE_END = 70  # mm²/s; beyond it the standard gives L and H as polynomials in Y
LOW_OIL, HIGH_OIL = (0.8353, 14.67, -216), (0.1684, 11.85, -97)


def on_line(temperature: float, viscosity: float, index: float, wanted: Array) -> Array:
    """The viscosities, in m²/s, of the oil with this index that has `viscosity` at `temperature`."""
    slope = _chart_slope(temperature, viscosity, index)
    return np.exp(laws.walther(wanted / temperature, laws.walther_scale(viscosity), slope))


def viscosity_index(at_40: float, at_100: float) -> float:
    """The index of an oil with these viscosities, in m²/s. NaN below the standard's 2 mm²/s at 100 °C."""
    from chemicals import viscosity

    index = viscosity.viscosity_index(at_40, at_100, rounding=True) if at_40 > at_100 else None
    return np.nan if index is None else float(index)


def with_second_point(series: Series, index: float) -> Series:
    """A series at one temperature gets the point that the index implies at 40 or 100 °C, whichever is farther."""
    measured_at = float(series.temperature[0])
    other = COLD if measured_at > (COLD + HOT) / 2 else HOT
    implied = on_line(measured_at, float(series.viscosity.mean()), index, np.array([other]))
    temperature, viscosity = np.append(series.temperature, other), np.append(series.viscosity, implied)
    order = np.argsort(temperature, kind="stable")
    bare = replace(series, uncertainty=None, pressure=None, family=LUBRICANT)
    return replace(bare, temperature=temperature[order], viscosity=viscosity[order])


def _chart_slope(temperature: float, viscosity: float, index: float) -> float:
    """Interpolated among all oils of this index. One too thin to have an index takes the slope of the thinnest."""
    hot = np.geomspace(*INDEX_VISCOSITIES, INDEX_STEPS)
    at_hot, at_cold = laws.walther_scale(hot * CENTISTOKES), laws.walther_scale(_at_40(hot, index) * CENTISTOKES)
    slopes = (at_cold - at_hot) / np.log10(HOT / COLD)
    heights = at_hot + slopes * np.log10(HOT / temperature)
    return float(np.interp(laws.walther_scale(viscosity), heights, slopes))


def _at_40(hot: Array, index: float) -> Array:
    """U from Y, both in mm²/s."""
    from chemicals.viscosity import VI_Hs, VI_Ls, VI_nus

    low = np.where(hot < TABLE_END, np.interp(hot, VI_nus, VI_Ls), np.polyval(LOW_OIL, hot))
    high = np.where(hot < TABLE_END, np.interp(hot, VI_nus, VI_Hs), np.polyval(HIGH_OIL, hot))
    if index <= 100:
        return np.asarray(low - index * (low - high) / 100)
    return np.asarray(high / hot ** np.log10(1 + PER_INDEX * (index - 100)))

"""Predictions with their intervals, withheld where they would mean nothing."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from viscount.fitting.equations import Curve
from viscount.physics.base import Array
from viscount.predicting.blend import Prior, forecast
from viscount.series import Series

# In Pa s: well below helium, and a solid glass. A series that goes further than these moves them.
THINNEST, THICKEST = 1e-8, 1e15


@dataclass(frozen=True)
class Prediction:
    """NaN where `withheld` gives a reason."""

    value: Array
    lower: Array
    upper: Array
    extrapolated: Array
    withheld: dict[str, Array]


@np.errstate(all="ignore")
def predict_series(
    series: Sequence[Series],
    at: Sequence[Array],
    curves: Sequence[Curve | str] | None = None,
    prior: Prior | None = None,
) -> list[Prediction]:
    """By the default blend, or by given curves. A curve's interval is the blend's, widened to hold the curve.

    An interval from one equation alone would assume that equation to be true, and be too narrow beyond the data.
    """
    predictions = []
    for i, (one, wanted, blend) in enumerate(zip(series, at, forecast(series, at, prior), strict=True)):
        curve = curves[i] if curves else None
        centre = (
            blend.centre if curve is None else wanted * np.nan if isinstance(curve, str) else curve.ln_viscosity(wanted)
        )
        lower = np.minimum(blend.centre, centre) - blend.half_width
        upper = np.maximum(blend.centre, centre) + blend.half_width
        unit = 1e-3 if one.kinematic else 1
        lowest, highest = (
            min(THINNEST * unit, one.viscosity.min() / 1e3),
            max(THICKEST * unit, one.viscosity.max() * 1e3),
        )
        critical = _critical_temperature(one, wanted)
        objections = {
            f"above its critical temperature, {critical:.5g} K, where there is no liquid": wanted > critical,
            curve if isinstance(curve, str) else "beyond the equation's pole or range": np.isnan(centre)
            & (curve is not None),
            "too far from the data for any value to mean something": ~(
                (centre > np.log(lowest)) & (centre < np.log(highest)) & (lower > -690) & (upper < 690)
            ),
        }
        withheld, refused = {}, np.zeros(len(wanted), bool)
        for reason, applies in objections.items():
            if (applies & ~refused).any():
                withheld[reason] = wanted[applies & ~refused]
            refused |= applies
        outside = (wanted < one.temperature[0] - 1e-6) | (wanted > one.temperature[-1] + 1e-6)
        value, lower, upper = (np.where(refused, np.nan, np.exp(part)) for part in (centre, lower, upper))
        predictions.append(Prediction(value, lower, upper, outside, withheld))
    return predictions


def _critical_temperature(series: Series, wanted: Array) -> float:
    """NaN for an unknown liquid, and for one whose own data show that its name misleads."""
    if not (wanted > series.temperature[-1]).any():
        return np.nan
    from viscount.reference import identity

    cas = identity.known_cas(series.cas) or identity.known_cas(series.name)
    critical = identity.critical_temperature(cas) if cas else np.nan
    return critical if series.temperature[-1] <= critical else np.nan

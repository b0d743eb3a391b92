"""The oil trade's line through two kinematic viscosities, ASTM D341, which is shown beside the default model."""

from dataclasses import dataclass

import numpy as np

from viscount.fitting.equations import Curve, fit_equation
from viscount.liquids.liquid import Liquid
from viscount.liquids.measured import DEFAULT
from viscount.predicting.constants import INVERSE_REACH

STEPS = 2000  # of the grid on which the line is inverted


@dataclass(frozen=True)
class TradeLine:
    curve: Curve

    def viscosity_at(self, kelvin: float) -> float:
        return float(np.exp(self.curve.ln_viscosity(np.array(kelvin))))

    def temperature_for(self, viscosity: float, near: float) -> float:
        grid = np.geomspace(near * INVERSE_REACH, near / INVERSE_REACH, STEPS)
        return float(np.interp(np.log(viscosity), self.curve.ln_viscosity(grid), grid, np.nan, np.nan))


def trade_line(liquid: Liquid) -> TradeLine | None:
    """None unless the liquid is given as the trade gives an oil."""
    if not (liquid.model == DEFAULT and liquid.series.kinematic and liquid.series.temperatures == 2):
        return None
    (curve,) = fit_equation("walther", [liquid.series])
    return TradeLine(curve) if isinstance(curve, Curve) else None

"""Pure liquids that keep the very values that were given for them, as the ends of a mixture's curve must."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from viscount.liquids.liquid import Liquid, predict_each
from viscount.liquids.measured import measured_liquids
from viscount.mixing.constants import ANCHOR_REACH
from viscount.physics.base import Array
from viscount.predicting.prediction import Prediction
from viscount.predicting.prior import shipped_prior
from viscount.series import Series


@dataclass(frozen=True, kw_only=True, eq=False)
class StatedLiquid(Liquid):
    """One viscosity, at whatever temperature the mixture is asked for."""

    def at(self, temperature: Array) -> Prediction:
        value = np.full(len(temperature), self.series.viscosity[0])
        return Prediction(value, value, value, np.zeros(len(temperature), bool), {})


@dataclass(frozen=True, kw_only=True, eq=False)
class AnchoredLiquid(Liquid):
    """The default model's curve, shifted to pass through each point. Its interval closes there."""

    smooth: Liquid
    offsets: Array  # in ln viscosity, at each point

    def at(self, temperature: Array) -> Prediction:
        found = self.smooth.at(temperature)
        value = found.value * np.exp(np.interp(temperature, self.series.temperature, self.offsets))
        distance = np.abs(temperature[:, None] - self.series.temperature).min(axis=1)
        width = (found.upper / found.value) ** np.minimum(distance / ANCHOR_REACH, 1)
        return Prediction(value, value / width, value * width, found.extrapolated, found.withheld, found.cautions)


def anchored_liquids(series: Sequence[Series]) -> list[AnchoredLiquid]:
    """Replicates are averaged."""
    smooth = measured_liquids(series, [() for _ in series], [None for _ in series], shipped_prior())
    at_points = predict_each(smooth, [member.temperature for member in series])
    liquids = []
    for member, liquid, found in zip(series, smooth, at_points, strict=True):
        misses = np.log(member.viscosity / found.value)
        means = np.bincount(member.level, misses) / np.bincount(member.level)
        anchored = AnchoredLiquid(
            series=member,
            model=liquid.model,
            source=liquid.source,
            doubts=liquid.doubts,
            smooth=liquid,
            offsets=means[member.level],
        )
        liquids.append(anchored)
    return liquids

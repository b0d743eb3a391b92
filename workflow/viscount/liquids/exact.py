"""Liquids that keep the very values that were given for them, as the ends of a measured mixture's curve must."""

from collections.abc import Sequence
from dataclasses import dataclass, fields
from typing import ClassVar

import numpy as np

from viscount.liquids.liquid import Liquid, predict_each
from viscount.liquids.measured import MeasuredLiquid, measured_liquids
from viscount.messages import Message
from viscount.mixing.constants import ANCHOR_REACH, SCATTER
from viscount.notices import notice
from viscount.physics.base import Array
from viscount.predicting.constants import DEFAULT
from viscount.predicting.default_model import Band
from viscount.predicting.prediction import IntervalKind, Prediction, State, prediction_from
from viscount.predicting.prior import shipped_prior
from viscount.series import Series
from viscount.units import Amount


@dataclass(frozen=True, kw_only=True, eq=False)
class StatedLiquid(Liquid):
    """One viscosity, which holds at the one temperature that is asked for."""

    temperature: float
    viscosity: float

    scatter: ClassVar[float] = SCATTER

    @property
    def valid_range(self) -> tuple[float, float]:
        return self.temperature, self.temperature

    def _predict(self, state: State) -> Prediction:
        ln_bounds = np.log(self.viscosity) + np.outer([0, -SCATTER, SCATTER], np.ones(len(state)))
        elsewhere = self._is_extrapolated(state.temperature)
        return prediction_from(ln_bounds, elsewhere, {notice(Message.TOO_FAR): elsewhere}, {})


def stated_liquid(name: str, amount: Amount, temperature: float) -> StatedLiquid:
    return StatedLiquid(
        name=name,
        model="",
        kinematic=amount.is_kinematic,
        interval_kind=IntervalKind.PERCENT_95,
        notes=(notice(Message.AS_GIVEN),),
        blends_as_oil=True,
        unit_symbols=(amount.symbol,),
        temperature=temperature,
        viscosity=amount.in_si(temperature),
    )


@dataclass(frozen=True, kw_only=True, eq=False)
class AnchoredLiquid(MeasuredLiquid):
    """The default model's curve, shifted to pass through each point. Its interval closes to the scatter there."""

    offsets: Array  # in ln viscosity, at each point

    scatter: ClassVar[float] = SCATTER

    def _from_band(self, temperature: Array, band: Band) -> Prediction:
        smooth = super()._from_band(temperature, band)
        value = smooth.value * np.exp(np.interp(temperature, self.series.temperature, self.offsets))
        distance = np.abs(temperature[:, None] - self.series.temperature).min(axis=1)
        factor = np.exp(np.hypot(smooth.half_width * np.minimum(distance / ANCHOR_REACH, 1), SCATTER))
        return Prediction(value, value / factor, value * factor, smooth.extrapolated, smooth.withheld, smooth.cautions)


def anchored_liquids(series: Sequence[Series]) -> list[AnchoredLiquid]:
    """An anchored liquid for each series. Replicates are averaged, and no point is taken for an outlier."""
    smooth = measured_liquids(series, [() for _ in series], shipped_prior(), DEFAULT, [None for _ in series])
    at_points = predict_each(smooth, [State(member.temperature) for member in series])
    liquids = []
    for member, liquid, prediction in zip(series, smooth, at_points, strict=True):
        residuals = np.log(member.viscosity / prediction.value)
        inherited = {field.name: getattr(liquid, field.name) for field in fields(liquid)}
        liquids.append(AnchoredLiquid(**inherited, offsets=member.mean_of_replicates(residuals)))
    return liquids

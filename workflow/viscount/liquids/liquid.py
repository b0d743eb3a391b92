"""The Liquid: what points, a file, an export, a name or a recipe becomes. It is made once, and then only asked."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import ClassVar, Self

import numpy as np

from viscount.liquids.limits import PhaseLimits
from viscount.messages import Message
from viscount.notices import Notice, PressureSpan, notice
from viscount.physics.base import ATMOSPHERE, ROOM, Array
from viscount.physics.density import DensityCurve
from viscount.predicting import constants
from viscount.predicting.prediction import Flags, IntervalKind, Prediction, State, restricted
from viscount.reference.substance import UNKNOWN, Substance


@dataclass(frozen=True, kw_only=True, eq=False)
class Liquid(ABC):
    """A liquid of any kind. A kind gives its range and `_predict`, and inherits the rest."""

    name: str
    model: str  # as the column of that name gives it
    kinematic: bool  # whether its values are in m²/s, and not in Pa s
    interval_kind: IntervalKind
    notes: tuple[Notice, ...]  # where its values come from; the first is its source
    warnings: tuple[Notice, ...] = ()  # the reasons to distrust all of them
    substance: Substance = UNKNOWN
    taken_for: str = ""  # the substance or the grade that its name was taken to mean
    blends_as_oil: bool = False  # it is known only by its viscosities, as the trade knows an oil
    unit_symbols: tuple[str, ...] = ()  # of the units in which the user gave it

    is_measured: ClassVar[bool] = False  # whether it rests on the user's own points
    scatter: ClassVar[float] = 0.0  # the part of its half-width that only allows for the scatter of a measurement

    @property
    @abstractmethod
    def valid_range(self) -> tuple[float, float]:
        """The temperatures, in K, outside which a value is extrapolated."""

    @abstractmethod
    def _predict(self, state: State) -> Prediction:
        """Its viscosity, in its own kind and at its own pressure."""

    @classmethod
    def _predict_each(cls, liquids: Sequence[Self], states: Sequence[State]) -> list[Prediction]:
        """The same for several. A kind of liquid that is faster in a batch overrides it."""
        return [liquid._predict(state) for liquid, state in zip(liquids, states, strict=True)]

    def at(self, state: State, kinematic: bool | None = None) -> Prediction:
        """Its viscosity with its interval. With `kinematic`, in that kind, and NaN if there is no density for it."""
        prediction = self._at_pressure(self._predict(state), state)
        if kinematic is None or kinematic == self.kinematic:
            return prediction
        return prediction.converted(self.density(state), kinematic=self.kinematic, to_kinematic=kinematic)

    def density(self, state: State) -> Array:
        """Its density, in kg/m³; NaN if none is known."""
        return self.density_curve.at(state.temperature) if self.density_curve else np.full(len(state), np.nan)

    @property
    def density_curve(self) -> DensityCurve | None:
        return self.substance.density_curve

    @cached_property
    def has_density(self) -> bool:
        return bool(np.isfinite(self.density(State(np.array([ROOM])))[0]))

    @cached_property
    def room_density(self) -> float:
        """Its density at 20 °C, by which a volume is measured out. A solid has none."""
        return np.nan if self.substance.is_solid else float(self.density(State(np.array([ROOM])))[0])

    @property
    def molar_mass(self) -> float:
        return self.substance.molar_mass

    @property
    def phase_limits(self) -> PhaseLimits:
        return PhaseLimits()

    @property
    def freezing_point(self) -> float:
        """Its melting point in K or, if that is not known, the coldest temperature for which it has data."""
        melting = self.phase_limits.melting
        return self.valid_range[0] if np.isnan(melting) else melting

    @property
    def is_oil(self) -> bool:
        """Whether it is known to be an oil, or is given as the trade gives one, in a kinematic viscosity alone."""
        return self.substance.category == "oil" or (self.blends_as_oil and self.kinematic)

    def _is_extrapolated(self, temperature: Array) -> Array:
        coldest, hottest = self.valid_range
        return (temperature < coldest - constants.SAME_END) | (temperature > hottest + constants.SAME_END)

    @property
    def _data_pressure(self) -> tuple[PressureSpan, Notice]:
        """The pressures at which its values hold, and the same in words."""
        return PressureSpan(ATMOSPHERE, ATMOSPHERE), notice(Message.AT_ONE_ATMOSPHERE)

    def _at_pressure(self, prediction: Prediction, state: State) -> Prediction:
        """The prediction at the state's pressure. No model knows of pressure, so one that is not met gets a caution."""
        if state.pressure is None:
            return prediction
        span, basis = self._data_pressure
        slack = max(constants.SAME_PRESSURE, constants.SAME_PRESSURE_RELATIVE * span.highest)
        is_unmet = (state.pressure < span.lowest - slack) | (state.pressure > span.highest + slack)
        if not is_unmet.any():
            return prediction
        asked = PressureSpan(float(state.pressure[is_unmet].min()), float(state.pressure[is_unmet].max()))
        caution: Flags = {notice(Message.PRESSURE_IGNORED, asked=asked, basis=basis): is_unmet}
        return replace(prediction, cautions=prediction.cautions | restricted(caution, np.isfinite(prediction.value)))


def predict_each(liquids: Sequence[Liquid], states: Sequence[State]) -> list[Prediction]:
    """The predictions of liquids of any kinds, each at its own states."""
    predictions: dict[int, Prediction] = {}
    for kind in dict.fromkeys(type(liquid) for liquid in liquids):
        positions = [position for position, liquid in enumerate(liquids) if type(liquid) is kind]
        batch = kind._predict_each([liquids[i] for i in positions], [states[i] for i in positions])
        for i, prediction in zip(positions, batch, strict=True):
            predictions[i] = liquids[i]._at_pressure(prediction, states[i])
    return [predictions[position] for position in range(len(liquids))]

"""An oil known by its grade alone. Its range holds every oil that the grade and the viscosity index allow."""

from dataclasses import dataclass, replace
from statistics import fmean

import numpy as np

from viscount.liquids.limits import beyond_sense, far_too_hot, wax_caution
from viscount.liquids.liquid import Liquid
from viscount.liquids.oil_grades import OilGrade
from viscount.messages import Message
from viscount.notices import notice
from viscount.physics.base import CENTISTOKES, ICE_POINT, Array
from viscount.predicting.constants import LUBRICANT, TRADE_TEMPERATURES
from viscount.predicting.default_model import DefaultFit, bands, fit_default
from viscount.predicting.prediction import IntervalKind, Prediction, State, joined, prediction_from
from viscount.predicting.viscosity_index import on_line
from viscount.series import Series

BY_GRADE = "grade"


@dataclass(frozen=True, kw_only=True, eq=False)
class GradedOil(Liquid):
    """Its value is that of the oil in the middle of the grade."""

    grade: OilGrade
    default_fit: DefaultFit  # to that oil, at 40 and 100 °C

    @property
    def valid_range(self) -> tuple[float, float]:
        return TRADE_TEMPERATURES

    @property
    def is_known_oil(self) -> bool:
        return True

    @np.errstate(over="ignore", invalid="ignore")
    def _predict(self, state: State) -> Prediction:
        """The range of the grade, widened beyond 40 and 100 °C by as much as the default model's interval grows."""
        grade, temperature = self.grade, state.temperature
        corners = [
            on_line(grade.temperature, limit, index, temperature) for limit in grade.limits for index in grade.index
        ]
        lowest, highest = np.log(np.min(corners, 0)), np.log(np.max(corners, 0))
        there, within = bands([self.default_fit] * 2, [temperature, np.clip(temperature, *TRADE_TEMPERATURES)])
        growth = np.maximum(there.half_width - within.half_width, 0)
        return prediction_from(
            np.array([np.log(_middle(grade, temperature)), lowest - growth, highest + growth]),
            self._is_extrapolated(temperature),
            joined(beyond_sense((lowest + highest) / 2, kinematic=True), far_too_hot(temperature, self.valid_range[1])),
            wax_caution(temperature, self.valid_range[0]),
        )


def graded_oil(name: str, grade: OilGrade, index: float | None) -> GradedOil:
    """The oil of a grade. A viscosity index that is known replaces the range that is assumed."""
    if index is None:
        about_index = notice(Message.INDEX_ASSUMED, least=grade.index[0], most=grade.index[1])
    else:
        grade, about_index = replace(grade, index=(index, index)), notice(Message.INDEX_GIVEN, index=index)
    temperature = np.array(TRADE_TEMPERATURES)
    middle = Series(name, temperature, _middle(grade, temperature), kinematic=True, family=LUBRICANT)
    least, most = (limit / CENTISTOKES for limit in grade.limits)
    celsius = grade.temperature - ICE_POINT  # as the standard defines it, whatever the user's units
    return GradedOil(
        name=name,
        model=BY_GRADE,
        kinematic=True,
        interval_kind=IntervalKind.GRADE,
        notes=(
            notice(Message.GRADE_RANGE, name=grade.name, least=least, most=most, celsius=celsius, index=about_index),
        ),
        taken_for=grade.name,
        blends_as_oil=True,
        unit_symbols=("°C",),
        grade=grade,
        default_fit=fit_default([middle])[0],
    )


def _middle(grade: OilGrade, temperature: Array) -> Array:
    return on_line(grade.temperature, fmean(grade.limits), fmean(grade.index), temperature)

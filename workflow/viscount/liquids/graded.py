"""An oil known by its grade alone. Its band holds every oil that the grade and the range of viscosity index allow."""

from dataclasses import dataclass, replace
from statistics import fmean

import numpy as np

from viscount.liquids.liquid import Liquid
from viscount.liquids.oil_grades import Grade
from viscount.messages import worded
from viscount.physics.base import CENTISTOKES, ICE_POINT, Array
from viscount.predicting.constants import LUBRICANT, TRADE_TEMPERATURES
from viscount.predicting.default_model import Band, DefaultFit, bands, fit_default
from viscount.predicting.prediction import Prediction, bounded, with_wax_caution
from viscount.predicting.viscosity_index import on_line
from viscount.series import Series

BY_GRADE = "grade"


@dataclass(frozen=True, kw_only=True, eq=False)
class GradedOil(Liquid):
    """Its `series` is the oil in the middle of the grade, at 40 and 100 °C."""

    grade: Grade
    default_fit: DefaultFit

    @np.errstate(over="ignore", invalid="ignore")
    def at(self, temperature: Array) -> Prediction:
        """Beyond 40 and 100 °C, the band is widened by as much as the default model's interval grows there."""
        grade = self.grade
        corners = [
            on_line(grade.temperature, limit, index, temperature) for limit in grade.limits for index in grade.index
        ]
        lowest, highest = np.log(np.min(corners, 0)), np.log(np.max(corners, 0))
        there, within = bands([self.default_fit] * 2, [temperature, np.clip(temperature, *TRADE_TEMPERATURES)])
        growth = np.maximum(there.half_width - within.half_width, 0)
        found = bounded(self.series, temperature, Band((lowest + highest) / 2, (highest - lowest) / 2 + growth), {})
        value = np.where(np.isnan(found.value), np.nan, _middle(grade, temperature))
        return with_wax_caution(replace(found, value=value), self.series, temperature)


def graded_oil(name: str, grade: Grade, index: float | None) -> GradedOil:
    """A viscosity index that is known replaces the range that is assumed."""
    if index is None:
        about_index = worded("assumed index", least=grade.index[0], most=grade.index[1])
    else:
        grade, about_index = replace(grade, index=(index, index)), worded("given index", index=index)
    temperature = np.array(TRADE_TEMPERATURES)
    series = Series(
        name, temperature, _middle(grade, temperature), kinematic=True, family=LUBRICANT, temperature_unit="°C"
    )
    least, most = (limit / CENTISTOKES for limit in grade.limits)
    source = worded(
        "grade", name=grade.name, least=least, most=most, celsius=grade.temperature - ICE_POINT, index=about_index
    )
    return GradedOil(
        series=series,
        model=BY_GRADE,
        source=source,
        doubts=(),
        taken_for=grade.name,
        grade=grade,
        default_fit=fit_default([series])[0],
    )


def _middle(grade: Grade, temperature: Array) -> Array:
    return on_line(grade.temperature, fmean(grade.limits), fmean(grade.index), temperature)

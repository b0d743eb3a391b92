"""A liquid that rests on a user's measurements: by the default model, or by a fitted equation."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np

from viscount.liquids.diagnostics import doubts_about, identify
from viscount.liquids.liquid import Doubt, Liquid, doubt
from viscount.liquids.named import ln_known
from viscount.messages import worded
from viscount.physics.base import Array
from viscount.predicting import constants
from viscount.predicting.default_model import Band, DefaultFit, bands, fit_default
from viscount.predicting.outliers import Outlier, trusted
from viscount.predicting.prediction import Prediction, Remarks, above_critical, bounded, with_wax_caution
from viscount.predicting.prior import OWN, Prior
from viscount.reference.compound import Compound
from viscount.series import Series

DEFAULT = "default"  # the name of the default model, which is no single equation


@dataclass(frozen=True)
class Law:
    """A named equation with its constants, or the reason why it has none for this liquid."""

    model: str
    ln_viscosity: Callable[[Array], Array] | None
    why_none: str = ""
    doubts: tuple[Doubt, ...] = ()


@dataclass(frozen=True, kw_only=True, eq=False)
class MeasuredLiquid(Liquid):
    """Its `series` lacks the gross outliers. The default model gives the interval, and without a law the value too."""

    default_fit: DefaultFit
    law: Law | None
    compound: Compound | None  # if its name means one, and the data bear that out

    def at(self, temperature: Array) -> Prediction:
        return self.each_at([self], [temperature])[0]

    @classmethod
    def each_at(cls, liquids: Sequence[Self], temperatures: Sequence[Array]) -> list[Prediction]:
        found = bands([liquid.default_fit for liquid in liquids], temperatures)
        return [
            liquid._from_band(wanted, band) for liquid, wanted, band in zip(liquids, temperatures, found, strict=True)
        ]

    def by_default_model(self, temperature: Array) -> Array:
        """Its viscosity whatever its law, and with nothing withheld."""
        return np.asarray(np.exp(bands([self.default_fit], [temperature])[0].centre))

    def _from_band(self, wanted: Array, band: Band) -> Prediction:
        objections: Remarks = {}
        if self.compound:
            objections |= above_critical(self.compound.constants.critical_temperature, wanted)
            if self.series.temperatures == 1:
                band = _along_own_curve(self.series, self.compound, wanted, band)
        centre = None
        if self.law and self.law.ln_viscosity:
            centre = self.law.ln_viscosity(wanted)
            objections[worded("pole")] = np.isnan(centre)
        elif self.law:
            objections[self.law.why_none] = np.ones(len(wanted), bool)
        found = bounded(self.series, wanted, band, objections, centre)
        if self.default_fit.family == constants.LUBRICANT and not self.compound:
            return with_wax_caution(found, self.series, wanted)
        return found


def measured_liquids(
    measurements: Sequence[Series], outliers: Sequence[Sequence[Outlier]], laws: Sequence[Law | None], prior: Prior
) -> list[MeasuredLiquid]:
    """This is the one place where a series is fitted and diagnosed."""
    series = [trusted(whole, own) for whole, own in zip(measurements, outliers, strict=True)]
    fits = fit_default(series, prior)
    judged = [member.thinned(constants.MOST_JUDGED) for member in series]
    at_points = bands(fits, [member.temperature for member in judged])

    liquids = []
    for position, (sample, fit, law) in enumerate(zip(judged, fits, laws, strict=True)):
        compound, doubts = identify(sample)
        curve = law.ln_viscosity(sample.temperature) if law and law.ln_viscosity else at_points[position].centre
        doubts += doubts_about(sample, fit, curve)
        if law:
            doubts += law.doubts
        if outliers[position]:
            doubts.append(doubt("outliers", outliers="; ".join(map(str, outliers[position]))))
        liquid = MeasuredLiquid(
            series=series[position],
            model=law.model if law else DEFAULT,
            source=_source(sample, fit, compound),
            doubts=tuple(doubts),
            default_fit=fit,
            law=law,
            compound=compound,
        )
        liquids.append(liquid)
    return liquids


def _along_own_curve(series: Series, compound: Compound, wanted: Array, usual: Band) -> Band:
    """One measurement sets the level, and the compound's known curve the shape, as far as that curve goes."""
    change = ln_known(compound, wanted, series.kinematic) - ln_known(compound, series.temperature[:1], series.kinematic)
    at_the_point = np.hypot(constants.OWN_CURVE_LEAST, constants.WIDTH_IN_DEVIATIONS * series.typical_uncertainty)
    centre = np.log(series.viscosity).mean() + change
    half_width = np.hypot(constants.OWN_CURVE_SHARE * change, at_the_point)
    is_known = np.isfinite(change)
    return Band(np.where(is_known, centre, usual.centre), np.where(is_known, half_width, usual.half_width))


def _source(series: Series, fit: DefaultFit, compound: Compound | None) -> str:
    if compound and series.temperatures == 1:
        return worded("own curve", name=compound.name)
    if fit.family == OWN:
        return worded("own prior")
    if series.told_family == fit.family:
        return worded("told", families=fit.family)
    likely = [(weight, name) for name, weight in fit.weights.items() if weight >= constants.LEAST_NAMED_SHARE]
    if len(likely) < 2:
        return worded("judged", families=fit.family)
    shares = [f"{name} {100 * weight:.0f} %" for weight, name in sorted(likely, reverse=True)]
    return worded("judged", families=", ".join(shares))

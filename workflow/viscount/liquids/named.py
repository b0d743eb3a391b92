"""A liquid known by its name alone: by its reference curve, or else by the regression on its structure."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from viscount.errors import InputError
from viscount.liquids.liquid import Doubt, Liquid
from viscount.messages import worded
from viscount.physics.base import Array
from viscount.predicting import constants
from viscount.predicting.default_model import Band, DefaultFit, bands, fit_default
from viscount.predicting.prediction import Prediction, Remarks, above_critical, bounded
from viscount.reference import structure
from viscount.reference.compound import Compound
from viscount.reference.compounds import look_up
from viscount.reference.curve import SLACK, Interval, ReferenceCurve
from viscount.series import Series

BY_STRUCTURE = "estimate from structure"
ESTIMATED_POINTS = 60


@dataclass(frozen=True, kw_only=True, eq=False)
class NamedLiquid(Liquid):
    """Its `series` is points of its known curve, which the default model continues a little beyond each end."""

    compound: Compound
    interval: Interval  # where no other source disagrees

    def at(self, temperature: Array) -> Prediction:
        prediction = bounded(self.series, temperature, self._band(temperature), self._objections(temperature))
        return replace(prediction, cautions=self._cautions(temperature, given=np.isfinite(prediction.value)))

    def _band(self, wanted: Array) -> Band:
        centre = self._on_curve(wanted)
        half_width = np.interp(wanted, self.series.temperature, self.half_widths)
        colder = (wanted < self.coldest) & (wanted >= self._lowest)
        hotter = (wanted > self.hottest) & (wanted <= self._highest)
        if colder.any() or hotter.any():
            continued = bands(self._continuations, [wanted[colder], wanted[hotter]])
            for beyond, band in zip((colder, hotter), continued, strict=True):
                centre[beyond] = band.centre
                half_width[beyond] = np.hypot(half_width[beyond], band.half_width)
        return Band(centre, half_width)

    @cached_property
    def half_widths(self) -> Array:
        """At each point of its series. It is wider where the sources disagree."""
        disagreement = np.ones(len(self.series.temperature))
        if self.compound.curve:
            disagreement = self.compound.curve.curves.get("disagreement", disagreement)
        return np.asarray(np.hypot(self.interval.half_width, np.log(disagreement)))

    def _on_curve(self, temperature: Array) -> Array:
        """ln viscosity, interpolated against 1/T."""
        return np.asarray(np.interp(-1 / temperature, -1 / self.series.temperature, np.log(self.series.viscosity)))

    @cached_property
    def _continuations(self) -> list[DefaultFit]:
        """The default model, fitted to the coldest quarter of the curve and to the hottest."""
        quarter = (self.hottest - self.coldest) / 4
        ends = []
        for start in (self.coldest, self.hottest - quarter):
            temperature = np.linspace(start, start + quarter, constants.END_POINTS)
            ends.append(Series("", temperature, np.exp(self._on_curve(temperature)), family="molecular"))
        return fit_default(ends)

    @property
    def reach(self) -> float:
        """The default model knows no metal, and an estimate is not worth continuing."""
        return constants.FARTHEST if self.compound.curve and self.compound.molecule else 1.0

    @property
    def _lowest(self) -> float:
        return self.coldest / self.reach - SLACK

    @property
    def _highest(self) -> float:
        short_of_critical = constants.CONTINUED_TO * self.compound.constants.critical_temperature
        return max(self.hottest, float(np.fmin(self.hottest * self.reach, short_of_critical))) + SLACK

    def _objections(self, wanted: Array) -> Remarks:
        melting = self.compound.melting_point
        frozen = wanted < melting / constants.FARTHEST
        if self.compound.curve:  # which may be of the supercooled liquid
            frozen &= wanted < self.coldest
        unknown = (wanted < self._lowest) | (wanted > self._highest)
        return above_critical(self.compound.constants.critical_temperature, wanted) | {
            worded("frozen", melting=melting): frozen,
            worded("unknown", lowest=self._lowest, highest=self._highest): unknown,
        }

    def _cautions(self, wanted: Array, given: Array) -> Remarks:
        melting, boiling = self.compound.melting_point, self.compound.boiling_point
        cautions = {
            worded("supercooled", melting=melting): given & (wanted < melting - constants.PHASE_SLACK),
            worded("boils", boiling=boiling): given & (wanted > boiling + constants.PHASE_SLACK),
        }
        return {text: applies for text, applies in cautions.items() if applies.any()}


def named_liquid(name: str) -> NamedLiquid:
    """Raises InputError if the name means no one substance, or one that we can say nothing of."""
    return liquid_of(look_up(name), name)


def liquid_of(compound: Compound, name: str, regression: structure.Regression | None = None) -> NamedLiquid:
    series = _known_series(name, compound, regression or structure.shipped_regression())
    interval = _usual_interval(compound)
    doubts = [Doubt("interval", worded("interval", basis=interval.basis), is_warning=False)]
    if not is_tested(compound):
        doubts.append(Doubt("inorganic", worded("inorganic"), is_warning=False))
    doubts += [
        Doubt("rejected", worded("rejected", value=": ".join(value)), is_warning=False) for value in compound.rejected
    ]
    identity = f"{compound.name}, CAS {compound.cas}" if compound.cas else compound.name
    return NamedLiquid(
        series=series,
        model=compound.curve.source if compound.curve else BY_STRUCTURE,
        source=worded("known", name=identity, coldest=series.temperature[0], hottest=series.temperature[-1]),
        doubts=tuple(doubts),
        taken_for=compound.name,
        compound=compound,
        interval=interval,
    )


def _known_series(name: str, compound: Compound, regression: structure.Regression) -> Series:
    if curve := compound.curve:
        return Series(name, curve.temperature, curve.curves["viscosity"], densities=curve.densities, family="molecular")
    if not (compound.molecule and compound.molecule.is_covered):
        why = f" We rejected {': '.join(compound.rejected[0])}." if compound.rejected else ""
        raise InputError(
            f"we have no curve for {compound.name} ({compound.cas}), and it is unlike the organic molecules that our "
            f"estimate knows.{why} Give a measurement, as in --point 40C=2cP"
        )
    coldest, hottest = np.multiply(structure.SPAN, structure.boiling_point(compound.molecule, regression))
    hottest = np.fmin(hottest, constants.ESTIMATED_TO * compound.constants.critical_temperature)
    # Just inside the span, so that rounding cannot put an end outside it.
    temperature = np.linspace(coldest + constants.SAME_END, hottest - constants.SAME_END, ESTIMATED_POINTS)
    return Series(
        name,
        temperature,
        np.exp(structure.ln_viscosity(compound.molecule, temperature, regression)),
    )


def ln_known(compound: Compound, at: Array, kinematic: bool = False) -> Array:
    """By its reference curve; NaN beyond that, and for a kinematic viscosity without a density."""
    if not compound.curve:
        return np.full(len(at), np.nan)
    viscosity = compound.curve.at("viscosity", at)
    return np.log(viscosity / compound.curve.at("density", at) if kinematic else viscosity)


def _usual_interval(compound: Compound) -> Interval:
    """Inside the range of its curve or of the regression."""
    curve = compound.curve
    if curve and curve.interval:
        return curve.interval
    if curve:
        grade = _grade(curve, bool(compound.confirmed_by))
        half_width = constants.CURVE_DOUBT[grade]
        return Interval(half_width, f"± {100 * half_width:.0f} %, {worded(grade)}")
    assert compound.molecule
    is_usual = (
        np.isfinite(compound.boiling_point) and max(compound.molecule.donors, compound.molecule.groups["ester"]) < 2
    )
    half_width = constants.STRUCTURE_DOUBT["usual" if is_usual else "hard"]
    return Interval(half_width, worded("estimated", factor=np.exp(half_width)))


def _grade(curve: ReferenceCurve, confirmed: bool) -> str:
    if curve.kind == "correlation":
        return "correlation"
    if confirmed:
        return "confirmed"
    return "perhaps estimated" if curve.kind == "chemsep" else "lone"


def is_tested(compound: Compound) -> bool:
    """Whether its interval is its own, or was set on liquids like it."""
    curve = compound.curve
    return bool(compound.molecule or (curve and (curve.interval or curve.kind == "correlation")))

"""Two parts with their rule, corrected by any measurements of their mixtures."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from viscount.conditions import Basis
from viscount.errors import InputError
from viscount.mixing.correction import Correction, fit_correction
from viscount.mixing.rule import Estimate, PairRule
from viscount.physics.base import Array
from viscount.physics.density import convert_viscosity


@dataclass(frozen=True)
class MeasuredMixtures:
    """Mixtures of one pair, in SI. `fraction` is that of its first part."""

    fraction: Array
    temperature: Array
    viscosity: Array
    basis: Basis
    kinematic: bool


@dataclass(frozen=True, eq=False)
class Binary:
    rule: PairRule
    points: Array  # measured, as `_for_the_rule` gives them
    correction: Correction | None

    @property
    def model(self) -> str:
        return f"{self.rule.model}, corrected by measurements" if self.correction else self.rule.model

    def estimate(self, fraction: Array, basis: Basis, temperature: Array) -> Estimate:
        estimate = self.rule.estimate(self.rule.on_its_basis(fraction, basis), temperature)
        return self.correction.applied(estimate, temperature) if self.correction else estimate

    def density(self, fraction: Array, basis: Basis, temperature: Array) -> Array:
        return self.rule.density(self.rule.on_its_basis(fraction, basis), temperature)


def binary_of(rule: PairRule, measurements: Sequence[MeasuredMixtures]) -> Binary:
    if not measurements:
        return Binary(rule, np.empty((3, 0)), None)
    points = np.hstack([_for_the_rule(rule, measured) for measured in measurements])
    return Binary(rule, points, fit_correction(rule, *points))


def _for_the_rule(rule: PairRule, measured: MeasuredMixtures) -> Array:
    """Three rows: the fraction, the temperature and ln viscosity, each as the rule takes or gives it."""
    fraction = rule.on_its_basis(measured.fraction, measured.basis)
    density = rule.density(fraction, measured.temperature)
    viscosity = convert_viscosity(
        measured.viscosity, density, kinematic=measured.kinematic, to_kinematic=rule.kinematic
    )
    if np.isnan(viscosity).all():
        kind = "kinematic" if rule.kinematic else "dynamic"
        raise InputError(f"we lack a density by which to convert the measured mixtures. Give them as {kind} values")
    return np.array([fraction, measured.temperature, np.log(viscosity)])

"""Correct any rule by the user's measurements of the mixture.

The rule's error in ln viscosity is a Gaussian process over the composition x and the temperature T, as large as the
rule's own uncertainty. With its model error m and its systematic errors s_k, all as half-widths, the covariance is

    k(a, b) = f_a f_b G(ΔT / L_T) [m_a m_b ((1 - c) G(Δx / L_long) + c G(Δx / L_short)) + Σ s_k,a s_k,b]
    G(d) = exp(-d² / 2),    f = 1 - |2 x - 1|^FADE_POWER

The factor f leaves the pure liquids alone. For n measurements with the residuals r and the noise σ, K = k + σ² I, and

    correction = k* K⁻¹ r
    variance factor    v = (ν + 4 rᵀ K⁻¹ r) / (ν + n)
    half-width²        min(v a² (f² h² - k* K⁻¹ k*ᵀ), max(v, 1) f² h²) + (1 - f²) (1 - f) h² + f² σ²

Here k* is the covariance of a state with the measurements, and h is the rule's half-width there. The size of the error
is itself uncertain, as in Student's distribution with ν = PRIOR_DEGREES: large residuals leave a wider interval. The 4
turns squared half-widths into variances, and a is AFTER_MEASUREMENTS. σ is the one of NOISES that has the greatest
posterior probability, ln p = -(ln det K + (ν + n) ln v) / 2 - NOISE_ODDS × its rank.
"""

from dataclasses import dataclass, replace

import numpy as np

from viscount.mixing import constants
from viscount.mixing.rule import Estimate, PairRule
from viscount.physics.base import Array
from viscount.predicting.constants import WIDTH_IN_DEVIATIONS


@dataclass(frozen=True)
class Correction:
    measured: Estimate  # the rule's, at each measurement
    temperature: Array
    residuals: Array  # r
    inverse: Array  # K⁻¹
    noise: float  # σ
    variance_factor: float  # v
    widening: float  # a

    @property
    def suspect_residual(self) -> float | None:
        """The residual that lies farthest outside the rule's interval, if any lies suspiciously far."""
        excess = np.abs(self.residuals) - self.measured.half_width
        return float(self.residuals[excess.argmax()]) if excess.max() > constants.SUSPECT_RESIDUAL else None

    def applied(self, estimate: Estimate, temperature: Array) -> Estimate:
        covariance = _covariance(estimate, temperature, self.measured, self.temperature)
        weights, fade = covariance @ self.inverse, _fade(estimate)
        prior = (fade * estimate.half_width) ** 2
        posterior = self.widening**2 * np.maximum(prior - np.sum(weights * covariance, axis=1), 0)
        variance = np.minimum(self.variance_factor * posterior, max(self.variance_factor, 1) * prior)
        variance += (estimate.half_width**2 - prior) * (1 - fade)
        return replace(
            estimate,
            centre=estimate.centre + weights @ self.residuals,
            systematic=estimate.systematic[:0],
            model_error=np.sqrt(variance + (fade * self.noise) ** 2),
        )


def fit_correction(rule: PairRule, fraction: Array, temperature: Array, ln_viscosity: Array) -> Correction | None:
    """The correction by some measurements; None if the rule has no value at any of them."""
    usable = np.flatnonzero(np.isfinite(rule.estimate(fraction, temperature).centre + ln_viscosity))
    if not usable.size:
        return None
    usable = usable[:: int(np.ceil(len(usable) / constants.MOST_MEASUREMENTS))]
    measured, temperature = rule.estimate(fraction[usable], temperature[usable]), temperature[usable]
    residuals = ln_viscosity[usable] - measured.centre
    covariance = _covariance(measured, temperature, measured, temperature)

    widening = constants.AFTER_MEASUREMENTS * (constants.IN_WATER if rule.has_water else 1)
    degrees = constants.PRIOR_DEGREES + len(residuals)
    candidates = []
    for rank, noise in enumerate(constants.NOISES):
        noisy = covariance + noise**2 * np.eye(len(residuals))
        inverse = np.linalg.inv(noisy)
        factor = (constants.PRIOR_DEGREES + WIDTH_IN_DEVIATIONS**2 * residuals @ inverse @ residuals) / degrees
        ln_odds = -(np.linalg.slogdet(noisy)[1] + degrees * np.log(factor)) / 2 - rank * constants.NOISE_ODDS
        candidates.append((ln_odds, Correction(measured, temperature, residuals, inverse, noise, factor, widening)))
        if len(residuals) <= constants.TERMS:  # so few cannot tell scatter from shape
            break
    return max(candidates, key=lambda candidate: candidate[0])[1]


def _covariance(rows: Estimate, row_temperature: Array, columns: Estimate, column_temperature: Array) -> Array:
    """The kernel k, in squared half-widths."""
    distance = np.subtract.outer(rows.composition, columns.composition)
    long_range, short_range = _gaussian(distance / constants.LONG_LENGTH), _gaussian(distance / constants.SHORT_LENGTH)
    in_composition = long_range + constants.SHORT_WEIGHT * (short_range - long_range)
    in_temperature = _gaussian(np.subtract.outer(row_temperature, column_temperature) / constants.TEMPERATURE_LENGTH)
    errors = np.outer(rows.model_error, columns.model_error) * in_composition + rows.systematic.T @ columns.systematic
    return np.asarray(errors * in_temperature * np.outer(_fade(rows), _fade(columns)))


def _gaussian(distance: Array) -> Array:
    return np.asarray(np.exp(-(distance**2) / 2))


def _fade(estimate: Estimate) -> Array:
    """The factor f."""
    return np.asarray(1 - np.minimum(np.abs(2 * estimate.composition - 1), 1) ** constants.FADE_POWER)

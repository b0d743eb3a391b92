"""Correct any rule by the user's measurements of the mixture.

The rule's error is a Gaussian process over composition and temperature, as large as the rule's own doubt. Its size is
itself in doubt, as in Student's distribution: measurements that the rule misses widely leave a wider interval.
"""

from dataclasses import dataclass, replace

import numpy as np

from viscount.mixing import constants
from viscount.mixing.rule import Estimate, Pair
from viscount.physics.base import Array
from viscount.predicting.constants import WIDTH_IN_DEVIATIONS


@dataclass(frozen=True)
class Correction:
    measured: Estimate  # the rule's, at each measurement
    temperature: Array
    misses: Array  # in ln viscosity
    inverse: Array  # of their covariance
    noise: float
    scale: float  # by which the measurements enlarge or shrink the variance
    widening: float  # of what they leave open

    @property
    def surprise(self) -> float:
        """The miss that lies farthest outside the rule's interval, if any lies suspiciously far; else 0."""
        excess = np.abs(self.misses) - self.measured.half_width
        return float(self.misses[excess.argmax()]) if excess.max() > constants.SURPRISE else 0.0

    def applied(self, found: Estimate, temperature: Array) -> Estimate:
        shared = _covariance(found, temperature, self.measured, self.temperature)
        weights = shared @ self.inverse
        correctable = (_fade(found) * found.half_width) ** 2
        left = self.widening**2 * np.maximum(correctable - np.sum(weights * shared, axis=1), 0)
        variance = np.minimum(self.scale * left, max(self.scale, 1) * correctable)
        variance += (found.half_width**2 - correctable) * _near_an_end(found)
        rough = np.sqrt(variance + (_fade(found) * self.noise) ** 2)
        return replace(found, centre=found.centre + weights @ self.misses, shifts=found.shifts[:0], rough=rough)


def correction(pair: Pair, share: Array, temperature: Array, ln_viscosity: Array) -> Correction | None:
    """None if the rule has no value at any of the measurements."""
    usable = np.flatnonzero(np.isfinite(pair.estimate(share, temperature).centre + ln_viscosity))
    if not usable.size:
        return None
    usable = usable[:: -(-len(usable) // constants.MOST_MEASUREMENTS)]
    measured, temperature = pair.estimate(share[usable], temperature[usable]), temperature[usable]
    misses = ln_viscosity[usable] - measured.centre
    covariance = _covariance(measured, temperature, measured, temperature)

    has_water = pair.first.is_water or pair.second.is_water
    widening = constants.AFTER_MEASUREMENTS * (constants.IN_WATER if has_water else 1)
    candidates = []
    for rank, noise in enumerate(constants.NOISES):
        noisy = covariance + noise**2 * np.eye(len(misses))
        inverse, degrees = np.linalg.inv(noisy), constants.TRUST + len(misses)
        scale = (constants.TRUST + WIDTH_IN_DEVIATIONS**2 * misses @ inverse @ misses) / degrees
        ln_odds = -(np.linalg.slogdet(noisy)[1] + degrees * np.log(scale)) / 2 - rank * constants.NOISE_ODDS
        candidates.append((ln_odds, Correction(measured, temperature, misses, inverse, noise, scale, widening)))
        if len(misses) <= constants.TERMS:  # so few cannot tell scatter from shape
            break
    return max(candidates, key=lambda candidate: candidate[0])[1]


def _covariance(rows: Estimate, row_temperature: Array, columns: Estimate, column_temperature: Array) -> Array:
    """In squared half-widths."""
    apart = np.subtract.outer(rows.place, columns.place)
    broad, fine = _bell(apart / constants.BROAD_LENGTH), _bell(apart / constants.FINE_LENGTH)
    rough = np.outer(rows.rough, columns.rough) * (broad + constants.FINE_SHARE * (fine - broad))
    warmth = _bell(np.subtract.outer(row_temperature, column_temperature) / constants.TEMPERATURE_LENGTH)
    return np.asarray((rough + rows.shifts.T @ columns.shifts) * warmth * np.outer(_fade(rows), _fade(columns)))


def _bell(distance: Array) -> Array:
    return np.asarray(np.exp(-(distance**2) / 2))


def _near_an_end(found: Estimate) -> Array:
    return np.asarray(np.minimum(np.abs(2 * found.place - 1), 1) ** constants.FADE_POWER)


def _fade(found: Estimate) -> Array:
    return np.asarray(1 - _near_an_end(found))

"""Straight lines and interpolation."""

import numpy as np

from viscount.physics.base import Array, Values


def fit_line(x: Array, y: Array, weight: Values = 1.0) -> tuple[Array, Array]:
    """Intercept and slope by weighted least squares, along the last axis of any stack of series."""
    weight = weight * np.ones(x.shape[-1])
    relative_weight = weight / weight.sum(-1, keepdims=True)
    x_mean, y_mean = (relative_weight * x).sum(-1), (relative_weight * y).sum(-1)
    spread = x - x_mean[..., None]
    slope = (relative_weight * spread * (y - y_mean[..., None])).sum(-1) / (relative_weight * spread**2).sum(-1)
    return np.asarray(y_mean - slope * x_mean), np.asarray(slope)


def interpolate(at: Values, x: Array, y: Array) -> Array:
    """Linear interpolation for ascending x, with the two end segments continued outward."""
    right = 1 + np.searchsorted(x[1:-1], at)
    slope = (y[right] - y[right - 1]) / (x[right] - x[right - 1])
    return np.asarray(y[right - 1] + slope * (at - x[right - 1]))

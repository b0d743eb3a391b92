"""The curve that is usual for a family, at a given level, slope and temperature.

With x = ln T from the middle of the data, the slope s = -d ln(eta) / dx follows

    s(x) = s(0) exp(-bend x + fade W^2 ln cosh(x / W)),    W = FADE_WIDTH.

Andrade's equation has a bend of 1, and Stoel's of -1. Those of Vogel, Walther and MYEGA have larger bends that fade
as it gets hotter. Every array has a row for each series.
"""

import numpy as np

from viscount.physics.base import CENTIPOISE, Array
from viscount.predicting.constants import FADE_WIDTH, QUADRATURE, WALTHER_OFFSET
from viscount.predicting.prior import Family

_NODES, _WEIGHTS = QUADRATURE.T


def scaled(family: Family, value: Array, trait: int) -> Array:
    """Level (0), ln slope (1) or ln T (2), in the family's own units, held to the span of its measured liquids."""
    centre, scale, lowest, highest = (family[key][trait] for key in ("centre", "scale", "lowest", "highest"))
    return np.asarray(np.clip((value - centre) / scale, lowest, highest))


def traits_of(family: Family, level: Array, slope: Array, middle: Array) -> Array:
    a, b, c = (scaled(family, value, i) for i, value in enumerate((level, np.log(np.maximum(slope, 0.1)), middle)))
    return np.concatenate([np.ones_like(a), a, b, c, a * a, a * b, b * b, a * c, b * c], 1)


def linear(traits: Array, coefficients: list[float]) -> Array:
    return np.asarray((traits[:, : len(coefficients)] * coefficients).sum(1, keepdims=True))


def usual_slope(family: Family, level: Array, middle: Array) -> Array:
    a, c = scaled(family, level, 0), scaled(family, middle, 2)
    return np.asarray(np.exp(linear(np.concatenate([np.ones_like(a), a, c, a * a, a * c, a**3], 1), family["slope"])))


def walther_shape(level: Array, slope: Array) -> tuple[Array, Array]:
    """The bend and the fade of Walther's equation, in which ln(eta + 0.7) goes as a power of T."""
    eta = np.exp(np.clip(level - np.log(CENTIPOISE), 0, 100))
    total, slope = eta + WALTHER_OFFSET, np.clip(slope, 0, 200)
    by_offset = WALTHER_OFFSET * slope / total
    bend = slope * eta / (total * np.log(total)) - by_offset
    return np.minimum(bend, 12), np.minimum(by_offset * (slope - bend), 12)


def steps_to(family: Family, place: Array, level: Array, slope: Array, middle: Array) -> tuple[Array, Array, Array]:
    """The integral of s(x) / s(0) up to each place, and its derivatives by the bend (negated) and by the fade."""
    traits, (own_bend, own_fade) = traits_of(family, level, slope, middle), walther_shape(level, slope)
    to_bend, to_fade, bend_to_fade = family["walther"]
    bend = linear(traits, family["bend"]) + to_bend * own_bend
    fade = linear(traits, family["fade"]) + to_fade * own_fade + bend_to_fade * own_bend
    nodes = place[..., None] * (_NODES + 1) / 2
    faded = FADE_WIDTH**2 * np.log(np.cosh(nodes / FADE_WIDTH))
    steps = np.exp(fade[..., None] * faded - bend[..., None] * nodes) * place[..., None] * _WEIGHTS / 2
    return steps.sum(2), (steps * nodes).sum(2), (steps * faded).sum(2)


def level_and_slope(drop: Array, y: Array, weight: Array) -> tuple[Array, Array]:
    """Of y = level - slope drop, by least squares."""
    share = weight / weight.sum(1, keepdims=True)
    mean = (share * drop).sum(1, keepdims=True)
    slope = -(share * (drop - mean) * y).sum(1, keepdims=True) / (share * (drop - mean) ** 2).sum(1, keepdims=True)
    return (share * y).sum(1, keepdims=True) + slope * mean, slope


def rough_traits(family: Family, x: Array, y: Array, weight: Array) -> Array:
    """From a straight line in ln T."""
    middle = x.mean(1, keepdims=True)
    return traits_of(family, *level_and_slope(x - middle, y, weight), middle)


def from_one_point(family: Family, x: Array, y: Array, query: Array) -> Array:
    """ln viscosity at ln T = query, on the curve of the usual slope through the point (x, y)."""
    slope = usual_slope(family, y, x)
    return np.asarray(y - slope * steps_to(family, query - x, y, slope, x)[0])

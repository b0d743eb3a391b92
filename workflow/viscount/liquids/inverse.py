"""The temperature, or the fraction, at which a liquid has a target viscosity. One search serves both.

An answer's interval is the stretch around it over which the liquid's own interval holds the target. That of a
concentration stops at saturation, unless the answer itself lies beyond.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property, partial

import numpy as np

from viscount.liquids.liquid import Liquid
from viscount.liquids.mixture import Mixture
from viscount.messages import Message
from viscount.notices import Notice, TemperatureSpan, Viscosity, notice
from viscount.physics.base import Array
from viscount.predicting import constants
from viscount.predicting.prediction import State, state_of
from viscount.units import Amount


class NoRootError(Exception):
    """The liquid does not have the target viscosity, or has it in a way that gives no answer."""

    def __init__(self, reason: Notice) -> None:
        super().__init__(reason.text())
        self.reason = reason


@dataclass(frozen=True)
class Root:
    """A temperature in K, or a fraction, with its interval. A bound is NaN where the interval is open."""

    value: float
    lower: float
    upper: float
    extrapolated: bool
    cautions: tuple[Notice, ...] = ()


def is_kinematic(target: Amount, liquid: Liquid) -> bool:
    """The kind of a target. A plain number is of the liquid's own kind."""
    return target.is_kinematic if target.unit else liquid.kinematic


def temperature_for(liquid: Liquid, target: Amount, pressure: float = np.nan) -> Root:
    """The temperature among the data, or else the nearest to them. Raises NoRootError if there is none, or several."""
    coldest, hottest = liquid.valid_range
    grid = np.geomspace(coldest / constants.INVERSE_REACH, hottest * constants.INVERSE_REACH, constants.INVERSE_STEPS)
    search = _Search(
        liquid, target, np.unique(np.append(grid, [coldest, hottest])), partial(state_of, pressure=pressure)
    )
    roots = search.roots()
    if not roots:
        reached = search.grid[np.isfinite(search.on_grid[0])]
        if not reached.size:
            raise NoRootError(search.why_withheld((coldest + hottest) / 2))
        raise NoRootError(notice(Message.OUT_OF_REACH, span=TemperatureSpan(float(reached[0]), float(reached[-1]))))
    distances = [max(coldest - root, root - hottest, 0) for root in roots]
    if distances.count(0) > 1:
        raise NoRootError(notice(Message.REACHED_TWICE))

    root = roots[int(np.argmin(distances))]
    (lower, is_open_below), (upper, is_open_above) = search.edge(root, upward=False), search.edge(root, upward=True)
    prediction = liquid.at(state_of(np.array([root]), pressure))
    cautions = list(prediction.cautions)
    if is_open_below or is_open_above:
        cautions.insert(0, notice(Message.OPEN_INTERVAL, side="colder" if is_open_below else "hotter"))
    return Root(
        root,
        np.nan if is_open_below else lower,
        np.nan if is_open_above else upper,
        extrapolated=min(distances) > constants.SAME_SOLUTION or _is_beyond_tested_pressure(liquid, root, pressure),
        cautions=tuple(cautions),
    )


def _is_beyond_tested_pressure(liquid: Liquid, temperature: float, pressure: float) -> bool:
    within_range = np.clip([temperature], *liquid.valid_range)
    return pressure > 0 and bool(liquid.at(state_of(within_range, pressure)).extrapolated[0])


def fractions_for(mixture: Mixture, temperature: float, target: Amount, pressure: float = np.nan) -> list[Root]:
    """The fractions of the first part: two where the curve has an extremum. Raises NoRootError if there is none."""
    grid = np.linspace(0, 1, constants.FRACTION_STEPS)
    search = _Search(mixture, target, grid, lambda fraction: mixture.state_at(fraction, temperature, pressure))
    excess = search.on_grid[0]
    if np.isnan(excess[1:-1]).all():
        raise NoRootError(search.why_withheld(0.5))
    if (excess == 0).all():
        return [Root(0.5, 0.0, 1.0, extrapolated=False, cautions=(notice(Message.EVERY_RATIO),))]
    if not (fractions := search.roots()):
        ends = target.in_si(temperature) * np.exp([np.nanmin(excess), np.nanmax(excess)])
        least, most = (Viscosity(si, target.unit, temperature) for si in ends.tolist())
        raise NoRootError(notice(Message.NO_RATIO, least=least, most=most))

    roots, below_saturation = [], replace(search, ends_at=Message.SUPERSATURATED)
    for fraction in fractions:
        prediction = mixture.at(search.state_at(np.array([fraction])))
        cautions, extrapolated = list(prediction.cautions), bool(prediction.extrapolated[0])
        if extrapolated:  # the released columns have no place for it
            cautions.append(notice(Message.EXTRAPOLATED_RATIO, percent=100 * fraction))
        within = search
        if all(caution.cause is not Message.SUPERSATURATED for caution in cautions):
            within = below_saturation
        (lower, _), (upper, _) = within.edge(fraction, upward=False), within.edge(fraction, upward=True)
        roots.append(Root(fraction, lower, upper, extrapolated, tuple(cautions)))
    return roots


@dataclass(frozen=True, eq=False)
class _Search:
    """A search along one variable: first over a grid, and then by linear interpolation on a finer one."""

    liquid: Liquid
    target: Amount
    grid: Array
    state_at: Callable[[Array], State]
    ends_at: Message | None = None  # a caution, under which a state counts as having no value

    def __post_init__(self) -> None:
        if is_kinematic(self.target, self.liquid) != self.liquid.kinematic and not self.liquid.has_density:
            kind, unit = ("kinematic", "cSt") if self.liquid.kinematic else ("dynamic", "cP")
            raise NoRootError(notice(Message.NO_DENSITY, kind=kind, unit=unit))

    def excess(self, positions: Array) -> Array:
        """ln(viscosity / target), with a row each for the curve and for the lower and upper bound of its interval."""
        state = self.state_at(positions)
        prediction = self.liquid.at(state, is_kinematic(self.target, self.liquid))
        excess = np.log(prediction.bounds) - np.log(self.target.in_si(state.temperature))
        for caution, applies in prediction.cautions.items():
            if caution.cause is self.ends_at:
                excess[:, applies] = np.nan
        return np.where(np.abs(excess) < constants.SAME_VISCOSITY, 0, excess)

    @cached_property
    def on_grid(self) -> Array:
        return self.excess(self.grid)

    def why_withheld(self, position: float) -> Notice:
        return next(iter(self.liquid.at(self.state_at(np.array([position]))).withheld), notice(Message.TOO_FAR))

    def roots(self) -> list[float]:
        roots = []
        for step in _crossings(self.on_grid[0]):
            fine = np.linspace(self.grid[step], self.grid[step + 1], constants.FINE_STEPS)
            excess = self.excess(fine)[0]
            fine_step = next(iter(_crossings(excess)), 0)
            roots.append(_zero_between(fine[fine_step : fine_step + 2], excess[fine_step : fine_step + 2]))
        return list(dict.fromkeys(roots))

    def edge(self, root: float, *, upward: bool) -> tuple[float, bool]:
        """The last position on one side of a root whose interval holds the target, and whether the values end there."""
        way = np.flatnonzero(self.grid > root) if upward else np.flatnonzero(self.grid < root)[::-1]
        positions = np.append(root, self.grid[way])
        exits = np.flatnonzero(~(_outside(self.on_grid[:, way]) <= 0))
        if not exits.size:
            return float(positions[-1]), True
        fine = np.linspace(positions[exits[0]], positions[exits[0] + 1], constants.FINE_STEPS)
        outside = _outside(self.excess(fine))
        step = int(np.argmax(~(outside <= 0)))
        if not step:
            return float(fine[0]), False
        return _zero_between(fine[step - 1 : step + 1], outside[step - 1 : step + 1]), bool(np.isnan(outside[step]))


def _outside(excess: Array) -> Array:
    """How far the target lies outside the interval, in ln viscosity. It is negative inside."""
    _, lower, upper = excess
    return np.asarray(np.maximum(lower, -upper))


def _crossings(values: Array) -> list[int]:
    """The steps over which the values change their sign, or reach or leave 0."""
    changes = (np.sign(values[:-1]) != np.sign(values[1:])) & np.isfinite(values[:-1] + values[1:])
    return [int(step) for step in np.flatnonzero(changes)]


def _zero_between(positions: Array, values: Array) -> float:
    """The zero by linear interpolation; the first position if the second has no value."""
    if np.isnan(values[1]) or values[0] == values[1]:
        return float(positions[0])
    return round(float(positions[0] + (positions[1] - positions[0]) * values[0] / (values[0] - values[1])), 12)

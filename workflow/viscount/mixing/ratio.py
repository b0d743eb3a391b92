"""The shares at which two parts have a given viscosity. An interval is where the band holds that viscosity."""

from dataclasses import dataclass

import numpy as np

from viscount.errors import InputError
from viscount.liquids.mixture import Mixture
from viscount.mixing.constants import REFINING_STEPS, SAME_SHARE, SEARCH_STEPS
from viscount.mixing.wording import worded
from viscount.physics.base import Array
from viscount.units import Amount


@dataclass(frozen=True)
class Ratio:
    """Shares of the first part."""

    share: float
    lower: float
    upper: float
    cautions: list[str]


@dataclass(frozen=True)
class _Search:
    mixture: Mixture
    temperature: float
    target: Amount

    def excess(self, share: Array) -> Array:
        """ln(viscosity / target), with a row each for the curve and the lower and the upper edge of its band."""
        mixture, temperature = self.mixture.with_share(share), np.full(len(share), self.temperature)
        found = mixture.at(temperature)
        ln_target = np.full(len(share), np.log(self.target.in_si(self.temperature)))
        if is_kinematic(self.target, mixture) != mixture.series.kinematic:
            ln_density = np.log(mixture.density(temperature))
            ln_target += -ln_density if mixture.series.kinematic else ln_density
        excess = np.log([found.value, found.lower, found.upper]) - ln_target
        return np.where(np.abs(excess) < SAME_SHARE, 0, excess)

    def root(self, start: float, end: float) -> float:
        fine = np.linspace(start, end, REFINING_STEPS)
        excess = self.excess(fine)[0]
        step = next(iter(_crossings(excess)), 0)
        return _zero_between(fine[step : step + 2], excess[step : step + 2])

    def edge(self, root: float, end: float) -> float:
        """Going from a root towards an end, the last share whose band holds the target."""
        for steps in (SEARCH_STEPS, REFINING_STEPS):
            way = np.linspace(root, end, steps)
            _, lower, upper = self.excess(way)
            outside = np.maximum(lower, -upper)
            step = int(np.argmax(~(outside <= 0)))
            if not step:
                return float(way[-1] if outside[0] <= 0 else root)
            root, end = way[step - 1 : step + 1]
        return _zero_between(way[step - 1 : step + 1], outside[step - 1 : step + 1])


def is_kinematic(target: Amount, mixture: Mixture) -> bool:
    """A plain number is of the mixture's own kind."""
    return target.is_kinematic if target.unit else mixture.series.kinematic


def ratios_for(mixture: Mixture, temperature: float, target: Amount) -> list[Ratio]:
    """Two where the curve has a maximum or a minimum. Raises InputError if there is none."""
    if is_kinematic(target, mixture) != mixture.series.kinematic and mixture.series.densities is None:
        own = (
            "kinematic, so ask in a unit such as cSt"
            if mixture.series.kinematic
            else "dynamic, so ask in one such as cP"
        )
        raise InputError(f"no density is known, and its viscosities are {own}")
    search, grid = _Search(mixture, temperature, target), np.linspace(0, 1, SEARCH_STEPS)
    excess = search.excess(grid)[0]
    if np.isnan(excess).all():
        raise InputError(next(iter(mixture.with_share(np.array([0.5])).at(np.array([temperature])).withheld)))
    roots = [search.root(grid[step], grid[step + 1]) for step in _crossings(excess)]
    if not roots:
        least, most = (f"{target.number * np.exp(end(excess)):.3g} {target.symbol}" for end in (np.nanmin, np.nanmax))
        raise InputError(worded("no ratio", least=least.strip(), most=most.strip()))
    ratios = []
    for root in dict.fromkeys(roots):
        cautions = list(mixture.with_share(np.array([root])).at(np.array([temperature])).cautions)
        ratios.append(Ratio(root, search.edge(root, 0), search.edge(root, 1), cautions))
    return ratios


def _crossings(values: Array) -> list[int]:
    """The steps over which the values change their sign, or reach or leave 0."""
    changes = (np.sign(values[:-1]) != np.sign(values[1:])) & np.isfinite(values[:-1] + values[1:])
    return [int(step) for step in np.flatnonzero(changes)]


def _zero_between(shares: Array, values: Array) -> float:
    """By linear interpolation; the first share if the second has no value."""
    if np.isnan(values[1]) or values[0] == values[1]:
        return float(shares[0])
    return round(float(shares[0] + (shares[1] - shares[0]) * values[0] / (values[0] - values[1])), 12)

"""One liquid's measurements."""

from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import dataclass, fields, replace
from functools import cached_property
from typing import Any

import numpy as np

from viscount.conditions import Condition, Conditions
from viscount.physics.base import Array
from viscount.physics.density import DensityCurve

TYPICAL_DENSITY = 1e3  # kg/m3; stands in where a kinematic viscosity has no density, and only to choose a shape
SAME_TEMPERATURE = 1e-4  # relative: 0.03 K at room temperature
NARROWEST_SWEEP = 0.003  # in ln T, about 1 K; points within it are replicates, however many they are


@dataclass(frozen=True)
class Series:
    """Viscosity (Pa s, or m2/s if kinematic) against ascending temperature (K).

    `uncertainty` is relative. `densities` has two rows, K and kg/m3, and is kept whole in a part of the series.
    The units are the symbols of those in which the user gave it, and serve only to show results.
    `name` is a label for display. It is the `substance`, with those of the conditions that tell it from its fellows.
    """

    name: str
    temperature: Array
    viscosity: Array
    kinematic: bool = False
    uncertainty: Array | None = None
    densities: Array | None = None
    cas: str = ""
    family: str = ""
    temperature_unit: str = ""
    viscosity_unit: str = ""
    substance: str = ""
    conditions: Conditions = ()
    pressure: Array | None = None  # Pa, of each point; NaN where it is not stated

    def stored(self) -> dict[str, Any]:
        return {field.name: getattr(self, field.name) for field in fields(self)}

    @classmethod
    def from_stored(cls, stored: dict[str, Any]) -> "Series":
        conditions = tuple(Condition(*condition) for condition in stored.get("conditions", ()))
        stored = stored | {"conditions": conditions}
        arrays: dict[str, Any] = {key: np.array(v, float) for key, v in stored.items() if isinstance(v, list)}
        series = cls(**stored | arrays)
        temperature, viscosity = series.temperature, series.viscosity
        in_order = (np.diff(temperature) >= 0).all() and series.weight.shape == viscosity.shape == temperature.shape
        in_order &= series.pressure is None or series.pressure.shape == temperature.shape
        if not (in_order and (temperature > 0).all() and (viscosity > 0).all() and series.temperatures > 1):
            raise ValueError(f"the measurements of '{series.name}' are not positive, in order and of one length")
        return series

    @cached_property
    def weight(self) -> Array:
        """Scaled so that a typical point has 1."""
        if self.uncertainty is None:
            return np.ones(len(self.temperature))
        return np.asarray((self.typical_uncertainty / self.uncertainty) ** 2)

    @cached_property
    def typical_uncertainty(self) -> float:
        return 0.0 if self.uncertainty is None else float(np.median(self.uncertainty))

    @cached_property
    def level(self) -> Array:
        """The number of each point's temperature. Replicates share one."""
        return np.concatenate([[0], np.cumsum(np.diff(np.log(self.temperature)) > self._resolution)])

    @property
    def _resolution(self) -> float:
        # A dense sweep has no gap as large as the usual one, and is still no set of replicates.
        span = np.log(self.temperature[-1] / self.temperature[0])
        if span > NARROWEST_SWEEP:
            return float(min(SAME_TEMPERATURE, span / len(self.temperature) / 2))
        return SAME_TEMPERATURE

    @property
    def temperatures(self) -> int:
        return int(self.level[-1]) + 1

    def mean_of_replicates(self, values: Array) -> Array:
        """For each point, the mean of the values at its temperature."""
        means = np.bincount(self.level, values) / np.bincount(self.level)
        return np.asarray(means[self.level])

    @property
    def told_family(self) -> str:
        """The family that the user named, as a prior spells it, if it is one of a prior's families."""
        return self.family.strip().lower()

    def widened(self) -> Array:
        """The two temperatures a quarter of the span beyond the ends: as far as a curve is commonly asked."""
        ends = self.temperature[[0, -1]]
        return np.asarray(ends * (ends / ends[::-1]) ** 0.25)

    def part(self, chosen: Array) -> "Series":
        return replace(
            self,
            temperature=self.temperature[chosen],
            viscosity=self.viscosity[chosen],
            uncertainty=None if self.uncertainty is None else self.uncertainty[chosen],
            pressure=None if self.pressure is None else self.pressure[chosen],
        )

    def thinned(self, most: int) -> "Series":
        """The series with at most so many of its points, evenly spread."""
        count = len(self.temperature)
        return self if count <= most else self.part(np.linspace(0, count - 1, most).round().astype(int))

    def condensed(self, most: int) -> tuple[Array, Array, Array]:
        """Temperature, ln viscosity and weight. A long series is averaged in `most` equal steps of temperature."""
        temperature, y, weight = self.temperature, np.log(self.viscosity), self.weight
        if len(y) <= most:
            return temperature, y, weight
        way_across = (temperature - temperature[0]) / np.ptp(temperature)
        _, step = np.unique((way_across * (most - 1)).round(), return_inverse=True)
        total = np.bincount(step, weight)
        return np.bincount(step, weight * temperature) / total, np.bincount(step, weight * y) / total, total

    @cached_property
    def density_curve(self) -> DensityCurve | None:
        return None if self.densities is None else DensityCurve.through(self.densities[0], self.densities[1])


def padded_length(length: int, least: int) -> int:
    """The next power of two. Padding to a few lengths makes few batches."""
    return max(least, 1 << (length - 1).bit_length())


def batches(shapes: Sequence[Hashable], most: Callable[[Any], int]) -> Iterator[list[int]]:
    """The positions of equal shapes, so that they can be stacked; `most` bounds a batch's memory."""
    groups: dict[Hashable, list[int]] = {}
    for position, shape in enumerate(shapes):
        groups.setdefault(shape, []).append(position)
    for shape, positions in groups.items():
        size = max(1, most(shape))
        yield from (positions[start : start + size] for start in range(0, len(positions), size))

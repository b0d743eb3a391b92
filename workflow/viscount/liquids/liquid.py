"""A liquid: what points, a file, an export or a name becomes. It is fitted once, and all else only asks it."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self

from viscount.messages import worded
from viscount.physics.base import Array
from viscount.predicting.prediction import Prediction
from viscount.series import Series


@dataclass(frozen=True)
class Doubt:
    """A reason to distrust a liquid's values. One that is no warning is only mentioned beside its source."""

    kind: str  # a key of WORDING
    text: str
    is_warning: bool = True


def doubt(kind: str, **values: str | float) -> Doubt:
    return Doubt(kind, worded(kind, **values))


@dataclass(frozen=True, kw_only=True, eq=False)
class Liquid(ABC):
    series: Series  # the points that it rests on, with its name and conditions
    model: str  # as the column of that name gives it
    source: str  # which family it was taken for, or which compound
    doubts: tuple[Doubt, ...]
    taken_for: str = ""  # the substance or the grade that its name was taken to mean

    @abstractmethod
    def at(self, temperature: Array) -> Prediction:
        """Its viscosity at any temperatures, in K."""

    @classmethod
    def each_at(cls, liquids: Sequence[Self], temperatures: Sequence[Array]) -> list[Prediction]:
        """The same as asking each in turn. A kind of liquid that is faster in company overrides it."""
        return [liquid.at(wanted) for liquid, wanted in zip(liquids, temperatures, strict=True)]

    @property
    def name(self) -> str:
        return self.series.name

    @property
    def coldest(self) -> float:
        """With `hottest`, the range outside which a value is extrapolated."""
        return float(self.series.temperature[0])

    @property
    def hottest(self) -> float:
        return float(self.series.temperature[-1])

    @property
    def warnings(self) -> list[str]:
        return [doubt.text for doubt in self.doubts if doubt.is_warning]

    @property
    def note(self) -> str:
        return "; ".join([self.source, *(doubt.text for doubt in self.doubts if not doubt.is_warning)])


def predict_each(liquids: Sequence[Liquid], temperatures: Sequence[Array]) -> list[Prediction]:
    """For liquids of any kinds, each at its own temperatures."""
    found: dict[int, Prediction] = {}
    for kind in dict.fromkeys(type(liquid) for liquid in liquids):
        own = [position for position, liquid in enumerate(liquids) if type(liquid) is kind]
        found |= zip(own, kind.each_at([liquids[i] for i in own], [temperatures[i] for i in own]), strict=True)
    return [found[position] for position in range(len(liquids))]

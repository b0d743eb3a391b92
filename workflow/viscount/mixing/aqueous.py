"""A solute in water, by its published correlation."""

from dataclasses import dataclass

import numpy as np

from viscount.liquids.exact import AnchoredLiquid
from viscount.liquids.measured import MeasuredLiquid
from viscount.mixing import constants
from viscount.mixing.rule import Estimate, Pair
from viscount.mixing.wording import worded
from viscount.physics.base import ICE_POINT, ROOM, Array
from viscount.predicting.prediction import Remarks
from viscount.reference.curve import SLACK
from viscount.reference.solution import Solution

BOILING_WATER = ICE_POINT + 100


@dataclass(frozen=True, eq=False)
class AqueousPair(Pair):
    """By mass. Either part may be the water."""

    solution: Solution

    @property
    def model(self) -> str:
        return self.solution.source

    @property
    def source(self) -> str:
        return worded("solution", percent=100 * self.solution.doubt.max(), basis=self.solution.basis)

    def estimate(self, share: Array, temperature: Array) -> Estimate:
        solution, dissolved = self.solution, self._dissolved(share)
        centre = solution.ln_viscosity_at(dissolved, temperature)
        coldest, hottest = (solution.of_share(end, dissolved) for end in (solution.coldest, solution.hottest))
        published = np.clip(temperature, coldest, hottest)
        continued = constants.CONTINUED_DOUBT * (centre - solution.ln_viscosity_at(dissolved, published))
        added, of_the_ends = self._at_the_ends(dissolved, temperature)
        last = solution.shares[-1]
        return Estimate(
            centre + added,
            place=dissolved / (last if solution.reaches_the_solute else constants.OPEN_END * last),
            shifts=np.array([continued, of_the_ends]),
            rough=solution.of_share(solution.doubt, dissolved),
            extrapolated=(np.abs(published - temperature) > SLACK) | (dissolved > solution.richest),
            withheld=_objections(solution, dissolved, temperature),
            cautions=_cautions(solution, dissolved, temperature),
        )

    def density(self, share: Array, temperature: Array) -> Array:
        solution, dissolved = self.solution, self._dissolved(share)
        shrinking = np.exp(-solution.of_share(solution.expansion, dissolved) * (temperature - ROOM))
        return np.asarray(solution.of_share(solution.density, dissolved) * shrinking)

    def _dissolved(self, share: Array) -> Array:
        return 1 - share if self.first.is_water else share

    def _at_the_ends(self, dissolved: Array, temperature: Array) -> tuple[Array, Array]:
        """What must be added for the curve to end at each pure liquid's own value, and that liquid's doubt.

        One that the user measured counts all along the curve. A named solute counts only among its rich solutions.
        """
        added, doubt = np.zeros((2, len(dissolved)))
        for part in (self.first, self.second):
            is_measured = isinstance(part.liquid, AnchoredLiquid | MeasuredLiquid)
            if (part.is_water and is_measured) or (not part.is_water and self.solution.reaches_the_solute):
                end = np.full(len(dissolved), 0.0 if part.is_water else 1.0)
                weight = np.maximum(1 - np.abs(dissolved - end) / (1 if is_measured else constants.RICH_SPAN), 0)
                pure = part.at(temperature, kinematic=False)
                added += weight * np.nan_to_num(np.log(pure.value) - self.solution.ln_viscosity_at(end, temperature))
                doubt += weight * np.nan_to_num(np.log(pure.upper / pure.value))
        return added, doubt


def _objections(solution: Solution, dissolved: Array, temperature: Array) -> Remarks:
    freezing, saturation = solution.of_share(solution.freezing, dissolved), solution.saturation(temperature)
    frozen = (temperature < freezing - constants.FREEZING_SLACK) & (dissolved <= solution.freezing_known_to)
    too_rich = dissolved > solution.shares[-1]
    saturated = (dissolved > constants.MOST_SUPERSATURATED * saturation) | (too_rich & (dissolved > saturation))
    lowest, highest = solution.temperatures[[0, -1]]
    unknown = (temperature < lowest - SLACK) | (temperature > highest + SLACK)
    return {
        worded("frozen", freezing=_span(freezing[frozen], "K")): frozen,
        worded("saturated", name=solution.name, solubility=_span(100 * saturation[saturated], "%")): saturated,
        worded("too rich", name=solution.name, percent=100 * solution.richest): too_rich,
        worded("too hot or cold", lowest=lowest, highest=highest, name=solution.name): unknown,
    }


def _cautions(solution: Solution, dissolved: Array, temperature: Array) -> Remarks:
    freezing, saturation = solution.of_share(solution.freezing, dissolved), solution.saturation(temperature)
    cold, rich = temperature < freezing - constants.FREEZING_SLACK, dissolved > saturation
    return {
        worded("may freeze", freezing=_span(freezing[cold], "K")): cold,
        worded("supersaturated", solubility=_span(100 * saturation[rich], "%")): rich,
        worded("under pressure"): temperature > BOILING_WATER + SLACK,
    }


def _span(values: Array, unit: str) -> str:
    ends = (values.min(), values.max()) if values.size else ()
    return f"{' to '.join(dict.fromkeys(f'{end:.3g}' for end in ends))} {unit}"

"""Ask each mixture for its viscosities or for its ratios, and lay the answers out as columns."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from viscount.asking.answer import PARTS, about_prediction, unit_suffix
from viscount.asking.remarks import report
from viscount.errors import InputError
from viscount.liquids.mixture import Mixture
from viscount.liquids.oil_trade import blend_index, by_refutas
from viscount.liquids.recipes import Recipe
from viscount.mixing.ratio import Ratio, is_kinematic, ratios_for
from viscount.physics.base import Array
from viscount.units import Amount

NO_RATIO = Ratio(math.nan, math.nan, math.nan, [])


@dataclass(frozen=True)
class Asked:
    recipe: Recipe
    mixture: Mixture | InputError
    temperature: Array
    rows: Sequence[int]  # of the answer


@dataclass(frozen=True)
class MixRows:
    """`columns` are in SI, by their released names. Each other field has an entry for each row, and NaN for none."""

    columns: dict[str, Any]
    mixtures: list[Mixture | None]
    share: Array  # of the first part
    temperature: Array  # K; a stand-in where none was asked for
    density: Array
    refutas: Array  # for a blend of oils
    viscosity_index: Array

    @property
    def is_inverse(self) -> bool:
        return "fraction" in self.columns

    @property
    def notes(self) -> dict[str, str]:
        return {mixture.name: mixture.note for mixture in dict.fromkeys(filter(None, self.mixtures))}


def at_states(asked: Sequence[Asked]) -> MixRows:
    """The rows keep their order, and are empty where there is no answer."""
    count = sum(len(own.rows) for own in asked)
    kinds = sorted({unit_suffix(own.mixture.series) for own in asked if isinstance(own.mixture, Mixture)})
    values = {f"{part}_{suffix}": np.full(count, np.nan) for suffix in kinds for part in PARTS}
    names, models, mixtures = np.full((3, count), None)
    share, temperature, density, refutas, index = np.full((5, count), np.nan)
    extrapolated, remarks = np.ones(count, bool), []
    for own in asked:
        rows, mixture = list(own.rows), own.mixture
        shares = np.broadcast_to(own.recipe.shares, (len(own.recipe.parts), len(rows)))
        names[rows], models[rows] = [_label(own.recipe, column) for column in shares.T.tolist()], ""
        share[rows], temperature[rows] = shares[0], own.temperature
        if isinstance(mixture, InputError):
            remarks.append(f"'{own.recipe.name}' has no value: {mixture}")
            continue
        found = mixture.at(own.temperature)
        for part, numbers in zip(PARTS, (found.value, found.lower, found.upper), strict=True):
            values[f"{part}_{unit_suffix(mixture.series)}"][rows] = numbers
        mixtures[rows], models[rows], extrapolated[rows] = mixture, mixture.model, found.extrapolated
        if mixture.series.densities is not None:
            density[rows] = mixture.density(own.temperature)
        refutas[rows], index[rows] = by_refutas(mixture, own.temperature), blend_index(mixture)
        remarks += [*about_prediction(mixture, own.temperature, found), *_warnings(mixture)]
    report(remarks, answered=any(np.isfinite(numbers).any() for numbers in values.values()))
    columns = {"mixture": list(names), "temperature_K": temperature, **values, "model": list(models)}
    return MixRows(
        columns | {"extrapolated": extrapolated}, list(mixtures), share, temperature, density, refutas, index
    )


def for_targets(asked: Asked, targets: Sequence[Amount]) -> MixRows:
    """A row for each solution, and an empty one where there is none."""
    mixture = asked.mixture
    assert isinstance(mixture, Mixture)
    found, remarks = [], []
    for kelvin in asked.temperature.tolist():
        for target in targets:
            try:
                ratios = ratios_for(mixture, kelvin, target)
            except InputError as error:
                ratios = [NO_RATIO]
                remarks.append(f"'{mixture.name}' has no share for {target}{_at(asked, kelvin)}: {error}")
            found += [(kelvin, target, ratio) for ratio in ratios]
            remarks += [f"'{mixture.name}'{_at(asked, kelvin)}: {text}" for ratio in ratios for text in ratio.cautions]
    report([*dict.fromkeys(remarks), *_warnings(mixture)], answered=any(own is not NO_RATIO for *_, own in found))

    temperature = np.array([kelvin for kelvin, _, _ in found])
    share, lower, upper = np.array([(ratio.share, ratio.lower, ratio.upper) for *_, ratio in found]).T
    viscosity = np.array([target.in_si(kelvin) for kelvin, target, _ in found])
    kinematic = np.array([is_kinematic(target, mixture) for _, target, _ in found])
    viscosities = {"viscosity_Pa_s": ~kinematic, "viscosity_m2_s": kinematic}
    columns = {
        "mixture": [mixture.name for _ in found],
        "temperature_K": temperature,
        **{name: np.where(chosen, viscosity, np.nan) for name, chosen in viscosities.items() if chosen.any()},
        "fraction": share,
        "lower_fraction": lower,
        "upper_fraction": upper,
        "model": [mixture.model for _ in found],
    }
    solved = mixture.with_share(np.nan_to_num(share))
    density, index = (
        np.where(np.isnan(share), np.nan, own) for own in (solved.density(temperature), blend_index(solved))
    )
    return MixRows(columns, [mixture for _ in found], share, temperature, density, np.full(len(found), np.nan), index)


def _at(asked: Asked, kelvin: float) -> str:
    """Lone viscosities need no temperature."""
    return "" if all(part.viscosity for part in asked.recipe.parts) else f" at {kelvin:g} K"


def _label(recipe: Recipe, shares: Sequence[float]) -> str:
    return " + ".join(f"{100 * share:.6g}% {part.liquid}" for part, share in zip(recipe.parts, shares, strict=True))


def _warnings(mixture: Mixture) -> Iterator[str]:
    return (f"'{mixture.name}': {text}" for text in mixture.warnings)

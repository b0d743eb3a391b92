"""Learn reference/solution_fits.json: the fits to measured solutions, their trends, and the dilute estimate."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.polynomial.chebyshev import chebvander
from scipy.optimize import least_squares

from viscount.errors import InputError
from viscount.learning.measured_states import BRINES, ETHANOLAMINE, HANDBOOK, OTHER_SOLUTES, System
from viscount.learning.regression import robust_fit
from viscount.physics.base import ICE_POINT, ROOM, Array
from viscount.reference import dilute
from viscount.reference.compound import Compound
from viscount.reference.compounds import look_up
from viscount.reference.molecules import recorded_molecule
from viscount.reference.solution import WATER, Solution
from viscount.reference.solution_fits import SOLUTE_EXPANSION, SolutionFit, SolutionFits, with_trend
from viscount.reference.substance import HOTTEST_MELTING

SOURCES = {HANDBOOK: "our fit to the CRC Handbook", ETHANOLAMINE: "our fit to Amundsen and others (2009)"}
AND_A_PAIR = " and to measured mixtures"
SPAN_FOR_A_TREND = 30.0  # K
MOST_TERMS = 8  # of a series, and at most one for every two measurements
CLOSE_VISCOSITY, CLOSE_DENSITY = 0.01, 0.002  # mean residuals up to which a published correlation is left as it is
GROWTH_AWAY_FROM_ROOM = 4.0  # per cent; what a measured solute's interval allows for its other temperatures
TREND_TEMPERATURES = ICE_POINT + np.array([5.0, 35.0, 50.0, 65.0])
TREND_FRACTIONS = np.array([0.25, 0.5, 0.75])  # of a correlation's highest
FITTED_SPREAD = 4.0  # times a fit's root mean square residual: twice for 95 %, and twice for the fractions between
SIGNIFICANT_DIGITS = 5


@dataclass(frozen=True)
class TrendExample:
    """A published correlation's ln(η / η_water) at some states, and at their fractions at 20 °C."""

    solution: Solution
    fraction: Array
    temperature: Array
    at_room: Array
    relative: Array

    @property
    def kind(self) -> str:
        return trend_kind(self.solution.cas, is_electrolyte=self.solution.is_electrolyte)

    @property
    def terms(self) -> Array:
        return np.asarray(np.column_stack([self.at_room, self.fraction]) * water_change(self.temperature)[:, None])


def trend_kind(cas: str, *, is_electrolyte: bool) -> str:
    """An alcohol with one hydroxyl thickens water far more when cold than a sugar or a glycol does."""
    if is_electrolyte:
        return "electrolyte"
    molecule = recorded_molecule(cas)
    return "alcohol" if molecule and molecule.hydroxyls == molecule.donors == 1 else "other"


def water_change(temperature: Array) -> Array:
    return np.asarray(_ln_water(temperature) - _ln_water(np.array([ROOM])))


def trend_examples(published: Mapping[str, Solution]) -> list[TrendExample]:
    """Each correlation that covers 20 °C, at those of some other temperatures that it covers too."""
    examples = []
    for solution in published.values():
        grid = np.meshgrid(TREND_FRACTIONS * solution.highest_fraction, TREND_TEMPERATURES)
        fraction, temperature = (values.ravel() for values in grid)
        coldest, hottest = (solution.at_fraction(end, fraction) for end in (solution.coldest, solution.hottest))
        inside = (coldest <= np.minimum(temperature, ROOM)) & (hottest >= np.maximum(temperature, ROOM))
        if inside.any():
            fraction, temperature, room = fraction[inside], temperature[inside], np.full(inside.sum(), ROOM)
            at_room, relative = (solution.ln_viscosity_at(fraction, at) - _ln_water(at) for at in (room, temperature))
            examples.append(TrendExample(solution, fraction, temperature, at_room, relative))
    return examples


def learn_trends(examples: Sequence[TrendExample]) -> dict[str, list[float]]:
    trends = {}
    for kind in ("electrolyte", "alcohol", "other"):
        chosen = [example for example in examples if example.kind == kind]
        y = np.concatenate([example.relative - example.at_room for example in chosen])
        terms = np.concatenate([example.terms for example in chosen])
        trends[kind] = _rounded(robust_fit(terms, y, np.ones(len(y)), l2_penalty=0.0, typical_residual=0.03))
    return trends


def learn_fits(
    systems: Sequence[System],
    published: Mapping[str, Solution],
    electrolytes: Mapping[str, bool],
    measured_elsewhere: Collection[str],
) -> SolutionFits:
    """The fits for those of the solutes in `electrolytes` that have no correlation, or one that falls short.

    A correlation for a solute that was `measured_elsewhere` too has more behind it than the handbook, and is only
    continued.
    """
    trends, fits, percents = learn_trends(trend_examples(published)), {}, {}
    elsewhere = {*measured_elsewhere, *(cas for system in systems if system.kind == BRINES for cas in system.parts)}
    for system in systems:
        cas = system.parts[0]
        if system.kind not in SOURCES or cas not in electrolytes:
            continue
        solution = published.get(cas)
        of_viscosity, of_density = _residuals(system, solution) if solution else (np.full(1, np.inf),) * 2
        is_close = of_viscosity.mean() < CLOSE_VISCOSITY and of_density.mean() < CLOSE_DENSITY
        corrects = not is_close and cas not in elsewhere
        if corrects or (solution and solution.highest_fraction < _highest(system, system.viscosity)):
            fits[cas] = _fit(system, trends[trend_kind(cas, is_electrolyte=electrolytes[cas])], corrects=corrects)
        if cas not in measured_elsewhere:
            largest = 100 * of_viscosity.max()
            if corrects:
                largest = 100 * FITTED_SPREAD * _fit_residual(system, fits[cas])
            percents[cas] = round(float(np.hypot(largest, GROWTH_AWAY_FROM_ROOM)), 1)
    return SolutionFits(fits, percents, trends, learn_dilute(systems))


def learn_dilute(systems: Sequence[System]) -> dict[str, list[float]]:
    """The constants of dilute.py. Each neutral organic solid that was measured alone in water counts once."""
    viscosity_rows, volume_rows = [], []
    for system in systems:
        if solid := dilute_solid(system):
            assert solid.molecule
            near = system.part((system.fractions[0] <= dilute.MOST_DILUTE) & np.isfinite(system.viscosity))
            fraction, relative = near.fractions[0], np.log(near.viscosity) - _ln_water(near.temperature)
            ratio = fraction / (1 - fraction)
            viscosity_rows.append([*dilute.viscosity_terms(solid.molecule), relative @ ratio / (ratio @ ratio)])
            volume = np.nansum(_solute_volume(near) * fraction) / (fraction @ fraction)
            volume_rows.append([*dilute.volume_terms(solid.molecule), volume])
    tables = {"viscosity": np.array(viscosity_rows), "volume": np.array(volume_rows)}
    return {name: _rounded(np.linalg.lstsq(rows[:, :-1], rows[:, -1])[0]) for name, rows in tables.items()}


def dilute_solid(system: System) -> Compound | None:
    """Its solute, if that is alone in water, and is a neutral organic solid."""
    if len(system.parts) > 2 or system.kind not in (HANDBOOK, OTHER_SOLUTES):
        return None
    try:
        compound = look_up(system.parts[0])
    except InputError:  # chemicals lacks some salts
        return None
    return compound if compound.molecule and not compound.melting_point < HOTTEST_MELTING else None


def _fit(system: System, trend: list[float], *, corrects: bool) -> SolutionFit:
    """The fit to one solute. With a wide span of temperature it finds its own trend, starting from the given one."""
    highest, densest = _highest(system, system.viscosity), _highest(system, system.density)
    coldest, hottest = np.sort(system.temperature)[[0, -1]].tolist()
    viscous, dense = system.part(np.isfinite(system.viscosity)), system.part(np.isfinite(system.density))
    fraction, change = viscous.fractions[0], water_change(viscous.temperature)
    relative = np.log(viscous.viscosity) - _ln_water(viscous.temperature)

    def series_for(alpha: float, beta: float) -> tuple[Array, Array]:
        return _series(fraction, highest, (relative - beta * fraction * change) / (1 + alpha * change))

    if hottest - coldest > SPAN_FOR_A_TREND:
        trend = _rounded(least_squares(lambda pair: series_for(*pair)[1] * (1 + pair[0] * change), trend).x)
    volume, _ = _series(dense.fractions[0], densest, _solute_volume(dense))
    viscosity = _rounded(series_for(*trend)[0])
    source = SOURCES[system.kind] + (AND_A_PAIR if system.kind == HANDBOOK and hottest > coldest else "")
    return SolutionFit(source, highest, densest, coldest, hottest, viscosity, _rounded(volume), trend, corrects)


def _highest(system: System, measured: Array) -> float:
    """The highest fraction at which a quantity was measured."""
    return float(system.fractions[0][np.isfinite(measured)].max())


def _fit_residual(system: System, fit: SolutionFit) -> float:
    """Its root mean square in ln viscosity."""
    fraction, temperature = system.fractions[0], system.temperature
    table = with_trend(fit.relative(fraction), fraction, fit.trend, water_change(temperature))
    return float(np.sqrt(np.nanmean((np.diag(table) + _ln_water(temperature) - np.log(system.viscosity)) ** 2)))


def _series(fraction: Array, highest: float, y: Array) -> tuple[Array, Array]:
    """The coefficients and residuals of the series whose number of terms best predicts a point that is left out."""
    best = np.inf, np.empty(0), y
    distinct = np.unique(fraction)
    resolved = round(highest / np.diff(distinct, prepend=0).max()) + 1  # more terms would swing in the widest gap
    most = max(min(MOST_TERMS, len(y) // 2, len(distinct) - 1, resolved), 1)
    for count in range(1, most + 1):
        terms = fraction[:, None] * chebvander(2 * fraction / highest - 1, count - 1)
        inverse = np.linalg.pinv(terms)
        residuals = y - terms @ inverse @ y
        left_out = np.abs(residuals / (1 - np.diag(terms @ inverse))).mean()
        if left_out < best[0]:
            best = left_out, inverse @ y, residuals
    return best[1], best[2]


def _residuals(system: System, solution: Solution) -> tuple[Array, Array]:
    """The sizes of a correlation's residuals in ln viscosity and in ln density, within its own range."""
    inside = system.part(system.fractions[0] <= solution.highest_fraction)
    state = inside.fractions[0], inside.temperature
    of_viscosity = np.abs(solution.ln_viscosity_at(*state) - np.log(inside.viscosity))
    of_density = np.abs(np.log(solution.density_at(*state) / inside.density))
    return of_viscosity[np.isfinite(of_viscosity)], of_density[np.isfinite(of_density)]


def _solute_volume(system: System) -> Array:
    """What the solute adds to the specific volume, brought to 20 °C."""
    water = look_up(WATER).density_curve
    assert water
    added = 1 / system.density - system.fractions[1] / water.at(system.temperature)
    return np.asarray(added / (1 + SOLUTE_EXPANSION * (system.temperature - ROOM)))


def _ln_water(temperature: Array) -> Array:
    curve = look_up(WATER).curve
    assert curve
    return np.log(curve.at("viscosity", temperature))


def _rounded(values: Array) -> list[float]:
    return [float(f"{value:.{SIGNIFICANT_DIGITS}g}") for value in values]

"""Join a solute's correlations into one table, continue it a little beyond them, and tie it to the pure liquids."""

from collections.abc import Mapping

import numpy as np

from viscount.physics.base import ICE_POINT, ROOM, Array
from viscount.physics.density import DensityCurve
from viscount.physics.solutions import ideal_freezing
from viscount.reference.compound import Compound
from viscount.reference.curve import Brine, ReferenceCurve
from viscount.reference.solution import DENSITY_TEMPERATURES, WATER, Solution, straightened
from viscount.reference.solution_sources import SoluteSources, solutes

TEMPERATURES = ICE_POINT + np.arange(-60.0, 181.0, 5.0)
COLDER, HOTTER = 30.0, 50.0  # K; how far a table goes beyond its sources
MORE_CONCENTRATED = (
    1.05  # the factor by which it goes beyond their greatest fraction, so that 37 % hydrochloric acid is in it
)
MISCIBLE_FROM = 0.6  # a liquid whose correlation reaches this fraction mixes with water in every ratio
FEW_FRACTIONS, MANY_FRACTIONS = 21, 51  # up to that fraction, and beyond it
TIED_OVER = 0.15  # the range of fraction over which a correlation's residual at a pure liquid is taken out
WATER_SLOPE = -570.6  # of ln viscosity against `straightened`: for a source that has one temperature
MOST_EXPANSION = 1.6e-6  # m³/(kg K), a little above methanol's. A fit to few temperatures can give a solute any
DILUTE_UNCERTAINTY, ASSUMED_UNCERTAINTY, BRIDGE_UNCERTAINTY = 0.035, 0.1, 0.05  # half-widths in ln viscosity
FULL_UNCERTAINTY_AT = 0.25  # the fraction from which a solution is as uncertain as it gets
MELTING_FALL = 160.0  # K for each unit of mass fraction: roughly how water lowers a solute's own melting point
DECIMALS = 4


def build_solutions(brines: Mapping[str, Brine], catalogue: Mapping[str, Compound]) -> dict[str, Solution]:
    """The solutions, by CAS number."""
    water = catalogue[WATER]
    return {solute.cas: _solution(solute, catalogue.get(solute.cas), water) for solute in solutes(brines)}


def _solution(solute: SoluteSources, compound: Compound | None, water: Compound) -> Solution:
    assert water.curve and water.density_curve
    highest_fraction = max(correlation.highest_fraction for correlation in solute.correlations)
    pure = compound.curve if compound and highest_fraction >= MISCIBLE_FROM and compound.melting_point < ROOM else None
    last = 1.0 if pure else min(MORE_CONCENTRATED * highest_fraction, 0.99)
    fractions = np.linspace(0, last, MANY_FRACTIONS if last > MISCIBLE_FROM else FEW_FRACTIONS)

    table = _joined(solute, fractions)
    known = np.where(np.isfinite(table), TEMPERATURES, np.nan)
    covered = np.isfinite(known).any(axis=1)
    coldest = np.interp(fractions, fractions[covered], np.nanmin(known[covered], axis=1))
    hottest = np.interp(fractions, fractions[covered], np.nanmax(known[covered], axis=1))
    table[covered] = [_continued(row) for row in table[covered]]
    if pure:
        table = _tied(_bridged(table, fractions, _row_of(pure)), 1 - fractions, _row_of(pure), -1)
    table = _tied(table, fractions, _row_of(water.curve), 0)
    density = _densities(solute, fractions, water.density_curve, compound.density_curve if compound and pure else None)

    kept = (min(coldest) - COLDER <= TEMPERATURES + 1e-6) & (max(hottest) + HOTTER >= TEMPERATURES - 1e-6)
    return Solution(
        name=solute.name,
        cas=solute.cas,
        molar_mass=solute.molar_mass,
        formula=solute.formula,
        aliases=solute.aliases,
        is_electrolyte=solute.particles > 1,
        source=" and ".join(correlation.source for correlation in solute.correlations),
        is_assumed=bool(np.isnan(solute.percent)),
        fractions=fractions,
        temperatures=TEMPERATURES[kept],
        ln_viscosity=table[:, kept].round(DECIMALS),
        highest_fraction=highest_fraction,
        freezing_known_to=solute.brine.fractions[-1] if solute.brine else 0.0,
        uncertainty=_uncertainty(solute, fractions, highest_fraction).round(DECIMALS),
        coldest=coldest.round(2),
        hottest=hottest.round(2),
        density=density.round(1),
        freezing=_freezing(solute, fractions, compound.melting_point if compound and pure else np.nan).round(2),
        solubility=_with_eutectic(solute),
    )


def _densities(solute: SoluteSources, fractions: Array, water: DensityCurve, pure: DensityCurve | None) -> Array:
    """The table of densities, from the specific volume v = (1 - w) v_water(T) + w φ(w, T).

    The source gives the solute's apparent volume φ over its own range of temperature. Beyond that, φ is continued
    linearly, while the water expands as it really does. Below 0 °C the water keeps its volume, since a solution does
    not expand again as supercooled water does.
    """
    water_density = water.at(np.maximum(TEMPERATURES, ICE_POINT))
    of_water = np.outer(1 - fractions, 1 / water_density)
    of_solute = 1 / solute.density(fractions, TEMPERATURES, water_density) - of_water
    for fraction, row in zip(fractions, of_solute, strict=True):
        if np.isfinite(row).any():
            row[:] = _extended(TEMPERATURES, row, lone_slope=0.0, slopes=(0.0, MOST_EXPANSION * fraction))
    if pure:
        pure_volume = 1 / pure.at(TEMPERATURES)
        of_solute = _tied(_bridged(of_solute, fractions, pure_volume), 1 - fractions, pure_volume, -1)
    of_solute = _tied(of_solute, fractions, np.zeros(len(TEMPERATURES)), 0)
    return np.asarray(1 / (of_water + of_solute)[:, np.isin(TEMPERATURES, DENSITY_TEMPERATURES)])


def _joined(solute: SoluteSources, fractions: Array) -> Array:
    """The best correlation, and where it is too cold for that, the next one shifted to meet it."""
    table, *others = (correlation.ln_viscosity(fractions, TEMPERATURES) for correlation in solute.correlations)
    for other in others:
        for row, spare in zip(table, other, strict=True):
            both = np.flatnonzero(np.isfinite(row + spare))
            if both.size:
                joint = both[0]
                row[:joint] = spare[:joint] + row[joint] - spare[joint]
    return table


def _continued(row: Array) -> Array:
    """A row of ln viscosity, continued beyond each end of what is known as a straight line against `straightened`."""
    return _extended(straightened(TEMPERATURES), row, WATER_SLOPE, (-np.inf, np.inf))


def _extended(x: Array, row: Array, lone_slope: float, slopes: tuple[float, float]) -> Array:
    """A row with its NaN filled in linearly. The slope at each end is kept between `slopes`."""
    known = np.flatnonzero(np.isfinite(row))
    steps = np.diff(row[known]) / np.diff(x[known]) if len(known) > 1 else np.array([lone_slope])
    first_slope, last_slope = np.clip(steps[[0, -1]], *slopes)
    below, above = np.minimum(x - x[known[0]], 0), np.maximum(x - x[known[-1]], 0)
    return np.asarray(np.interp(x, x[known], row[known]) + first_slope * below + last_slope * above)


def _row_of(pure: ReferenceCurve) -> Array:
    return _continued(np.log(pure.at("viscosity", TEMPERATURES)))


def _bridged(table: Array, fractions: Array, pure: Array) -> Array:
    """The table, filled in from the last known fraction w₀ to the pure solute by the parabola that leaves w₀ smoothly.

    y(w) = y(w₀) + y'(w₀) (w - w₀) + c (w - w₀)², with the c for which y(1) is the pure solute's value.
    """
    edge = np.flatnonzero(np.isfinite(table).all(axis=1))[-1]
    if edge == len(fractions) - 1:
        return table
    slope = (table[edge] - table[edge - 1]) / (fractions[edge] - fractions[edge - 1])
    beyond, gap = (fractions[edge:] - fractions[edge])[:, None], 1 - fractions[edge]
    bend = (pure - table[edge] - slope * gap) / gap**2
    return np.vstack([table[:edge], table[edge] + slope * beyond + bend * beyond**2])


def _tied(table: Array, from_pure: Array, pure: Array, row: int) -> Array:
    """The table, shifted so that one of its rows is the pure liquid's reference curve.

    y(w) becomes y(w) + max(1 - d / TIED_OVER, 0) (y_pure - y(w_pure)), where d = |w - w_pure| is `from_pure`.
    """
    weight = np.maximum(1 - from_pure / TIED_OVER, 0)
    return np.asarray(table + weight[:, None] * (pure - table[row]))


def _uncertainty(solute: SoluteSources, fractions: Array, highest_fraction: float) -> Array:
    full = ASSUMED_UNCERTAINTY if np.isnan(solute.percent) else solute.percent / 100
    uncertainty = np.hypot(
        DILUTE_UNCERTAINTY, full * np.minimum(fractions / min(FULL_UNCERTAINTY_AT, highest_fraction), 1)
    )
    if highest_fraction < 1:
        across = np.maximum(fractions - highest_fraction, 0) / (1 - highest_fraction)
        uncertainty = np.hypot(uncertainty, 4 * BRIDGE_UNCERTAINTY * across * (1 - across))
    return np.asarray(uncertainty)


def _freezing(solute: SoluteSources, fractions: Array, melting: float) -> Array:
    """The freezing point at each fraction.

    Beyond Melinder's line it is an estimate, of where ice forms or else the solute itself.
    """
    if solute.brine:
        ice = np.interp(fractions, solute.brine.fractions, solute.brine.freezing)
    else:
        ice = ideal_freezing(fractions, solute.molar_mass, solute.particles)
    return np.asarray(np.fmax(ice, melting - MELTING_FALL * (1 - fractions)))


def _with_eutectic(solute: SoluteSources) -> Array:
    """Melinder's range for a salt ends near its eutectic, where the lines of freezing and of saturation meet."""
    if not (solute.brine and solute.solubility.size) or solute.brine.fractions[-1] > solute.solubility[1, 0]:
        return solute.solubility
    return np.hstack([[[solute.brine.freezing[-1]], [solute.brine.fractions[-1]]], solute.solubility])

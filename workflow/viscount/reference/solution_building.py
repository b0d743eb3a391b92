"""Join a solute's correlations into one table, continue it a little beyond them, and tie it to the pure liquids."""

from collections.abc import Mapping

import numpy as np

from viscount.physics.base import ICE_POINT, ROOM, Array
from viscount.physics.solutions import ideal_freezing
from viscount.reference.compound import Compound
from viscount.reference.curve import ASSUMED, Brine, ReferenceCurve
from viscount.reference.solution import WATER, Solution, straightened
from viscount.reference.solution_sources import Solute, solutes

TEMPERATURES = ICE_POINT + np.arange(-60.0, 181.0, 5.0)
COLDER, HOTTER = 30.0, 50.0  # K; how far a table goes beyond its sources
RICHER = 1.05  # the factor by which it goes beyond their greatest share, so that 37 % hydrochloric acid is in it
MISCIBLE_FROM = 0.6  # a liquid whose correlation reaches this share mixes with water in every ratio
FEW_SHARES, MANY_SHARES = 21, 51  # up to that share, and beyond it
TIED_OVER = 0.15  # the range of share over which a correlation's miss of a pure liquid is taken out
WATER_SLOPE = -570.6  # of ln viscosity against `straightened`: for a source that has one temperature
WARMER = 20.0  # K; the step over which the expansion is taken
EXPANSIONS = (2e-4, 1.5e-3)  # for each K; a fit to densities at few temperatures can give any
DILUTE_DOUBT, ASSUMED_DOUBT, BRIDGE_DOUBT = 0.035, 0.1, 0.05  # half-widths in ln viscosity
FULL_DOUBT_AT = 0.25  # the share from which a solution is as doubtful as it gets
MELTING_FALL = 160.0  # K for each unit of mass fraction: roughly how water lowers a solute's own melting point
DECIMALS = 4


def build_solutions(brines: Mapping[str, Brine], catalogue: Mapping[str, Compound]) -> dict[str, Solution]:
    """By CAS number."""
    water = catalogue[WATER].curve
    assert water
    return {solute.cas: _solution(solute, catalogue.get(solute.cas), water) for solute in solutes(brines, water)}


def _solution(solute: Solute, compound: Compound | None, water: ReferenceCurve) -> Solution:
    richest = max(correlation.richest for correlation in solute.correlations)
    pure = compound.curve if compound and richest >= MISCIBLE_FROM and compound.melting_point < ROOM else None
    last = 1.0 if pure else min(RICHER * richest, 0.99)
    shares = np.linspace(0, last, MANY_SHARES if last > MISCIBLE_FROM else FEW_SHARES)

    table = _joined(solute, shares)
    known = np.where(np.isfinite(table), TEMPERATURES, np.nan)
    covered = np.isfinite(known).any(axis=1)
    coldest = np.interp(shares, shares[covered], np.nanmin(known[covered], axis=1))
    hottest = np.interp(shares, shares[covered], np.nanmax(known[covered], axis=1))
    table[covered] = [_continued(row) for row in table[covered]]
    densities = np.transpose([solute.density(shares, kelvin) for kelvin in (ROOM, ROOM + WARMER)])
    if compound and pure:
        table = _tied(_bridged(table, shares, _row_of(pure)), 1 - shares, _row_of(pure), -1)
        densities = _bridged(densities, shares, compound.density_at(np.array([ROOM, ROOM + WARMER])))
    table = _tied(table, shares, _row_of(water), 0)

    kept = (min(coldest) - COLDER <= TEMPERATURES + 1e-6) & (max(hottest) + HOTTER >= TEMPERATURES - 1e-6)
    return Solution(
        name=solute.name,
        cas=solute.cas,
        molar_mass=solute.molar_mass,
        aliases=solute.aliases,
        source=" and ".join(correlation.source for correlation in solute.correlations),
        basis=ASSUMED if np.isnan(solute.percent) else "as measured solutions bore out",
        shares=shares,
        temperatures=TEMPERATURES[kept],
        ln_viscosity=table[:, kept].round(DECIMALS),
        richest=richest,
        freezing_known_to=solute.brine.shares[-1] if solute.brine else 0.0,
        doubt=_doubt(solute, shares, richest).round(DECIMALS),
        coldest=coldest.round(2),
        hottest=hottest.round(2),
        density=densities[:, 0].round(1),
        expansion=np.clip(np.log(densities[:, 0] / densities[:, 1]) / WARMER, *EXPANSIONS).round(6),
        freezing=_freezing(solute, shares, compound.melting_point if compound and pure else np.nan).round(2),
        solubility=_with_eutectic(solute),
    )


def _joined(solute: Solute, shares: Array) -> Array:
    """The best correlation, and where it is too cold for that, the next one shifted to meet it."""
    table, *others = (correlation.ln_viscosity(shares, TEMPERATURES) for correlation in solute.correlations)
    for other in others:
        for row, spare in zip(table, other, strict=True):
            both = np.flatnonzero(np.isfinite(row + spare))
            if both.size:
                joint = both[0]
                row[:joint] = spare[:joint] + row[joint] - spare[joint]
    return table


def _continued(row: Array) -> Array:
    """Beyond each end of what is known, straight on against `straightened`."""
    x, known = straightened(TEMPERATURES), np.flatnonzero(np.isfinite(row))
    slopes = np.diff(row[known]) / np.diff(x[known]) if len(known) > 1 else np.array([WATER_SLOPE])
    colder, hotter = np.minimum(x - x[known[0]], 0), np.maximum(x - x[known[-1]], 0)
    return np.asarray(np.interp(x, x[known], row[known]) + slopes[0] * colder + slopes[-1] * hotter)


def _row_of(pure: ReferenceCurve) -> Array:
    return _continued(np.log(pure.at("viscosity", TEMPERATURES)))


def _bridged(table: Array, shares: Array, pure: Array) -> Array:
    """From the last share that is known to the pure solute, by the parabola that leaves that share smoothly."""
    edge = np.flatnonzero(np.isfinite(table).all(axis=1))[-1]
    if edge == len(shares) - 1:
        return table
    slope = (table[edge] - table[edge - 1]) / (shares[edge] - shares[edge - 1])
    beyond, gap = (shares[edge:] - shares[edge])[:, None], 1 - shares[edge]
    bend = (pure - table[edge] - slope * gap) / gap**2
    return np.vstack([table[:edge], table[edge] + slope * beyond + bend * beyond**2])


def _tied(table: Array, from_pure: Array, pure: Array, row: int) -> Array:
    """So that this row is the pure liquid's reference curve."""
    weight = np.maximum(1 - from_pure / TIED_OVER, 0)
    return np.asarray(table + weight[:, None] * (pure - table[row]))


def _doubt(solute: Solute, shares: Array, richest: float) -> Array:
    full = ASSUMED_DOUBT if np.isnan(solute.percent) else solute.percent / 100
    doubt = np.hypot(DILUTE_DOUBT, full * np.minimum(shares / min(FULL_DOUBT_AT, richest), 1))
    if richest < 1:
        across = np.maximum(shares - richest, 0) / (1 - richest)
        doubt = np.hypot(doubt, 4 * BRIDGE_DOUBT * across * (1 - across))
    return np.asarray(doubt)


def _freezing(solute: Solute, shares: Array, melting: float) -> Array:
    """Beyond Melinder's line it is an estimate, of where ice forms or else the solute itself."""
    if solute.brine:
        ice = np.interp(shares, solute.brine.shares, solute.brine.freezing)
    else:
        ice = ideal_freezing(shares, solute.molar_mass, solute.particles)
    return np.asarray(np.fmax(ice, melting - MELTING_FALL * (1 - shares)))


def _with_eutectic(solute: Solute) -> Array:
    """Melinder's range for a salt ends near its eutectic, where the lines of freezing and of saturation meet."""
    if not (solute.brine and solute.solubility.size) or solute.brine.shares[-1] > solute.solubility[1, 0]:
        return solute.solubility
    return np.hstack([[[solute.brine.freezing[-1]], [solute.brine.shares[-1]]], solute.solubility])

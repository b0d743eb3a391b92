"""An estimate for the dilute solutions of a neutral organic solid for which we have no correlation.

At 20 °C, with the solute's mass fraction w and the mass fraction c of carbon in its molecule,

    ln(η / η_water) = (a + b c) w / (1 - w)

Its apparent volume is a multiple of the volume that its structure gives for a liquid, less a constant for each mole of
an inner salt such as an amino acid, whose charges draw the water in. The constants and the trend with temperature are
in solution_fits.json.
"""

import numpy as np

from viscount.physics.base import ICE_POINT, ROOM, Array
from viscount.physics.solutions import ideal_freezing
from viscount.reference import volume
from viscount.reference.compound import Compound
from viscount.reference.molecule import Molecule
from viscount.reference.solution import DENSITY_TEMPERATURES, Solution, SolutionBasis
from viscount.reference.solution_fits import SOLUTE_EXPANSION, SolutionFits, drift_of_a_fit, with_trend

SOURCE = "estimate for a dilute solution"
MOST_DILUTE = 0.3  # the mass fraction up to which a solution counts as dilute
FRACTIONS = np.linspace(0, MOST_DILUTE, 16)
TEMPERATURES = ICE_POINT + np.arange(0.0, 101.0, 5.0)
CARBON_MASS = 0.012011  # kg/mol
CARBON_FRACTIONS = (0.15, 0.55)  # c is kept within these, a little beyond urea and at leucine
# The half-width in ln viscosity: the least, and that for each unit of w / (1 - w). Only 13 solutes could set the
# second, so it is about twice their largest held-out error.
LEAST_UNCERTAINTY, UNCERTAINTY = 0.02, 1.2


def viscosity_terms(molecule: Molecule) -> Array:
    return np.array([1, np.clip(CARBON_MASS * molecule.carbons / molecule.molar_mass, *CARBON_FRACTIONS)])


def volume_terms(molecule: Molecule) -> Array:
    as_a_liquid = 1 / volume.estimated_curve(molecule, volume.shipped_coefficients()).at(ROOM)
    return np.array([as_a_liquid, molecule.is_inner_salt * volume.VOLUME_UNIT / molecule.molar_mass])


def estimated_solution(solid: Compound, water: Compound, learned: SolutionFits) -> Solution:
    molecule, ratios = solid.molecule, FRACTIONS / (1 - FRACTIONS)
    assert molecule and water.curve and water.density_curve
    of_water = np.log(water.curve.at("viscosity", TEMPERATURES))
    relative = ratios * (viscosity_terms(molecule) @ learned.dilute["viscosity"])
    water_change = of_water - np.log(water.curve.at("viscosity", ROOM))
    apparent_volume = volume_terms(molecule) @ learned.dilute["volume"]
    volumes = np.outer(1 - FRACTIONS, 1 / water.density_curve.at(np.maximum(DENSITY_TEMPERATURES, ICE_POINT)))
    volumes += np.outer(FRACTIONS * apparent_volume, 1 + SOLUTE_EXPANSION * (DENSITY_TEMPERATURES - ROOM))
    return Solution(
        name=solid.name,
        cas=solid.cas,
        molar_mass=molecule.molar_mass,
        formula="",
        aliases=[],
        is_electrolyte=False,
        source=SOURCE,
        basis=SolutionBasis.ESTIMATED,
        fractions=FRACTIONS,
        temperatures=TEMPERATURES,
        ln_viscosity=of_water + with_trend(relative, FRACTIONS, learned.trends["other"], water_change),
        density=1 / volumes,
        highest_fraction=MOST_DILUTE,
        freezing_known_to=0.0,
        uncertainty=np.hypot(LEAST_UNCERTAINTY, UNCERTAINTY * ratios),
        drift=drift_of_a_fit(FRACTIONS),
        disagreement=np.empty(0),
        coldest=np.full(len(FRACTIONS), ROOM),
        hottest=np.full(len(FRACTIONS), ROOM),
        freezing=ideal_freezing(FRACTIONS, molecule.molar_mass, particles=1),
        solubility=np.empty(0),
    )

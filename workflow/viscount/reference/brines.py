"""Melinder's fits for antifreezes and brines, as CoolProp has them. All go by mass."""

import CoolProp.CoolProp as coolprop
import numpy as np

from viscount.physics.base import ICE_POINT
from viscount.reference.curve import Brine
from viscount.reference.own_tables import rows_of_table
from viscount.reference.trade_fluids import ANY_PRESSURE

FRACTION_STEP = 0.01
SOUND_TO = {"MMG": 0.2}  # beyond its eutectic, the fit for magnesium chloride goes astray by factors of 3 and more
TEMPERATURES = ICE_POINT + np.arange(-60.0, 101.0, 5.0)


def melinder_brines() -> dict[str, Brine]:
    """The brines, by the solute's formula."""
    return {row["formula"]: _brine(row["coolprop"]) for row in rows_of_table("solutes.csv") if row["coolprop"]}


def _brine(fluid: str) -> Brine:
    state = coolprop.AbstractState("INCOMP", fluid)
    highest_fraction = SOUND_TO.get(fluid) or state.keyed_output(coolprop.ifraction_max)
    fractions = np.linspace(0, highest_fraction, round(highest_fraction / FRACTION_STEP) + 1)
    viscosity, density = np.full((2, len(fractions), len(TEMPERATURES)), np.nan)
    freezing = np.zeros(len(fractions))
    for row, fraction in enumerate(fractions):
        state.set_mass_fractions([fraction])
        freezing[row] = state.keyed_output(coolprop.iT_freeze)
        for column in np.flatnonzero((freezing[row] < TEMPERATURES) & (state.Tmax() + 1e-6 > TEMPERATURES)):
            state.update(coolprop.PT_INPUTS, ANY_PRESSURE, min(TEMPERATURES[column], state.Tmax()))
            viscosity[row, column], density[row, column] = state.viscosity(), state.rhomass()
    return Brine(fractions, TEMPERATURES, np.log(viscosity), density, freezing)

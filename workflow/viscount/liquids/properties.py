"""Two figures that people quote for a liquid: its activation energy and its viscosity index."""

from dataclasses import dataclass

import numpy as np

from viscount.fitting.equations import Curve, fit_equation
from viscount.fitting.uncertainty import scatter, standard_errors
from viscount.liquids.measured import MeasuredLiquid
from viscount.physics.base import GAS_CONSTANT
from viscount.physics.density import convert_viscosity
from viscount.predicting.constants import TRADE_TEMPERATURES
from viscount.predicting.prediction import State
from viscount.predicting.viscosity_index import viscosity_index
from viscount.results import Row

INDEX_TEMPERATURES = np.array(TRADE_TEMPERATURES)
SAME = 0.06  # K; so that 313.2 K counts as 40 °C


@dataclass(frozen=True)
class Properties:
    """One liquid's figures; NaN for what is not defined."""

    liquid: str
    activation_energy: float  # J/mol
    activation_energy_uncertainty: float
    viscosity_index: float

    @property
    def row(self) -> Row:
        return {
            "liquid": self.liquid,
            "activation_energy_J_mol": self.activation_energy,
            "activation_energy_uncertainty_J_mol": self.activation_energy_uncertainty,
            "viscosity_index": self.viscosity_index,
        }


def properties(liquid: MeasuredLiquid) -> Properties:
    """The activation energy is R B of Andrade's equation. It is a mean over the measured range."""
    (andrade,) = fit_equation("andrade", [liquid.series])
    energy = uncertainty = np.nan
    if isinstance(andrade, Curve):
        _, b = andrade.constants
        energy = GAS_CONSTANT * b
        if not isinstance(errors := standard_errors(andrade, scatter(andrade)), str):
            _, error_of_b = errors
            uncertainty = GAS_CONSTANT * error_of_b
    return Properties(liquid.name, energy, uncertainty, _index_of(liquid))


def _index_of(liquid: MeasuredLiquid) -> float:
    """The viscosity index, from measurements at 40 and 100 °C, or else from the default model between others.

    NaN unless the data are kinematic, or have densities, and reach both; and below the standard's 2 mm²/s at 100 °C.
    """
    series, (cold, hot) = liquid.series, INDEX_TEMPERATURES
    coldest, hottest = liquid.valid_range
    reaches_both = coldest - SAME <= cold and hottest + SAME >= hot
    if not reaches_both or not (series.kinematic or series.densities is not None):
        return np.nan
    values = liquid.by_default_model(INDEX_TEMPERATURES)
    for position, temperature in enumerate(INDEX_TEMPERATURES):
        if (there := np.abs(series.temperature - temperature) <= SAME).any():
            values[position] = series.viscosity[there].mean()
    density = liquid.density(State(INDEX_TEMPERATURES))
    return viscosity_index(*convert_viscosity(values, density, kinematic=series.kinematic, to_kinematic=True).tolist())

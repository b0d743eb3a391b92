"""What the report shows of a user's liquids."""

from collections.abc import Sequence

import numpy as np

from viscount.fitting.equations import DEFAULT, EQUATIONS, model_title
from viscount.fitting.ranking import LiquidFit
from viscount.physics.base import percent_off
from viscount.predicting.outliers import trusted
from viscount.predicting.prediction import predict_series
from viscount.results import Figure, Panel, Results, Row, Trace

MOST_ROWS = 200


def index_row(fit: LiquidFit) -> Row:
    series = fit.series
    best = next((entry for entry in fit.models if entry.model != DEFAULT and entry.rank), None)
    return {
        "Liquid": series.name,
        "Points": len(series.temperature),
        "From (K)": series.temperature[0],
        "To (K)": series.temperature[-1],
        "Error of our default model (%)": next(entry.error_percent for entry in fit.models if entry.model == DEFAULT),
        "Best equation": model_title(best.model) if best else "",
        "Its error (%)": best.error_percent if best else None,
        "Outliers": len(fit.outliers),
    }


def present(fits: Sequence[LiquidFit]) -> Results:
    """Files are named by number: a liquid's name is not fit to be one."""
    results = Results({"liquids": {}, "formulas": {name: equation.formula for name, equation in EQUATIONS.items()}})
    results.values["titles"] = {model: model_title(model) for model in (DEFAULT, *EQUATIONS)}
    for number, fit in enumerate(fits, 1):
        series, key = fit.series, f"liquid-{number}"
        unit, factor = ("mm²/s", 1e6) if series.kinematic else ("mPa s", 1e3)
        lowest, highest = series.widened()
        grid = np.linspace(lowest, highest, 80)
        band, at_points = predict_series([trusted(series, fit.outliers)] * 2, [grid, series.temperature])
        off = percent_off(series.viscosity, at_points.value)
        shown = slice(None, None, -(-len(off) // MOST_ROWS))
        curves = [
            Trace("95 % interval", grid, factor * band.lower, "band", upper=factor * band.upper),
            Trace("Default", grid, factor * band.value),
            Trace("Measured", series.temperature[shown], factor * series.viscosity[shown], "points", 1),
        ]
        misses = [
            Trace("", grid, percent_off(band.lower, band.value), "band", upper=percent_off(band.upper, band.value)),
            Trace("", series.temperature[shown], off[shown], "points", 1),
        ]
        panels = [
            Panel(f"Viscosity ({unit})", curves, log_y=True),
            Panel("Measured − default (%)", misses, residuals=True),
        ]
        results.figures[key] = Figure("Temperature (K)", panels)
        results.tables[key] = [
            {
                "Temperature (K)": t,
                f"Measured ({unit})": factor * eta,
                f"Default ({unit})": factor * value,
                "Residual (%)": miss,
            }
            for t, eta, value, miss in list(
                zip(series.temperature, series.viscosity, at_points.value, off, strict=True)
            )[shown]
        ]
        results.values["liquids"][key] = {
            "name": series.name,
            "points": len(off),
            "unit": "m²/s" if series.kinematic else "Pa s",
            "models": fit.models,
            "outliers": list(map(str, fit.outliers)),
        }
    return results

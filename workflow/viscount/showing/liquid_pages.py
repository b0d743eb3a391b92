"""What the report shows of a user's liquids, each in the units of its file."""

from viscount.fitting.equations import EQUATIONS, model_title
from viscount.fitting.ranking import LiquidFit, ModelFit
from viscount.liquids.fit_set import FitSet
from viscount.liquids.measured import MeasuredLiquid
from viscount.liquids.properties import properties
from viscount.physics.base import percent_off
from viscount.predicting.constants import DEFAULT
from viscount.predicting.prediction import State
from viscount.results import Results, Row, rows_from
from viscount.showing.plots import MOST_POINTS, liquid_figure
from viscount.showing.ranking import constant_texts, grouped_notes, property_lines
from viscount.showing.remarks import warning_texts
from viscount.showing.style import DisplayUnits, degrees_for, units_for


def index_row(fit: LiquidFit) -> Row:
    degrees, best = degrees_for([fit.series.temperature_unit]), fit.best_equation
    coldest, hottest = degrees.from_si(fit.series.temperature[[0, -1]]).round(2)
    return {
        "Liquid": fit.series.name,
        "Points": len(fit.series.temperature),
        "Range": f"{coldest:g} to {hottest:g} {degrees.symbol}",
        "Error of our default model (%)": next(entry.error_percent for entry in fit.models if entry.model == DEFAULT),
        "Best equation": model_title(best.model) if best else "",
        "Its error (%)": best.error_percent if best else None,
        "Outliers": len(fit.outliers),
    }


def present(fitted: FitSet) -> Results:
    """The content of the liquids' pages. Files are named by number, since a liquid's name is not fit to be one."""
    results = Results({"liquids": {}})
    for number, (fit, liquid) in enumerate(zip(fitted.fits, fitted.liquids, strict=True), 1):
        key, units = f"liquid-{number}", units_for(liquid)
        results.figures[key] = liquid_figure(liquid, units, fit)
        results.tables[key] = _measurement_rows(liquid, fit, units)
        results.values["liquids"][key] = {
            "name": liquid.name,
            "points": len(fit.series.temperature),
            "unit": "m²/s" if liquid.kinematic else "Pa s",
            "family": liquid.notes[0].text(),
            "properties": property_lines(properties(liquid)),
            "models": [_model_row(entry) for entry in fit.models if not entry.why_not_fitted],
            "notes": grouped_notes(fit, lambda model: model_title(model).replace(", ", " with ")),
            "warnings": warning_texts(liquid),
        }
    return results


def _measurement_rows(liquid: MeasuredLiquid, fit: LiquidFit, units: DisplayUnits) -> list[Row]:
    series = fit.series.thinned(MOST_POINTS)
    state = State(series.temperature)
    predicted = liquid.at(state).value
    columns = {
        f"Temperature ({units.temperature.symbol})": units.degrees(series.temperature).round(6),
        f"Measured ({units.viscosity.symbol})": units.viscosities(series.viscosity, state),
        f"Our default model ({units.viscosity.symbol})": units.viscosities(predicted, state),
        "Residual (%)": percent_off(series.viscosity, predicted),
    }
    return rows_from(columns)


def _model_row(entry: ModelFit) -> Row:
    return {
        "rank": entry.rank,
        "title": model_title(entry.model),
        "formula": EQUATIONS[entry.model].formula if entry.constants else "",
        "error_percent": entry.error_percent,
        "scatter_percent": entry.scatter_percent,
        "constants": constant_texts(entry),
    }

"""A liquid's points, curve, band and residuals as a figure, for the report and for --plot."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from viscount.asking.mix import MixAnswer
from viscount.asking.predict import Answer
from viscount.errors import InputError, warn
from viscount.fitting.equations import Curve, model_title
from viscount.fitting.export import FitSet
from viscount.fitting.ranking import LiquidFit
from viscount.liquids.liquid import Liquid
from viscount.liquids.measured import MeasuredLiquid
from viscount.physics.base import Array, percent_off
from viscount.results import Figure, Panel, Trace
from viscount.showing.composition_plot import curves_of, mixture_figure
from viscount.showing.style import DisplayUnits, parse_units, units_for, warn_if_off_scale
from viscount.units import Unit

FORMATS = (".png", ".svg", ".pdf")
MOST_LIQUIDS, MOST_POINTS, MOST_RINGS = 8, 200, 30
GRID_POINTS = 120
NARROWEST = 0.05  # of a temperature; an axis that would be narrower is widened by so much at each end
LONGEST_LABEL = 30


@dataclass(frozen=True)
class Plot:
    path: Path
    units: list[Unit]

    @classmethod
    def asked(cls, path: str | Path | None, units: str | None) -> "Plot | None":
        """Checked before any work is done."""
        wanted = parse_units(units)
        if path is None:
            return None
        if Path(path).suffix.lower() not in FORMATS:
            raise InputError(f"{path}: a plot's name must end in .png, .svg or .pdf")
        if not Path(path).parent.is_dir():
            raise InputError(f"{path}: there is no such folder to write to")
        return cls(Path(path), wanted)

    def of_answer(self, answer: Answer) -> None:
        asked: dict[str, list[float]] = {}
        for name, kelvin in zip(answer.columns["liquid"], answer.columns["temperature_K"], strict=True):
            temperatures = asked.setdefault(name, [])
            if not math.isnan(kelvin):
                temperatures.append(kelvin)
        units = self._units_of_a_few([liquid for liquid in answer.liquids if liquid.name in asked], answer.asked_in)
        self._draw({liquid: liquid_figure(liquid, own, asked=asked[liquid.name]) for liquid, own in units.items()})

    def of_fits(self, fitted: FitSet) -> None:
        fits: dict[Liquid, LiquidFit] = dict(zip(fitted.liquids, fitted.fits, strict=True))
        units = self._units_of_a_few(fitted.liquids, ())
        self._draw({liquid: liquid_figure(liquid, own, fits[liquid]) for liquid, own in units.items()})

    def of_mixtures(self, answer: MixAnswer) -> None:
        curves = curves_of(answer.rows)
        first = curves[0][0]
        chosen = [curve for curve in curves if curve[0].series.kinematic == first.series.kinematic][:MOST_LIQUIDS]
        if len(chosen) < len(curves):
            warn(f"{self.path} shows only the first {len(chosen)} of the {len(curves)} curves")
        figure = mixture_figure(answer.rows, chosen, units_for(first.series, self.units, answer.asked_in))
        self._write(figure, first.name if all(mixture is first for mixture, _ in chosen) else "")

    def _units_of_a_few(self, liquids: Sequence[Liquid], asked_in: Sequence[str]) -> dict[Liquid, DisplayUnits]:
        """The liquids that are drawn, in one pair of units. Dynamic and kinematic viscosities cannot share an axis."""
        chosen = [liquid for liquid in liquids if liquid.series.kinematic == liquids[0].series.kinematic][:MOST_LIQUIDS]
        if len(chosen) < len(liquids):
            warn(
                f"{self.path} shows only {len(chosen)} of the {len(liquids)} liquids: the first, of one "
                "kind of viscosity"
            )
        # Units that suit a liquid without densities suit them all.
        plainest = min(chosen, key=lambda liquid: liquid.series.densities is not None)
        units = units_for(plainest.series, self.units, asked_in)
        for liquid in chosen:
            own = replace(units, series=liquid.series).amounts(liquid.series.viscosity, liquid.series.temperature)
            warn_if_off_scale(liquid.name, units.viscosity, np.isnan(own))
        return {liquid: replace(units, series=liquid.series) for liquid in chosen}

    def _draw(self, figures: dict[Liquid, Figure]) -> None:
        if len(figures) == 1:
            ((liquid, figure),) = figures.items()
            self._write(figure, liquid.name)
        else:
            self._write(_overlaid(figures), "")

    def _write(self, figure: Figure, title: str) -> None:
        from viscount.showing.drawing import draw_for_print

        try:
            draw_for_print(figure, self.path, title)
        except OSError as error:
            raise InputError(f"{self.path}: cannot be written: {error.strerror}") from None


def liquid_figure(
    liquid: Liquid, units: DisplayUnits, fit: LiquidFit | None = None, asked: Sequence[float] = ()
) -> Figure:
    """With a fit, its best equation is drawn too, and any outlier that the default model does without."""
    is_measured, answered = isinstance(liquid, MeasuredLiquid), np.array(asked, float)
    points = (fit.series if fit else liquid.series).thinned(MOST_POINTS)
    grid = _grid(np.append(points.widened(), answered) if is_measured else answered)
    x, band = units.degrees(grid), liquid.at(grid)

    curves = [
        Trace("95 % interval", x, units.amounts(band.lower, grid), "band", upper=units.amounts(band.upper, grid)),
        Trace(model_title(liquid.model) if is_measured else liquid.model, x, units.amounts(band.value, grid)),
    ]
    best = fit.best_equation if fit else None
    if fit and best and best.model != liquid.model and isinstance(curve := fit.curve(best.model), Curve):
        values = np.exp(curve.ln_viscosity(grid))
        curves.append(Trace(model_title(best.model), x, units.amounts(values, grid), "dashes", 2))

    below = []
    if is_measured:
        degrees = units.degrees(points.temperature)
        curves.append(Trace("Measured", degrees, units.amounts(points.viscosity, points.temperature), "points", 1))
        misses = [
            Trace("", x, percent_off(band.lower, band.value), "band", upper=percent_off(band.upper, band.value)),
            Trace("", degrees, percent_off(points.viscosity, liquid.at(points.temperature).value), "points", 1),
        ]
        below.append(Panel("Residual (%)", misses, residuals=True))
    if 0 < len(answered) <= MOST_RINGS:
        values = units.amounts(liquid.at(answered).value, answered)
        curves.append(Trace("Predicted", units.degrees(answered), values, "rings"))
    panels = [Panel(f"Viscosity ({units.viscosity.symbol})", curves, log_y=True), *below]
    return Figure(f"Temperature ({units.temperature.symbol})", panels)


def _grid(spanned: Array) -> Array:
    margin = 1 + NARROWEST if np.ptp(spanned) < NARROWEST * spanned.min() else 1
    return np.asarray(np.linspace(spanned.min() / margin, spanned.max() * margin, GRID_POINTS))


def _overlaid(figures: dict[Liquid, Figure]) -> Figure:
    """A colour for each liquid. Their bands would hide one another among the residuals."""
    first = next(iter(figures.values()))
    panels = []
    for place, panel in enumerate(first.panels):
        traces = []
        for colour, (liquid, figure) in enumerate(figures.items()):
            for trace in figure.panels[place].traces:
                if trace.style != "dashes" and not (panel.residuals and trace.style == "band"):
                    label = liquid.name[:LONGEST_LABEL] if trace.style == "line" else ""
                    traces.append(replace(trace, colour=colour, label=label))
        panels.append(replace(panel, traces=traces))
    return replace(first, panels=panels)

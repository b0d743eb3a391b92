"""A liquid's points, curve, band and residuals as a figure, for the report and for --plot."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from viscount.asking.answer import Answer
from viscount.errors import InputError, warn
from viscount.fitting.equations import Curve, model_title
from viscount.fitting.ranking import LiquidFit
from viscount.liquids.fit_set import FitSet
from viscount.liquids.liquid import Liquid
from viscount.liquids.measured import MeasuredLiquid
from viscount.physics.base import Array, percent_off
from viscount.predicting.prediction import State
from viscount.results import Figure, Panel, Trace
from viscount.showing.composition_plot import composition_figure, curves_of
from viscount.showing.style import DisplayUnits, units_for, warn_if_off_scale
from viscount.units import Unit

FORMATS = (".png", ".svg", ".pdf")
MOST_LIQUIDS, MOST_POINTS, MOST_RINGS = 8, 200, 30
GRID_POINTS = 120
NARROWEST = 0.05  # of a temperature; an axis that would be narrower is widened by so much at each end
LONGEST_LABEL = 30


@dataclass(frozen=True)
class Plot:
    path: Path
    units: Sequence[Unit]

    @classmethod
    def asked(cls, path: str | Path | None, wanted: Sequence[Unit]) -> "Plot | None":
        """The plot, if one is asked for. Its path is checked before any work is done."""
        if path is None:
            return None
        if Path(path).suffix.lower() not in FORMATS:
            raise InputError(f"{path}: a plot's name must end in .png, .svg or .pdf")
        if not Path(path).parent.is_dir():
            raise InputError(f"{path}: there is no such folder to write to")
        return cls(Path(path), wanted)

    def of_answer(self, answer: Answer) -> None:
        asked: dict[Liquid, list[float]] = {}
        for block in answer.blocks:
            if block.liquid:
                temperature = block.state.temperature
                asked.setdefault(block.liquid, []).extend(temperature[np.isfinite(temperature)])
        units = self._units_of_a_few(list(asked), answer.asked_in)
        self._draw(
            {liquid: liquid_figure(liquid, units.of(liquid), asked=asked[liquid]) for liquid in _few(list(asked))}
        )

    def of_fits(self, fitted: FitSet) -> None:
        fits: dict[Liquid, LiquidFit] = dict(zip(fitted.liquids, fitted.fits, strict=True))
        units = self._units_of_a_few(fitted.liquids, ())
        self._draw({liquid: liquid_figure(liquid, units.of(liquid), fits[liquid]) for liquid in _few(fitted.liquids)})

    def of_mixtures(self, answer: Answer) -> None:
        curves = curves_of(answer)
        first = curves[0].mixture
        chosen = [curve for curve in curves if curve.mixture.kinematic == first.kinematic][:MOST_LIQUIDS]
        if len(chosen) < len(curves):
            warn(f"{self.path} shows only the first {len(chosen)} of the {len(curves)} curves")
        figure = composition_figure(answer, chosen, units_for(first, self.units, answer.asked_in))
        self._write(figure, first.name if all(curve.mixture is first for curve in chosen) else "")

    def _units_of_a_few(self, liquids: Sequence[Liquid], asked_in: Sequence[str]) -> DisplayUnits:
        """One pair of units for all the liquids that are drawn."""
        chosen = _few(liquids)
        if len(chosen) < len(liquids):
            warn(
                f"{self.path} shows only {len(chosen)} of the {len(liquids)} liquids: the first, of one "
                "kind of viscosity"
            )
        # Units that suit a liquid without a density suit them all.
        units = units_for(min(chosen, key=lambda liquid: liquid.has_density), self.units, asked_in)
        for liquid in chosen:
            hottest = State(np.array(liquid.valid_range[1:]))
            thinnest = liquid.at(hottest).value
            is_off = np.isfinite(thinnest) & np.isnan(units.of(liquid).viscosities(thinnest, hottest))
            warn_if_off_scale(liquid.name, units.viscosity, is_off)
        return units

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
    """A liquid against temperature. With a fit, its best equation and its excluded outliers are drawn too."""
    answered, points = State(np.array(asked, float)), None
    if isinstance(liquid, MeasuredLiquid):
        points = (fit.series if fit else liquid.series).thinned(MOST_POINTS)
    spanned = np.append(points.widened() if points else [], answered.temperature)
    grid = State(_grid(spanned if spanned.size else np.array(liquid.valid_range)))
    x, band = units.degrees(grid.temperature), liquid.at(grid)
    value, lower, upper = units.viscosities(np.array([band.value, band.lower, band.upper]), grid)

    curves = [
        Trace(liquid.interval_kind.value, x, lower, "band", upper=upper),
        Trace(model_title(liquid.model) if points else liquid.model, x, value),
    ]
    best = fit.best_equation if fit else None
    if fit and best and best.model != liquid.model and isinstance(curve := fit.curve(best.model), Curve):
        values = np.exp(curve.ln_viscosity(grid.temperature))
        curves.append(Trace(model_title(best.model), x, units.viscosities(values, grid), "dashes", 2))

    below = []
    if points:
        measured_at, degrees = State(points.temperature), units.degrees(points.temperature)
        curves.append(Trace("Measured", degrees, units.viscosities(points.viscosity, measured_at), "points", 1))
        residuals = [
            Trace("", x, percent_off(band.lower, band.value), "band", upper=percent_off(band.upper, band.value)),
            Trace("", degrees, percent_off(points.viscosity, liquid.at(measured_at).value), "points", 1),
        ]
        below.append(Panel("Residual (%)", residuals, residuals=True))
    if 0 < len(answered) <= MOST_RINGS:
        values = units.viscosities(liquid.at(answered).value, answered)
        curves.append(Trace("Predicted", units.degrees(answered.temperature), values, "rings"))
    panels = [Panel(f"Viscosity ({units.viscosity.symbol})", curves, log_y=True), *below]
    return Figure(f"Temperature ({units.temperature.symbol})", panels)


def _few(liquids: Sequence[Liquid]) -> list[Liquid]:
    """The liquids that are drawn. Dynamic and kinematic viscosities cannot be on one axis."""
    return [liquid for liquid in liquids if liquid.kinematic == liquids[0].kinematic][:MOST_LIQUIDS]


def _grid(spanned: Array) -> Array:
    margin = 1 + NARROWEST if np.ptp(spanned) < NARROWEST * spanned.min() else 1
    return np.asarray(np.linspace(spanned.min() / margin, spanned.max() * margin, GRID_POINTS))


def _overlaid(figures: dict[Liquid, Figure]) -> Figure:
    """A colour for each liquid. Their bands would hide one another among the residuals."""
    first = next(iter(figures.values()))
    panels = []
    for position, panel in enumerate(first.panels):
        traces = []
        for colour, (liquid, figure) in enumerate(figures.items()):
            for trace in (trace for its_panel in figure.panels[position : position + 1] for trace in its_panel.traces):
                if trace.style != "dashes" and not (panel.residuals and trace.style == "band"):
                    label = liquid.name[:LONGEST_LABEL] if trace.style == "line" else ""
                    traces.append(replace(trace, colour=colour, label=label))
        panels.append(replace(panel, traces=traces))
    return replace(first, panels=panels)

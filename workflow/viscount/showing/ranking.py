"""A liquid's fits in words and rounded numbers."""

import math
from collections.abc import Callable

from viscount.fitting.ranking import LiquidFit, ModelFit
from viscount.liquids.properties import Properties
from viscount.showing.style import with_uncertainty


def constant_texts(entry: ModelFit) -> list[str]:
    fitted = {name: value for name, value in entry.constants.items() if "reference" not in name}
    return [
        f"{name.replace('_', ' ')} = {with_uncertainty(value, entry.uncertainties.get(name))}"
        for name, value in fitted.items()
    ]


def property_lines(figures: Properties) -> list[str]:
    energy, uncertainty = figures.activation_energy / 1e3, figures.activation_energy_uncertainty / 1e3
    text = with_uncertainty(energy, uncertainty) if uncertainty > 0 else f"{energy:.3g}"
    lines = [f"Activation energy: {text} kJ/mol, by Andrade's equation over the measured range."]
    if not math.isnan(figures.viscosity_index):
        lines.append(f"Viscosity index: {figures.viscosity_index:.0f}, by ASTM D2270.")
    return lines


def grouped_notes(fit: LiquidFit, name: Callable[[str], str] = str) -> list[str]:
    """Each remark once, with the models that it is about. Those that were not fitted come last, in one line."""
    by_remark: dict[str, list[str]] = {}
    by_reason: dict[str, list[str]] = {}
    for entry in fit.models:
        if entry.why_not_fitted:
            by_reason.setdefault(entry.why_not_fitted, []).append(name(entry.model))
        for remark in entry.remarks:
            by_remark.setdefault(remark, []).append(name(entry.model))

    fitted = {name(entry.model) for entry in fit.models if entry.constants}
    lines = []
    for remark, models in by_remark.items():
        is_about_all = len(models) > 2 and fitted <= set(models)
        lines.append(f"{'all' if is_about_all else ', '.join(models)}: {remark}")
    if by_reason:
        lines.append("Not fitted: " + "; ".join(f"{', '.join(models)} ({why})" for why, models in by_reason.items()))
    return lines

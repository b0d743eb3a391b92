"""A liquid's fits in words and rounded numbers."""

from collections.abc import Callable

from viscount.fitting.ranking import LiquidFit, ModelFit
from viscount.results import Row
from viscount.showing.style import with_doubt


def constant_texts(entry: ModelFit) -> list[str]:
    own = {name: value for name, value in entry.constants.items() if "reference" not in name}
    return [
        f"{name.replace('_', ' ')} = {with_doubt(value, entry.uncertainties.get(name))}" for name, value in own.items()
    ]


def property_lines(found: Row) -> list[str]:
    doubt = found["activation_energy_uncertainty_J_mol"] / 1e3
    energy = found["activation_energy_J_mol"] / 1e3
    text = with_doubt(energy, doubt) if doubt > 0 else f"{energy:.3g}"
    lines = [f"Activation energy: {text} kJ/mol, by Andrade's equation over the measured range."]
    if found["viscosity_index"] == found["viscosity_index"]:
        lines.append(f"Viscosity index: {found['viscosity_index']:.0f}, by ASTM D2270.")
    return lines


def grouped_notes(fit: LiquidFit, name: Callable[[str], str] = str) -> list[str]:
    """Each remark once, with the models that it is about. Those that were not fitted come last, in one line."""
    models: dict[str, list[str]] = {}
    used = [entry for entry in fit.models if not entry.note.startswith("not fitted")]
    for entry in used:
        for remark in filter(None, entry.note.split("; ")):
            models.setdefault(remark, []).append(name(entry.model))
    fitted = [name(entry.model) for entry in used if entry.constants]
    lines = [
        f"{'all' if len(own) > 2 and set(fitted) <= set(own) else ', '.join(own)}: {remark}"
        for remark, own in models.items()
    ]
    return lines + _unfitted_notes(fit, name)


def _unfitted_notes(fit: LiquidFit, name: Callable[[str], str] = str) -> list[str]:
    reasons: dict[str, list[str]] = {}
    for entry in fit.models:
        if entry.note.startswith("not fitted"):
            reasons.setdefault(entry.note.removeprefix("not fitted: "), []).append(name(entry.model))
    return ["Not fitted: " + "; ".join(f"{', '.join(own)} ({reason})" for reason, own in reasons.items())] * bool(
        reasons
    )

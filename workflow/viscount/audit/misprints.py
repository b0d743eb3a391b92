"""Search for the misprints that would explain a difference, and rank them by the evidence."""

from dataclasses import dataclass, replace

import numpy as np

from viscount.audit.paper import Paper
from viscount.audit.printed import UNPRINTED, Key
from viscount.audit.tolerance import Result, agrees
from viscount.physics.base import Array


@dataclass(frozen=True)
class Misprint:
    """The number at `key` is `printed`, and may have been meant as `instead`."""

    key: Key
    printed: str
    instead: str
    kind: str
    reconciles: list[Key]  # the cells that differ, and would then agree
    upsets: list[Key]  # the cells that agree, and would then differ
    smoothing: float  # the roughness of its column as printed, over that when corrected; 1 if it tells nothing
    exact: int  # how many of the corrected cells it gives to their last digit
    misfit: float  # the sum of their residuals, each over its tolerance


def ranked_misprints(paper: Paper, judged: list[Result], differing: list[Key]) -> list[Misprint]:
    """The misprints that could explain the differences, the likeliest first.

    First we ask which number was misprinted, and then which digit was meant.

    The likeliest number reconciles the most cells, less those that it upsets; then it smooths its column most; then it
    changes least. Its likeliest digit gives the most cells exactly, less those that it upsets; then it fits best.
    """
    inputs = {check.key: result.inputs for check, result in judged}
    suspects = dict.fromkeys(key for cell in differing for key in (cell, *inputs[cell]) if key.table != UNPRINTED)
    misprints = [misprint for key in suspects for misprint in _misprints(paper, key, judged, set(differing))]
    misprints.sort(
        key=lambda s: (len(s.upsets) - len(s.reconciles), -round(s.smoothing, 1), _size(s), s.key not in differing)
    )
    by_number: dict[tuple[Key, ...], list[Misprint]] = {}
    for misprint in misprints:
        by_number.setdefault((misprint.key, *misprint.reconciles), []).append(misprint)
    ranked = []
    for digits in by_number.values():
        ranked += sorted(digits, key=lambda misprint: (len(misprint.upsets) - misprint.exact, misprint.misfit))
    return ranked


def touched_by(key: Key, judged: list[Result]) -> list[Result]:
    """The checks that a number takes part in, its own first."""
    touched = [(check, result) for check, result in judged if key == check.key or key in result.inputs]
    return sorted(touched, key=lambda pair: pair[0].key != key)


def _misprints(paper: Paper, key: Key, judged: list[Result], differing: set[Key]) -> list[Misprint]:
    """The misprints of one number that reconcile more cells than they upset; the closest fit for each effect."""
    touched, candidates = touched_by(key, judged), []
    for instead, kind in paper.numbers[key].misprints():
        changed = paper.changed(key, instead)
        reconciles, upsets, exact, misfit = [], [], 0, 0.0
        for check, result in touched:
            printed = changed.numbers[check.key]
            again = replace(result, value=check.recalculate(changed))
            if check.key not in differing:
                if not again.matches(printed.value):
                    upsets.append(check.key)
            # The old tolerance is the quick test, but a wrong input may have widened it.
            elif again.matches(printed.value) and agrees(changed, check):
                residual = abs(again.value - printed.value)
                reconciles.append(check.key)
                exact += residual <= printed.half_unit
                misfit += residual / (again.tolerance or 1)
        if len(upsets) < len(reconciles):
            smoothing = _smoothing(paper, changed, key)
            candidates.append(
                Misprint(key, paper.numbers[key].text, instead, kind, reconciles, upsets, smoothing, exact, misfit)
            )
    candidates.sort(key=lambda misprint: -misprint.misfit)
    return list({(tuple(misprint.reconciles), tuple(misprint.upsets)): misprint for misprint in candidates}.values())


def abscissa(paper: Paper, key: Key) -> str | None:
    """The first other column of a number's table that runs one way, against which its own can be drawn."""
    others = (k.column for k in paper.numbers if k[:2] == key[:2] and k != key)
    return next((other for other in others if _runs_one_way(paper.column(key.table, other))), None)


def _smoothing(paper: Paper, corrected: Paper, key: Key) -> float:
    """The factor by which a correction smooths its column.

    Only a column that runs one way, beside another that does, can be expected to be smooth.
    """
    other = abscissa(paper, key)
    if other is None:
        return 1.0
    x = paper.column(key.table, other)
    before, after = (version.column(key.table, key.column) for version in (paper, corrected))
    if not (_runs_one_way(before) or _runs_one_way(after)):
        return 1.0
    rounding = paper.numbers[key].half_unit / abs(np.diff(x).mean()) ** 3 or 1e-300
    return float(np.hypot(_roughness(x, before), rounding) / np.hypot(_roughness(x, after), rounding))


def _runs_one_way(values: Array) -> bool:
    return len(values) > 3 and bool((np.diff(values) > 0).all() or (np.diff(values) < 0).all())


def _roughness(x: Array, y: Array) -> float:
    """The size of the third divided differences, which vanish on any parabola."""
    for order in (1, 2, 3):
        y = np.diff(y) / (x[order:] - x[:-order])
    return float(np.sqrt(np.mean(y**2)))


def _size(misprint: Misprint) -> float:
    printed, instead = float(misprint.printed), float(misprint.instead)
    return abs(instead - printed) / (abs(printed) or abs(instead))

"""Search for the misprints that would explain a difference, and rank them by the evidence."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from viscount.audit.paper import Paper
from viscount.audit.printed import UNPRINTED, Key
from viscount.audit.tolerance import Result
from viscount.physics.base import Array


@dataclass(frozen=True)
class Slip:
    """`smoothing` is the roughness of the slip's column as printed, over that when mended; 1 if it tells nothing."""

    key: Key
    printed: str
    instead: str
    kind: str
    mends: list[Key]
    upsets: list[Key]
    smoothing: float


def ranked_slips(paper: Paper, judged: list[Result], differing: list[Key]) -> list[Slip]:
    """The best mends the most cells, less those that it upsets; then it smooths its column most; then it is least."""
    inputs = {check.key: result.inputs for check, result in judged}
    suspects = dict.fromkeys(key for cell in differing for key in (cell, *inputs[cell]) if key.table != UNPRINTED)
    slips = [slip for key in suspects for slip in _slips(paper, key, judged, set(differing))]
    return sorted(
        slips, key=lambda s: (len(s.upsets) - len(s.mends), -round(s.smoothing, 1), _size(s), s.key not in differing)
    )


def touched_by(key: Key, judged: list[Result]) -> list[Result]:
    """The checks that a number takes part in, its own first."""
    touched = [(check, result) for check, result in judged if key == check.key or key in result.inputs]
    return sorted(touched, key=lambda pair: pair[0].key != key)


def _slips(paper: Paper, key: Key, judged: list[Result], differing: set[Key]) -> Iterator[Slip]:
    """The slips in one number that mend more cells than they upset. Of those with one effect, the closest fit."""
    touched, candidates = touched_by(key, judged), []
    for instead, kind in paper.numbers[key].slips():
        changed = paper.changed(key, instead)
        mends, upsets, misfit = [], [], 0.0
        for check, result in touched:
            again = replace(result, value=check.recalculate(changed))
            agrees = again.matches(changed[check.key])
            if agrees and check.key in differing:
                mends.append(check.key)
                misfit += abs(again.value - changed[check.key]) / (again.tolerance or 1)
            elif not agrees and check.key not in differing:
                upsets.append(check.key)
        if len(upsets) < len(mends):
            smoothing = _smoothing(paper, changed, key)
            candidates.append((misfit, Slip(key, paper.numbers[key].text, instead, kind, mends, upsets, smoothing)))
    candidates.sort(key=lambda candidate: -candidate[0])
    yield from {(tuple(slip.mends), tuple(slip.upsets)): slip for _, slip in candidates}.values()


def _smoothing(paper: Paper, mended: Paper, key: Key) -> float:
    """Only a column that runs one way, beside another that does, can be expected to be smooth."""
    others = (k.column for k in paper.numbers if k[:2] == key[:2] and k != key)
    x = next((x for other in others if _runs_one_way(x := paper.column(key.table, other))), None)
    if x is None:
        return 1.0
    before, after = (one.column(key.table, key.column) for one in (paper, mended))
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


def _size(slip: Slip) -> float:
    printed, instead = float(slip.printed), float(slip.instead)
    return abs(instead - printed) / (abs(printed) or abs(instead))

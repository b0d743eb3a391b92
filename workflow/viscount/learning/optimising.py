"""Find the constants of a family that best predict hidden points."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from viscount.helpers.progress import in_chunks
from viscount.learning.tasks import Case
from viscount.physics.base import CENTIPOISE, Array
from viscount.predicting.family import Coefficients, Family
from viscount.predicting.points import Points, unweighted
from viscount.predicting.process import fit_process, posterior
from viscount.predicting.shape import through_one_point
from viscount.series import Series, batches

ROUNDS = 6
STEP_LENGTHS = (0, 0.3, 1, 2, 4)  # of Newton's step; the best is taken
NUDGE = 1e-4  # for the gradients
L2_PENALTY = 5.0  # pulls the constants that the data hardly determine back to their start
LOSS_DEGREES = 4  # of freedom of the Student's density by which a residual is judged, so that a gross one cannot rule
LOSS_SCALE = 0.8  # of c S

# The usual slope
POSITIONS = (0, 0.25, 0.5, 0.8)  # in a series, from which a single point is carried to the others
LEWIS_SQUIRES_POWER, LEWIS_SQUIRES_STEP = (
    0.2661,
    233.0,
)  # in their rule, (eta / mPa s)^-power rises by 1 every step, in K
LEAST_CHANGE = 0.3  # in y; a residual is judged against the change that had to be predicted, or about this
ROUNDED_CORNER = 0.05  # of |residual|, so that least squares can minimise it
SLOPE_L2_PENALTY = 0.5


@dataclass(frozen=True)
class _Cases:
    """A stack of cases. The hidden points are repeated to one length, and a repeat has no weight."""

    given: Points
    hidden_ln_t: Array
    hidden_y: Array
    weight: Array


def best_constants(first: Family, free: dict[str, int], training_cases: list[Case]) -> Family:
    """Maximise the likelihood of the hidden points, by Newton steps with the curvature taken from the cases' gradients.

    `free` names the constants that may move, and says how many of a polynomial's first coefficients do.
    """
    stacks = list(_stacks(training_cases))
    start = np.concatenate([np.atleast_1d(getattr(first, name))[:count] for name, count in free.items()]).astype(float)

    def losses(vector: Array) -> Array:
        family = _with_constants(first, free, vector)
        return np.concatenate([_losses(family, stack) for stack in stacks])

    def total(vector: Array) -> float:
        try:
            loss = np.nan_to_num(losses(vector).sum(), nan=np.inf)
        except np.linalg.LinAlgError:
            return np.inf
        return float(loss + L2_PENALTY * ((vector - start) ** 2).sum() / 2)

    vector = start
    for _ in in_chunks(range(ROUNDS), 1, "Learning"):
        now = losses(vector)
        gradients = np.array([(losses(vector + NUDGE * axis) - now) / NUDGE for axis in np.eye(len(vector))])
        curvature = gradients @ gradients.T + L2_PENALTY * np.eye(len(vector))
        step = np.linalg.solve(curvature, gradients.sum(1) + L2_PENALTY * (vector - start))
        vector = min((vector - length * step for length in STEP_LENGTHS), key=total)
    return _with_constants(first, free, vector)


def _with_constants(first: Family, free: dict[str, int], vector: Array) -> Family:
    changes: dict[str, Any] = {}
    values = vector.tolist()
    for name, count in free.items():
        moved, values = values[:count], values[count:]
        old = getattr(first, name)
        changes[name] = (*moved, *old[count:]) if isinstance(old, tuple) else moved[0]
    return replace(first, **changes)


@np.errstate(all="ignore")  # a step that goes too far gives NaN, and is passed over
def _losses(family: Family, stack: _Cases) -> Array:
    """The loss of each case: minus the mean ln of the probability of its hidden points."""
    predicted = posterior(family, fit_process(family, stack.given), stack.hidden_ln_t)
    factor = family.factor_from_many if stack.given.y.shape[1] > 2 else family.factor_from_two
    scale = LOSS_SCALE * predicted.scale * factor
    residual = (predicted.centre - stack.hidden_y) / scale
    loss = np.log(scale) + (LOSS_DEGREES + 1) / 2 * np.log1p(residual**2 / LOSS_DEGREES)
    return np.asarray((stack.weight * loss).sum(1))


def best_slope(family: Family, series: Sequence[Series], free: int) -> Coefficients:
    """The usual slope is the one that best carries a single point to the others, from several places in a series.

    It starts from the rule of Lewis and Squires. Only the first `free` coefficients move.
    """
    from scipy.optimize import least_squares

    training_cases = []
    for member in series:
        for position in POSITIONS:
            given = member.level == round(position * (member.temperatures - 1))
            training_cases.append(Case("one-point", member.part(given), member.part(~given)))
    stacks = list(_stacks(training_cases))
    start = _lewis_squires_slope(family)

    def moved(change: Array) -> Coefficients:
        return tuple(start + np.pad(change, (0, len(start) - free)))

    def residuals(change: Array) -> Array:
        trial = replace(family, slope=moved(change))
        return np.concatenate([*(_root_residuals(trial, stack) for stack in stacks), SLOPE_L2_PENALTY * change])

    return moved(least_squares(residuals, np.zeros(free)).x)


def _lewis_squires_slope(family: Family) -> Array:
    """Their rule gives s = T (eta / mPa s)^power / (power step), whose ln is linear in level and middle."""
    level = family.level.centre - np.log(CENTIPOISE)
    at_centre = family.middle.centre + LEWIS_SQUIRES_POWER * level - np.log(LEWIS_SQUIRES_POWER * LEWIS_SQUIRES_STEP)
    return np.array([at_centre, LEWIS_SQUIRES_POWER * family.level.scale, family.middle.scale, 0, 0, 0])


def _root_residuals(family: Family, stack: _Cases) -> Array:
    """Numbers whose squares add up to about twice the mean size of the relative residuals."""
    given = stack.given
    point = Points(given.ln_t[:, :1], given.y[:, :1], given.weight[:, :1])
    centre = through_one_point(family, point, stack.hidden_ln_t)
    residual = (centre - stack.hidden_y) / np.hypot(stack.hidden_y - point.y, LEAST_CHANGE)
    size = np.hypot(residual, ROUNDED_CORNER) - ROUNDED_CORNER
    return np.asarray(np.sign(residual) * np.sqrt(stack.weight * 2 * size)).ravel()


def _stacks(training_cases: list[Case]) -> Iterator[_Cases]:
    # Cases with few hidden points are kept apart, so that they are not padded to the length of the others.
    shapes = [(len(case.given.viscosity), len(case.hidden.viscosity) > 4) for case in training_cases]
    for batch in batches(shapes, lambda _: 500):
        given, hidden = [training_cases[i].given for i in batch], [training_cases[i].hidden for i in batch]
        counts = np.array([[len(part.viscosity)] for part in hidden])
        yield _Cases(
            given=unweighted(given),
            hidden_ln_t=np.log([np.resize(part.temperature, counts.max()) for part in hidden]),
            hidden_y=np.log([np.resize(part.viscosity, counts.max()) for part in hidden]),
            weight=(np.arange(counts.max()) < counts) / counts,
        )

"""The classic rules for two liquids, and ours, on measured mixtures."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace

import numpy as np

from viscount.errors import InputError
from viscount.learning.departure_validation import departure_folds
from viscount.learning.mixing_tasks import MeasuredPair, PairScore, mean_error, scores, summary, with_ends
from viscount.mixing.departure import Departure, pair_key, shipped_departure
from viscount.mixing.fractions import first_converted
from viscount.physics import mixing_rules as rules
from viscount.physics.base import Array
from viscount.reading.mixture_file import PairPoints
from viscount.reference.substance import identity, substance_if_known
from viscount.results import Results, Row
from viscount.trials.mixing_summary import ERRORS, OURS, present
from viscount.trials.summary import compare_errors

ClassicRule = Callable[[MeasuredPair, Array], Array]  # from a pair and which of its mixtures are given, to all of them


def mole_fraction(points: PairPoints) -> Array:
    """The first liquid's mole fraction; or the fraction that is given, if a constant is lacking to convert it."""
    with suppress(InputError):
        substances = [substance_if_known(name) for name in points.names]
        return first_converted(points.fraction, substances, points.basis or "mole", "mole")
    return points.fraction


def arrhenius(pair: MeasuredPair, _: Array) -> Array:
    return rules.arrhenius(mole_fraction(pair.points), pair.first, pair.second)


def kendall_monroe(pair: MeasuredPair, _: Array) -> Array:
    return rules.kendall_monroe(mole_fraction(pair.points), pair.first, pair.second)


def grunberg_nissan(pair: MeasuredPair, given: Array) -> Array:
    """Its constant is the one that meets the given mixture."""
    fraction = mole_fraction(pair.points)
    interaction = np.log(pair.points.viscosity / arrhenius(pair, given)) / (fraction * (1 - fraction))
    return rules.grunberg_nissan(fraction, pair.first, pair.second, interaction[given].mean())


RULES: dict[str, dict[str, ClassicRule]] = {
    "pure": {"Arrhenius": arrhenius, "Kendall and Monroe": kendall_monroe},
    "one": {"Grunberg and Nissan": grunberg_nissan},
}


@dataclass(frozen=True)
class Scored:
    pair: MeasuredPair
    was_seen: bool  # by our model, when it was learned
    scores: dict[str, PairScore]  # by method

    @property
    def group(self) -> str:
        return f"{'with' if self.pair.has_water else 'without'} water, {'seen' if self.was_seen else 'new'}"


def trial(supplied: Sequence[PairPoints]) -> Results:
    pairs = with_ends(supplied)
    by_task = {task: score_rules(pairs, task, shipped_departure()) for task in RULES}
    return present(summarise(len(supplied), by_task), "supplied")


def trial_in_folds(supplied: Sequence[PairPoints], folds: Sequence[Departure], widths: Mapping[str, float]) -> Row:
    """The classic rules against ours, which meets each pair as it was trained without that pair."""
    by_task: dict[str, list[Scored]] = {task: [] for task in RULES}
    for test_set, departure in departure_folds(with_ends(supplied), folds, "pair"):
        for task, scored in by_task.items():
            scored += score_rules(test_set, task, replace(departure, widths=dict(widths)))
    return summarise(len(supplied), by_task)


def score_rules(pairs: Sequence[MeasuredPair], task: str, departure: Departure) -> list[Scored]:
    """The scores of the classic rules and of ours, on the pairs that have a mixture for the task to hide."""
    tried, scored = [pair for pair in pairs if not pair.given(task).all()], []
    for pair, ours in zip(tried, scores(tried, task, departure) if tried else [], strict=True):
        given = pair.given(task)
        truth = pair.points.viscosity[~given]
        theirs = {name: PairScore(mean_error(rule(pair, given)[~given], truth)) for name, rule in RULES[task].items()}
        was_seen = pair_key(*map(identity, pair.points.names)) in departure.pairs
        scored.append(Scored(pair, was_seen, theirs | {OURS: ours}))
    return scored


def summarise(supplied: int, by_task: Mapping[str, Sequence[Scored]]) -> Row:
    """Counts and errors, with no pair's names and none of its measurements."""
    return {
        "supplied": supplied,
        "pairs": len(by_task["pure"]),
        "seen": sum(entry.was_seen for entry in by_task["pure"]),
        "tasks": {task: _overview(scored) for task, scored in by_task.items() if scored},
    }


def _overview(scored: Sequence[Scored]) -> Row:
    errors = {name: np.array([entry.scores[name].error for entry in scored]) for name in scored[0].scores}
    groups: dict[str, list[Scored]] = {}
    for entry in scored:
        groups.setdefault(entry.group, []).append(entry)
    return {
        "medians": {name: np.median(method_errors) for name, method_errors in errors.items()},
        "against": {
            name: compare_errors(errors[OURS], method_errors) for name, method_errors in errors.items() if name != OURS
        },
        "groups": {
            group: {name: summary([entry.scores[name] for entry in members]) for name in errors}
            for group, members in sorted(groups.items(), reverse=True)
        },
        "within": {name: 100 * (errors[name][:, None] <= ERRORS).mean(axis=0) for name in reversed(errors)},
    }

"""Cross-validate the fits to solutions and the dilute estimate, and score the brines and the three liquids."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from viscount.learning import solution_training as training
from viscount.learning.measured_states import BRINES, ETHANOLAMINE, HANDBOOK, OTHER_SOLUTES, THREE_LIQUIDS, System
from viscount.liquids.mixture_building import mixture_of
from viscount.liquids.resolver import liquid_of_substance
from viscount.physics.base import Array
from viscount.predicting.prediction import State
from viscount.reference.compounds import look_up, tabulated
from viscount.reference.curve import Brine
from viscount.reference.dilute import MOST_DILUTE, estimated_solution
from viscount.reference.solution import WATER, Solution
from viscount.reference.solution_building import DILUTE_UNCERTAINTY, build_solutions
from viscount.reference.solution_fits import SolutionFits, drift_of_a_fit
from viscount.reference.solution_sources import solutes
from viscount.reference.substance import Substance
from viscount.results import Row

FOLDS = 5
# A column for each state, of the residual, whether the interval holds it, the half-width and the density's residual.
Outcome = Array


@dataclass(frozen=True)
class SolutionLearner:
    brines: Mapping[str, Brine]
    measured_elsewhere: Collection[str]

    @cached_property
    def electrolytes(self) -> dict[str, bool]:
        """Whether each solute of solutes.csv and of Laliberté's table is one."""
        return {solute.cas: solute.particles > 1 for solute in solutes(self.brines)}

    @cached_property
    def published(self) -> dict[str, Solution]:
        return self.solutions(SolutionFits({}, {}, {}, {}))

    def learn(self, systems: Sequence[System]) -> SolutionFits:
        return training.learn_fits(systems, self.published, self.electrolytes, self.measured_elsewhere)

    def solutions(self, learned: SolutionFits) -> dict[str, Solution]:
        catalogue = {cas: compound for cas in (WATER, *self.electrolytes) if (compound := tabulated(cas))}
        return build_solutions(self.brines, catalogue, learned)


def state_rows(learner: SolutionLearner, systems: Sequence[System]) -> Iterator[Row]:
    """The manual's rows. Nothing is scored by constants that were learned from it."""
    held_out = held_out_outcomes(learner, systems)
    yield _summary("a handbook's solutions at 20 °C", [held_out[s.parts] for s in systems if s.kind == HANDBOOK])
    yield _summary("ethanolamine, 25 to 80 °C", [held_out[s.parts] for s in systems if s.kind == ETHANOLAMINE])
    learned = learner.learn(systems)
    solutions = learner.solutions(learned)
    yield _summary("the trend with temperature, for a solute that it never saw", list(_by_trend(learner.published)))

    def estimated(system: System, hidden: Collection[str]) -> Outcome:
        others = [other for other in systems if other.parts[0] not in hidden]
        blind = replace(learned, dilute=training.learn_dilute(others))
        estimates = {cas: estimated_solution(look_up(cas), look_up(WATER), blind) for cas in hidden}
        return _outcome(system, solutions | estimates)

    with_unknown = [system for system in systems if system.kind == OTHER_SOLUTES]
    outcomes = [estimated(system, set(system.parts) - {WATER, *solutions}) for system in with_unknown]
    yield _summary("amino acids, alone or with a sugar, by the dilute estimate", outcomes)
    solids = [system for system in systems if system.kind == HANDBOOK and training.dilute_solid(system)]
    outcomes = [estimated(system.part(system.fractions[0] <= MOST_DILUTE), system.parts[:1]) for system in solids]
    yield _summary("the handbook's organic solids to 30 %, by that estimate", outcomes)
    for title, kind in (("brines of one or two salts, 0 to 150 °C", BRINES), ("three liquids", THREE_LIQUIDS)):
        yield _summary(title, [_outcome(system, solutions) for system in systems if system.kind == kind])


def held_out_outcomes(learner: SolutionLearner, systems: Sequence[System]) -> dict[tuple[str, ...], Outcome]:
    """Each fold hides every fifth fraction of each solute, at all temperatures. The highest stays, as its end."""
    fitted = [system for system in systems if system.kind in training.SOURCES]
    outcomes: dict[tuple[str, ...], list[Outcome]] = {system.parts: [] for system in fitted}
    for fold in range(FOLDS):
        hidden = [is_hidden(system, fold) for system in fitted]
        training_set = [system.part(~rows) for system, rows in zip(fitted, hidden, strict=True)]
        solutions = learner.solutions(
            learner.learn([*training_set, *(s for s in systems if s.kind not in training.SOURCES)])
        )
        for system, rows in zip(fitted, hidden, strict=True):
            if rows.any():
                outcomes[system.parts].append(_outcome(system.part(rows), solutions))
    return {parts: np.hstack(by_fold) for parts, by_fold in outcomes.items()}


def is_hidden(system: System, fold: int) -> Array:
    distinct, rank = np.unique(system.fractions[0].round(6), return_inverse=True)
    return np.asarray((rank % FOLDS == fold) & (rank < len(distinct) - 1))


def _by_trend(published: Mapping[str, Solution]) -> Iterator[Outcome]:
    """Each published correlation, from its own values at 20 °C and the trend of the others."""
    examples = training.trend_examples(published)
    for example in examples:
        trend = training.learn_trends([other for other in examples if other is not example])[example.kind]
        change = example.terms @ trend
        residual = example.at_room + change - example.relative
        drift = drift_of_a_fit(example.fraction) * (change + training.water_change(example.temperature))
        half_width = np.hypot(DILUTE_UNCERTAINTY, drift)
        yield np.array([residual, np.abs(residual) <= half_width, half_width, residual * np.nan])


def _outcome(system: System, solutions: Mapping[str, Solution]) -> Outcome:
    parts = []
    for cas in system.parts:
        compound = tabulated(cas) if cas in solutions else look_up(cas)
        parts.append(liquid_of_substance(cas, Substance(compound, solutions.get(cas))))
    mixture = mixture_of("", parts, system.fractions.mean(axis=1), "mass", {})
    state = State(system.temperature, fractions=system.fractions)
    prediction, measured = mixture.at(state), system.viscosity
    is_held = (prediction.lower <= measured) & (measured <= prediction.upper)
    of_density = np.log(mixture.density(state) / system.density)
    outcome = np.array([np.log(prediction.value / measured), is_held, prediction.half_width, of_density])
    return outcome[:, np.isfinite(measured)]


def _summary(title: str, outcomes: Sequence[Outcome]) -> Row:
    """Each system counts once. The errors and the coverage are of the states that were answered."""
    answered = [outcome[:, np.isfinite(outcome[0])] for outcome in outcomes]
    answered = [outcome for outcome in answered if outcome.size]
    densities = [np.nanmean(np.abs(outcome[3])) for outcome in answered if np.isfinite(outcome[3]).any()]
    return {
        "title": title,
        "systems": len(outcomes),
        "answered": 100 * np.mean([np.isfinite(outcome[0]).mean() for outcome in outcomes]),
        "median": 100 * np.median([np.abs(np.expm1(outcome[0])).mean() for outcome in answered]),
        "covered": 100 * np.mean([outcome[1].mean() for outcome in answered]),
        "half_width": 100 * np.median([outcome[2].mean() for outcome in answered]),
        "density": 100 * np.median(densities) if densities else None,
    }

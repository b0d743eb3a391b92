"""Cross-validate predictions by name. Each liquid meets a regression and corrupt rows that were learned without it."""

import zlib
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from viscount.errors import InputError
from viscount.learning.structure_training import Curves, PointsByCas, corrupt_rows, examples, learn_regression
from viscount.liquids.named import named_liquid
from viscount.physics.base import Array
from viscount.predicting.prediction import Prediction, State
from viscount.reference import structure
from viscount.reference.catalogue import describe_compound
from viscount.reference.compound import Compound
from viscount.reference.judging import LearnedChecks
from viscount.reference.substance import Substance
from viscount.results import Row

FOLDS = 5
LIMITS = (10, 25, 50)  # per cent


@dataclass(frozen=True)
class NameFold:
    """The compounds of a test set, as a catalogue that never saw their measurements describes them."""

    compounds: list[Compound]
    regression: structure.Regression  # trained without their measurements
    blind_regression: structure.Regression  # trained without their handbook curves too

    def by_name(self, compound: Compound, temperature: Array) -> Prediction:
        """What `predict` would give. Raises InputError if it would refuse the name."""
        return named_liquid(compound.name, Substance(compound), self.regression).at(State(temperature))

    def by_structure(self, compound: Compound, temperature: Array) -> Array:
        """The viscosity from the structure alone, in Pa s; NaN where there is no estimate."""
        if not (compound.molecule and compound.molecule.is_covered):
            return np.full(len(temperature), np.nan)
        return np.exp(structure.ln_viscosity(compound.molecule, temperature, self.blind_regression))


@dataclass(frozen=True)
class _CompoundScore:
    """One liquid's error and coverage, in per cent. No answer is an infinite error."""

    compound: Compound
    error: float
    covered: float = np.nan


def name_folds(curves: Curves, measured: PointsByCas) -> Iterator[NameFold]:
    """The folds, from every source's curves and from the measurements. Reference correlations train nothing."""
    tabled = {cas: [curve for curve in sources if curve.kind != "correlation"] for cas, sources in curves.items()}
    for fold in range(FOLDS):
        hidden = {cas for cas in (*measured, *tabled) if zlib.crc32(cas.encode()) % FOLDS == fold}
        training_points = {cas: points for cas, points in measured.items() if cas not in hidden}
        training_curves = {cas: sources for cas, sources in tabled.items() if cas not in hidden}
        regression = learn_regression(examples(tabled, training_points))
        corrupt = {(cas, source): reason for cas, source, reason in corrupt_rows(tabled, training_points, regression)}
        checks = LearnedChecks(regression, corrupt)
        yield NameFold(
            compounds=[describe_compound(cas, curves.get(cas, []), checks) for cas in sorted(hidden & measured.keys())],
            regression=regression,
            blind_regression=learn_regression(examples(training_curves, training_points)),
        )


def asked_points(liquids_file: str) -> PointsByCas:
    """Three points of each liquid in the file that has a CAS number and is not ionic."""
    table = pd.read_csv(liquids_file).dropna(subset="cas").query("family != 'ionic'")
    asked = {}
    for cas, rows in table.groupby("cas"):
        chosen = rows.iloc[[len(rows) * quarter // 4 for quarter in (1, 2, 3)]]
        asked[str(cas)] = chosen.temperature_K.to_numpy(), chosen.viscosity_Pa_s.to_numpy()
    return asked


def named_rows(curves: Curves, measured: PointsByCas, asked: PointsByCas) -> Iterator[Row]:
    """The manual's rows: first the `asked` liquids by all that we know, then every measured one by its structure."""
    by_name, by_structure = [], []
    for fold in name_folds(curves, measured):
        for compound in fold.compounds:
            if compound.cas in asked:
                by_name.append(_score_by_name(fold, compound, *asked[compound.cas]))
            temperature, viscosity = measured[compound.cas]
            errors = np.abs(fold.by_structure(compound, temperature) / viscosity - 1)
            if np.isfinite(errors).any():
                by_structure.append(_CompoundScore(compound, 100 * float(np.nanmean(errors))))

    groups: Mapping[str, Sequence[_CompoundScore]] = {
        "viscount": by_name,
        "its reference curves": [score for score in by_name if score.compound.curve],
        "its estimate from structure": [
            score for score in by_name if not score.compound.curve and score.error < np.inf
        ],
        "the estimate, for any compound that it never saw": by_structure,
        "of those, with several ester groups": [score for score in by_structure if _count(score, "ester") > 1],
        "of those, glycols and other polyols": [
            score for score in by_structure if _count(score, "hydroxyl") + _count(score, "hindered hydroxyl") > 1
        ],
    }
    return (_summary(title, scores) for title, scores in groups.items() if scores)


def _score_by_name(fold: NameFold, compound: Compound, temperature: Array, viscosity: Array) -> _CompoundScore:
    try:
        prediction = fold.by_name(compound, temperature)
    except InputError:
        return _CompoundScore(compound, np.inf)
    inside = ((viscosity >= prediction.lower) & (viscosity <= prediction.upper))[np.isfinite(prediction.value)]
    error = np.nan_to_num(100 * np.abs(prediction.value / viscosity - 1).mean(), nan=np.inf)
    return _CompoundScore(compound, float(error), 100 * inside.mean() if inside.size else np.nan)


def _count(score: _CompoundScore, group: str) -> int:
    return score.compound.molecule.groups[group] if score.compound.molecule else 0


def _summary(title: str, scores: Sequence[_CompoundScore]) -> Row:
    errors = np.array([score.error for score in scores])
    covered = [score.covered for score in scores if np.isfinite(score.covered)]
    within = {f"within_{limit}": 100 * np.mean(errors < limit) for limit in LIMITS}
    figures = {"median": np.median(errors), **within, "covered": np.mean(covered) if covered else np.nan}
    return {"title": title, "liquids": len(scores)} | figures

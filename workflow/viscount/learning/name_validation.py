"""Score predictions by name, each by a regression and a list of corrupt rows that were learned without that liquid."""

import zlib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from unittest.mock import patch

import numpy as np
import pandas as pd

from viscount.errors import InputError
from viscount.learning.structure_training import Measured, corrupt_rows, examples, learn_regression
from viscount.liquids.named import liquid_of
from viscount.reference import judging, structure
from viscount.reference.catalogue import describe_compound, pure_curves
from viscount.reference.compound import Compound
from viscount.reference.compounds import cached_library
from viscount.results import Row

FOLDS = 5
LIMITS = (10, 25, 50)  # per cent


@dataclass(frozen=True)
class _Score:
    """Of one liquid. No answer is an infinite error."""

    compound: Compound
    error: float
    covered: float


def named_rows(liquids_file: str, measured: Measured) -> Iterator[Row]:
    """First the liquids of that file, by all that we know. Then every measured liquid, by its structure alone."""
    table = pd.read_csv(liquids_file).dropna(subset="cas").query("family != 'ionic'")
    asked = {str(cas): rows.iloc[[len(rows) * i // 4 for i in (1, 2, 3)]] for cas, rows in table.groupby("cas")}
    tabled = pure_curves([])
    curves = pure_curves(liquid for liquid in cached_library().liquids.values() if liquid.kind == "correlation")
    by_name, by_structure = [], []
    for fold in range(FOLDS):
        hidden = {cas for cas in (*measured, *tabled) if zlib.crc32(cas.encode()) % FOLDS == fold}
        taught = {cas: points for cas, points in measured.items() if cas not in hidden}
        regression = learn_regression(examples(tabled, taught))
        corrupt = {(cas, source): reason for cas, source, reason in corrupt_rows(tabled, taught, regression)}
        blind = learn_regression(examples({cas: own for cas, own in tabled.items() if cas not in hidden}, taught))
        # The catalogue reads both from the shipped files, which this fold's must stand in for.
        with (
            patch.object(structure, "shipped_regression", return_value=regression),
            patch.object(judging, "corrupt_rows", return_value=corrupt),
        ):
            compounds = [describe_compound(cas, curves.get(cas, [])) for cas in sorted(hidden & measured.keys())]
            by_name += [_by_name(compound, asked[compound.cas]) for compound in compounds if compound.cas in asked]
        by_structure += [score for compound in compounds for score in _by_structure(compound, measured, blind)]

    parts = {
        "viscount": by_name,
        "its reference curves": [own for own in by_name if own.compound.curve],
        "its estimate from structure": [own for own in by_name if not own.compound.curve and own.error < np.inf],
        "the estimate, for any compound that it never saw": by_structure,
        "of those, with several ester groups": [own for own in by_structure if _count(own, "ester") > 1],
        "of those, glycols and other polyols": [
            own for own in by_structure if _count(own, "hydroxyl") + _count(own, "hindered hydroxyl") > 1
        ],
    }
    return (_summary(title, scores) for title, scores in parts.items() if scores)


def _by_name(compound: Compound, rows: pd.DataFrame) -> _Score:
    truth = rows.viscosity_Pa_s.to_numpy()
    try:
        found = liquid_of(compound, compound.name).at(rows.temperature_K.to_numpy())
    except InputError:
        return _Score(compound, np.inf, np.nan)
    inside = ((truth >= found.lower) & (truth <= found.upper))[np.isfinite(found.value)]
    error = np.nan_to_num(100 * np.abs(found.value / truth - 1).mean(), nan=np.inf)
    return _Score(compound, float(error), 100 * inside.mean() if inside.size else np.nan)


def _by_structure(compound: Compound, measured: Measured, regression: structure.Regression) -> Iterator[_Score]:
    temperature, truth = measured[compound.cas]
    if compound.molecule and compound.molecule.is_covered:
        errors = np.abs(np.exp(structure.ln_viscosity(compound.molecule, temperature, regression)) / truth - 1)
        if np.isfinite(errors).any():
            yield _Score(compound, 100 * float(np.nanmean(errors)), np.nan)


def _count(score: _Score, group: str) -> int:
    return score.compound.molecule.groups[group] if score.compound.molecule else 0


def _summary(title: str, scores: Sequence[_Score]) -> Row:
    errors = np.array([score.error for score in scores])
    covered = [score.covered for score in scores if np.isfinite(score.covered)]
    within = {f"within_{limit}": 100 * np.mean(errors < limit) for limit in LIMITS}
    figures = {"median": np.median(errors), **within, "covered": np.mean(covered) if covered else np.nan}
    return {"title": title, "liquids": len(scores)} | figures

"""The trial of the mixing rules, on mixtures that one of them describes exactly."""

import numpy as np
import pytest
from pytest import approx

from viscount.helpers.files import read_json
from viscount.physics import mixing_rules
from viscount.reading.mixture_file import PairPoints
from viscount.steps import read_data, try_mixing_rules
from viscount.trials.mixing import trial

FRACTION = np.linspace(0, 1, 11)


def pair(viscosity, fraction=FRACTION):
    return PairPoints(
        ("toluene", "1-decanol"), False, "mole", False, fraction, np.full(len(fraction), 300.0), viscosity
    )


def test_the_rules_by_hand():
    assert mixing_rules.arrhenius(0.5, 1.0, 64.0) == approx(8)
    assert mixing_rules.kendall_monroe(0.5, 1.0, 27.0) == approx(8)
    assert mixing_rules.grunberg_nissan(0.5, 1.0, 64.0, 4 * np.log(2)) == approx(16)


@pytest.mark.parametrize(
    ("task", "name", "viscosity"),
    [
        ("pure", "Arrhenius", 1e-2 * 0.05**FRACTION),
        ("pure", "Kendall and Monroe", 1e-3 * (2 - 1.2 * FRACTION) ** 3),
        ("one", "Grunberg and Nissan", 1e-2 * 0.05**FRACTION * np.exp(-0.7 * FRACTION * (1 - FRACTION))),
    ],
)
def test_a_rule_wins_on_its_own_mixtures(task, name, viscosity):
    errors = trial([pair(viscosity)]).values[task]
    assert errors.pop(name) == approx(0, abs=1e-9) and min(errors.values()) > 0.1


def test_a_pair_without_both_ends_is_not_tried():
    assert trial([pair(1e-2 * 0.05 ** FRACTION[1:], FRACTION[1:])]).values == {"supplied": 1, "pairs": 0, "seen": 0}


def test_a_file_of_mixtures_alone_gives_a_trial_and_no_liquids(tmp_path):
    rows = [f"{first},hexane,300,{x},{3e-4 * (1 + x)}" for first in ("toluene", "acetone") for x in FRACTION]
    (tmp_path / "m.csv").write_text("\n".join(["first,second,temperature_K,mole_fraction,viscosity_Pa_s", *rows]))
    liquids, mixtures, remarks, results = (str(tmp_path / f"{name}.json") for name in "abcd")
    read_data.run(liquids, mixtures, remarks, f'[{{"file": "{tmp_path}/m.csv"}}]')
    try_mixing_rules.run(results, mixtures)
    assert (read_json(liquids), read_json(results)["values"]["pairs"]) == ([], 2)

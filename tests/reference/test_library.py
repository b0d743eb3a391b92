import chemicals
import numpy as np
import pandas as pd
import pytest
from pytest import approx

import viscount
from viscount.reference.curve import ReferenceCurve
from viscount.reference.identity import family
from viscount.reference.judging import shipped_checks, sift


def test_water_is_the_iapws_value(library):
    assert library.named("water").at("viscosity", 293.15) == approx(1.0016e-3, rel=5e-4)


def test_nothing_outside_a_range(library):
    assert np.isnan(library.named("water").at("viscosity", np.array([270.0, 650.0]))).all()


def test_the_critical_enhancement_is_left_out(library):
    background = chemicals.viscosity.mu_IAPWS(647.096, 322.0)  # without derivatives it has no enhancement
    assert library.named("water").constants.critical_viscosity == approx(background, rel=0.005)


def test_estimates_are_left_out_and_listed(reference):
    reasons = {(row["liquid"], row["source"].split(",")[0]): row["reason"] for row in reference.left_out}
    assert "corresponding-states" in reasons["propylene", "CoolProp"]
    assert reference.library.find("115-07-1").kind == "refprop"


@pytest.mark.filterwarnings("ignore::viscount.DataWarning")
def test_the_trials_and_the_papers_have_the_values_that_predict_gives(library):
    curves = [*library.liquids.values(), *library.curves.values()]
    asked = pd.DataFrame({"liquid": [c.cas for c in curves], "temperature_K": [c.temperature.mean() for c in curves]})
    predicted = viscount.predict(at_file=asked).viscosity_Pa_s
    in_the_library = np.array([curve.at("viscosity", curve.temperature.mean()) for curve in curves])
    assert predicted.notna().mean() > 0.97 and np.nanmax(np.abs(predicted / in_the_library - 1)) < 1e-6


def test_estimate_compares_with_what_predict_gives():
    rows = viscount.estimate("chlorine", at="25C").query("quantity == 'viscosity'")
    with pytest.warns(viscount.DataWarning, match="boils"):
        assert rows.reference.tolist() == approx(viscount.predict(liquid="chlorine", at="25C").viscosity_Pa_s.tolist())


def test_pentane_follows_the_measurements(library):
    assert library.named("pentane").at("viscosity", 298.15) == approx(0.224e-3, rel=0.03)


def test_a_corrupt_curve_is_rejected_and_a_sound_one_kept():
    def curve(factor, slope=1000):
        temperature = np.linspace(280, 380, 11)
        curves = {"viscosity": factor * 3e-5 * np.exp(slope / temperature)}
        return ReferenceCurve("made", "", "ppds", "made", temperature, curves)

    judged = sift([curve(10), curve(1), curve(1.05), curve(100, slope=-1000)], None, np.nan, shipped_checks())
    assert [objection.partition(" ")[0] for _, objection in judged] == ["outvoted", "", "", "does"]


@pytest.mark.parametrize(
    ("formula", "smiles", "expected"),
    [
        ("C2H6O", "CCO", "alcohol"),
        ("C2H6O2", "C(CO)O", "alcohol"),
        ("C2H4O2", "CC(=O)O", "acid"),
        ("C3H6O2", "CC(=O)OC", "polar"),
        ("C4H11N", "CCNCC", "amine"),
        ("C6H15N", "CCN(CC)CC", "polar"),
        ("C8H10", "CC1=CC(=CC=C1)C", "aromatic"),
        ("C6H12", "C1CCCCC1", "hydrocarbon"),
        ("Cl2", "ClCl", "inorganic"),
    ],
)
def test_families(formula, smiles, expected):
    assert family(formula, smiles) == expected

import chemicals
import numpy as np
import pytest
from pytest import approx

from viscount.reference.curve import ReferenceLiquid
from viscount.reference.identity import family
from viscount.reference.judging import sift


def test_water_is_the_iapws_value(library):
    assert library.named("water").at("viscosity", 293.15) == approx(1.0016e-3, rel=5e-4)


def test_nothing_outside_a_range(library):
    assert np.isnan(library.named("water").at("viscosity", np.array([270.0, 650.0]))).all()


def test_the_critical_enhancement_is_left_out(library):
    background = chemicals.viscosity.mu_IAPWS(647.096, 322.0)  # without derivatives it has no enhancement
    assert library.named("water").constants.critical_viscosity == approx(background, rel=0.005)


def test_estimates_are_left_out_and_listed(library):
    reasons = {(row["liquid"], row["source"].split(",")[0]): row["reason"] for row in library.left_out}
    assert "corresponding-states" in reasons["propylene", "CoolProp"]
    assert library.named("propylene").kind == "table"


def test_pentane_follows_the_measurements(library):
    assert library.named("pentane").at("viscosity", 298.15) == approx(0.224e-3, rel=0.03)


def test_a_corrupt_curve_is_rejected_and_a_sound_one_kept():
    def curve(factor, slope=1000):
        temperature = np.linspace(280, 380, 11)
        curves = {"viscosity": factor * 3e-5 * np.exp(slope / temperature)}
        return ReferenceLiquid("made", "", "ppds", "made", temperature, curves)

    judged = sift([curve(10), curve(1), curve(1.05), curve(100, slope=-1000)], None, np.nan)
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

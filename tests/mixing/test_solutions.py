"""Solutions in water, against handbooks and against the libraries that hold their correlations."""

import numpy as np
import pytest
from CoolProp.CoolProp import PropsSI
from pytest import approx
from thermo.electrochem import Laliberte_density, Laliberte_viscosity

import viscount
from viscount import DataWarning, InputError
from viscount.reference.compounds import all_solutions


def in_water(part, at="20C", by="mass", **options):
    return viscount.mix(part, "water", by=by, at=at, **options)


@pytest.mark.parametrize(
    ("part", "centipoise"),
    [
        ("50% glycerol", 6.00),
        ("90% glycerol", 219),
        ("60% sugar", 58.5),
        ("20% NaCl", 1.557),
        ("20% caustic soda", 4.62),
        ("20% hydrochloric acid", 1.374),
        ("40% ethanol", 2.846),
        ("80% ethanol", 1.881),
    ],
)
def test_handbook_values_lie_in_the_interval(part, centipoise):
    """At 20 °C. The values are recalled, and unconfirmed; they serve to catch a gross fault."""
    row = in_water(part).iloc[0]
    assert row.lower_Pa_s < centipoise / 1e3 < row.upper_Pa_s
    assert row.viscosity_Pa_s == approx(centipoise / 1e3, rel=0.07)


def test_the_tables_keep_their_sources_values():
    assert in_water("40% MEG", at="-12C").viscosity_Pa_s[0] == approx(
        PropsSI("V", "T", 261.15, "P", 1e5, "INCOMP::MEG[0.4]"), rel=0.005
    )
    assert in_water("17% potassium chloride", at=331).viscosity_Pa_s[0] == approx(
        Laliberte_viscosity(331, [0.17], ["7447-40-7"]), rel=0.005
    )


def test_a_kinematic_target_goes_by_the_solutions_own_density():
    dynamic = in_water("20% NaCl").viscosity_Pa_s[0]
    kinematic = dynamic / Laliberte_density(293.15, [0.2], ["7647-14-5"])
    found = viscount.mix("NaCl", "water", by="mass", at="20C", for_viscosity=f"{kinematic} m2/s")
    assert found.fraction[0] == approx(0.2, abs=5e-4)


def test_every_table_thins_as_it_warms_and_starts_at_water():
    solutions = all_solutions()
    assert len(solutions) > 90
    for solution in solutions:
        assert (np.diff(solution.ln_viscosity, axis=1) < 0).all(), solution.name
        assert np.abs(np.diff(solution.ln_viscosity[:, 8], 2)).max() < 0.5, solution.name
        assert np.exp(solution.ln_viscosity_at(np.zeros(1), np.array([293.15]))) == approx(1.0016e-3, rel=1e-3)
        at_room = solution.density_at(solution.fractions, np.full(len(solution.fractions), 293.15))
        assert ((at_room > 650) & (at_room < 2300)).all(), solution.name


def test_it_freezes():
    """30 % of ethylene glycol by mass freezes at about −14 °C."""
    with pytest.warns(DataWarning, match="has frozen, at -15 °C"):
        found = in_water("30% ethylene glycol", at=["-13C", "-17C"])
    assert found.viscosity_Pa_s.notna().tolist() == [True, False]
    with pytest.warns(DataWarning, match="may have frozen"):
        in_water("5% KOH", at="-10C")


def test_it_saturates():
    with pytest.raises(InputError, match=r"more sodium chloride than dissolves, which is 26\.4 %"):
        in_water("35% salt")
    with pytest.warns(DataWarning, match="supersaturated"):
        in_water("70% sucrose")
    assert not in_water("70% sucrose", at="60C").extrapolated[0]
    with pytest.raises(InputError, match="correlation for sulfuric acid ends at 78"):
        in_water("98% sulfuric acid")


def test_beyond_a_correlation_the_interval_is_wider():
    found = in_water("10% ethanol", at=["30C", "70C"])
    inside, beyond = found.upper_Pa_s / found.lower_Pa_s
    assert found.extrapolated.tolist() == [False, True] and beyond > 1.1 * inside


def test_salts_together_follow_lalibertes_own_rule():
    found = viscount.mix("10% NaCl", "5% KCl", "water", by="mass", at=300)
    assert found.viscosity_Pa_s[0] == approx(
        Laliberte_viscosity(300, [0.1, 0.05], ["7647-14-5", "7447-40-7"]), rel=0.005
    )


def test_the_interval_of_a_concentration_stops_at_saturation():
    """At 20 °C, 35.9 g of salt dissolve in 100 g of water."""
    (answer,) = viscount.mix("NaCl", "water", by="mass", at="20C", for_viscosity="1.95cP").itertuples()
    assert answer.lower_fraction < answer.fraction < answer.upper_fraction == approx(35.9 / 135.9, abs=1e-3)

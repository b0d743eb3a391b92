import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy.stats import lognorm

from viscount.physics import corresponding_states, critical, laws, ramsay_young, scatter, shear
from viscount.physics.base import ATMOSPHERE

temperatures = st.floats(200, 600)


def test_hard_spheres_match_the_handbook_form():
    poise = 2.6693e-5 * np.sqrt(22.99 * 1000) / 3.47**2
    assert critical.hard_sphere_viscosity(1000.0, 0.02299, 3.47e-10) == approx(poise / 10, rel=2e-4)


def test_onnes_scale_in_his_units():
    scale = corresponding_states.scale_from_pressure(0.044, 304.35, 72.9 * ATMOSPHERE)
    assert scale / corresponding_states.ONNES_SCALE_UNIT == approx(44.63, abs=0.005)


@given(st.floats(0.21e-6, 1e3))
def test_walther_inverts_its_scale(nu):
    assert np.exp(laws.walther(10.0, laws.walther_scale(nu) + 1, 1.0)) == approx(nu, rel=1e-9, abs=4e-10)


@given(temperatures, st.floats(100, 3000))
def test_laws_reduce_to_andrade(t, b):
    andrade = -9 + b / t
    assert laws.vogel(t, -9, b, 0) == approx(andrade)
    assert laws.myega(t, -9, b, 0) == approx(andrade)
    assert laws.dippr101(t, -9, b, 0, 0, 1) == approx(andrade)
    assert laws.thomas(t, 4.0, -9, b, -9, b) == approx(andrade)  # two equal terms, over a root of 2
    assert laws.douglas(t, -9, b, -900, 0) == approx(andrade + np.log(t))


def test_vogel_has_no_value_beyond_its_pole():
    assert np.isnan(laws.vogel(np.array([100.0, 150.0]), -9, 500, 150)).all()


def test_impossible_arguments_are_refused():
    with pytest.raises(ValueError, match="temperature"):
        laws.andrade(np.array([300, -1]), 0, 1)
    with pytest.raises(ValueError, match="monotonic"):
        ramsay_young.matching_temperature(1.5, np.array([1.0, 2, 3]), np.array([1.0, 2, 1]))


@given(st.floats(800, 2500), st.sampled_from([-1, 1]))
def test_ramsay_young_is_exact_for_two_exponential_laws(b, sign):
    """Then 1/T_A is linear in 1/T_B; with equal prefactors the ratio is constant. Rising or falling alike."""
    table, at = np.linspace(100, 900, 50), np.linspace(280, 400, 7)
    known = np.exp(sign * b / at)
    assert ramsay_young.transfer(at, at[[0, 3]], known[[0, 3]], table, np.exp(sign * 1500 / table)) == approx(known)


@given(temperatures, st.floats(0.7, 1.5), st.floats(-2e-4, 1e-3))
def test_the_two_temperatures_invert(t, intercept, c):
    assert ramsay_young.temperature_of_b(ramsay_young.temperature_of_a(t, intercept, c), intercept, c) == approx(t)


@given(st.floats(1e-4, 1), st.floats(2e-5, 5e-4))
def test_equation_5(eta, volume):
    assert shear.coordination_frequency(300.0, volume, eta) * eta * volume == approx(8.314462618 * 300 / (6 * np.pi))


def test_shear_halves_the_bonds_at_the_coordination_frequency():
    assert shear.closed_fraction(1e9, np.array([0, 1e9])) == approx([1, 0.5])


@given(st.floats(0.01, 1.5))
def test_coefficient_of_variation_of_a_log_normal(s):
    assert scatter.coefficient_of_variation(s) == approx(lognorm(s).std() / lognorm(s).mean())


def test_a_straight_mean_is_followed_exactly():
    t = np.linspace(300, 400, 5)
    assert critical.mean_viscosity_line(500.0, t, 9e-4 - 2e-6 * t, 1e-6 * t) == approx(2e-4)

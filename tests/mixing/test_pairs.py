"""The learned departure and the rule for oils: their symmetries, their ends, and values worked by hand."""

import warnings
from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import viscount
from viscount import DataWarning
from viscount.liquids.mixture_building import mixture_of
from viscount.liquids.resolver import resolve
from viscount.mixing.departure import DEPARTURE_FILE, pair_key, shipped_departure
from viscount.predicting.prediction import State

SOLVENTS = ("water", "toluene", "1-butanol", "acetone", "DMSO", "glycerol", "hexane", "chloroform", "ethanol")
LIGHT, HEAVY = "40C=32cSt 100C=5.4cSt", "40C=100cSt 100C=11cSt"
solvents, bases = st.sampled_from(SOLVENTS), st.sampled_from(["mass", "mole", "volume"])
pytestmark = pytest.mark.filterwarnings("ignore::viscount.DataWarning")


def bounds(*parts, **options):
    return viscount.mix(*parts, **options).iloc[0, 2:5].to_numpy(float)


@given(solvents, solvents, st.floats(0, 1), bases, st.floats(295, 325))
def test_the_order_of_the_parts_makes_no_difference(first, second, fraction, by, at):
    forth = bounds(f"{100 * fraction:.9f}% {first}", second, by=by, at=at)
    assert forth == approx(bounds(second, f"{100 * fraction:.9f}% {first}", by=by, at=at), rel=1e-6)
    assert forth[1] < forth[0] < forth[2]


@given(solvents, solvents, bases)
def test_the_curve_runs_into_the_pure_liquid(first, second, by):
    pure = viscount.predict(liquid=first, at="30C").viscosity_Pa_s[0]
    assert bounds(f"100% {first}", second, by=by, at="30C")[0] == pure
    assert bounds(f"99.999% {first}", second, by=by, at="30C")[0] == approx(pure, rel=2e-3)
    assert bounds(f"30% {first}", first, by=by, at="30C")[0] == approx(pure, rel=1e-9)


def test_the_three_bases_name_one_mixture():
    """Toluene has 92.14 g/mol and 867 kg/m³, and hexane 86.18 and 659."""
    by_mole, by_volume = 1 / (1 + 92.14 / 86.18), 1 / (1 + 867 / 659)
    expected = bounds("50% toluene", "hexane", by="mass", at="40C")
    assert bounds(f"{by_mole} toluene", "hexane", by="mole", at="40C") == approx(expected, rel=1e-4)
    assert bounds(f"{100 * by_volume} vol% toluene", "hexane", at="40C") == approx(expected, rel=1e-3)


def test_the_departure_has_the_known_signs():
    """DMSO in water is far thicker than either, and an alcohol in an alkane thinner than the logarithmic rule."""

    def over_the_rule(first, second):
        ends = [viscount.predict(liquid=name, at="25C").viscosity_Pa_s[0] for name in (first, second)]
        return bounds(f"50% {first}", second, by="mole", at="25C")[0] / np.sqrt(np.prod(ends))

    assert over_the_rule("DMSO", "water") > 2
    assert over_the_rule("1-butanol", "heptane") < 0.85
    assert over_the_rule("hexane", "heptane") == approx(1, abs=0.02)


def test_the_interval_widens_for_a_new_compound_and_beyond_the_learned_temperatures():
    def width(departure, kelvin):
        parts = [resolve("decane"), resolve("o-xylene")]
        found = mixture_of("", parts, np.array([0.5, 0.5]), "mole", {}, departure).at(State(np.array([kelvin])))
        return np.log(found.upper / found.lower)[0], found.extrapolated[0]

    shipped = shipped_departure()
    decane, xylene = (resolve(name).substance.key for name in ("decane", "o-xylene"))
    acquaintances = ({pair_key(decane, xylene)}, {pair_key(decane, "other"), pair_key(xylene, "other")}, set())
    seen, known, unseen = (width(replace(shipped, pairs=frozenset(pairs)), 300.0)[0] for pairs in acquaintances)
    assert 1.02 * seen < known < unseen / 1.02
    narrower = replace(shipped, temperatures=[280.0, 300.0])
    assert width(narrower, 340.0)[0] > 1.1 * width(shipped, 340.0)[0]
    assert (width(narrower, 340.0)[1], width(shipped, 340.0)[1]) == (True, False)


def test_the_learned_file_is_small():
    assert DEPARTURE_FILE.stat().st_size < 300_000


def test_a_blend_of_oils_by_hand():
    """0.3 log log 32.7 + 0.7 log log 100.7 = 0.26527, which is 68.80 cSt. At 100 °C, 5.4 and 11 give 8.721."""
    assert viscount.mix("30% 32cSt", "100cSt").viscosity_m2_s[0] == approx(68.80e-6, rel=3e-4)
    found = viscount.mix(f"30% {LIGHT}", HEAVY, at=["40C", "100C"])
    assert found.viscosity_m2_s.tolist() == approx([68.80e-6, 8.721e-6], rel=3e-4)
    assert (found.model[0], found.attrs["viscosity_index"]) == ("ASTM D7152", [98, 98])
    numbers = [14.534 * np.log(np.log(nu + 0.8)) + 10.975 for nu in (32, 100)]
    refutas = np.exp(np.exp((0.3 * numbers[0] + 0.7 * numbers[1] - 10.975) / 14.534)) - 0.8
    assert found.attrs["refutas_m2_s"][0] == approx(refutas * 1e-6)
    assert "untested for lubricating oils" in next(iter(found.attrs["notes"].values()))


def test_a_blend_at_another_temperature_is_that_of_each_oils_own_line():
    light, heavy = (viscount.predict(points=oil.split(), at="0C").viscosity_m2_s[0] for oil in (LIGHT, HEAVY))
    stated = viscount.mix(f"30% {light} m2/s", f"{heavy} m2/s").viscosity_m2_s[0]
    assert viscount.mix(f"30% {LIGHT}", HEAVY, at="0C").viscosity_m2_s[0] == approx(stated, rel=1e-4)


@pytest.mark.parametrize(
    ("whole", "split"),
    [
        (("40% 32cSt", "100cSt"), ("10% 32cSt", "100cSt", "30% 32cSt")),
        (("40% ethanol", "water"), ("10% ethanol", "water", "30% ethanol")),
        (("40% toluene", "hexane"), ("39.99% toluene", "hexane", "0.01% acetone")),
    ],
)
def test_three_parts_come_down_to_two(whole, split):
    assert bounds(*split, by="mass", at="25C")[0] == approx(bounds(*whole, by="mass", at="25C")[0], rel=1e-3)


@pytest.mark.parametrize(
    ("first", "second", "said"),
    [
        ("hexane", "water", "separate"),
        ("1-octanol", "water", "separate"),
        ("chloroform", "water", "separate"),
        ("heptane", "acetonitrile", "separate"),
        ("toluene", "glycerol", "separate"),
        ("mercury", "water", "separate"),
        ("acetic acid", "triethylamine", "react"),
        ("acetic anhydride", "ethanol", "react"),
        ("hydrogen peroxide", "acetone", "react"),
        *((name, "water", None) for name in ("IPA", "acetone", "THF", "DMSO", "DMF", "acetonitrile", "pyridine")),
        ("ethanol", "hexane", None),
        ("dimethyl carbonate", "acetic acid", None),
    ],
)
def test_hazards(first, second, said):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", DataWarning)
        viscount.mix(f"50% {first}", second, by="mass", at="25C")
    texts = " ".join(str(warning.message) for warning in caught)
    assert {word for word in ("separate", "react") if word in texts} == {said} - {None}


def test_three_parts_follow_kohlers_rule():
    """Each pair adds its departure from the logarithmic rule at its own ratio, times its joint fraction squared."""
    fractions = {"hexane": 0.3, "1-butanol": 0.45, "acetone": 0.25}
    pure = {name: np.log(viscount.predict(liquid=name, at="25C").viscosity_Pa_s[0]) for name in fractions}
    departures = 0
    for first, second in combinations(fractions, 2):
        joint = fractions[first] + fractions[second]
        ratio = fractions[first] / joint
        pair = np.log(bounds(f"{ratio:.9f} {first}", second, by="mass", at="25C")[0])
        departures += joint**2 * (pair - ratio * pure[first] - (1 - ratio) * pure[second])
    expected = sum(fraction * pure[name] for name, fraction in fractions.items()) + departures
    mixed = bounds(*(f"{fraction} {name}" for name, fraction in fractions.items()), by="mass", at="25C")[0]
    assert abs(departures) > 0.2 and np.log(mixed) == approx(expected, abs=1e-6)


def half_width(*parts, **options):
    _, lower, upper = bounds(*parts, at="25C", **options)
    return np.log(upper / lower) / 2


def test_an_interval_with_water_is_as_wide_as_the_manual_says():
    """Its median half-width is 0.6 to 0.7 for the learned departure, and without a structure it is a factor of 5."""
    solvents = ("DMSO", "DMF", "THF", "acetone", "acetonitrile", "pyridine", "IPA", "1,4-dioxane", "NMP")
    assert 0.45 < np.median([half_width(f"40% {name}", "water", by="mole") for name in solvents]) < 0.95
    assert half_width("50% hydrazine", "water", by="mole") > np.log(5)
    assert half_width("50% glycerol", "water", by="mass") == approx(0.07, abs=0.005)


@pytest.mark.parametrize(("liquid", "other"), [("PGMEA", "toluene"), ("hydrazine", "DMSO"), ("5W-30", "100cSt")])
def test_a_pure_liquids_interval_stays_in_a_mixture_that_is_nearly_pure(liquid, other):
    alone = half_width(f"100% {liquid}", other, by="mass")
    assert alone > 0.09 and half_width(f"99.9% {liquid}", other, by="mass") == approx(alone, rel=0.03)


def test_a_solutes_interval_stays_in_its_most_concentrated_solutions():
    alone, of_table = half_width("100% glycerol", "water", by="mass"), half_width("60% glycerol", "water", by="mass")
    assert half_width("99.9% glycerol", "water", by="mass") == approx(np.hypot(alone, of_table), rel=0.01)

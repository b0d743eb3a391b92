"""Whatever is typed becomes one Liquid, which answers alike alone and in a mixture, and can be asked anything."""

import warnings

import numpy as np
import pandas as pd
import pytest
from CoolProp.CoolProp import PropsSI
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import viscount
from viscount import DataWarning, InputError
from viscount.liquids.inverse import temperature_for
from viscount.liquids.mixture_building import mixture_of
from viscount.liquids.resolver import resolve
from viscount.predicting.prediction import State
from viscount.reading.typed import parse_viscosity

pytestmark = pytest.mark.filterwarnings("ignore::viscount.DataWarning")
NAMES = ("water", "toluene", "glycerol", "MEG", "NMP", "PGMEA", "D2O", "seawater", "mercury", "Therminol 66", "R454B")
OILS = (
    "5W-30",
    "ISO VG 46",
    "32cSt",
    "40C=32cSt 100C=5.4cSt",
    "20C=46cSt 50C=14cSt",
    "25C=9cP",
    "0C=9cP 30C=4cP 70C=2cP",
)


def outcome(verb, *arguments, **options):
    """The value, its bounds and whether it is extrapolated; nothing if it is refused."""
    try:
        row = verb(*arguments, **options).iloc[0]
    except InputError:
        return []
    return [*row.iloc[2:5], row.extrapolated]


@given(st.sampled_from(NAMES + OILS), st.floats(230, 420), st.integers(1, 99))
def test_a_liquid_answers_the_same_alone_at_100_per_cent_and_mixed_with_itself(liquid, kelvin, percent):
    alone = outcome(viscount.predict, liquid=liquid, at=kelvin)
    partner = "ethanol" if liquid in NAMES else "toluene"
    assert outcome(viscount.mix, f"100% {liquid}", partner, by="mass", at=kelvin) == approx(alone, rel=1e-9)
    assert outcome(viscount.mix, f"{percent}% {liquid}", liquid, by="mass", at=kelvin) == approx(alone, rel=1e-9)


def test_typed_points_are_the_liquid_of_the_option():
    alone = outcome(viscount.predict, points=["20C=46cSt", "50C=14cSt"], at="120C")
    assert alone[2] / alone[1] > 3  # two such points do not show that it is a lubricant
    assert outcome(viscount.mix, "100% 20C=46cSt 50C=14cSt", "100cSt", at="120C") == approx(alone)
    assert outcome(viscount.mix, "99.9% 20C=46cSt 50C=14cSt", "3cSt", at="120C") == approx(alone, rel=0.005)


def test_a_liquid_of_a_file_answers_the_same_in_a_mixture():
    table = pd.DataFrame({"liquid": "my oil", "T (C)": [40, 100], "viscosity (cSt)": [32, 5.4]})
    alone = outcome(viscount.predict, table, at="60C")
    assert outcome(viscount.mix, "100% my oil", "100cSt", at="60C", file=table) == approx(alone)


def antifreeze():
    return mixture_of("antifreeze", [resolve("MEG"), resolve("water")], np.array([0.4, 0.6]), "mass", {})


def test_a_mixture_can_be_asked_what_any_liquid_can():
    mixture, fluid = antifreeze(), "INCOMP::MEG[0.4]"
    dynamic, density = (PropsSI(quantity, "T", 300, "P", 1e5, fluid) for quantity in "VD")
    assert mixture.density(State(np.array([300.0]))) == approx(density, rel=1e-3)
    assert mixture.phase_limits.melting == approx(PropsSI("T_freeze", "T", 300, "P", 1e5, fluid), abs=0.05)
    assert mixture.phase_limits.melting < mixture.valid_range[0] < 300 < mixture.valid_range[1]
    for target in (f"{dynamic} Pa s", f"{dynamic / density} m2/s"):
        root = temperature_for(mixture, parse_viscosity(target))
        assert root.lower < root.value < root.upper and root.value == approx(300, abs=0.2)


def test_predict_has_the_density_that_mix_has():
    """N-methylpyrrolidone has about 1,030 kg/m³, and its curve comes without a density."""
    dynamic = viscount.predict(liquid="NMP", at="25C").viscosity_Pa_s[0]
    assert viscount.predict(liquid="NMP", for_viscosity=f"{dynamic / 1028} m2/s").temperature_K[0] == approx(
        298.15, abs=1
    )


def test_a_lone_viscosity_holds_at_one_temperature_wherever_it_is_typed():
    asked = pd.DataFrame({"first": "32cSt", "second": "100cSt", "temperature_K": [300, 350], "mass_fraction": 0.5})
    for question in (
        lambda: viscount.mix(at_file=asked),
        lambda: viscount.mix("50% 32cSt", "100cSt", at=[300, 350]),
        lambda: viscount.predict(liquid="32cSt", at=[300, 350]),
    ):
        with pytest.raises(InputError, match="holds at one temperature alone"):
            question()
    assert viscount.mix(at_file=asked.assign(temperature_K=300)).viscosity_m2_s.notna().all()


def test_every_ratio_of_a_liquid_with_itself_has_its_viscosity():
    with pytest.warns(DataWarning, match="every ratio"):
        found = viscount.mix("32cSt", "32cSt", for_viscosity="32cSt")
    assert (found.lower_fraction[0], found.upper_fraction[0]) == (0, 1)


def test_a_ratio_beyond_the_data_says_so():
    with pytest.warns(DataWarning, match=r"the answer of 79\.\d % is extrapolated") as caught:
        viscount.mix("ethanol", "water", by="mass", at="20C", for_viscosity="2cP")
    assert len(caught) == 1  # the other answer lies within the correlation


def said(verb, *arguments, **options):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", DataWarning)
        table = verb(*arguments, **options)
    messages = [str(warning.message) for warning in caught if warning.category is DataWarning]
    return messages, " ".join(table.attrs["notes"].values())


@pytest.mark.parametrize(
    ("options", "boiling", "span"),
    [
        ({"at": "120C"}, "at 120 °C: it boils at 110.6 °C", "-85 to 313 °C"),
        ({"at": "248F"}, "at 248 °F: it boils at 231.0", "-121 to 595 °F"),
        ({"at": 393.15}, "at 393.15 K: it boils at 383.75 K", "188 to 586 K"),
        ({"at": 393.15, "units": "C"}, "at 120 °C: it boils at 110.6 °C", "-85 to 313 °C"),
    ],
)
def test_warnings_and_notes_are_in_the_users_units(options, boiling, span):
    (warning,), note = said(viscount.predict, liquid="toluene", **options)
    assert boiling in warning and f"valid from {span}; ± 5 % (reference correlation)" in note


def test_the_range_of_a_blend_is_given_on_the_targets_own_scale():
    """By ASTM D2161, 32 and 100 cSt are 150 and 463 SUS. That is not in proportion to 40 SUS, which are 4.3 cSt."""
    with pytest.raises(InputError, match=r"from 150 SUS to 46[34] SUS"):
        viscount.mix("32cSt", "100cSt", for_viscosity="40SUS")


def test_a_mixtures_name_is_said_once_at_most():
    messages, _ = said(viscount.mix, "50% hexane", "water", by="mass", at="80C")
    assert len(messages) == 2 and not any("hexane + water" in message for message in messages)
    asked = pd.DataFrame(
        {"first": ["hexane", "ethanol"], "second": "water", "temperature_K": 353, "mass_fraction": 0.5}
    )
    (message,), _ = said(viscount.mix, at_file=asked)
    assert message.count("hexane + water") == 1 and "separate" in message and "boils" in message


@pytest.mark.parametrize("name", ["tributylborane", "turpentine"])
def test_each_verb_advises_only_what_it_has(name):
    with pytest.raises(InputError, match="--point"):
        viscount.predict(liquid=name, at="20C")
    for question in (
        lambda: viscount.mix(f"10% {name}", "toluene", by="mass", at="20C"),
        lambda: viscount.estimate("turpentine"),
    ):
        with pytest.raises(InputError) as refusal:
            question()
        assert "--point" not in str(refusal.value)


@pytest.mark.parametrize("name", ["hydrochloric acid", "salt", "sugar"])
def test_the_name_of_a_solution_or_a_solid_is_not_its_pure_liquid(name):
    with pytest.raises(InputError, match=f"write it as in '10 wt% {name} \\+ water'"):
        viscount.predict(liquid=name, at=["-60C", "900C"])


@pytest.mark.parametrize("oil", ["40C=46cSt", "40C=46cSt 100C=6.8cSt", "ISO VG 46", "50% ISO VG 32 + ISO VG 68"])
def test_an_absurd_temperature_gets_no_value_from_a_curve_that_levels_off(oil):
    with pytest.raises(viscount.InputError, match="too far from the data"):
        viscount.predict(liquid=oil, at="1e9C")

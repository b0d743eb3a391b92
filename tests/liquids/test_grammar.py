"""One grammar: concentrations, amounts and mixtures are read alike wherever they are typed."""

import io
import re

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from typer.testing import CliRunner

import viscount
from viscount import InputError
from viscount.cli import app
from viscount.liquids.from_text import liquid_from
from viscount.mixing.fractions import converted
from viscount.reading.parts import LONGEST_TEXT, MOST_PARTS

pytestmark = pytest.mark.filterwarnings("ignore::viscount.DataWarning")


def by_mass(text, by=None):
    mixture = liquid_from(text, by=by)
    return converted(mixture.fractions[:, None], mixture.parts, mixture.basis, "mass")[:, 0]


def printed(*arguments):
    return CliRunner().invoke(app, arguments, catch_exceptions=False).stdout


@pytest.mark.parametrize(
    ("text", "percent"),
    [
        # The CRC Handbook's tables of solutions at 20 °C give the mass fraction beside the molality and the molarity.
        ("0.885M NaCl", 5.0),
        ("885 mM NaCl", 5.0),
        ("NaCl (0.885 mol/L)", 5.0),
        ("1.901 mol/kg NaCl in water", 10.0),
        ("1.901 molal NaCl", 10.0),
        ("107.1 g/L NaCl", 10.0),
        ("10.71% w/v NaCl", 10.0),
        ("NaCl 10.71 % (w/v)", 10.0),
        ("40% ABV", 33.3),
        ("40 % abv ethanol", 33.3),
        ("50 °Bx", 50.0),
        ("50 Brix sugar", 50.0),
        ("20% NaCl", 20.0),
        ("aqueous 20% NaCl solution", 20.0),
        ("37% HCl", 37.0),
        ("35000 ppm NaCl", 3.5),
        ("30 g ethanol + 70 g water", 30.0),
        ("30wt%ethanol+water", 30.0),
        ("1 lb sugar + 453.6 g water", 50.0),
        ("1 mol NaCl in 1 L water", 100 * 58.44 / (58.44 + 998.2)),
        ("1 qt ethanol + 32 fl oz water", 100 * 789.3 / (789.3 + 998.2)),
        ("1 gal ethanol + 3.7854 L water", 100 * 789.3 / (789.3 + 998.2)),
    ],
)
def test_a_text_gives_the_handbooks_mass_fraction(text, percent):
    assert 100 * by_mass(text)[0] == approx(percent, rel=2e-3)


@given(
    st.sampled_from([("NaCl", "water"), ("sucrose", "water"), ("ethanol", "water"), ("toluene", "hexane")]),
    st.floats(0.001, 0.25),
)
def test_a_concentration_in_any_other_form_is_the_same_mixture(pair, w):
    (solute, solvent), original = pair, liquid_from(f"{100 * w:.12g} wt% {pair[0]} + {pair[1]}")
    first, second = original.parts
    density, moles = original.room_density, w / first.molar_mass
    forms = [
        f"{moles * density / 1e3:.12g} M",
        f"{moles * density:.12g} mM",
        f"{moles / (1 - w):.12g} mol/kg",
        f"{w * density:.12g} g/L",
        f"{w * density / 10:.12g} % w/v",
        f"{1e6 * w:.12g} ppm",
        f"{100 * moles / (moles + (1 - w) / second.molar_mass):.12g} mol%",
    ]
    if first.room_density > 0:
        volume = w / first.room_density
        forms.append(f"{100 * volume / (volume + (1 - w) / second.room_density):.12g} vol%")
    forms += {
        "sucrose": [f"{100 * w:.12g} Brix"],
        "ethanol": [f"{100 * w * density / first.room_density:.12g}% ABV"],
    }.get(solute, [])
    texts = [f"{form} {solute} in {solvent}" for form in forms]
    texts.append(f"{moles:.12g} mol {solute} + {1e3 * (1 - w) / second.room_density:.12g} L {solvent}")
    for text in texts:
        assert by_mass(text) == approx([w, 1 - w], rel=1e-6), text


def test_several_concentrations_share_one_volume():
    mixture = liquid_from("1M NaCl + 2 mol/kg KCl + 5 wt% sucrose")
    salt, potash, sugar, water = mixture.fractions
    assert salt * mixture.room_density / 58.44 == approx(1, rel=1e-3)
    assert (potash / water / 0.07455, sugar) == approx((2, 0.05), rel=1e-3)


def test_a_hydrates_own_water_counts_as_solvent():
    hydrate, dry = (viscount.predict(f"1.5 mol/kg {salt}", "25C") for salt in ("MgSO4·7H2O", "MgSO4"))
    assert hydrate.viscosity_Pa_s[0] == approx(dry.viscosity_Pa_s[0], rel=1e-9)


@pytest.mark.parametrize("text", ["1M NaCl", "30 vol% MEG + water", "1 qt 10W-30 + 5 qt 5W-20", "66 Brix"])
def test_every_door_gives_the_same_answer(text):
    answers = [
        viscount.predict(liquid=text, at="40C"),
        viscount.predict(text, "40C"),
        viscount.predict(at_file=pd.DataFrame({"liquid": [text], "temperature_K": [313.15]})),
        viscount.mix(text, at="40C"),
        viscount.mix(text.split(" + "), at="40C"),
        pd.read_csv(io.StringIO(printed("predict", text, "--at", "40C", "--format", "csv"))),
    ]
    for answer in answers[1:]:
        assert answer.iloc[0, 2:5].tolist() == approx(answers[0].iloc[0, 2:5].tolist(), rel=1e-10)


def test_a_bare_per_cent_takes_its_basis_from_by_or_from_a_solid():
    assert by_mass("50% ethanol", by="volume")[0] == approx(789.3 / (789.3 + 998.2), rel=1e-3)
    assert by_mass("1 part ethanol + 3 parts water", by="mass")[0] == 0.25
    assert "taken to be by mass" in viscount.predict("20% NaCl", "20C").attrs["notes"]["20% NaCl"]


@pytest.mark.parametrize(
    ("text", "quoted"),
    [
        ("50% glycerol", "'50 wt% glycerol'"),
        ("50/50 ethylene glycol/water", "'50/50 ethylene glycol/water'"),
        ("brine", "'brine'"),
        ("1X NaCl", "cannot read '1X'"),
        ("1 m NaCl", "cannot read '1 m'"),
        ("5 oz ethanol + 5 oz water", "'5 oz ethanol' and '5 oz water'"),
        ("30 g NaCl + water", "'water' has no amount"),
        ("10 wt% NaCl + 5 wt% KCl", "add up to 15 %"),
        ("10 wt% NaCl +", "lacks a part"),
        ("5 g", "'5 g' names no liquid"),
        ("-1M NaCl", "'-1 M'"),
        ("120 Brix", "'120 Brix'"),
        ("30 Brix glycerol", "not for 'glycerol'"),
        ("500 mL 1M NaCl + 500 mL water", "'1M NaCl' is a solution itself"),
        ("1M NaCl in 50 wt% ethanol + water", "'50 wt% ethanol + water' is a mixture itself"),
        ("1M NaCl + 10 vol% ethanol + water", "fraction of 'ethanol'"),
    ],
)
def test_an_error_quotes_the_fault_and_shows_a_form_that_works(text, quoted):
    with pytest.raises(InputError, match=re.escape(quoted)) as refused:
        viscount.predict(liquid=text, at="20C")
    shown = re.search("as in '(.+?)'", str(refused.value))[1]
    assert 5e-4 < viscount.predict(shown, "20C").viscosity_Pa_s[0] < 1e-2


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("1,000 mM NaCl", "decimal comma"),
        ("80M NaCl", "no room for the solvent"),
        ("10M NaCl", "more sodium chloride than dissolves"),
        ("1M 5W-30", "molar mass"),
        ("0 g NaCl + 0 g water", "add up to nothing"),
        ("1 " * LONGEST_TEXT, "2,000 characters"),
        (" + ".join(["1 g water"] * (MOST_PARTS + 1)), "21 parts"),
    ],
    ids=lambda text: text[:20],
)
def test_what_is_impossible_or_too_large_is_refused(text, said):
    for verb in (viscount.predict, viscount.mix):
        with pytest.raises(InputError, match=said):
            verb(text, at="20C")


@pytest.mark.parametrize("name", ["(+)-limonene", "1 butanol", "10 W 30", "2-methyl-1-propanol", "64-17-5", "1e+3cP"])
def test_a_name_is_not_taken_apart(name):
    assert not hasattr(liquid_from(name, [300.0]), "parts")


def test_a_liquid_of_the_users_file_keeps_its_name():
    oils = pd.DataFrame({"oil": ["1M NaCl", "Base + additive"], "KV40": [32, 100], "KV100": [5.4, 11]})
    assert viscount.predict(oils, "40C").viscosity_m2_s.tolist() == approx([32e-6, 100e-6], rel=1e-3)
    assert viscount.predict(oils, "40C", liquid="Base + additive").viscosity_m2_s[0] == approx(100e-6, rel=1e-3)
    blend, typed = viscount.mix("30% 1M NaCl", "100cSt", at="40C", file=oils), viscount.mix("30% 32cSt", "100cSt")
    assert blend.viscosity_m2_s[0] == approx(typed.viscosity_m2_s[0], rel=1e-3)
    with pytest.raises(InputError, match="the file has no liquid 'water'"):
        viscount.predict(oils, "40C", liquid="water")


def test_a_word_is_a_file_if_there_is_one_or_if_it_looks_like_one(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "toluene").mkdir()
    (tmp_path / "water").write_text("T (C),viscosity (cP)\n20,50\n40,20\n")
    assert viscount.predict("water", "20C").viscosity_Pa_s[0] == approx(0.05, rel=0.01)
    assert viscount.predict("toluene", "20C").viscosity_Pa_s[0] == approx(0.587e-3, rel=0.01)
    for missing in ("ethanol.csv", "runs/first.xlsx", "./ethanol"):
        with pytest.raises(InputError, match="No such file"):
            viscount.predict(missing, "20C")


def test_without_a_temperature_there_is_a_short_table_over_the_usual_range():
    water, nitrogen = (viscount.predict(name) for name in ("water", "nitrogen"))
    assert (water.temperature_K - 273.15).tolist() == approx([0, 20, 40, 60, 80, 100])
    assert 3 < len(nitrogen) <= 8 and nitrogen.temperature_K.between(63.1, 77.4).all()
    assert viscount.mix("25% CaCl2", "water").viscosity_Pa_s.notna().all()


def test_the_temperature_for_a_mixture():
    """CoolProp's fit has 5 mPa s at 269.35 K."""
    assert viscount.predict("30 wt% MEG + water", for_viscosity="5cP").temperature_K[0] == approx(269.35, abs=0.3)


def test_liquids_of_both_kinds_share_one_table_and_one_plot(tmp_path):
    liquids = ["water", "ISO VG 46", "50 wt% glycerol"]
    table = printed("predict", *liquids, "--at", "40C", "--plot", str(tmp_path / "plot.svg"))
    _, _, *rows = (re.split(r"\s{2,}", line) for line in table.splitlines())
    assert [row[0] for row in rows] == liquids and "46.0" in rows[1]
    assert all(name in (tmp_path / "plot.svg").read_text() for name in liquids)
    assert np.isnan(viscount.predict(liquids, "40C").viscosity_Pa_s[1])  # the released columns keep the kinds apart


def test_a_molarity_in_a_solvent_without_a_density_says_so():
    with pytest.raises(viscount.InputError, match="needs the mixture's density"):
        viscount.predict(liquid="2M hexane + 32cSt", at="20C")

"""Lubricants and fuels: their family, the viscosity index, and the grades."""

import json
import re

import numpy as np
import pandas as pd
import pytest
from chemicals.viscosity import viscosity_index
from pytest import approx

import viscount
from viscount import DataWarning, InputError
from viscount.learning.prior_training import by_family, learn
from viscount.liquids.oil_grades import grades
from viscount.paths import SITE
from viscount.predicting.default_model import forecast
from viscount.series import Series

pytestmark = pytest.mark.filterwarnings("ignore:.*pour point:viscount.DataWarning")
OIL = ["40C=46cSt", "100C=6.8cSt"]


def in_cst(found):
    return 1e6 * found[["viscosity_m2_s", "lower_m2_s", "upper_m2_s"]].to_numpy().T


def note(found):
    (text,) = found.attrs["notes"].values()
    return text


def by_d341(at_40, at_100, celsius):
    """The standard's equation, as it stands above 2 cSt."""
    heights = np.log10(np.log10(np.array([at_40, at_100]) + 0.7))
    line = np.polyfit(np.log10([313.15, 373.15]), heights, 1)
    return 10 ** (10 ** np.polyval(line, np.log10(np.add(celsius, 273.15)))) - 0.7


def test_two_points_give_the_line_of_d341_with_a_usable_interval():
    celsius = np.array([-20, 40, 55, 70, 85, 100, 130])
    value, _, upper = in_cst(viscount.predict(points=OIL, at=celsius + 273.15))
    assert value == approx(by_d341(46, 6.8, celsius), rel=1e-3)
    assert (upper / value < [2, 1.03, 1.07, 1.07, 1.07, 1.03, 1.1]).all() and (upper / value > 1.01).all()


def test_a_line_through_a_cold_point_is_doubted_all_along():
    cold, middle, warm = by_d341(3, 1.3, np.array([-40, -20, 20]))
    points = [f"-40C={1.2 * cold}cSt", f"20C={warm}cSt"]  # as a jet fuel leaves the line
    value, lower, upper = in_cst(viscount.predict(points=points, family="lubricant", at="-20C"))[:, 0]
    assert lower < middle < upper and value != approx(middle, rel=0.07)


def test_the_cold_brings_a_warning_unless_it_was_measured():
    with pytest.warns(DataWarning, match=r"at -20 °C: check the pour point.*wax"):
        viscount.predict(points=OIL, at=["-20C", "20C"])
    with pytest.warns(DataWarning, match=r"at -30 °C: check the pour point"):
        viscount.predict(points=["-20C=4500cSt", *OIL], at=["-30C", "-20C", "0C"])


@pytest.mark.parametrize(
    ("points", "is_lubricant"),
    [
        (["100F=51cSt", "210F=7cSt"], True),
        (["50C=380cSt", "100C=35cSt"], True),
        (["40C=46cSt"], True),
        (["20C=46cSt"], False),
        (["40C=40cP", "100C=5.7cP"], False),
        (["40C=0.658cSt", "100C=0.294cSt"], False),
        ([f"{celsius}C={by_d341(46, 6.8, celsius)}cSt" for celsius in range(40, 101, 10)], False),
    ],
)
def test_what_suggests_a_lubricant(points, is_lubricant):
    assert ("lubricant" in note(viscount.predict(points=points, at="60C"))) == is_lubricant


def test_a_heavy_fuel_from_one_point():
    (row,) = viscount.predict(points="50C=380cSt", for_viscosity="12cSt").itertuples()
    assert row.temperature_K - 273.15 == approx(135, abs=3) and row.lower_K < row.temperature_K < row.upper_K


@pytest.mark.parametrize("seed", range(20))
def test_the_index_that_is_given_is_the_index_of_the_curve(seed):
    random = np.random.default_rng(seed)
    index, celsius, given = random.uniform(0, 250), random.choice([40, 50, 100]), 10 ** random.uniform(1.3, 2.7)
    found = viscount.predict(points=f"{celsius}C={given}cSt", viscosity_index=index, at=["40C", "100C", f"{celsius}C"])
    at_40, at_100, back = found.viscosity_m2_s
    assert viscosity_index(at_40, at_100) == approx(index, abs=1) and 1e6 * back == approx(given, rel=1e-3)
    assert f"viscosity index of {index:g}" in note(found)


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"points": OIL, "viscosity_index": 100}, "applies only"),
        ({"points": "40C=40cP", "viscosity_index": 100}, "applies only"),
        ({"liquid": "water", "viscosity_index": 100}, "applies only"),
        ({"points": "40C=46cSt", "viscosity_index": "high"}, "not a number"),
        ({"points": "40C=46cSt", "viscosity_index": 1000}, "from -100 to 450"),
        ({"liquid": "ISO VG 47"}, "no grade"),
        ({"liquid": "SAE 10W"}, "no grade"),
    ],
)
def test_refusals(given, message):
    with pytest.raises(InputError, match=message):
        viscount.predict(at="60C", **given)


@pytest.mark.parametrize(
    ("names", "at", "limits"),
    [
        (["ISO VG 46", "iso-vg46", "VG 46", "ISO 46 hydraulic oil"], "40C", (41.4, 50.6)),
        (["ISO VG 2"], "40C", (1.98, 2.42)),
        (["SAE 30", "sae30", "5W-30", "SAE 5W30", "10w/30 motor oil"], "100C", (9.3, 12.5)),
        (["75W-90", "SAE 90 gear oil"], "100C", (13.5, 18.5)),
    ],
)
def test_a_grade_gives_its_limits(names, at, limits):
    for name in names:
        found = viscount.predict(liquid=name, at=at)
        assert in_cst(found)[:, 0] == approx([np.mean(limits), *limits], rel=1e-3)
        assert "assumed viscosity index of" in note(found)


def test_a_grade_holds_its_oils_and_a_known_index_narrows_it():
    celsius = np.array([-10, 20, 70, 100, 130])
    _, lower, upper = in_cst(viscount.predict(liquid="ISO VG 46", at=celsius + 273.15))
    assert (lower < by_d341(46, 6.8, celsius)).all() and (by_d341(46, 6.8, celsius) < upper).all()
    value, narrower, _ = in_cst(viscount.predict(liquid="ISO VG 46", viscosity_index=150, at="100C"))[:, 0]
    assert viscosity_index(46e-6, 1e-6 * value) == approx(150, abs=1) and value / narrower < upper[3] / 6.8


def test_every_grade_falls_with_temperature():
    names = sorted({grade.name for grade in grades().values()})
    asked = pd.DataFrame([(name, kelvin) for name in names for kelvin in (290, 340, 400)])
    value, lower, upper = in_cst(viscount.predict(at_file=asked.set_axis(["liquid", "temperature_K"], axis=1)))
    assert (np.diff(value.reshape(-1, 3)) < 0).all() and (lower < value).all() and (value < upper).all()


@pytest.mark.parametrize(
    ("product_type", "family"),
    [("Residual Fuel Oil", "lubricant"), ("Lube Oil", "lubricant"), ("Crude Oil NOS", "oil"), ("", "oil")],
)
def test_an_adios_record_tells_its_family(tmp_path, product_type, family):
    point = {"viscosity": {"value": 50, "unit": "cP"}, "ref_temp": {"value": 15, "unit": "C"}}
    sample = {"physical_properties": {"dynamic_viscosities": [point]}}
    record = json.dumps({"metadata": {"product_type": product_type}, "sub_samples": [sample]})
    form = f"Record Metadata\nProduct Type,{product_type}\nSubsample Metadata\nViscosity at temp,50,cP,15,C\n"
    for content in (record, form):
        (path := tmp_path / "record").write_text(content)
        assert note(viscount.predict(path, "30C")) == f"family {family}, as told"


@pytest.mark.parametrize(("heading", "is_lubricant"), [("Jet A-1", True), ("Whole crude", False)])
def test_a_data_sheet_is_of_a_lubricant_but_an_assay_is_not(tmp_path, heading, is_lubricant):
    sheet = f"Property,{heading}\nFlash point (°C),42\nViscosity at -20 °C (cSt),4.6\nViscosity at 20 °C (cSt),1.9\n"
    (path := tmp_path / "sheet.csv").write_text(sheet, encoding="utf-8")
    assert ("lubricant" in note(viscount.predict(path, "0C"))) == is_lubricant


def test_learning_finds_how_far_oils_leave_their_line_in_the_cold():
    random, celsius = np.random.default_rng(0), np.array([-30, 40, 100])

    def half_width_in_the_cold(departure):
        oils = []
        for number, at_40 in enumerate(np.geomspace(15, 300, 24)):
            values = by_d341(at_40, 0.55 * at_40**0.66, celsius) * np.exp([departure * random.normal(), 0, 0])
            oils.append(Series(str(number), celsius + 273.15, 1e-6 * values, kinematic=True, family="lubricant"))
        family = learn(by_family(oils))["lubricant"]
        prior = {"lubricant": family}
        return forecast([oils[10].part(np.array([1, 2]))], [np.array([243.15])], prior)[0].half_width[0]

    assert half_width_in_the_cold(0.05) < 0.4 < half_width_in_the_cold(0.5)


# In cSt at 100 °C, by SAE J300 and J306. They are written out here again, so that an error in either copy shows.
SAE_LIMITS = """8: 4.0 6.1, 12: 5.0 7.1, 16: 6.1 8.2, 20: 6.9 9.3, 30: 9.3 12.5, 40: 12.5 16.3, 50: 16.3 21.9,
60: 21.9 26.1, 65: 3.8 5.0, 70: 5.0 6.5, 75: 6.5 8.5, 80: 8.5 11.0, 85: 11.0 13.5, 90: 13.5 18.5, 110: 18.5 24.0,
140: 24.0 32.5, 190: 32.5 41.0, 0W-8: 4.0 6.1, 10W-8: 4.1 6.1, 15W-12: 5.6 7.1, 20W-12: 5.6 7.1, 25W-30: 9.3 12.5,
70W-65: 3.8 5.0, 75W-65: 3.8 5.0, 80W-80: 8.5 11.0, 85W-85: 11.0 13.5"""


def test_every_sae_grade_has_the_standards_limits():
    for entry in SAE_LIMITS.split(","):
        name, least, most = entry.replace(":", "").split()
        assert in_cst(viscount.predict(liquid=f"SAE {name}", at="100C"))[1:, 0] == approx(
            [float(least), float(most)], rel=1e-3
        )


def test_every_iso_grade_is_a_tenth_to_each_side_of_a_preferred_number():
    """ISO 3448 has six grades to each factor of ten, and names each after its middle."""
    middles = [scale * step for scale in (1, 10, 100, 1000) for step in (1, 1.5, 2.2, 3.2, 4.6, 6.8)][2:22]
    for middle in middles:
        found = viscount.predict(liquid=f"ISO VG {round(middle)}", at="40C")
        assert in_cst(found)[:, 0] == approx([middle, 0.9 * middle, 1.1 * middle], rel=1e-3)


def test_each_grades_viscosity_index_is_the_one_that_the_manual_states():
    manual = (SITE / "docs/naming.md").read_text()
    rows = re.findall(r"^\| ([^|]+) \| (\d+) to (\d+) \|$", manual, re.MULTILINE)
    assert len(rows) == 11
    for winter, least, most in rows:
        name = "SAE 30"
        if winter.endswith("W"):
            name = f"{winter}-{90 if int(winter[:-1]) > 60 else 40}"
        found = viscount.predict(liquid=name, at=["40C", "100C"])
        assert f"viscosity index of {least} to {most}" in note(found)
        assert viscosity_index(*found.viscosity_m2_s) == approx((int(least) + int(most)) / 2, abs=1)


@pytest.mark.parametrize("name", ["ISO VG 46.0", "ISO VG 4 6", "VG .46", "SAE 9.0", "1.5W-40", "5W-3 0", "ISO VG 68²"])
def test_no_grade_is_made_by_dropping_characters(name):
    with pytest.raises(InputError, match="is no grade"):
        viscount.predict(liquid=name, at="40C")


@pytest.mark.parametrize(
    ("name", "middle"), [("ISO VG 6.8", 6.8), ("VG 2.2", 2.2), ("ISO VG 1,000", 1000), ("ISO 46, oil", 46)]
)
def test_a_grade_may_be_named_by_its_middle(name, middle):
    assert viscount.predict(liquid=name, at="40C").viscosity_m2_s[0] == approx(middle * 1e-6, rel=1e-3)

"""The calculator's liquids against those of Python: values, intervals, densities, notes, warnings and refusals."""

import re
from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_allclose

from viscount import InputError
from viscount.liquids.from_text import liquid_from
from viscount.liquids.inverse import NoRootError, fractions_for, temperature_for
from viscount.liquids.measured import fit_liquids
from viscount.liquids.mixture import Mixture
from viscount.liquids.oil_trade import blend_index, by_refutas
from viscount.predicting.prediction import State
from viscount.predicting.viscosity_index import with_second_point
from viscount.reading.typed import parse_viscosity
from viscount.reference.naming import aliases
from viscount.reference.own_tables import listed_in, rows_of_table
from viscount.series import Series

pytestmark = pytest.mark.parametrize("base", ["file"], indirect=True)
CALCULATE = Path(__file__).with_name("calculate.js").read_text(encoding="utf-8")
# The coldest temperature, and Vogel's constants about which the series are drawn.
KINDS = {
    "molecular": (275, -10, 600, 110),
    "eutectic": (290, -9, 900, 175),
    "oil": (280, -16.4, 950, 160),
    "melt": (900, -6, 10_000, 520),
}
WIDE = [300.0, 170.0, 250.0, 270.0, 400.0, 530.0, 900.0, 1e9]  # K
LIGHT, HEAVY = "40C=32cSt 100C=5.4cSt", "40C=100cSt 100C=11cSt"
SOLVENTS = ("water", "toluene", "IPA", "acetone", "DMSO", "DEG", "hexane", "chloroform", "aniline", "PGMEA", "NMP")
PURE = (
    *("water", "toluene", "glycerol", "1-octanol", "Hg", "pentane", "R-22", "R454B", "Therminol® 66", "PGMEA", "DEG"),
    *("olive oil", "honey", "diesel", "NaK", "N-ethylaniline", "tripalmitin", "R407A", "64-17-5", "100% ethanol"),
    *("silicone oil 100cSt", "silicone oil 75 cSt", "ISO VG 46", "vg 3", "ISO VG 6.8", "5w-30", "2 L water"),
    *(LIGHT, "100F=215SUS 210F=48SUS", "20C=1.2cP, 60C=0.59 mPa s", "50C=380cSt", "1200K=10^3 Pa s 1400K=10^2 Pa s"),
)
PAIRS = [
    ("ethanol", "water", "volume", 293.15),
    ("water", "glycerol", "mass", 253.15),
    ("MEG", "water", "mole", 243.15),
    ("NaCl", "water", "mass", 268.15),
    ("sugar", "water", "mass", 298.15),
    ("caustic soda", "water", "mass", 363.15),
    ("hydrochloric acid", "water", "mass", 293.15),
    ("acetic acid", "triethylamine", "mass", 298.15),
    ("decane", "1-octanol", "mass", 420.0),
    ("hydrazine", "water", "mass", 298.15),
    ("urea", "water", "mass", 313.15),
    ("acetamide", "water", "mass", 293.15),
    ("water", "acetamide", "mass", 363.15),
    ("betaine", "water", "mole", 300.0),
    ("IPA", "water", "mass", 278.15),
    ("biodiesel", "diesel", "volume", 313.15),
    ("olive oil", "ISO VG 46", "mass", 313.15),
    ("tin", "lead", "mass", 700.0),
    ("ethanol", "seawater", "mass", 268.15),
    ("D2O", "DMSO", "mole", 300.0),
    ("HyCool 30", "water", "volume", 283.15),
    ("sodium carbonate decahydrate", "water", "mass", 308.15),
    ("MgSO4·7H2O", "water", "mole", 300.0),
    ("Therminol 66", "water", "mass", 300.0),
    ("sodium", "potassium", "mass", 673.15),
    ("IPA", "2-propanol", "mass", 300.0),
    ("NMP", "20C=46cSt 50C=14cSt", "mass", 330.0),
    (LIGHT, HEAVY, "volume", 273.15),
    (LIGHT, "5W-30", "mass", 333.15),
    ("toluene", "ISO VG 46", "volume", 313.15),
    ("50C=380cSt", "20C=3.5cSt 40C=2.4cSt 80C=1.35cSt", "volume", 318.15),
]
AT_ONE_TEMPERATURE = ("32cSt", "150 SUS", "30% 32cSt + 100 cSt", "10cP + 0.4 2 Pa s", "20 vol% toluene + 500 SUS")
COMPOSITIONS = (
    *("1M NaCl", "150 mM KCl", "2 mol/kg CaCl2 in water", "1 molal MgSO4·7H2O", "0.9% w/v NaCl", "NaCl, 50 g/L"),
    *("66 Brix", "50 °Bx sugar", "40% ABV", "20% NaCl", "20% NaCl solution", "5 wt% acetamide", "500 ppm NaCl"),
    *("1 qt 10W-30 + 5 qt 5W-20", "30 g ethanol + 70 g water", "10 g NaCl in 1 L water", "1 mol ethanol + 50 mL water"),
    *("water + ethanol 30 % v/v", "30 mol% ethanol + 70 mol% toluene", "2M ethanol in toluene", "0 wt% NaCl + water"),
    *("water + 3M urea", "10% ammonia", "50% ISO VG 32 + ISO VG 68"),
)
REFUSED = (
    *("tolune", "xylene", "antifreeze", "PEG 400", "ketchup", "crude oil", "sulfur", "salt", "brine", "ISO VG 47"),
    *("silicone oil", "50/50 ethanol/water", "hydrochloric acid", "1m NaCl", "1,000 ppm NaCl", "5 M", "150% ethanol"),
    *(
        "40% glycerol",
        "ethanol + water",
        "ethanol +",
        "40 wt% ethanol + 40 wt% water",
        "40 wt% ethanol + 60 vol% water",
    ),
    *(
        "40% ABV methanol",
        "30 g ethanol + water",
        "0 g ethanol + 0 g water",
        "60M NaCl",
        "2M hexane + 32cSt",
        "10 vol% NaCl",
        "120 Brix",
    ),
    *("500 mL 1M NaCl + 500 mL water", "5 wt% NaCl in ethanol + water", "10 wt% NaCl + ethanol", "5 wt% honey + water"),
    *("10 mol% seawater + ethanol", "50% 32cSt + 10cP", "40C=46cSt 100C=5cP", "40C=46", "-300C=46cSt", "40C=46cSt=3"),
    *("40C=46 furlongs", "40C=0cSt", "40C=4MP", "40C=1e40cSt", "10 wt% bitumen + diesel", "x" * 2001),
)


def seeded_case(seed):
    """Some have replicates, a misprint, or a rise with temperature."""
    random, family, count = np.random.default_rng(seed), list(KINDS)[seed % 4], seed // 5 + 1
    coldest, a, b, pole = KINDS[family]
    temperature = np.sort(coldest * random.uniform(1, random.uniform(1.1, 1.6), count)).round(0 if seed % 3 else 2)
    y = (
        a
        + b * random.uniform(0.7, 1.3) / (temperature - pole)
        + random.normal(0, 10 ** random.uniform(-3, -1.3), count)
    )
    y[random.integers(count)] += (seed % 7 == 0) * random.choice([0.1, 2.3])
    y = y[::-1] if seed % 31 == 30 else y
    temperature, viscosity = np.array(sorted(zip(temperature, np.exp(y), strict=True))).T
    series = {"temperature": list(temperature), "viscosity": list(viscosity), "kinematic": family == "oil"}
    at = np.linspace(0.93 * temperature[0], 1.1 * temperature[-1], 6)
    told = family if seed % 8 < 4 else ""
    target = f"{0.9 * np.exp(y.mean()):.9g} {'m2/s' if family == 'oil' else 'Pa s'}"
    return {"series": series | {"family": told}, "text": "sample", "at": list(at), "target": target}


def in_python(case):
    if not (series := case.get("series")):
        return liquid_from(case["text"], case["at"][:1], by=case.get("by"), viscosity_index=case.get("index"))
    points = [np.array(series[column]) for column in ("temperature", "viscosity")]
    given = Series(case["text"], *points, series["kinematic"], family=series["family"])
    return fit_liquids([with_second_point(given, case["index"]) if "index" in case else given])[0]


def bounds_of(search):
    try:
        roots = search()
    except NoRootError:
        return [[np.nan] * 3]
    return [[root.value, root.lower, root.upper] for root in roots]


def assert_same_values(liquid, temperatures, answer):
    state = State(np.array(temperatures))
    prediction = liquid.at(state)
    has_value = np.isfinite(prediction.value)
    assert_allclose(answer["own"], prediction.bounds.T, rtol=1e-3)
    assert_allclose(answer["other"], liquid.at(state, not liquid.kinematic).bounds.T, rtol=1e-3)
    assert_allclose(np.array(answer["density"])[has_value], liquid.density(state)[has_value], rtol=1e-4)
    assert np.array(answer["extrapolated"])[has_value].tolist() == prediction.extrapolated[has_value].tolist()


def assert_same_words(liquid, temperatures, answer):
    assert (answer["kinematic"], answer["intervalKind"]) == (liquid.kinematic, liquid.interval_kind.name)
    assert answer["warnings"] == [warning.text() for warning in liquid.warnings]
    assert {note.text() for note in (*liquid.notes, *liquid.density_notes)} <= set(answer["notes"])
    assert liquid.model in ("", "default", "grade", answer["notes"][0])
    for kelvin, remark in zip(temperatures, answer["remarks"], strict=True):
        alone = liquid.at(State(np.array([kelvin])))
        if alone.withheld:  # the command goes on to say how a file would help
            assert remark and next(iter(alone.withheld)).text().startswith(remark)
        else:
            assert sorted(re.split("; ", remark)) == sorted("; ".join(c.text() for c in alone.cautions).split("; "))


def assert_same_roots(liquid, kelvin, target, answer):
    assert_allclose([answer["temperature"]], bounds_of(lambda: [temperature_for(liquid, target)]), rtol=2e-4)
    if isinstance(liquid, Mixture):
        assert_allclose(answer["fractions"], bounds_of(lambda: fractions_for(liquid, kelvin, target)), atol=5e-4)


def assert_as_in_python(case, answer):
    try:
        liquid = in_python(case)
    except InputError as error:
        assert answer.get("error") == str(error)
        return
    assert "error" not in answer
    assert_same_values(liquid, case["at"], answer)
    assert_same_words(liquid, case["at"], answer)
    if "target" in case:
        assert_same_roots(liquid, case["at"][0], parse_viscosity(case["target"]), answer)
    state = State(np.array(case["at"][:1]))
    assert_allclose(answer["trade"], [by_refutas(liquid, state)[0], blend_index(liquid, state)[0]], rtol=1e-3)


@pytest.fixture
def compare(page, base):
    """The calculator's answers to some cases, each of which must be Python's."""
    page.goto(f"{base}/calculator.html")

    def compared(cases):
        answers = page.evaluate(CALCULATE, cases)
        for case, answer in zip(cases, answers, strict=True):
            try:
                assert_as_in_python(case, answer)
            except AssertionError as error:
                error.add_note(f"in {case}")
                raise
        return answers

    return compared


def measured(name, temperature, viscosity, *, kinematic=False, family="", **more):
    series = {"temperature": temperature, "viscosity": viscosity, "kinematic": kinematic, "family": family}
    return {"text": name, "series": series, "at": WIDE, "target": "12cSt" if kinematic else "1.2cP"} | more


def test_200_series(compare):
    cases = [seeded_case(seed) for seed in range(200)]
    assert {len(case["series"]["viscosity"]) for case in cases} == set(range(1, 41))
    assert sum(bool(answer["warnings"]) for answer in compare(cases)) > 20


def test_lubricants(compare):
    cases = [
        measured("oil", [313.15, 373.15], [46e-6, 6.8e-6], kinematic=True),
        measured("oil", [233.15, 313.15, 373.15], [2900e-6, 19e-6, 4.1e-6], kinematic=True),
        measured("oil", [323.15], [380e-6], kinematic=True),
        measured("oil", [323.15], [380e-6], kinematic=True, index=60),
        measured("oil", [233.15, 373.15], [2900e-6, 4.1e-6], kinematic=True, family="lubricant"),
        measured("oil", [253.15, 293.15], [4.6e-6, 1.9e-6], kinematic=True, family="lubricant"),
        measured("oil", [288.15, 323.15], [2300e-6, 170e-6], kinematic=True, family="lubricant"),
    ]
    assert all("lubricant" in answer["notes"][1] for answer in compare(cases))


def test_measurements_with_a_name_and_a_long_series(compare):
    sweep = np.linspace(280, 380, 333)
    answers = compare(
        [
            measured("honey", [303.15], [6.12]),
            measured("water", [293.15], [1.1e-3]),
            measured("water", [293.15, 333.15], [1e-2, 4.7e-3]),
            measured("ethanol", [293.15, 333.15], [1.19e-3, 0.59e-3]),
            measured("sweep", list(sweep), list(np.exp(-9.5 + 800 / (sweep - 160) + 0.01 * np.sin(sweep**2)))),
        ]
    )
    assert [answer["density"][0] > 0 for answer in answers] == [True, True, False, True, False]


def test_many_replicates_at_a_few_temperatures(compare):
    """Their covariance has so low a rank that what is left of it can underflow."""
    random, cases = np.random.default_rng(0), []
    for count in (2, 3, 4, 5) * 6:
        temperature = np.repeat(random.integers(280, 330) + 10.0 * np.arange(count), 80 // count)
        scatter = np.sort(random.normal(0, 0.01, (count, 80 // count))).ravel()  # in the order that the readers give
        viscosity = np.exp(-10 + 600 / (temperature - 110) + scatter)
        at = [temperature[0] - 10, temperature.mean()]
        cases.append(measured("sample", list(temperature), list(viscosity), at=at))
    compare(cases)


def test_names_products_grades_and_points(compare):
    cases = [{"text": text, "at": WIDE, "target": target} for text in PURE for target in ("1.2cP", "80 SUS")]
    answers = compare([*cases, {"text": "ISO VG 46", "index": 150, "at": WIDE}])
    assert not any("error" in answer for answer in answers)


def test_every_alias_and_solute(compare):
    solutes = [name for row in rows_of_table("solutes.csv") for name in (row["name"], *listed_in(row["aliases"]))]
    texts = [*aliases(), "HFC-134a", "liquid nitrogen", "isopropanol (IPA)", "Co", "butanol-2", "γ-Butyrolactone"]
    answers = compare([{"text": text, "at": [300.0]} for text in (*texts, *(f"3 wt% {name}" for name in solutes))])
    assert sum("error" in answer for answer in answers) < 0.1 * len(answers)


def test_mixtures_of_two(compare):
    rng, pairs = np.random.default_rng(0), list(PAIRS)
    for _ in range(20):
        first, second = rng.choice(SOLVENTS, 2, replace=False).tolist()
        pairs.append((first, second, str(rng.choice(["mass", "mole", "volume"])), rng.uniform(285, 330)))
    cases = [
        {"text": f"{percent}% {first} + {second}", "by": by, "at": [kelvin, kelvin - 40, kelvin + 70]}
        for first, second, by, kelvin in pairs
        for percent in (17, 0, 3, 40, 75, 98, 100)
    ]
    answers = compare(cases)
    assert len({answer["notes"][0] for answer in answers if "notes" in answer}) >= 8
    assert sum(bool(answer.get("warnings")) for answer in answers) > 30

    inverse = []
    for case, answer in list(zip(cases, answers, strict=True))[::7]:
        target = np.nan_to_num(1.01 * answer["own"][0][0], nan=1e-3)
        inverse.append(case | {"target": f"{target:.9g} {'m2/s' if answer['kinematic'] else 'Pa s'}"})
    near_saturation = {"text": "20 wt% NaCl", "at": [293.15], "target": "1.95cP"}
    assert max(len(answer["fractions"]) for answer in compare([*inverse, near_saturation])) == 2


def test_concentrations_amounts_and_lone_viscosities(compare):
    cases = [{"text": text, "at": [293.15, 333.15]} for text in COMPOSITIONS]
    cases += [{"text": text, "at": [353.15]} for text in AT_ONE_TEMPERATURE]
    assert all(answer["own"][0][0] > 0 for answer in compare(cases))


def test_a_refusal_is_the_command_s_own(compare):
    assert all("error" in answer for answer in compare([{"text": text, "at": [293.15]} for text in REFUSED]))

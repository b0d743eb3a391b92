import json
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import viscount
from viscount import DataWarning, InputError
from viscount.fitting.ranking import MODELS, predict_hidden
from viscount.paths import ROOT
from viscount.predicting import learning
from viscount.predicting.blend import forecast
from viscount.predicting.tasks import given_points
from viscount.series import Series

ETHANOL = ROOT / "data/examples/ethanol.csv"


def table(temperature, viscosity, liquid="sample"):
    return pd.DataFrame({"liquid": liquid, "temperature_K": temperature, "viscosity_Pa_s": viscosity})


def vogel(temperature):
    return np.exp(-9.5 + 800 / (np.asarray(temperature) - 160))


def test_the_default_beats_andrade_on_reference_liquids_and_covers_them(library):
    liquids = [one for one in library.liquids.values() if one.kind == "correlation" and one.temperature[0] < 280]
    at = np.linspace(280, 380, 11)
    series = [
        Series(one.name, at, one.at("viscosity", at)) for one in liquids if one.constants.critical_temperature > 520
    ]
    seen = given_points("two-point", series[0])
    given, wanted = [one.part(seen) for one in series], [at[~seen]] * len(series)
    truth = np.log([one.viscosity[~seen] for one in series])
    ours, andrade = (np.abs(predict_hidden(model, given, wanted) - truth) for model in ("default", "andrade"))
    assert len(series) > 10 and np.median(ours.mean(1)) < np.median(andrade.mean(1))
    assert (ours <= [found.half_width for found in forecast(given, wanted)]).mean() > 0.9


@given(st.integers(2, 20), st.floats(0, 0.03), st.integers(0, 1000))
def test_the_interval_widens_with_distance(count, noise, seed):
    temperature = np.linspace(300, 360, count)
    series = Series(
        "made", temperature, vogel(temperature) * np.exp(np.random.default_rng(seed).normal(0, noise, count))
    )
    for outward in (np.arange(360.0, 480, 10), np.arange(300.0, 230, -10)):
        assert (np.diff(forecast([series], [outward])[0].half_width) > 0).all()


def test_glass_and_helium():
    temperature, at = np.array([900, 1000, 1100, 1300, 1500, 1700.0]), np.array([1200, 1750.0])
    glass = viscount.predict(table(temperature, 10 ** (-2.6 + 4300 / (temperature - 520))), at)
    assert list(glass.viscosity_Pa_s) == approx(10 ** (-2.6 + 4300 / (at - 520)), rel=0.02)
    assert list(glass.extrapolated) == [False, True]
    temperature = np.linspace(2, 4, 9)
    rising = viscount.predict(table(temperature, 1e-6 * (3.6 - 0.5 * (temperature - 3.2) ** 2)), 2.6)
    assert rising.viscosity_Pa_s[0] == approx(3.42e-6, rel=0.01)


@pytest.mark.filterwarnings("ignore::viscount.DataWarning")
@pytest.mark.parametrize("model", MODELS)
def test_never_infinite(model):
    found = viscount.predict(
        table([280, 300, 320, 340, 360], vogel([280, 300, 320, 340, 360])),
        [*np.geomspace(1e-3, 1e9, 200), 310],
        model=model,
    )
    found = found.dropna()
    assert len(found) and np.isfinite(found.upper_Pa_s).all()
    assert (
        (found.lower_Pa_s > 0) & (found.lower_Pa_s < found.viscosity_Pa_s) & (found.viscosity_Pa_s < found.upper_Pa_s)
    ).all()


def test_no_value_beyond_a_pole_or_the_critical_point():
    with pytest.raises(InputError, match="pole"):
        viscount.predict(table([280, 300, 320], vogel([280, 300, 320])), 150, model="vogel")
    with pytest.warns(DataWarning, match="critical temperature, 51"):
        found = viscount.predict(ETHANOL, ["25C", "600K"])
    assert found.viscosity_Pa_s[0] == approx(1.082e-3, rel=2e-3) and np.isnan(found.viscosity_Pa_s[1])


def test_a_typing_slip_is_pointed_out_and_does_no_harm():
    temperature = np.linspace(280, 370, 10)
    with pytest.warns(DataWarning, match=r"320 K is \+\d+ %"):
        found = viscount.predict(table(temperature, vogel(temperature) * np.where(temperature == 320, 10, 1)), 325)
    assert found.viscosity_Pa_s[0] == approx(vogel(325), rel=0.005)


def test_one_unusable_liquid_does_not_stop_the_rest():
    with pytest.warns(DataWarning, match="only one temperature: 'b'"):
        assert list(viscount.predict(table([300, 320, 300], [2e-3, 1e-3, 1], ["a", "a", "b"]), 310).liquid) == ["a"]


def test_queries_keep_their_order():
    data = table([300, 320, 300, 320], [2e-3, 1e-3, 4, 1], ["a", "a", "b", "b"])
    asked = pd.DataFrame({"liquid": ["b", "a", "b"], "temperature_K": [320, 300, 300]})
    assert list(viscount.predict(data, at_file=asked).viscosity_Pa_s) == approx([1, 2e-3, 4], rel=1e-3)


def test_a_file_of_queries_as_people_save_it(tmp_path):
    (tmp_path / "at.csv").write_text("Liquid;Temperature\n-;°C\nETHANOL;20,0\n", encoding="utf-16")
    assert viscount.predict(ETHANOL, at_file=tmp_path / "at.csv").viscosity_Pa_s[0] == approx(1.194e-3, rel=1e-3)


def test_a_stated_uncertainty_widens_the_interval():
    found = viscount.predict(table([300, 320], [2e-3, 1e-3]).assign(relative_uncertainty=0.1), 300)
    assert found.upper_Pa_s[0] > 2e-3 * 1.2


def test_a_long_noisy_series():
    temperature = np.linspace(280, 380, 20_000)
    data = table(temperature, vogel(temperature) * np.exp(np.random.default_rng(0).normal(0, 0.01, len(temperature))))
    found = viscount.predict(data, 333.0).iloc[0]
    assert found.viscosity_Pa_s == approx(vogel(333.0), rel=0.002)
    assert found.upper_Pa_s / found.viscosity_Pa_s == approx(1.02, abs=0.005)


def test_exported_fits_reload_to_the_same_curves(tmp_path):
    viscount.fit(ETHANOL).save(tmp_path / "fits.json")
    for model in MODELS:
        direct, reloaded = (
            viscount.predict(source, [280, 335], model=model) for source in (ETHANOL, tmp_path / "fits.json")
        )
        pd.testing.assert_frame_equal(direct, reloaded, check_exact=True)


def test_format_version_1_still_opens():
    """The file was exported from data/examples/ethanol.csv, and must never be regenerated."""
    fits = viscount.load(Path(__file__).with_name("fits-version-1.json"))
    for model in MODELS:
        assert viscount.predict(fits, "20C", model=model).viscosity_Pa_s[0] == approx(1.194e-3, rel=0.03)


@pytest.mark.parametrize(
    ("change", "message"),
    [({"format_version": 99}, "later viscount"), ({"liquids": [{}]}, "damaged"), ({"liquids": []}, "damaged")],
)
def test_an_export_that_cannot_be_used(tmp_path, change, message):
    content = json.loads(Path(__file__).with_name("fits-version-1.json").read_text())
    (tmp_path / "fits.json").write_text(json.dumps(content | change))
    with pytest.raises(InputError, match=message):
        viscount.load(tmp_path / "fits.json")


def test_learning_finds_the_bend_of_andrades_equation(monkeypatch):
    """Its slope in ln T goes as 1/T, a bend of 1, where the start is near 3."""
    monkeypatch.setattr(learning, "ROUNDS", 5)
    random, temperature = np.random.default_rng(0), np.linspace(280, 380, 8)
    slopes = random.uniform(1500, 3500, 24)
    series = [
        Series("made", temperature, np.exp(-5 + b * (1 / temperature - 1 / 320) + random.normal(0, 0.002, 8)))
        for b in slopes
    ]
    assert learning.learn(series)["bend"][0] == approx(1, abs=0.5)

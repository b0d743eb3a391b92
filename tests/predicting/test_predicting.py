from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import viscount
from viscount import DataWarning, InputError
from viscount.fitting.equations import MODELS
from viscount.fitting.ranking import predict_hidden
from viscount.learning import calibration, optimising, prior_training
from viscount.learning.tasks import given_points
from viscount.paths import ROOT
from viscount.predicting.default_model import forecast
from viscount.predicting.prior import shipped_prior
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
    with pytest.warns(DataWarning, match="rises"):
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
    with pytest.warns(DataWarning, match="critical temperature, 241"):
        found = viscount.predict(ETHANOL, ["25C", "600K"])
    assert found.viscosity_Pa_s[0] == approx(1.082e-3, rel=2e-3) and np.isnan(found.viscosity_Pa_s[1])


def test_a_typing_error_is_pointed_out_and_does_no_harm():
    temperature = np.linspace(280, 370, 10)
    with pytest.warns(DataWarning, match=r"320 K is \+\d+ %"):
        found = viscount.predict(table(temperature, vogel(temperature) * np.where(temperature == 320, 10, 1)), 325)
    assert found.viscosity_Pa_s[0] == approx(vogel(325), rel=0.005)


def test_one_unusable_liquid_does_not_stop_the_rest():
    with pytest.warns(DataWarning, match="only one temperature: 'b'"):
        assert set(viscount.fit(table([300, 320, 300], [2e-3, 1e-3, 1], ["a", "a", "b"])).table.liquid) == {"a"}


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


def test_learning_finds_the_bend_of_andrades_equation(monkeypatch):
    """Andrade's equation is followed from two points, where the start, Walther's, misses it by over 5 %."""
    monkeypatch.setattr(optimising, "ROUNDS", 4)
    random, temperature = np.random.default_rng(0), np.linspace(280, 380, 8)
    series = [
        Series("made", temperature, np.exp(-2 + b * (1 / temperature - 1 / 320) + random.normal(0, 0.002, 8)))
        for b in random.uniform(4000, 5000, 24)
    ]
    prior = prior_training.learn(prior_training.by_family(series))
    two = Series("new", np.array([280, 320.0]), np.exp(-2 + 4500 * (1 / np.array([280, 320]) - 1 / 320)))
    learned, start = (
        forecast([two], [np.array([380.0])], {"own": family})[0].centre[0]
        for family in (prior["own"], replace(prior["own"], bend=(0,), fade=(0,)))
    )
    truth = -2 + 4500 * (1 / 380 - 1 / 320)
    assert abs(learned - truth) < 0.05 < abs(start - truth)


def test_cross_validation_never_learns_from_the_source_that_it_scores(monkeypatch):
    temperature, events = np.linspace(280, 380, 8), []
    series = [Series(f"{source} {i}", temperature, vogel(temperature)) for source in "abcd" for i in range(2)]

    def learn(groups):
        events.append({one.name[0] for one in groups["molecular"]})
        return shipped_prior()

    def scored(given, at, prior):
        events.append({one.name[0] for one in given})
        return forecast(given, at, prior)

    monkeypatch.setattr(calibration, "forecast", scored)
    rows = calibration.cross_validate({"molecular": series}, 2, lambda one: one.name[0], learn)
    assert events == [{"b", "d"}, {"a", "c"}, {"a", "c"}, {"b", "d"}]
    assert {row["liquids"] for row in rows} == {8}

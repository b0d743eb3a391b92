"""Families, single points and warnings."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx

import viscount
from viscount import DataWarning, InputError

pytestmark = pytest.mark.filterwarnings("error::viscount.DataWarning")
OIL = ["40C=46cSt", "100C=6.8cSt"]


def table(temperature, viscosity, liquid="sample"):
    return pd.DataFrame({"liquid": liquid, "temperature_K": temperature, "viscosity_Pa_s": viscosity})


def glass(temperature):
    return 10 ** (-2.6 + 4300 / (np.asarray(temperature) - 520))


def note(found):
    (text,) = found.attrs["notes"].values()
    return text


def width(found):
    return float(np.log(found.iloc[0, 4] / found.iloc[0, 3]))


def test_the_data_choose_the_family():
    melt = viscount.predict(table([1100, 1700], glass([1100, 1700])), 1350)
    assert note(melt).startswith("family melt") and melt.lower_Pa_s[0] < glass(1350) < melt.upper_Pa_s[0]
    assert melt.viscosity_Pa_s[0] == approx(glass(1350), rel=0.2)
    assert note(viscount.predict(points=OIL, at="60C")).startswith("family lubricant")
    assert note(viscount.predict(points=["20C=46cSt", "50C=14cSt"], at="30C")).startswith("family oil")
    assert note(viscount.predict(points=["20C=0.59cP", "60C=0.38cP"], at="40C")).startswith("family molecular")


def test_the_option_or_the_column_settles_the_family():
    data = table([300, 340], [0.05, 0.01])
    untold, told = viscount.predict(data, 320), viscount.predict(data, 320, family="eutectic")
    assert note(told) == "family eutectic, as told"
    assert width(told) > 2 * width(viscount.predict(data, 320, family="molecular"))
    pd.testing.assert_frame_equal(viscount.predict(data.assign(family="Eutectic"), 320), told)
    pd.testing.assert_frame_equal(viscount.predict(data.assign(family="alcohol"), 320), untold)
    with pytest.raises(InputError, match="molecular, eutectic, oil, lubricant, melt"):
        viscount.predict(data, 320, family="alcohol")


@pytest.mark.parametrize(
    "points",
    [["400K=0.6cP", "800K=0.23cP"], ["1100K=1.0cP", "1250K=0.7cP"], ["65K=0.28cP", "90K=0.10cP"], ["700K=2.6cP"]],
    ids=["sodium", "molten salt", "nitrogen", "lead"],
)
def test_data_unlike_every_family(points):
    with pytest.warns(DataWarning, match="interval is untested"):
        viscount.predict(points=points, at=points[0].partition("=")[0])


def test_one_point_beats_lewis_and_squires_on_reference_liquids(library):
    liquids = [one for one in library.liquids.values() if np.isfinite(one.at("viscosity", np.array([293, 353]))).all()]
    liquids = [one for one in liquids if one.constants.critical_temperature > 500]
    cold, hot = np.array([one.at("viscosity", np.array([293.0, 353.0])) for one in liquids]).T
    found = viscount.predict(table(293.0, cold, [f"sample {i}" for i in range(len(cold))]), 353.0)
    rule = ((1e3 * cold) ** -0.2661 + 60 / 233) ** (-1 / 0.2661) / 1e3
    ours, theirs = (np.median(np.abs(value / hot - 1)) for value in (found.viscosity_Pa_s, rule))
    assert len(hot) > 40 and ours < theirs
    assert ((found.lower_Pa_s < hot) & (hot < found.upper_Pa_s)).mean() > 0.9


def test_one_point_follows_a_known_liquids_own_curve():
    """IAPWS gives water 1.002 mPa s at 20 °C, and 0.354 at 80 °C."""
    named, nameless = (viscount.predict(points="20C=1.102cP", liquid=name, at="80C") for name in ("water", None))
    assert named.viscosity_Pa_s[0] == approx(1.1 * 0.354e-3, rel=0.005) and width(named) < width(nameless)


@pytest.mark.parametrize(
    ("viscosity", "message"),
    [([1, 2, 3, 4, 5, 6, 7], "rises"), ([9, 6, 4, 3, 4, 6, 9], "minimum")],
)
def test_a_wrong_shape(viscosity, message):
    with pytest.warns(DataWarning, match=message):
        viscount.predict(table(np.linspace(300, 360, 7), np.array(viscosity) / 100), 330)


def test_replicates_have_the_shape_of_their_means():
    """They are kept in ascending order, which is no rise with temperature."""
    temperature = np.repeat([300.0, 310.0, 320.0, 330.0], 20)
    scatter = np.tile(np.linspace(0.98, 1.02, 20), 4)
    falling = viscount.predict(table(temperature, np.repeat([0.12, 0.074, 0.047, 0.032], 20) * scatter), 310)
    assert falling.viscosity_Pa_s[0] == approx(0.074, rel=0.01)
    with pytest.warns(DataWarning, match="minimum"):
        viscount.predict(table(temperature, np.repeat([0.12, 0.074, 0.047, 0.055], 20) * scatter), 310)


def test_an_equation_that_fits_its_points_poorly():
    temperature = np.linspace(850, 1700, 12)
    with pytest.warns(DataWarning, match="the residuals are"):
        viscount.predict(table(temperature, glass(temperature)), 1200, model="stoel")


def test_a_known_liquid_in_the_wrong_unit_and_an_absurd_uncertainty():
    with pytest.warns(DataWarning, match="10 times the known viscosity of water"):
        viscount.predict(table([293.15, 333.15], [0.01002, 0.00466], "water"), 310)
    with pytest.warns(DataWarning, match="uncertainty of 300 %"):
        viscount.predict(table([300, 320], [2e-3, 1e-3]).assign(relative_uncertainty=3.0), 310)


def test_a_name_blocks_nothing_unless_the_data_bear_it_out():
    """Ethanol's critical temperature is 514 K."""
    assert viscount.predict(table([293.15, 333.15], [3e-3, 1.4e-3], "ethanol"), 530).viscosity_Pa_s[0] > 0
    with pytest.raises(InputError, match="critical"):
        viscount.predict(table([293.15, 333.15], [1.19e-3, 0.59e-3], "ethanol"), 530)

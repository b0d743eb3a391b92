"""A user's own measurements: each form in which they are kept, and what they do to each model."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import viscount
from viscount import DataWarning, InputError

# In each form, a quarter of acetone by mass has 1.5 cP at 25 °C. That is 0.0937 by mole.
FORMS = {
    "fraction": "mass fraction,T (C),viscosity (cP)\n0.25,25,1.5\n",
    "per cent": "T (C),wt% acetone,viscosity (cP),torque (%)\n25,25,1.5,61\n",
    "the other part's": "water (% w/w),T (C),viscosity (cP)\n75,25,1.5\n",
    "signs in the cells": "Acetone;T (C);viscosity (cP)\n25%;25;1,5\n",
    "by mole": "x2,T/K,eta/mPa s\n0.90630,298.15,1.5\n",
    "both fractions": "x1,x2,T/K,eta/mPa s\n0.09370,0.90630,298.15,1.5\n",
    "named pair": "first,second,temperature_K,mass_fraction,viscosity_Pa_s\n7732-18-5,propanone,298.15,0.75,0.0015\n",
    "components": "Component 1,Component 2,w1,T (C),viscosity (cP)\nwater,acetone,0.75,25,1.5\nwater,DMSO,0.75,25,9\n",
    "grid": "Viscosity (cP)\nT (°C) \\ wt%,0,25,100\n25,0.89,1.5,0.31\n35,0.72,1.15,0.28\n",
    "grid, turned": "Viscosity (cP)\nwt% acetone,25 °C,35 °C\n25,1.5,1.15\n50,1.4,1.1\n",
    "a column for each fraction": "T (°C),25 wt% (cP),50 wt% (cP)\n25,1.5,1.4\n35,1.15,1.1\n",
    "labels": "mixture,T (°C),viscosity (cP)\n25% acetone,25,1.5\n50% acetone,25,1.4\n",
}
THERMOML = """<DataReport>
<Compound><RegNum><nOrgNum>1</nOrgNum></RegNum><sCommonName>water</sCommonName></Compound>
<Compound><RegNum><nOrgNum>2</nOrgNum></RegNum><sCommonName>acetone</sCommonName></Compound>
<PureOrMixtureData>
<Component><RegNum><nOrgNum>1</nOrgNum></RegNum></Component><Component><RegNum><nOrgNum>2</nOrgNum></RegNum></Component>
<Property><nPropNumber>1</nPropNumber><ePropName>Viscosity, Pa*s</ePropName><ePropPhase>Liquid</ePropPhase></Property>
<Constraint><ConstraintID><ConstraintType><eTemperature>Temperature, K</eTemperature></ConstraintType></ConstraintID>
<nConstraintValue>298.15</nConstraintValue></Constraint>
<Variable><nVarNumber>1</nVarNumber><VariableID><VariableType>
<eComponentComposition>Mass fraction</eComponentComposition></VariableType><RegNum><nOrgNum>1</nOrgNum></RegNum>
</VariableID></Variable>
<NumValues><VariableValue><nVarNumber>1</nVarNumber><nVarValue>0.75</nVarValue></VariableValue>
<PropertyValue><nPropNumber>1</nPropNumber><nPropValue>0.0015</nPropValue></PropertyValue></NumValues>
</PureOrMixtureData></DataReport>"""


@pytest.fixture
def file_of(tmp_path):
    def written(text):
        (tmp_path / "mine.txt").write_text(text)
        return tmp_path / "mine.txt"

    return written


def table(first, second, fraction, viscosity, kelvin=298.15, basis="mole", unit="viscosity_Pa_s"):
    columns = {"first": first, "second": second, "temperature_K": kelvin, f"{basis}_fraction": fraction}
    return pd.DataFrame(columns | {unit: viscosity})


@pytest.mark.parametrize("text", [*FORMS.values(), THERMOML], ids=[*FORMS, "ThermoML"])
def test_each_form_is_read_alike(file_of, text):
    row = viscount.mix("25% acetone", "water", by="mass", at="25C", file=file_of(text)).iloc[0]
    assert row.model == "learned departure, corrected by measurements"
    assert row.viscosity_Pa_s == approx(1.5e-3, rel=2e-3) and row.upper_Pa_s < 1.03 * 1.5e-3


@pytest.mark.parametrize(
    ("parts", "unit"),
    [
        (("toluene", "hexane"), "cP"),
        (("glycerol", "water"), "cP"),
        (("NaOH", "water"), "cP"),
        (("32cSt", "100cSt"), "cSt"),
    ],
)
def test_one_measurement_corrects_any_model_and_leaves_the_pure_liquid(file_of, parts, unit):
    def at(percent, **options):
        return viscount.mix(f"{percent}% {parts[0]}", parts[1], by="mass", at="25C", **options).iloc[0, 2]

    measured = 1.08 * at(30) * {"cP": 1e3, "cSt": 1e6}[unit]
    file = file_of(f"wt%,T (C),viscosity ({unit})\n30,25,{measured}\n")
    assert at(30, file=file) / at(30) == approx(1.08, abs=0.002)
    assert 1.04 < at(25, file=file) / at(25) < 1.09
    assert at(0.001, file=file) / at(0.001) == approx(1, abs=0.001)


@given(st.floats(-1, 1), st.floats(-0.3, 0.3))
def test_three_mixtures_of_unnamed_liquids_give_a_known_curve(first, second):
    fraction = np.linspace(0, 1, 9)
    truth = 1e-3 * np.exp(fraction + fraction * (1 - fraction) * (first + second * (2 * fraction - 1)))
    known = table("my solvent", "my other solvent", fraction, truth)
    found = viscount.mix(at_file=known.iloc[:, :4], file=known[::2])
    assert found.viscosity_Pa_s.tolist() == approx(truth, rel=0.012)
    assert found.viscosity_Pa_s[[0, 8]].tolist() == approx(truth[[0, 8]], rel=1e-9)
    assert ((found.lower_Pa_s < truth) & (truth < found.upper_Pa_s)).all()


def test_many_noisy_measurements_are_smoothed():
    fraction = np.linspace(0, 1, 61)
    truth = 1e-3 * np.exp(-0.6 * (1 - fraction) - 0.3 * fraction * (1 - fraction))
    noisy = truth * np.exp(np.random.default_rng(1).normal(0, 0.02, 61) * (fraction % 1 > 0))
    known = table("1-butanol", "toluene", fraction, noisy)
    found = viscount.mix(at_file=known.iloc[:, :4], file=known)
    assert np.log(found.viscosity_Pa_s / truth).std() < 0.008
    assert ((found.lower_Pa_s < noisy) & (noisy < found.upper_Pa_s)).mean() > 0.85


def test_each_pair_keeps_its_own_pure_ends():
    known = pd.concat(
        [table("toluene", other, [0, 1], [3e-4, own]) for other, own in (("hexane", 5e-4), ("acetone", 6e-4))]
    )
    assert viscount.mix(at_file=known.iloc[:, :4], file=known).viscosity_Pa_s.tolist() == approx(
        [3e-4, 5e-4, 3e-4, 6e-4]
    )


def test_the_parts_may_be_liquids_of_a_file_or_of_fits(file_of):
    file = file_of("oil,KV40,KV100\nLight,32,5.4\nHeavy,100,11\n")
    with pytest.warns(DataWarning, match="as the trade gives it"):
        for source in (file, viscount.fit(file)):
            found = viscount.mix("30% light", "Heavy", at="40C", file=source)
            assert found.viscosity_m2_s[0] == approx(68.80e-6, rel=1e-3)


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("wt% glycerol,T (C),viscosity (cP)\n25,25,1.5\n", "nothing in --file is of these parts"),
        ("wt%,T (C),viscosity (Pa s)\n25,25,1.5\n", "Check its unit"),
        ("wt%,T (C),p (MPa),viscosity (cP)\n25,25,0.1,1.5\n25,25,50,1.9\n", "row 3: skipped: measured under pressure"),
        ("x1,x2,T (C),viscosity (cP)\n0.1,0.9,25,1.4\n0.1,0.7,25,1.9\n", "row 3: skipped: a mixture of three"),
    ],
)
def test_suspect_measurements_are_reported(file_of, text, said):
    with pytest.warns(DataWarning, match=said):
        viscount.mix("25% acetone", "water", by="mass", at="25C", file=file_of(text))


@pytest.mark.parametrize(
    ("header", "fraction", "said"),
    [("molality (mol/kg)", 0.5, "is no fraction"), ("mass fraction", 1.2, "more than the whole")],
)
def test_what_is_no_fraction_is_refused(file_of, header, fraction, said):
    with pytest.raises(InputError, match=said):
        viscount.mix(
            "5% NaCl", "water", by="mass", at="25C", file=file_of(f"{header},T (C),eta (cP)\n{fraction},25,1\n")
        )

import pytest
from pytest import approx

from viscount import InputError

FIRST = "<RegNum><nOrgNum>1</nOrgNum></RegNum>"
SECOND = FIRST.replace("1", "2")


def data_set(name, phase, points):
    """Each point is a mole fraction, a pressure in kPa, a temperature and the value."""
    kinds = [
        ("eComponentComposition", "Mole fraction", FIRST),
        ("ePressure", "Pressure, kPa", ""),
        ("eTemperature", "Temperature, K", ""),
    ]
    text = f"<PureOrMixtureData><Component>{FIRST}</Component><Component>{SECOND}</Component>"
    text += f"<Property><nPropNumber>1</nPropNumber><ePropName>{name}</ePropName>"
    text += f"<ePropPhase>{phase}</ePropPhase></Property>"
    for number, (tag, label, compound) in enumerate(kinds):
        text += f"<Variable><nVarNumber>{number}</nVarNumber>"
        text += f"<VariableID><VariableType><{tag}>{label}</{tag}></VariableType>{compound}</VariableID></Variable>"
    for *state, value in points:
        text += "<NumValues>"
        for number, held in enumerate(state):
            text += f"<VariableValue><nVarNumber>{number}</nVarNumber><nVarValue>{held}</nVarValue></VariableValue>"
        text += (
            f"<PropertyValue><nPropNumber>1</nPropNumber><nPropValue>{value}</nPropValue></PropertyValue></NumValues>"
        )
    return text + "</PureOrMixtureData>"


def report(*sets):
    names = f"<Compound>{FIRST}<sCommonName>a</sCommonName></Compound>"
    names += f"<Compound>{SECOND}<sCommonName>b</sCommonName></Compound>"
    return f'<DataReport xmlns="http://www.iupac.org/namespaces/ThermoML">{names}{"".join(sets)}</DataReport>'


def test_each_composition_and_pressure_is_a_series(read):
    liquid = [(x, p, t, 1e-3) for x in (0.2, 0.8) for p in (101, 20000) for t in (300, 310)]
    gas = data_set("Viscosity, Pa*s", "Gas", [(0.2, 101, 500, 1e-5), (0.2, 101, 600, 2e-5)])
    table = read(report(data_set("Viscosity, Pa*s", "Liquid", liquid), gas))
    assert list(table.groupby("liquid").size()) == [2, 2, 2, 2]
    assert table.liquid[0] == "a + b [mole fraction of a = 0.2; 0.101 MPa]"
    assert "gas (2 values)" in table.attrs["warnings"]


def test_fluidity_and_two_liquid_phases(read):
    sets = (data_set("Fluidity, 1/Pa/s", f"Liquid mixture {n}", [(0.2, 101, 290 + n, 500 * n)]) for n in (1, 2))
    table = read(report(*sets))
    assert table.liquid.nunique() == 2 and list(table.viscosity_Pa_s) == approx([2e-3, 1e-3])


@pytest.mark.parametrize(
    ("how", "factor"),
    [("", 2), ("<nCoverageFactor>3</nCoverageFactor>", 3), ("<nUncertLevOfConfid>99</nUncertLevOfConfid>", 2.5758)],
)
def test_the_coverage_factor(read, how, factor):
    stated = "<PropUncertainty><nUncertAssessNum>1</nUncertAssessNum>{}</PropUncertainty>"
    text = report(data_set("Viscosity, Pa*s", "Liquid", [(0.2, 101, 300, 1e-3)]))
    text = text.replace("</Property>", stated.format(how) + "</Property>")
    text = text.replace(
        "</PropertyValue>", stated.format("<nExpandUncertValue>6e-5</nExpandUncertValue>") + "</PropertyValue>"
    )
    assert read(text).relative_uncertainty[0] == approx(0.06 / factor, rel=1e-4)


def test_a_fluid_is_a_liquid_only_where_it_is_compressed(read):
    """Toluene's critical temperature is 592 K, and benzene's 562 K. At 450 K they boil near 0.5 and 1 MPa."""
    points = [(0.5, 20_000, 450, 2e-4), (0.5, 100, 450, 1e-5), (0.5, 20_000, 650, 5e-5)]
    text = report(data_set("Viscosity, Pa*s", "Fluid (supercritical or subcritical phases)", points))
    table = read(text.replace(">a<", ">toluene<").replace(">b<", ">benzene<"))
    assert list(table.viscosity_Pa_s) == [2e-4] and "(2 values)" in table.attrs["warnings"]


def test_a_declared_encoding(read):
    text = report(data_set("Viscosity, Pa*s", "Liquid", [(0.2, 101, 300, 1e-3)])).replace(">b<", ">水<")
    assert read(f'<?xml version="1.0" encoding="gbk"?>{text}'.encode("gbk")).liquid[0].startswith("a + 水")


def test_densities_are_joined(read):
    kinematic = data_set("Kinematic viscosity, m2/s", "Liquid", [(0.2, 101, 300, 2e-6)])
    table = read(report(kinematic, data_set("Mass density, kg/m3", "Liquid", [(0.2, 101.325, 300, 800)])))
    assert table.viscosity_Pa_s[0] == approx(1.6e-3)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ('<!DOCTYPE d [<!ENTITY e "x">]><DataReport>&e;</DataReport>', "entities"),
        (report()[:-5], "well-formed"),
        ("<svg/>", "not ThermoML"),
    ],
)
def test_refusals(read, content, message):
    with pytest.raises(InputError, match=message):
        read(content)

import pytest
from pytest import approx

from viscount import InputError
from viscount.units import parse_temperature

DYNAMIC = {
    1: ["viscosity_Pa_s", "Viscosity (Pa*s)", "η/Pa·s", "mu [N s/m²]", "viscosity kg/(m s)", "VISCOSITY (PA.S)"],
    1e-3: [
        "eta (mPa.s)",
        "ViscosityCP",
        "cP",
        "Viskosität in mPas",
        "η / (mPa s)",
        "VISCOSITY (MPA S)",
        "µ (cP)",
        "10³ η / Pa s",
        "η (10^-3 Pa s)",
        "η×10^3 (Pa s)",
        "dynamic viscosity, centipoise",
        "viscosity (×10⁻³ Pa·s)",
        "viscosity 1 (cP)",
    ],
    0.1: ["viscosity (P)", "viscosity_poise", "eta (dPa s)"],
    1e-4: ["viscosity (mP)"],
    1e-6: ["Viscosity (uPa*s)", "μ (µPa s)"],
    1e-7: ["viscosity (µP)", "viscosity (micropoise)"],
    1.488164: ["viscosity (lb/(ft s))", "mu lbm/ft-s"],
    0.025: ["fluidity (rhe)", "fluidity (1/P)"],  # 1/(2 rhe) is 0.05 Pa s
}
KINEMATIC = {
    1e-6: ["viscosity (cSt)", "ν / mm² s⁻¹", "nu_mm2_s", "KV [mm^2/s]"],
    1: ["kinematic_viscosity_m2_s"],
    1e-4: ["viscosity (St)"],
}


@pytest.mark.parametrize(
    ("header", "column", "factor"),
    [
        (header, column, factor)
        for column, table in (("viscosity_Pa_s", DYNAMIC), ("kinematic_viscosity_m2_s", KINEMATIC))
        for factor, headers in table.items()
        for header in headers
    ],
)
def test_viscosity_headers(read, header, column, factor):
    assert read(f"T (K)\t{header}\n300\t2\n")[column][0] == approx(2 * factor, rel=1e-6)


@pytest.mark.parametrize(
    ("header", "kelvin"),
    [
        ("T/K", 50),
        ("temp_C", 323.15),
        ("TempF", 283.15),
        ("t, ºC", 323.15),
        ("℃", 323.15),
        ("Temperature [deg F]", 283.15),
        ("θ (degC)", 323.15),
        ("Bath temperature (Celsius)", 323.15),
    ],
)
def test_temperature_headers(read, header, kelvin):
    assert read(f"{header}\teta (cP)\n50\t2\n").temperature_K[0] == approx(kelvin)


@pytest.mark.parametrize(
    ("header", "message"),
    [
        ("T,viscosity (cP)", "--temperature-unit"),
        ("T (K),viscosity", "--viscosity-unit"),
        ("T (K),viscosity (SUS)", "--viscosity-unit"),
        ("T (K),viscosity (lbf s/ft2)", "--viscosity-unit"),
        ("T (K),viscosity x1000 (Pa s)", "factor"),
        ("T (K),viscosity ×10^-3 (Pa s)", "factor"),
        ("T (K),viscosity (mPa s-1)", "mixed up"),
        ("T (K),log10 viscosity (Pa s)", "logarithm"),
        ("1000/T (1/K),viscosity (cP)", "no temperature"),
        ("T (K),viscosity of vapour (cP)", "gas"),
    ],
)
def test_units_are_never_guessed(read, header, message):
    with pytest.raises(InputError, match=message):
        read(f"{header}\n300,2\n310,1\n")


@pytest.mark.parametrize(
    ("text", "kelvin"), [("40C", 313.15), ("-10 °C", 263.15), ("0c", 273.15), ("104F", 313.15), ("2,5K", 2.5)]
)
def test_a_temperature_on_the_command_line(text, kelvin):
    assert parse_temperature(text) == approx(kelvin)


@pytest.mark.parametrize("text", ["40", "-300C", "0K", "nanK", "1e999K", "hot", "1,700K"])
def test_a_bad_temperature(text):
    with pytest.raises(InputError):
        parse_temperature(text)

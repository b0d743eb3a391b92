import shutil
from types import SimpleNamespace

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from viscount import InputError
from viscount.audit.ingest import ingest
from viscount.audit.paper import Check, Conclusion, Paper
from viscount.audit.printed import Key, Printed
from viscount.paths import PAPERS

A, B, PRODUCT, SUM = (Key("t", "1", name) for name in ("a", "b", "product", "sum"))
TOY = SimpleNamespace(
    checks=lambda _: [Check(PRODUCT, lambda p: p[A] * p[B]), Check(SUM, lambda p: p[A] + p[B])],
    conclusion=lambda p: Conclusion("the product is large", p[PRODUCT] > 50, ""),
)


def toy(*texts):
    return Paper("toy", {}, dict(zip((A, B, PRODUCT, SUM), map(Printed, texts), strict=True)), None, {})


@pytest.mark.parametrize(
    ("text", "half"), [("1834", 0.5), ("15.10", 0.005), ("5e6", 5e5), ("70e-4", 5e-5), ("-0.2", 0.05)]
)
def test_half_a_unit_of_the_last_digit(text, half):
    assert Printed(text).half_unit == approx(half)


def test_tolerance_adds_the_rounding_of_each_input(audit):
    rows, _ = audit(toy("2.0", "30.00", "60.0", "32.0"), TOY)
    assert rows[PRODUCT]["tolerance"] == approx(0.05 + 0.05 * 30 + 0.005 * 2)
    assert rows[A]["status"] == "input"


@given(st.floats(1, 99), st.floats(1, 99), st.integers(0, 3))
def test_honest_rounding_always_agrees(audit, a, b, places):
    rows, findings = audit(toy(*(f"{value:.{places}f}" for value in (a, b, a * b, a + b))), TOY)
    assert not findings and rows[SUM]["status"] == "agrees"


@given(st.integers(0, 8))
def test_one_wrong_input_makes_one_finding_and_is_found(audit, digit):
    _, (finding,) = audit(toy(f"1{digit}.345", "7.111", "137.56", "26.456"), TOY)
    assert finding.cells == [PRODUCT, SUM]
    assert (finding.slips[0].key, finding.slips[0].instead) == (A, "19.345")


def test_swapped_digits_and_a_conclusion_that_falls(audit):
    _, (finding,) = audit(toy("6.000", "8.000", "84.0", "14.0"), TOY)
    assert (finding.slips[0].instead, finding.slips[0].kind) == ("48.0", "two digits swapped")
    assert not finding.conclusion.holds


def test_cells_share_a_finding_even_without_a_slip(audit):
    _, (finding,) = audit(toy("55.555", "7.111", "137.56", "26.456"), TOY)
    assert (finding.cells, finding.slips) == ([PRODUCT, SUM], [])


def test_a_circular_check_is_unverifiable(audit):
    circular = SimpleNamespace(checks=lambda _: [Check(A, lambda p: p[A] * p[B] / p[B])], conclusion=None)
    assert audit(toy("1", "2", "2", "3"), circular)[0][A]["status"] == "unverifiable"


def test_an_allowance_needs_a_reason():
    with pytest.raises(ValueError, match="reason"):
        Check(A, allowance=1)


@pytest.mark.parametrize(
    ("file", "old", "new", "message"),
    [
        ("viscosity.csv", "1834", "18x4", r"viscosity.csv, row 3: 'corrected' must be a number"),
        ("viscosity.csv", "1834", "1,834", r"viscosity.csv, row 3: 6 cells"),
        ("viscosity.csv", "30 °C", "20 °C", r"row 4: the name '20 °C' is used twice"),
        ("constants.csv", "assumed", "known", r"constants.csv, row 2: 'basis'"),
        ("paper.yaml", "authors", "writers", r"paper.yaml, line 2: writers: unknown key"),
        ("paper.yaml", "exact: true}", "exact: true", r"paper.yaml, line 8: not valid YAML"),
    ],
)
def test_a_malformed_file_is_named_with_row_and_cause(tmp_path, file, old, new, message):
    folder = shutil.copytree(PAPERS / "de-haas-1894", tmp_path / "paper")
    (folder / file).write_text((folder / file).read_text().replace(old, new, 1))
    with pytest.raises(InputError, match=message):
        ingest(folder)

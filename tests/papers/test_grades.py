"""Each conclusion's grade, and a change of the data that overturns it."""

from dataclasses import replace

import pytest
from pytest import approx

from viscount.audit import grades
from viscount.audit.printed import TEXT, UNPRINTED, Key

REPRODUCED, CONSISTENT, UNTESTABLE, CONTRADICTED = "reproduced", "consistent", "untestable", "contradicted"
# By paper and test: the grade; then a number, another text for it, and the grade with that.
GRADES = {
    "de-haas-1894": {
        "serves_up_to": (CONSISTENT, ("viscosity", "130 °C", "corrected"), "670.0", CONTRADICTED),
        "correction_keeps_the_fit": (CONSISTENT, ("viscosity", "60 °C", "corrected"), "1350", CONTRADICTED),
    },
    "onnes-1894": {
        "fluids_agree": (CONSISTENT, ("comparison", "10 °C", "viscosity_c"), "5.097", CONTRADICTED),
        "best_when_hottest": (REPRODUCED, ("comparison", "25 °C", "viscosity_c"), "3.244", CONTRADICTED),
        "scales_follow": (CONSISTENT, (TEXT, "scale-c"), "44.93", CONTRADICTED),
        "second_formula_follows": (CONTRADICTED, (TEXT, "root-of-mass"), "2", REPRODUCED),
    },
    "creighton-1922": {
        "as_close_as_shown": (REPRODUCED, (TEXT, "c-I"), "0.000598", CONTRADICTED),
        "closer_than_investigators": (CONSISTENT, ("I", "298.1 K", "ratio"), "0.9421", CONTRADICTED),
        "two_points_suffice": (CONSISTENT, ("II", "303.1 K", "temperature_b"), "317.5", CONTRADICTED),
    },
    "grunberg-nissan-1945": {
        "onset_is_of_that_order": (CONSISTENT, (TEXT, "onset"), "5e7", CONTRADICTED),
        "figures_match": (CONSISTENT, (TEXT, "stress"), "12000", CONTRADICTED),
    },
    "thomas-1946": {
        "second_term_serves": (REPRODUCED, ("dimethylbutanol", "65 °C", "measured"), "29.94", CONTRADICTED),
        "constants_suit_their_ranges": (
            CONTRADICTED,
            ("substances", "3-methyl-3-pentanol", "minus_log_C"),
            "5.0246",
            CONSISTENT,
        ),
        "root_does_no_harm": (CONSISTENT, (UNPRINTED, "hottest"), "0.9", CONTRADICTED),
        "constant_at_critical_point": (CONSISTENT, (UNPRINTED, "tolerable"), "10", CONTRADICTED),
    },
    "stevens-1946": {
        "rule_holds": (CONSISTENT, (UNPRINTED, "scatter"), "25", CONTRADICTED),
        "factor_is_right": (REPRODUCED, (TEXT, "factor"), "2.30258", CONTRADICTED),
    },
    "grosse-1965": {
        "construction_gives_his_values": (CONSISTENT, (TEXT, "critical-Na"), "0.082", CONTRADICTED),
        "mean_is_straight": (CONSISTENT, (TEXT, "critical-region"), "0.65", CONTRADICTED),
        "potassium_is_lowest": (REPRODUCED, (TEXT, "critical-K"), "0.075", CONTRADICTED),
        "above_ordinary_fluids": (UNTESTABLE, (TEXT, "critical-K"), "0.045", CONTRADICTED),
    },
}


@pytest.mark.parametrize(("name", "test"), [(name, test) for name, tests in GRADES.items() for test in tests])
def test_a_grade_flips_with_the_data(open_paper, name, test):
    paper, module = open_paper(name)
    now, key, text, then = GRADES[name][test]
    assert grades.grade(paper, getattr(module, test)).grade == now
    assert grades.grade(paper.changed(Key(*key), text), getattr(module, test)).grade == then


@pytest.mark.parametrize("name", GRADES)
def test_every_other_conclusion_is_untestable(open_paper, name):
    paper, module = open_paper(name)
    assert set(GRADES[name]) <= {test.__name__ for test in module.CONCLUSIONS}
    others = [test for test in module.CONCLUSIONS if test.__name__ not in GRADES[name]]
    assert all(grades.grade(paper, test).grade == UNTESTABLE for test in others)


def test_a_higher_potassium_would_decide_for_grosse(open_paper):
    paper, module = open_paper("grosse-1965")
    assert (
        grades.grade(paper.changed(Key(TEXT, "critical-K"), "0.075"), module.above_ordinary_fluids).grade == CONSISTENT
    )


def test_de_haass_limit_is_told_from_other_temperatures(open_paper):
    paper, module = open_paper("de-haas-1894")
    for other in ("40", "50", "100", "110", "130"):
        assert not module.serves_up_to(paper.changed(Key(TEXT, "stoel-limit"), other)).holds


def test_the_radius_that_overturns_grunberg_and_nissan(open_paper):
    """The onset is inversely proportional to the radius, and may be three times theirs."""
    paper, module = open_paper("grunberg-nissan-1945")
    graded = grades.grade(paper, module.onset_is_of_that_order)
    lowest = min(f.value for f in grades.flips(paper, module.onset_is_of_that_order, graded) if f.key.row == "radius")
    assert lowest == approx(5.7e6 / (3 * 5e6), rel=0.02)
    assert any("reconstruction" in ground for ground in graded.grounds)


def test_thomass_constant_falls_with_scattered_liquids(open_paper):
    paper, module = open_paper("thomas-1946")
    liquids = {
        cas: replace(one, curves=one.curves | {"viscosity": one.curves["viscosity"] * 2 ** (i % 4)})
        for i, (cas, one) in enumerate(paper.library.liquids.items())
    }
    assert not module.constant_at_critical_point(replace(paper, library=replace(paper.library, liquids=liquids))).holds

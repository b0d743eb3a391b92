"""Questions that people asked in public, typed into the calculator. Each row of questions.csv has its basis."""

import csv
import json
import re
import shlex
from pathlib import Path

import pytest
from pytest import approx
from typer.testing import CliRunner

from viscount import InputError
from viscount.cli import app

pytestmark = pytest.mark.parametrize("base", ["file"], indirect=True)
with Path(__file__).with_name("questions.csv").open(encoding="utf-8") as file:
    QUESTIONS = list(csv.DictReader(file))
UNIT_OF = {"viscosity_Pa_s": "Pa s", "viscosity_m2_s": "m²/s"}


def type_in(calculator, question):
    calculator.fill(at=question["at"], target=question["target"], liquid=question["liquid"])
    calculator.fill(unit=question["unit"] or UNIT_OF.get(question["column"], ""))
    if question["points"]:
        calculator.paste(points=question["points"], name=question["liquid"])
    if question["by"] and calculator["by"].is_visible():
        calculator.fill(by=question["by"])
    if question["other-1"]:
        calculator["add"].click()
        calculator.fill(other_1=question["other-1"])


def shown_on_the_page(calculator, question):
    """The text, and the value with its bounds. There are no numbers if it is refused."""
    text = f"{calculator['answer'].inner_text()} {calculator['inverse'].inner_text()}"
    if calculator["answer .fault"].count():
        return text, []
    if question["column"] == "density_kg_m3":
        return text, calculator.numbers("answer .density")
    if question["column"] == "temperature_K":
        return text, [calculator.numbers("inverse .temperature strong")[0] + 273.15]
    return text, calculator.numbers("answer strong") + calculator.numbers("answer .interval")


def given_by_the_command(calculator, question):
    _, *arguments = shlex.split(calculator["answer code"].inner_text())
    if question["by"] and "--by" not in arguments:  # the page has that field only for two parts
        arguments += ["--by", question["by"]]
    try:
        result = CliRunner().invoke(app, [*arguments, "--format", "json"], catch_exceptions=False)
    except InputError as error:
        return str(error), []
    row = json.loads(result.stdout)[0]
    return result.stderr, [row[question["column"].replace("viscosity", end)] for end in ("viscosity", "lower", "upper")]


def assert_as_expected(question, text, numbers):
    if question["expect"] != "either":
        assert bool(numbers) == (question["expect"] != "refuse")
    says = re.search(question["says"].removeprefix("!"), text, re.IGNORECASE)
    assert bool(says) != question["says"].startswith("!")
    if not (numbers and question["column"]):
        return
    value, within = float(question["value"]), float(question["within"])
    if question["expect"] == "holds":
        _, lower, upper = numbers
        assert lower <= value <= upper and (upper / lower) ** 0.5 <= within
    else:
        assert numbers[0] == approx(value, rel=within)


def test_each_is_answered_or_refused_rightly_or_left_to_a_command_that_does(calculator):
    for question in QUESTIONS:
        type_in(calculator, question)
        try:
            assert calculator["answer code"].count() == bool(question["left_to_command"])
            answered = given_by_the_command if question["left_to_command"] else shown_on_the_page
            assert_as_expected(question, *answered(calculator, question))
        except AssertionError as error:
            error.add_note(f"for {question}, the page has: {calculator['answer'].inner_text()}")
            raise
        if question["other-1"]:
            calculator["other-1-remove"].click()

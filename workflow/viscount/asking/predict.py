"""The road of a question: its queries are read, its liquids gathered, and each is asked."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from viscount.asking import inputs
from viscount.asking.answer import at_temperatures
from viscount.asking.for_viscosities import for_viscosities
from viscount.asking.gathering import gather
from viscount.asking.question import Question, listed
from viscount.errors import InputError
from viscount.liquids.liquid import Liquid
from viscount.reading.queries import Queries, read_queries
from viscount.reading.typed import parse_temperatures, parse_viscosity, temperature_unit
from viscount.results import Row, plain_rows


@dataclass(frozen=True)
class Answer:
    columns: dict[str, Any]  # lists and arrays in SI, by the released names of the columns
    liquids: Sequence[Liquid]
    is_inverse: bool  # temperatures for viscosities
    asked_in: tuple[str, ...]  # the symbols of the units in which the question was put

    @property
    def rows(self) -> list[Row]:
        return plain_rows(self.columns)

    @property
    def notes(self) -> dict[str, str]:
        return {liquid.name: liquid.note for liquid in self.liquids}


def answer(question: Question) -> Answer:
    targets = [parse_viscosity(typed) for typed in listed(question.for_viscosity)]
    queries = _queries(question)
    if queries and targets:
        raise InputError("ask either for temperatures or for viscosities, and not for both")
    if not (queries or targets):
        raise InputError("no temperature was asked for. Give --at 40C, --at-file CSV, or --for-viscosity 18cSt")
    gathered = gather(question, [name for part in queries for name in part.liquids or ()])
    if targets:
        columns = for_viscosities(gathered, targets)
        return Answer(columns, gathered.liquids, is_inverse=True, asked_in=(targets[0].symbol,))
    return Answer(at_temperatures(gathered, queries), gathered.liquids, is_inverse=False, asked_in=(queries[0].unit,))


def _queries(question: Question) -> list[Queries]:
    queries = []
    if typed := listed(question.at):
        temperatures = [kelvin for value in typed for kelvin in parse_temperatures(value)]
        queries.append(Queries(temperatures, temperature_unit(typed[0])))
    if question.at_file is not None:
        queries.append(read_queries(*inputs.content(question.at_file), question.encoding))
    return queries

"""Answer `predict`: its queries are read, its liquids gathered, and each is asked."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from difflib import get_close_matches

import numpy as np

from viscount.asking import inputs
from viscount.asking.answer import Answer, Remark, Sought
from viscount.asking.blocks import Query, ask_temperatures, ask_viscosities, warnings_of
from viscount.asking.gathering import Gathered, gather
from viscount.asking.question import Question, listed
from viscount.errors import InputError
from viscount.messages import Message
from viscount.notices import notice
from viscount.predicting.prediction import State
from viscount.reading.meaning.names import name_key
from viscount.reading.queries import Queries, read_queries
from viscount.reading.typed import parse_temperatures, parse_viscosity, temperature_unit

MOST_SUGGESTED = 5  # unknown names that get suggestions, since the search for near names is slow


@dataclass
class _AskedRows:
    """A row for each query. The pressure is NaN where none was stated."""

    names: list[str] = field(default_factory=list)
    temperatures: list[float] = field(default_factory=list)
    pressures: list[float] = field(default_factory=list)


def predict_answer(question: Question) -> Answer:
    targets = [parse_viscosity(typed) for typed in listed(question.for_viscosity)]
    asked = _asked(question)
    if asked and targets:
        raise InputError("ask either for temperatures or for viscosities, and not for both")
    if not (asked or targets):
        raise InputError("no temperature was asked for. Give --at 40C, --at-file CSV, or --for-viscosity 18cSt")
    gathered = gather(question, asked)
    liquids = gathered.liquids
    if targets:
        sought, unit, unserved = Sought.TEMPERATURE, targets[0].symbol, list(gathered.refusals)
        replies = ask_temperatures(liquids, targets)
    else:
        queries = _queries(gathered, asked)
        sought, unit = Sought.VISCOSITY, asked[0].unit
        unserved = [query.labels[0] for query in queries if not query.liquid]
        replies = ask_viscosities(queries)
    remarks = [*warnings_of(liquids), *_about_unserved(unserved, gathered), *replies.remarks]
    chosen_model = liquids[0].model if liquids and liquids[0].is_measured else ""
    return Answer(sought, "liquid", liquids, replies.blocks, remarks, (unit,), chosen_model=chosen_model)


def _asked(question: Question) -> list[Queries]:
    asked = []
    if typed := listed(question.at):
        temperatures = [kelvin for value in typed for kelvin in parse_temperatures(value)]
        asked.append(Queries(temperatures, temperature_unit(typed[0])))
    if question.at_file is not None:
        asked.append(read_queries(*inputs.content(question.at_file), question.encoding))
    return asked


def _queries(gathered: Gathered, asked: Sequence[Queries]) -> list[Query]:
    """The rows, gathered by liquid."""
    by_name = {liquid.name: liquid for liquid in gathered.liquids}
    rows = _rows(asked, list(by_name), list(gathered.refusals))
    temperature, pressure = np.array(rows.temperatures), np.array(rows.pressures)
    has_pressures = not np.isnan(pressure).all()
    positions_of: dict[str, list[int]] = {}
    for position, name in enumerate(rows.names):
        positions_of.setdefault(name, []).append(position)
    queries = []
    for name, positions in positions_of.items():
        state = State(temperature[positions], pressure[positions] if has_pressures else None)
        queries.append(Query(by_name.get(name), [name] * len(positions), np.array(positions), state))
    return queries


def _rows(asked: Sequence[Queries], served: list[str], refused: list[str]) -> _AskedRows:
    """The rows in their order. Queries that name no liquid are for every one, and a name may differ in its case."""
    spelled = {name_key(name): name for name in served}
    exact = set(served)

    def as_served(name: str) -> str:
        return name if name in exact else spelled.get(name_key(name), name)

    rows = _AskedRows()
    for queries in asked:
        pressures = queries.pressures or [math.nan for _ in queries.temperatures]
        if queries.liquids is None:
            columns_of_names = [[name for _ in queries.temperatures] for name in (*served, *refused)]
        else:
            columns_of_names = [queries.liquids]
        for names in columns_of_names:
            rows.names += map(as_served, names)
            rows.temperatures += queries.temperatures
            rows.pressures += pressures
    return rows


def _about_unserved(names: Sequence[str], gathered: Gathered) -> Iterator[Remark]:
    known = [liquid.name for liquid in gathered.liquids]
    for position, name in enumerate(names):
        if name in gathered.refusals:
            yield Remark(notice(Message.REASON, reason=gathered.refusals[name]), explains_a_gap=True)
            continue
        near = get_close_matches(name, known, 3, 0.3) if position < MOST_SUGGESTED else []
        reason = "it is not among the fitted liquids" + (f", which include {near}" if near else "")
        yield Remark(notice(Message.REASON, reason=reason), name=name, explains_a_gap=True)

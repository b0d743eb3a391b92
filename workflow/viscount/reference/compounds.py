"""Find a substance by its name. What was looked up once is cached."""

import hashlib
import json
import sys
from functools import cache
from typing import TYPE_CHECKING

from viscount.helpers.files import plain
from viscount.reference import naming
from viscount.reference.cache import DIGITS, cached, can_be_kept
from viscount.reference.compound import Compound
from viscount.reference.curve import Library, library_from
from viscount.reference.solution import Solution, solute_names
from viscount.reference.spelling import key_of, tidy

if TYPE_CHECKING:
    from viscount.reference.building import Reference


def look_up(name: str) -> Compound:
    """Raises InputError unless the name means one substance."""
    meant = naming.meaning(name, _all_names())
    if found := _in_catalogue(meant):
        return found

    def describe() -> Compound:
        from viscount.reference.catalogue import describe_compound

        cas = naming.find_cas(meant or name, _all_names())
        return _in_catalogue(cas) or describe_compound(cas, [])

    file_name = hashlib.sha256((meant or tidy(name)).encode()).hexdigest()[:24]
    return Compound.from_stored(cached(f"names/{file_name}", describe))


def tabulated(name: str) -> Compound | None:
    """A substance of the catalogue, by a common name. For any other name, the catalogue need not even be built."""
    return _in_catalogue(naming.meaning(name, _common_names()))


def _in_catalogue(meant: str) -> Compound | None:
    text = _catalogue().get(meant) if meant else None
    return Compound.from_stored(json.loads(text)) if text else None


@cache
def solution_of(cas: str) -> Solution | None:
    """Its solutions in water, if a correlation is published for them."""
    text = _solutions()["texts"].get(cas)
    return Solution.from_stored(json.loads(text)) if text else None


def all_solutions() -> list[Solution]:
    return [solution for cas in _solutions()["texts"] if (solution := solution_of(cas))]


def solute_named(name: str) -> Solution | None:
    """By the name, the formula or an alias that the table of solutes gives."""
    return solution_of(_solutions()["names"].get(key_of(name), tidy(name)))


@cache
def _solutions() -> dict[str, dict[str, str]]:
    return dict(cached("solutions", _solution_texts))


def _solution_texts() -> dict[str, dict[str, str]]:
    solutions = _built().solutions
    texts = {cas: json.dumps(plain(solution, DIGITS)) for cas, solution in solutions.items()}
    return {"texts": texts, "names": solute_names(solutions.values())}


@cache
def cached_library() -> Library:
    return library_from(cached("library", lambda: _built().library))


@cache
def _common_names() -> naming.Names:
    return dict(cached("common-names", naming.common_names))


@cache
def _all_names() -> naming.Names:
    def build() -> naming.Names:
        return naming.all_names({key: json.loads(text)["name"] for key, text in _catalogue().items()})

    return dict(cached("names", build))


@cache
def _catalogue() -> dict[str, str]:
    """Each compound as a text of JSON, so that only those that are asked for are parsed."""

    def build() -> dict[str, str]:
        texts = {key: json.dumps(plain(compound, DIGITS)) for key, compound in _built().catalogue.items()}
        cached("library", lambda: _built().library)  # these were built too, so keep them
        cached("solutions", _solution_texts)
        return texts

    return dict(cached("compounds", build))


@cache
def _built() -> "Reference":
    how_often = "This happens once."
    if not can_be_kept():
        how_often = "No cache can be written, so this happens on every call. Set XDG_CACHE_HOME to a folder of yours."
    print(f"Preparing the reference data. {how_often}", file=sys.stderr)
    from viscount.reference.building import build_reference

    return build_reference()

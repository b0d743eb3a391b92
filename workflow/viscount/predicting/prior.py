"""A prior is the constants of some families, by name. This is its file format."""

import json
from dataclasses import asdict
from functools import cache
from pathlib import Path
from typing import Any

from viscount.helpers.files import read_json
from viscount.predicting.family import Family, Trait
from viscount.predicting.prior_lists import FIRST_VERSION, FOR_ONE_POINT, TRAITS, StoredFamily, as_lists, family_from

Prior = dict[str, Family]
PRIOR_FILE = Path(__file__).with_name("prior.json")
FORMAT, FORMAT_VERSION = "viscount-prior", 5
WITH_LISTS = 4  # the last version in which a family was lists of numbers, and not named constants
WITHOUT_CHECKSUMS = 3  # the version before a prior said what it was learned from. One inside an export keeps it
WITHOUT_CHART = 2  # the version before a family could start from ASTM D341. An export with no such family keeps it
OWN = "own"  # the family of liquids that were given without one


@cache
def shipped_prior() -> Prior:
    return {name: _named_family(constants) for name, constants in read_json(PRIOR_FILE)["families"].items()}


def stored(prior: Prior) -> dict[str, Any]:
    """The prior as an exported fit holds it."""
    families = {name: as_lists(family) for name, family in prior.items()}
    version = WITHOUT_CHECKSUMS if any(family.is_on_chart for family in prior.values()) else WITHOUT_CHART
    return {"format": FORMAT, "format_version": version, "families": families}


def prior_text(prior: Prior, learned_from: dict[str, str]) -> str:
    """The prior's file: JSON, with a line for each constant. `learned_from` has a checksum for each file."""
    families = []
    for name, family in prior.items():
        lines = [f'  "{key}": {json.dumps(value)}' for key, value in asdict(family).items()]
        families.append(f" {json.dumps(name)}: {{\n" + ",\n".join(lines) + "\n }")
    heading = {"format": FORMAT, "format_version": FORMAT_VERSION, "learned_from": learned_from, "families": {}}
    opening = json.dumps(heading).removesuffix("}}")
    return opening + "\n" + ",\n".join(families) + "\n}}\n"


def checked_prior(content: Any) -> Prior:
    """The prior in a file of any version. Raises ValueError, TypeError, KeyError or AttributeError if it is none."""
    molecular = as_lists(shipped_prior()["molecular"])
    if "format_version" not in content:
        borrowed = {key: molecular[key] for key in FOR_ONE_POINT}
        content = {"format_version": WITH_LISTS, "families": {OWN: borrowed | FIRST_VERSION | content}}
    if content["format_version"] > FORMAT_VERSION:
        raise ValueError("it is from a later viscount")
    families = content.get("families") or {}
    if content["format_version"] > WITH_LISTS:
        families = {name: as_lists(_named_family(constants)) for name, constants in families.items()}
    if not families or any(_lengths(lists) != _lengths(molecular) for lists in families.values()):
        raise ValueError("the prior has other constants than viscount uses")
    prior = {}
    for name, lists in families.items():
        prior[name] = family_from({key: [float(value) for value in values] for key, values in lists.items()})
    return prior


def _named_family(constants: dict[str, Any]) -> Family:
    fields: dict[str, Any] = {
        key: tuple(value) if isinstance(value, list) else value for key, value in constants.items()
    }
    fields |= {trait: Trait(**constants[trait]) for trait in TRAITS}
    return Family(**fields)


def _lengths(lists: StoredFamily) -> dict[str, int]:
    return {key: len(values) for key, values in lists.items() if key != "chart"}

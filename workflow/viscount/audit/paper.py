"""A paper's numbers, as the formulas see them, and the checks that are made on them."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from viscount.audit.printed import TEXT, UNPRINTED, Key, Printed
from viscount.errors import InputError
from viscount.physics.base import Array
from viscount.reference.liquid import Library


@dataclass(frozen=True)
class Paper:
    """Every number that a formula reads is noted in `seen`. That is how the audit learns a formula's inputs."""

    name: str
    tables: dict[str, dict[str, dict[str, str]]]
    numbers: dict[Key, Printed]
    today: Library
    earlier: dict[str, dict[str, Any]]  # the results of the papers that this one builds on
    seen: dict[Key, None] = field(default_factory=dict)

    @classmethod
    def from_ingested(cls, ingested: dict[str, Any], today: Library, earlier: dict[str, dict[str, Any]]) -> "Paper":
        numbers = {Key(*cell["key"]): Printed(cell["text"], cell["exact"]) for cell in ingested["numbers"]}
        return cls(ingested["name"], ingested["tables"], numbers, today, earlier)

    def __getitem__(self, key: tuple[str, str, str]) -> float:
        key = Key(*key)
        self.seen[key] = None
        return self.printed(key).value

    def printed(self, key: Key) -> Printed:
        if key not in self.numbers:
            file = {TEXT: "claims", UNPRINTED: "constants"}.get(key.table, key.table)
            raise InputError(f"{self.name}/{file}.csv, row '{key.row}': the calculation needs '{key.column}' here")
        return self.numbers[key]

    def rows(self, table: str) -> list[str]:
        return list(self.tables[table])

    def column(self, table: str, column: str) -> Array:
        return np.array([self[table, row, column] for row in self.rows(table)])

    def claim(self, name: str) -> float:
        return self[Key(TEXT, name)]

    def constant(self, name: str) -> float:
        return self[Key(UNPRINTED, name)]

    def changed(self, key: Key, text: str) -> "Paper":
        return replace(self, numbers=self.numbers | {key: replace(self.numbers[key], text=text)}, seen={})


@dataclass(frozen=True)
class Check:
    """How to recalculate one printed number. `formula` gets the paper and then `arguments`.

    An allowance widens the tolerance, and `note` must give its reason. With `unverifiable`, any recalculated
    value is shown and not judged.
    """

    key: Key
    formula: Callable[..., Any] | None = None
    arguments: tuple[Any, ...] = ()
    allowance: float = 0.0
    note: str = ""
    unverifiable: bool = False

    def __post_init__(self) -> None:
        if (self.allowance or self.unverifiable) and not self.note:
            raise ValueError(f"{self.key}: an allowance, or a number that cannot be verified, needs its reason")

    def recalculate(self, paper: Paper) -> float:
        """NaN where there is no formula, or the inputs are outside its domain."""
        try:
            with np.errstate(all="ignore"):
                return float(self.formula(paper, *self.arguments)) if self.formula else np.nan
        except InputError:
            raise
        except (ValueError, ArithmeticError):
            return np.nan


@dataclass(frozen=True)
class Conclusion:
    statement: str
    holds: bool
    evidence: str

"""A number as it was printed, and the misprints that could have turned another number into it."""

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

NUMBER = r"[+-]?[0-9]+(\.[0-9]+)?(e[+-]?[0-9]{1,2})?"
TEXT = "text"  # the table that holds the claims made in a paper's prose
UNPRINTED = "unprinted"  # the table of the constants that a paper does not print
ONE_DIGIT, SWAP = "one digit", "two digits swapped"


class Key(NamedTuple):
    table: str
    row: str
    column: str = "value"

    def __str__(self) -> str:
        return "/".join(self)


@dataclass(frozen=True)
class Printed:
    """A number as it was printed.

    `exact` marks a set point or a count, which carries no rounding.

    `shift` is for trying another value, and `uncertainty` then takes the place of the rounding if it is given.
    """

    text: str
    exact: bool = False
    shift: float = 0.0
    uncertainty: float | None = None

    @cached_property
    def value(self) -> float:
        return float(self.text) + self.shift

    @cached_property
    def last_place(self) -> int:
        return int(Decimal(self.text).as_tuple().exponent)

    @property
    def half_unit(self) -> float:
        if self.uncertainty is not None:
            return self.uncertainty
        return 0.0 if self.exact else 0.5 * 10.0**self.last_place

    def in_these_places(self, value: float) -> str:
        """Another value, rounded and written as this number is."""
        digits, mark, exponent = self.text.partition("e")
        places = len(digits.partition(".")[2])
        return f"{value / 10 ** int(exponent or 0):z.{places}f}{mark}{exponent}"

    def misprints(self) -> Iterator[tuple[str, str]]:
        """Every text that is one wrong digit, or two swapped neighbours, away; with the kind of misprint."""
        positions = [index for index, character in enumerate(self.text) if character.isdigit()]
        for index in positions:
            for digit in "0123456789".replace(self.text[index], ""):
                yield self.text[:index] + digit + self.text[index + 1 :], ONE_DIGIT
        for left, right in pairwise(positions):
            characters = list(self.text)
            characters[left], characters[right] = characters[right], characters[left]
            if self.text[left] != self.text[right] and "e" not in self.text[left:right]:
                yield "".join(characters), SWAP

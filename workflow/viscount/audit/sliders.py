"""A slider on an assumed constant, whose verdict at each position comes from the audit's own test."""

from collections.abc import Callable, Iterable

from viscount.audit import sentences
from viscount.audit.grades import grade
from viscount.audit.paper import Paper, Test
from viscount.audit.printed import UNPRINTED, Key
from viscount.results import Figure, Position, Slider

Show = Callable[[Paper], tuple[Figure, str]]  # the figure, and a sentence with its key number


def constant_slider(paper: Paper, name: str, values: Iterable[float], test: Test, show: Show, *, label: str) -> Slider:
    """Our own value of the constant is always among the positions."""
    ours = paper.constant(name)
    steps, positions = sorted({*values, ours}), []
    for value in steps:
        varied = paper.varied(Key(UNPRINTED, name), value)
        figure, result = show(varied)
        positions.append(Position(f"{value:g}", figure, result, sentences.verdict(grade(varied, test))))
    return Slider(label, positions, steps.index(ours))

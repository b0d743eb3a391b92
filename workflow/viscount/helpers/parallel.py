"""Share a loop between two cores."""

import sys
from collections.abc import Callable, Sequence
from typing import Any, TypeVar

Item = TypeVar("Item")
Mapper = Callable[[Callable[[Any], Any], Sequence[Any]], list[Any]]  # either function below


def map_in_turn(function: Callable[[Item], Any], items: Sequence[Item]) -> list[Any]:
    return [function(item) for item in items]


def map_in_two_processes(function: Callable[[Item], Any], items: Sequence[Item]) -> list[Any]:
    """The same, with every other item in a forked copy of this process, which need not load anything again.

    It is for the workflow's own jobs. A fork is not safe inside another program, which may have threads, nor on macOS.
    """
    if sys.platform != "linux":
        return map_in_turn(function, items)
    import multiprocessing  # here, so that the commands start without it

    context = multiprocessing.get_context("fork")
    receiver, sender = context.Pipe(duplex=False)

    def do_the_odd_items() -> None:
        receiver.close()  # or else it would wait for ever if the first process were killed
        sender.send(map_in_turn(function, items[1::2]))

    copy = context.Process(target=do_the_odd_items, daemon=True)
    copy.start()
    sender.close()
    results: list[Any] = [None] * len(items)
    results[::2] = map_in_turn(function, items[::2])
    results[1::2] = receiver.recv()
    copy.join()
    return results

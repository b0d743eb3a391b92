"""The loop that the workflow shares between two processes while it builds the catalogue."""

import os
import sys

import pytest

from viscount.helpers.parallel import map_in_two_processes

pytestmark = [
    pytest.mark.skipif(sys.platform != "linux", reason="elsewhere there is one process"),
    pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning"),
]


@pytest.mark.parametrize("count", [0, 1, 2, 7])
def test_the_results_keep_their_order(count):
    results = map_in_two_processes(lambda number: (number**2, os.getpid()), range(count))
    assert [square for square, _ in results] == [number**2 for number in range(count)]
    assert len({process for _, process in results}) == min(count, 2)


def test_a_failure_in_the_copy_is_not_lost():
    with pytest.raises(EOFError):
        map_in_two_processes(lambda number: 1 / number, [1, 0])

import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

from iwdcore.ui.frame.base._shared_cache import shared


def test_a_crowd_waits_for_one_result_and_old_ones_are_dropped():
    calls, together = [], threading.Barrier(20)
    square = shared(2)(lambda number: calls.append(number) or [number**2])

    def ask(_):
        together.wait()
        return square(3)

    with ThreadPoolExecutor(20) as pool:
        assert {id(result) for result in pool.map(ask, range(20))} == {id(square(3))}
    assert [square(number)[0] for number in (4, 5, 4, 3)] == [16, 25, 16, 9]
    assert calls == [3, 4, 5, 3]


def test_work_that_was_interrupted_is_done_again():
    outcomes = [7, KeyboardInterrupt]

    @shared(1)
    def work():
        if (outcome := outcomes.pop()) != 7:
            raise outcome
        return outcome

    with pytest.raises(KeyboardInterrupt):
        work()
    assert (work(), work()) == (7, 7)

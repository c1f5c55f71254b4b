"""Cuts short a generation so large that the time limit or Ctrl-C cannot wait for its end."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait

from iwdcore.solvers._search import Search
from iwdcore.solvers._task import Task
from iwdcore.solvers.kernels._types import Counts

_LONG = 10**8  # cells, or about a tenth of a second
_POLL_SECONDS = 0.02


def has_long_generations(task: Task) -> bool:
    """Only a population makes them long. The other searches bound a generation's work themselves."""
    work = task.work()
    return work.orders > 1 and work.cells > _LONG


def advance_unless(give_up: Callable[[], bool], search: Search, log: Counts) -> int:
    """`search.advance(log)`, or else 0 generations, with the score as it was and a search that cannot go on.

    The kernel works in another thread, and stops when it finds its budget of evaluations taken away.
    """
    score = search.score
    before = [(cells, cells.copy()) for cells in (score.order, score.makespan, score.evaluations)]
    with ThreadPoolExecutor(1) as pool:
        call = pool.submit(search.advance, log)
        try:
            while not wait([call], _POLL_SECONDS).done and not give_up():
                pass
        finally:
            if cut := not call.done():
                score.limit[0] = 0
                wait([call])
                for cells, kept in before:
                    cells[:] = kept
    return 0 if cut else call.result()

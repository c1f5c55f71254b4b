"""The threads that all visitors' runs share, one for each core. Turns of short work are taken first."""

import heapq
import itertools
import threading
import time
from collections.abc import Callable
from concurrent.futures import Executor, Future, ThreadPoolExecutor
from functools import partial
from typing import Any, TypeVar

from iwdcore.studies._batch import CORES

T = TypeVar("T")

_threads = ThreadPoolExecutor(CORES, thread_name_prefix="runs")
_waiting: list[tuple[float, int, Future[Any], partial[Any]]] = []  # a heap, by the time at which each is due
_lock = threading.Lock()
_numbers = itertools.count()


def _take_next() -> None:
    with _lock:
        _, _, future, work = heapq.heappop(_waiting)
    if future.set_running_or_notify_cancel():
        try:
            future.set_result(work())
        except BaseException as error:
            future.set_exception(error)


class Turns(Executor):
    """For work that takes about `seconds` in all. Shorter work passes it, but for half a minute at most."""

    def __init__(self, seconds: float) -> None:
        self._patience = min(10 * seconds, 30)

    def submit(self, work: Callable[..., T], /, *args: Any, **kwargs: Any) -> Future[T]:
        future: Future[T] = Future()
        due = time.monotonic() + self._patience
        with _lock:
            heapq.heappush(_waiting, (due, next(_numbers), future, partial(work, *args, **kwargs)))
        _threads.submit(_take_next)
        return future

"""Many runs that advance together in short turns, so that they can be watched, stopped and share the cores."""

import os
import threading
from collections import deque
from collections.abc import Callable, Sequence
from concurrent.futures import Executor, wait
from time import perf_counter

from iwdcore.solvers._result import Result
from iwdcore.solvers._run import Run
from iwdcore.solvers._task import Task

CORES = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
_MAX_OPEN = 10  # runs begun and not ended; they take turns, and this bounds the memory
MOST_OPEN = _MAX_OPEN + CORES  # with those that are taking a turn
_WATCH_SECONDS = 0.1


def never() -> bool:
    return False


def begin(task: Task, record: bool = False, stopped: Callable[[], bool] = never) -> Run:
    """`stopped` ends the wait for a student's function, which may never come to its first evaluation."""
    run = Run.__new__(Run)
    run._begin(task, record, stopped)
    return run


class Batch:
    """The runs of `tasks`. Its methods may be called from any thread."""

    def __init__(self, tasks: Sequence[Task], record: bool = False) -> None:
        self.tasks = tasks
        self.seconds = 0.0  # the length of its turns so far, without the waits between them
        self.record = record
        self._waiting = deque(range(len(tasks)))
        self._open: deque[tuple[int, Run]] = deque()
        self._ended: dict[int, Result] = {}
        self._lock = threading.Lock()

    @property
    def done(self) -> bool:
        return len(self._ended) == len(self.tasks)

    @property
    def progress(self) -> float:
        with self._lock:
            return (len(self._ended) + sum(run.progress for _, run in self._open)) / max(len(self.tasks), 1)

    def advance(self, pool: Executor, seconds: float, watch: Callable[[], object] = never) -> None:
        """Work for about `seconds` on each core. `pool` runs threads of this process.

        `watch` is called during the wait. If it raises, the turns that have not begun are withdrawn.
        """
        with self._lock:
            workers = min(CORES, len(self._waiting) + len(self._open))
            turns = [pool.submit(self._take_turn, seconds) for _ in range(workers)]
            try:
                while wait(turns, _WATCH_SECONDS).not_done:
                    watch()
            finally:
                taken = [turn for turn in turns if not turn.cancel()]
                wait(taken)
                self.seconds += seconds if taken else 0
                for turn in taken:
                    turn.result()

    def set_aside(self) -> None:
        """Free the open runs and all frames. Those runs begin again at the next `advance`, with the same seeds."""
        with self._lock:
            self._open.clear()
            if self.record:
                self._ended.clear()
            self._waiting = deque(index for index in range(len(self.tasks)) if index not in self._ended)

    def _take_turn(self, seconds: float) -> None:
        deadline = perf_counter() + seconds
        while (left := deadline - perf_counter()) > 0:
            try:  # a deque's pops are atomic, so the turns need no lock between them
                fresh = self._waiting and len(self._open) < _MAX_OPEN
                index, run = (self._waiting.popleft(), None) if fresh else self._open.popleft()
            except IndexError:
                return
            run = run or begin(self.tasks[index], self.record)
            run.advance(seconds=left)
            if run.done:
                self._ended[index] = run.result()
            else:
                self._open.append((index, run))

    def results(self, unfinished: bool = False) -> dict[int, Result]:
        """Results by the index of their task, in that order; on request also the best so far of open runs."""
        with self._lock:
            open_runs = {index: run.result() for index, run in self._open} if unfinished else {}
            return dict(sorted((self._ended | open_runs).items()))

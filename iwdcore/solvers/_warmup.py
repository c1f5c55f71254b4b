"""Compiles an algorithm's kernels, or loads them from the disk cache, before any clock starts."""

import sys
import threading
from functools import cache

import numpy as np

from iwdcore.problem._instance import Instance
from iwdcore.solvers._registry import ALGORITHMS
from iwdcore.solvers._search import tick_type
from iwdcore.solvers._task import Task

_ready: set[tuple[str, type]] = set()


def is_ready(task: Task) -> bool:
    return (task.algorithm, tick_type(task.instance)) in _ready


def warm_up(algorithm: str, ticks: type = np.int32) -> None:
    if (algorithm, ticks) not in _ready:
        times = np.array([[5, 9, 3], [8, 2, 7], [4, 6, 9], [7, 7, 1]]) * (1 if ticks is np.int32 else 2**30)
        kind = ALGORITHMS[algorithm]
        search = kind(Instance(times), kind.Params(), 0)
        search.start()
        search.advance(np.empty((1, 2), dtype=np.int64))
        _ready.add((algorithm, ticks))


def _warm_up_all() -> None:
    usual = sys.getswitchinterval()
    sys.setswitchinterval(usual / 20)  # compiling holds the GIL, and a page asks for it at each read and write
    try:
        for algorithm in ("iwd", "pso", "exact", *ALGORITHMS):  # first what pages need without being asked
            warm_up(algorithm)
    finally:
        sys.setswitchinterval(usual)


@cache
def warm_up_in_background() -> None:
    """Once per process. It waits a moment first, to let the first page load."""
    timer = threading.Timer(1.5, _warm_up_all)
    timer.daemon = True
    timer.start()

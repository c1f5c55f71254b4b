"""Compiles an algorithm's kernels, or loads them from the disk cache, before any clock starts."""

import sys
import threading
from collections.abc import Sequence
from contextlib import suppress
from functools import cache

import numpy as np

from iwdcore._optional import unofficial, why_off
from iwdcore._texts import Message, text
from iwdcore.problem._instance import Instance
from iwdcore.solvers._compiler import DEMO, compile_in_child
from iwdcore.solvers._registry import ALGORITHMS
from iwdcore.solvers._search import tick_type
from iwdcore.solvers._task import Task
from iwdcore.solvers.kernels._cache_folder import NotCachedError, loading_only
from iwdcore.solvers.kernels._jit import FAST_MODULES, FAST_PATH

_PATIENCE = 60  # seconds that a run waits for the background, before it compiles for itself

_ready: set[tuple[str, type]] = set()
_coming: dict[tuple[str, type], threading.Event] = {}  # what the background will have sooner than a run could


def _needs(task: Task) -> list[tuple[str, type]]:
    """A start from the textbook's rule uses the kernels of `johnson`. The objective makes no difference."""
    names = [task.algorithm, "johnson"] if getattr(task.params, "start_from_rule", 0) else [task.algorithm]
    return [(name, tick_type(task.instance)) for name in names]


def is_ready(task: Task) -> bool:
    return _ready.issuperset(_needs(task))


def warm_up_for(task: Task) -> None:
    for algorithm, ticks in _needs(task):
        warm_up(algorithm, ticks)


def warm_up(algorithm: str, ticks: type = np.int32) -> None:
    if coming := _coming.get((algorithm, ticks)):
        coming.wait(_PATIENCE)
    try_out(algorithm, ticks)


def try_out(algorithm: str, ticks: type = np.int32) -> None:
    if (algorithm, ticks) not in _ready:
        times = np.array([[5, 9, 3], [8, 2, 7], [4, 6, 9], [7, 7, 1]]) * (1 if ticks is np.int32 else 2**30)
        kind = ALGORITHMS[algorithm]
        search = kind(Instance(times), kind.Params(), 0)
        search.start()
        search.advance(np.empty((1, 2), dtype=np.int64))
        _ready.add((algorithm, ticks))


def _load(algorithm: str) -> bool:
    """Whether the disk cache had all of its kernels."""
    with suppress(NotCachedError), loading_only():
        try_out(algorithm)
    return (algorithm, np.int32) in _ready


def _prepare(algorithms: Sequence[str], urgent: bool) -> None:
    for algorithm in compile_in_child([each for each in algorithms if not _load(each)], urgent):
        _load(algorithm)


def _warm_up_all(demo_done: threading.Event) -> None:
    try:
        _prepare(DEMO, urgent=True)
    finally:
        demo_done.set()
    for algorithm in DEMO:  # still to do only where the disk cache does not work
        try_out(algorithm)
    _prepare(list(dict.fromkeys(["exact", *ALGORITHMS])), urgent=False)  # pages use `exact` without being asked


@cache
def say_if_plain() -> None:
    """Tell the terminal, once, if the fast path is off. The app and the commands call this; the library is silent."""
    if missing := [module for module in FAST_MODULES if not unofficial(FAST_PATH, module)]:
        reason = why_off(FAST_PATH) or Message("kernels.not_loaded", module=f"{FAST_PATH}.{missing[0]}")
        print(text("kernels.plain", reason=reason), file=sys.stderr, flush=True)


@cache
def warm_up_in_background() -> threading.Thread:
    """Once per process: the demo's algorithms at once, then the others whenever a core is idle."""
    say_if_plain()
    demo_done = threading.Event()
    _coming.update({(algorithm, np.int32): demo_done for algorithm in DEMO})
    thread = threading.Thread(target=_warm_up_all, args=[demo_done], daemon=True)
    thread.start()
    return thread

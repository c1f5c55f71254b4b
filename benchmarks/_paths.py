"""The kernels' fast path against the plain one: a process for each, taking turns within one run."""

import os
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from statistics import median

import iwdcore as iwd
from benchmarks._measure import Figure, seconds
from iwdcore._optional import why_off
from iwdcore.paper._printed import table4
from iwdcore.solvers.kernels._jit import FAST_PATH

_TURNS = 15
_WORK: dict[str, Callable[[], object]] = {
    "The Lab's demo: `iwd` and `pso` on Rec13, recorded": lambda: [
        iwd.solve("rec13", algorithm, record=True) for algorithm in ("iwd", "pso")
    ],
    "All 160 runs of Table 4": partial(table4, 1),
    **{
        f"`{algorithm}`, Rec13, 300 generations": partial(iwd.solve, "rec13", algorithm, generations=300)
        for algorithm in ("iwd", "pso", "sa", "tabu", "ga", "aco", "ig", "iwd-plus")
    },
    "`exact`, proving Rec11": partial(iwd.solve, "rec11", "exact"),
}
_DEMO = next(iter(_WORK))


@contextmanager
def _process(plain: bool, **variables: str) -> Iterator[Callable[[str], float]]:
    """Gives a function that has the process do one piece of work, and returns the seconds."""
    environment, pipe = {**os.environ, "IWDLAB_PLAIN": str(int(plain)), **variables}, subprocess.PIPE
    command = [sys.executable, "-m", "benchmarks._paths"]
    with subprocess.Popen(command, env=environment, stdin=pipe, stdout=pipe, text=True) as process:

        def ask(what: str) -> float:
            assert process.stdout
            print(what, file=process.stdin, flush=True)
            return float(process.stdout.readline())

        yield ask


def _figure(what: str, fast: float, plain: float) -> Figure:
    return Figure(what, f"fast {fast * 1000:.1f} ms, plain {plain * 1000:.1f} ms: {plain / fast:.1f}×")


def _first_demo(plain: bool, cache: str) -> float:
    with _process(plain, NUMBA_CACHE_DIR=cache) as ask:
        return ask(_DEMO)


def paths() -> Iterator[Figure]:
    if reason := why_off(FAST_PATH):
        yield Figure("The fast path against the plain one", f"The fast path is off, because {reason}")
        return
    with tempfile.TemporaryDirectory() as cache:
        for what in ("A first demo, compiling its kernels", "A first demo, loading them from disk"):
            yield _figure(what, _first_demo(False, cache), _first_demo(True, cache))
    with _process(plain=False) as fast, _process(plain=True) as plain:
        for what in _WORK:
            turns = [(fast(what), plain(what)) for _ in range(1 + _TURNS)][1:]  # the first may compile
            yield _figure(what, *map(median, zip(*turns, strict=True)))


if __name__ == "__main__":
    for line in sys.stdin:
        print(seconds(_WORK[line.strip()]), flush=True)

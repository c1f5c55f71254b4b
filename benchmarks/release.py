"""Makespan runs of this checkout against those of an earlier one, in processor time.

    git worktree add ../released COMMIT
    python -m benchmarks.release ../released

Each checkout gets a process, and the two take turns, so that a slow spell of the computer hits both.
"""

import argparse
import os
import subprocess
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from statistics import median

from benchmarks._measure import at_most

_TURNS = 101
_MOST = 1.05
_GENERATIONS = dict.fromkeys(("iwd", "iwd-learning", "pso", "random", "climb", "sa", "tabu", "ga", "aco"), 500)
_WORK = [
    *(f"{name} rec13 {count}" for name, count in (_GENERATIONS | {"ig": 300, "iwd-plus": 1000}).items()),
    "neh ta111 1",
    "exact rec11 1",
]
_WORKER = """
import sys, time, iwdcore
for line in sys.stdin:
    algorithm, instance, generations = line.split()
    began = time.process_time()
    iwdcore.solve(instance, algorithm, generations=int(generations))
    print(time.process_time() - began, flush=True)
"""


@contextmanager
def _process(checkout: Path) -> Iterator[Callable[[str], float]]:
    command, pipe = [sys.executable, "-c", _WORKER], subprocess.PIPE
    environment = {**os.environ, "PYTHONPATH": str(checkout)}
    with subprocess.Popen(command, cwd=checkout, env=environment, stdin=pipe, stdout=pipe, text=True) as process:

        def ask(work: str) -> float:
            assert process.stdout
            print(work, file=process.stdin, flush=True)
            return float(process.stdout.readline())

        yield ask


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("checkout", type=Path)
    checkout = parser.parse_args().checkout.resolve()
    if not (checkout / "iwdcore").is_dir():
        parser.error(f"{checkout} has no folder iwdcore")
    print("| Algorithm, instance, generations | Time against the earlier checkout | Target | |\n|---|---|---|---|")
    with _process(Path(__file__).resolve().parents[1]) as now, _process(checkout) as earlier:
        for work in _WORK:
            ratio = median(now(work) / earlier(work) for _ in range(_TURNS))  # the first turn may compile
            print(at_most(work, ratio, _MOST, "×").row(), flush=True)


if __name__ == "__main__":
    main()

"""Measure speed and memory, and print the tables of docs/performance.md. Run it on an idle machine."""

import argparse
import os
import tempfile

from benchmarks._classroom import classroom
from benchmarks._exports import exports
from benchmarks._kernels import kernels
from benchmarks._pages import pages, starts
from benchmarks._paths import paths
from benchmarks._peers import peers
from benchmarks._rooms import rooms
from benchmarks._serving import heavy_runs, serving
from benchmarks._your_algorithm import your_algorithm
from benchmarks.quality import cpu_name
from iwdcore.solvers._registry import ALGORITHMS
from iwdcore.solvers._warmup import warm_up

_PARTS = {
    part.__name__: part
    for part in (peers, kernels, paths, pages, starts, exports, your_algorithm, classroom, rooms, serving, heavy_runs)
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", help=f"any of {', '.join(_PARTS)} (default: all)")
    parts = parser.parse_args().parts or list(_PARTS)
    if unknown := set(parts) - set(_PARTS):
        parser.error(f"no such part: {', '.join(unknown)}")
    for algorithm in ALGORITHMS:
        warm_up(algorithm)
    print(cpu_name())
    for part in parts:
        print(f"\n## {part}\n\n| What | Measured | Target | |\n|---|---|---|---|")
        for figure in _PARTS[part]():
            print(figure.row(), flush=True)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as os.environ["IWDLAB_DATA"]:  # not the user's rooms
        main()

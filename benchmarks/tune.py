"""Compare settings of one algorithm on generated instances, so that no published instance shapes a default.

    python -m benchmarks.tune iwd-plus --seconds 0.1 washed_jobs=2,4,6 turbulence=0.2,0.4
    python -m benchmarks.tune iwd-route --objective no_wait sight=1,2,3

Each setting is varied alone. A row gives its mean value against the defaults', in percent: less is better.
"""

import argparse
import ast
from time import thread_time
from typing import Any

import numpy as np

import iwdcore as iwd
from iwdcore.problem._generate import with_due_dates
from iwdcore.problem._objectives import OBJECTIVES

SIZES = (20, 10), (20, 15), (30, 10), (30, 15), (50, 10), (50, 20), (75, 20), (100, 20)
KINDS = "uniform", "gradient", "correlated"


def generate(kind: str, n_jobs: int, n_machines: int, rng: np.random.Generator) -> iwd.Instance:
    """Times in 1..100: independent, rising or falling along the machines, or alike within each job."""
    shares = rng.random((n_jobs, n_machines))
    if kind == "gradient":
        slopes = rng.uniform(-1, 1, (n_jobs, 1))
        shares = 0.7 * shares + 0.3 * (0.5 + slopes * np.linspace(-0.5, 0.5, n_machines))
    elif kind == "correlated":
        shares = 0.7 * shares + 0.3 * rng.random((n_jobs, 1))
    return iwd.Instance(1 + (100 * shares).astype(int), name=f"{kind}-{n_jobs}x{n_machines}")


def run(instance: iwd.Instance, algorithm: str, seed: int, seconds: float, settings: dict[str, Any]) -> float:
    """The value after that much processor time, or with 0 after the default generations."""
    if not seconds:
        return iwd.solve(instance, algorithm, seed=seed, **settings).value
    search = iwd.Run(instance, algorithm, seed=seed, generations=10**9, **settings)
    deadline = thread_time() + seconds
    while thread_time() < deadline:
        search.advance(seconds=seconds / 20)
    return search.result().value


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("algorithm")
    parser.add_argument("settings", nargs="+", metavar="NAME=VALUE,VALUE")
    parser.add_argument("--objective", choices=OBJECTIVES, default="makespan")
    parser.add_argument("--seconds", type=float, default=0, help="per run; without it, 100 generations")
    parser.add_argument("--copies", type=int, default=3, help="instances of each kind and size")
    args = parser.parse_intermixed_args()
    rng = np.random.default_rng(1)
    instances = [generate(kind, *size, rng) for size in SIZES for kind in KINDS * args.copies]
    instances = [with_due_dates(each, seed) for seed, each in enumerate(instances)]

    def values_with(**changes: Any) -> Any:
        runs, settings = enumerate(instances), changes | {"objective": args.objective}
        return np.array([run(each, args.algorithm, seed, args.seconds, settings) for seed, each in runs])

    defaults = values_with()
    for name, values in (setting.split("=") for setting in args.settings):
        for value in values.split(","):
            change = 100 * (values_with(**{name: ast.literal_eval(value)}) / defaults - 1)
            error = change.std(ddof=1) / len(change) ** 0.5
            print(f"{name}={value}: {change.mean():+.3f} (standard error {error:.3f})", flush=True)


if __name__ == "__main__":
    main()

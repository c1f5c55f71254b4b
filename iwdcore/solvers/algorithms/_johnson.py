"""Johnson's rule (1954): jobs that are quick at the front go first, and jobs that are quick at the back go last."""

from dataclasses import dataclass

import numpy as np

from iwdcore.solvers._params import Params, param
from iwdcore.solvers._search import HandRule
from iwdcore.solvers.kernels._jit import kernel
from iwdcore.solvers.kernels._types import Counts, Orders, Times


@dataclass(frozen=True)
class JohnsonParams(Params):
    all_but_one: int = param(0, 0, 1)

    def machines_summed(self, n_machines: int) -> int:
        """The k of Johnson's rule: half of the machines, rounded up, or all but one. The two differ from four on."""
        return max(n_machines - 1, 1) if self.all_but_one else (n_machines + 1) // 2


@kernel
def two_sums(job_times: Times, k: int) -> tuple[int, int]:
    """One job's a, its time on the first k machines, and b, its time on the last k."""
    a = b = 0
    for machine in range(k):
        a += job_times[machine]
        b += job_times[len(job_times) - 1 - machine]
    return a, b


@kernel
def rank_jobs(times: Times, k: int, groups: Counts, keys: Counts) -> None:
    """Jobs with a < b come first, by rising a; the rest follow by falling b."""
    for job in range(len(times)):
        a, b = two_sums(times[job], k)
        groups[job], keys[job] = (0, a) if a < b else (1, -b)


def johnson_order(times: Times, k: int) -> Orders:
    """The order for two made-up machines: the first k and the last k. Ties go to the lower job number."""
    groups, keys = np.empty((2, len(times)), np.int64)
    rank_jobs(times, k, groups, keys)
    return np.lexsort((keys, groups)).astype(np.int32)


def is_proven(times: Times) -> bool:
    """Whether the rule is sure to be optimal. Anywhere else it is only a heuristic.

    It is on two machines, and on three if no time on the middle one exceeds any on the first, or any on the last.
    """
    if times.shape[1] == 3:
        return bool(times[:, 1].max() <= max(times[:, 0].min(), times[:, 2].min()))
    return times.shape[1] < 3


class Johnson(HandRule):
    Params = JohnsonParams

    def start(self) -> None:
        k = self.params.machines_summed(self.instance.n_machines)
        self.keep_best([johnson_order(self.times, k)], proven=is_proven(self.times))

"""Tabu search: take the best of a sample of moves, even if it is worse, and bar the moved job for some steps."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from iwdcore.problem._instance import Instance
from iwdcore.solvers._params import Params, param
from iwdcore.solvers._search import Work
from iwdcore.solvers.algorithms._climb import Climb
from iwdcore.solvers.kernels._evaluate import Lanes
from iwdcore.solvers.kernels._jit import kernel
from iwdcore.solvers.kernels._score import Score, can_spend, evaluate, write_log
from iwdcore.solvers.kernels._types import Counts, Orders, Rng
from iwdcore.solvers.kernels._walker import MOVES_PER_GENERATION, Walker, random_neighbour, step_to


@dataclass(frozen=True)
class TabuParams(Params):
    neighbours: int = param(30, 1, 1000)
    tenure: int = param(3, 0, 1000)


class Sample(NamedTuple):
    """The neighbours that one step chooses from."""

    orders: Orders
    makespans: Counts
    jobs: Orders  # the job that each has moved


@kernel
def steps_per_generation(neighbours: int) -> int:
    return max(MOVES_PER_GENERATION // neighbours, 1)


@kernel
def is_allowed(barred_for: int, makespan: int, best: int) -> bool:
    """A barred job may move only if that gives a new best makespan ("aspiration")."""
    return barred_for == 0 or makespan < best


@kernel
def best_allowed(sample: Sample, barred: Counts, best: int) -> int:
    """The first shortest neighbour among those allowed, or -1 if all are barred."""
    chosen = -1
    for i in range(len(sample.jobs)):
        shorter = chosen < 0 or sample.makespans[i] < sample.makespans[chosen]
        if shorter and is_allowed(barred[sample.jobs[i]], sample.makespans[i], best):
            chosen = i
    return chosen


@kernel
def count_down(barred: Counts) -> None:
    """`barred` is the tabu list: for how many more steps each job has to stay."""
    for job in range(len(barred)):
        barred[job] = max(barred[job] - 1, 0)


@kernel
def step(walker: Walker, sample: Sample, barred: Counts, tenure: int, lanes: Lanes, score: Score, rng: Rng) -> None:
    for i in range(len(sample.jobs)):
        origin, _ = random_neighbour(rng, walker.order, sample.orders[i])
        sample.jobs[i] = walker.order[origin]
    best = score.makespan[0]
    evaluate(score, lanes, sample.orders, sample.makespans)
    chosen = best_allowed(sample, barred, best)
    count_down(barred)
    if chosen >= 0:
        step_to(walker, sample.orders[chosen], sample.makespans[chosen])
        barred[sample.jobs[chosen]] = tenure


@kernel
def advance(
    walker: Walker, sample: Sample, barred: Counts, tenure: int, lanes: Lanes, score: Score, rng: Rng, log: Counts
) -> int:
    steps = steps_per_generation(len(sample.jobs))
    for generation in range(len(log)):
        if not can_spend(score, steps * len(sample.jobs)):
            return generation
        for _ in range(steps):
            step(walker, sample, barred, tenure, lanes, score, rng)
        write_log(score, log[generation], walker.order, walker.makespan)
    return len(log)


class Tabu(Climb):
    Params = TabuParams

    @classmethod
    def work(cls, instance: Instance, params: TabuParams) -> Work:
        size = params.neighbours
        return Work.of(instance, steps_per_generation(size) * size, size)

    def start(self) -> None:
        super().start()
        size, n = self.params.neighbours, self.instance.n_jobs
        self.sample = Sample(np.empty((size, n), np.int32), np.empty(size, np.int64), np.empty(size, np.int32))
        self.barred = np.zeros(n, np.int64)

    def advance(self, log: Counts) -> int:
        return advance(self.walker, self.sample, self.barred, self.params.tenure, self.lanes, self.score, self.rng, log)

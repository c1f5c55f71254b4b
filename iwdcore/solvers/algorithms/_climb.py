"""Hill climbing: move one random job, and keep the order if it is no worse. It is IWD's mutation alone."""

from typing import Any

import numpy as np

from iwdcore.problem._instance import Instance
from iwdcore.solvers._search import Search, Work
from iwdcore.solvers.algorithms._random_search import sample
from iwdcore.solvers.kernels._evaluate import make_lanes
from iwdcore.solvers.kernels._jit import kernel
from iwdcore.solvers.kernels._score import Score, can_spend, write_log
from iwdcore.solvers.kernels._types import Counts, Orders, Rng
from iwdcore.solvers.kernels._walker import MOVES_PER_GENERATION, Walker, step_to, try_a_move


@kernel
def climb(walker: Walker, moves: int, score: Score, rng: Rng) -> None:
    for _ in range(moves):
        makespan = try_a_move(walker, score, rng)
        if makespan <= walker.makespan[0]:
            step_to(walker, walker.trial, makespan)


@kernel
def advance(walker: Walker, score: Score, rng: Rng, log: Counts) -> int:
    for generation in range(len(log)):
        if not can_spend(score, MOVES_PER_GENERATION):
            return generation
        climb(walker, MOVES_PER_GENERATION, score, rng)
        write_log(score, log[generation], walker.order, walker.makespan)
    return len(log)


class Climb(Search):
    @classmethod
    def work(cls, instance: Instance, params: Any) -> Work:
        return Work.of(instance, MOVES_PER_GENERATION)

    def start(self) -> None:
        """The one order is recorded as a population of one."""
        self.population, self.fitness = np.tile(self.score.order, (1, 1)), np.empty(1, np.int64)
        self.lanes = make_lanes(self.times)
        self.choose_start(self.population, self.fitness)
        order = self.population[0]
        self.walker = Walker(order, self.fitness, order.copy(), self.times, self.times[0].copy())

    def choose_start(self, population: Orders, fitness: Counts) -> None:
        sample(population, fitness, self.lanes, self.score, self.rng)

    def advance(self, log: Counts) -> int:
        return advance(self.walker, self.score, self.rng, log)

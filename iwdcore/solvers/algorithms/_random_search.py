"""Random sampling: the yardstick that any search has to beat at equal evaluations."""

from dataclasses import dataclass

import numpy as np

from iwdcore.solvers._params import POPULATION, Params, param
from iwdcore.solvers._search import Search
from iwdcore.solvers.kernels._evaluate import Lanes, make_lanes
from iwdcore.solvers.kernels._jit import kernel
from iwdcore.solvers.kernels._orders import shuffle
from iwdcore.solvers.kernels._score import Score, can_spend, evaluate, write_log
from iwdcore.solvers.kernels._types import Counts, Orders, Rng


@dataclass(frozen=True)
class RandomParams(Params):
    population: int = param(*POPULATION)


@kernel
def sample(orders: Orders, fitness: Counts, lanes: Lanes, score: Score, rng: Rng) -> None:
    for i in range(len(orders)):
        shuffle(rng, orders[i])
    evaluate(score, lanes, orders, fitness)


@kernel
def advance(orders: Orders, fitness: Counts, lanes: Lanes, score: Score, rng: Rng, log: Counts) -> int:
    for generation in range(len(log)):
        if not can_spend(score, len(orders)):
            return generation
        sample(orders, fitness, lanes, score, rng)
        write_log(score, log[generation], orders, fitness)
    return len(log)


class RandomSearch(Search):
    Params = RandomParams

    def start(self) -> None:
        self.population = np.tile(self.score.order, (self.params.population, 1))
        self.fitness = np.empty(self.params.population, np.int64)
        self.state = self.population, self.fitness, make_lanes(self.times), self.score, self.rng
        sample(*self.state)

    def advance(self, log: Counts) -> int:
        return advance(*self.state, log)

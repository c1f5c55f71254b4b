"""Our IWD whose soil learns: every channel silts up, and the shorter a drop's route, the more it erodes."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from iwdcore.solvers._params import POPULATION, Params, param
from iwdcore.solvers._search import Search
from iwdcore.solvers.algorithms._channels import erode, flat_soil, silt_up
from iwdcore.solvers.algorithms._equations import roulette
from iwdcore.solvers.algorithms._iwd import River, keep_if_no_worse, mutate
from iwdcore.solvers.algorithms._random_search import sample
from iwdcore.solvers.kernels._evaluate import Lanes, make_lanes
from iwdcore.solvers.kernels._jit import kernel
from iwdcore.solvers.kernels._rng import uniform
from iwdcore.solvers.kernels._score import Score, can_spend, is_called_off, write_log
from iwdcore.solvers.kernels._types import Counts, Orders, Reals, Rng


class Learning(NamedTuple):
    rate: float
    selectivity: float
    exploration: float


@dataclass(frozen=True)
class LearningParams(Params):
    population: int = param(*POPULATION)
    learning_rate: float = param(0.6, 0, 1)
    selectivity: float = param(15.0, 0, 100)
    exploration: float = param(0.05, 0.001, 1000)
    mutation_tries: int = param(1, 0, 1000)


@kernel
def walk(soil: Reals, exploration: float, rng: Rng, order: Orders, weights: Reals) -> None:
    """One drop fills the positions in turn. A job's weight is the depth of its channels up to this position.

    So a job that the drop has passed over stays likely (the summation rule of Merkle and Middendorf, 2000).
    """
    n = len(order)
    for job in range(n):
        order[job], weights[job] = job, exploration / n
    for position in range(n):
        total = 0.0
        for i in range(position, n):
            weights[i] += 1.0 - soil[position, np.uint32(order[i])]
            total += weights[i]
        chosen = position + roulette(weights[position:], n - position, uniform(rng) * total)
        order[position], order[chosen] = order[chosen], order[position]
        weights[chosen] = weights[position]


@kernel
def strength(fit: int, best: int, mean: float, selectivity: float) -> float:
    """How hard a drop erodes: 1 for the best drop, and exp(-selectivity) for an average one."""
    return math.exp(-selectivity * (fit - best) / (mean - best)) if mean > best else 1.0


@kernel
def reshape_bed(river: River, learning: Learning) -> None:
    """The bed silts up, and the drops take the same amount away again, each by its strength."""
    best, mean, total = river.fitness[0], 0.0, 0.0
    for fit in river.fitness:
        best, mean = min(best, fit), mean + fit
    mean /= len(river.fitness)
    for fit in river.fitness:
        total += strength(fit, best, mean, learning.selectivity)
    silt_up(river.soil, learning.rate)
    for drop in range(len(river.orders)):
        share = strength(river.fitness[drop], best, mean, learning.selectivity) / total
        erode(river.soil, river.orders[drop], learning.rate * share)


@kernel
def advance(river: River, learning: Learning, tries: int, lanes: Lanes, score: Score, rng: Rng, log: Counts) -> int:
    drops = len(river.orders)
    for generation in range(len(log)):
        if not can_spend(score, drops * (1 + tries)):
            return generation
        for drop in range(drops):
            if is_called_off(score):
                return generation
            walk(river.soil, learning.exploration, rng, river.trials[drop], river.weights)
        keep_if_no_worse(river, lanes, score)
        for _ in range(tries):
            if is_called_off(score):
                return generation
            mutate(river, lanes, score, rng)
        reshape_bed(river, learning)
        write_log(score, log[generation], river.orders, river.fitness, river.soil)
    return len(log)


class IwdLearning(Search):
    Params = LearningParams
    soil_rows = "position"

    def start(self) -> None:
        drops, n = self.params.population, self.instance.n_jobs
        self.soil = flat_soil(n)
        self.population, self.fitness = np.tile(self.score.order, (drops, 1)), np.empty(drops, np.int64)
        self.lanes = make_lanes(self.times)
        sample(self.population, self.fitness, self.lanes, self.score, self.rng)
        orders, fitness = self.population, self.fitness
        self.river = River(self.soil, orders, fitness, orders.copy(), fitness.copy(), np.empty(n))

    def advance(self, log: Counts) -> int:
        p = self.params
        learning = Learning(p.learning_rate, p.selectivity, p.exploration)
        return advance(self.river, learning, p.mutation_tries, self.lanes, self.score, self.rng, log)

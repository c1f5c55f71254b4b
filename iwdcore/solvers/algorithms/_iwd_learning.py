"""Our IWD whose soil learns: every channel silts up, and the shorter a drop's route, the more it erodes."""

import math
from dataclasses import dataclass
from typing import ClassVar, NamedTuple

import numpy as np

from iwdcore.solvers._params import POPULATION, Params, param
from iwdcore.solvers._search import Search, SoilRows
from iwdcore.solvers.algorithms._channels import MAX_SIGHT, erode, flat_soil, silt_up, view_of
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


class Sight(NamedTuple):
    looks: Reals  # from `view_of`; empty for drops that do not look
    depths: Reals  # scratch space


@dataclass(frozen=True)
class LearningParams(Params):
    population: int = param(*POPULATION)
    learning_rate: float = param(0.6, 0, 1)
    selectivity: float = param(15.0, 0, 100)
    exploration: float = param(0.05, 0.001, 1000)
    mutation_tries: int = param(1, 0, 1000)
    position_sight: float = param(0.0, 0, MAX_SIGHT)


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
def walk_with_sight(soil: Reals, sight: Sight, exploration: float, rng: Rng, order: Orders, weights: Reals) -> None:
    """As `walk`, but each weight is multiplied by how good the path from the last job looks."""
    n, depths, junction = len(order), sight.depths, 0
    for i in range(n):
        order[i], depths[i] = i, exploration / n
    for position in range(n):
        total = 0.0
        for i in range(position, n):
            job = np.uint32(order[i])
            depths[job] += 1.0 - soil[position, job]
            weights[i] = depths[job] * sight.looks[junction, job]
            total += weights[i]
        chosen = position + roulette(weights[position:], n - position, uniform(rng) * total)
        order[position], order[chosen] = order[chosen], order[position]
        junction = order[position] + 1


@kernel
def strength(fit: int, best: int, mean: float, selectivity: float) -> float:
    """How hard a drop erodes: 1 for the best drop, and exp(-selectivity) for an average one."""
    return math.exp(-selectivity * (fit - best) / (mean - best)) if mean > best else 1.0


@kernel
def standings(fitness: Counts, selectivity: float) -> tuple[int, float, float]:
    """The drops' best and mean fitness, and the sum of their strengths."""
    best, mean, total = fitness[0], 0.0, 0.0
    for fit in fitness:
        best, mean = min(best, fit), mean + fit
    mean /= len(fitness)
    for fit in fitness:
        total += strength(fit, best, mean, selectivity)
    return best, mean, total


@kernel
def reshape_bed(river: River, learning: Learning) -> None:
    """The bed silts up, and the drops take the same amount away again, each by its strength."""
    best, mean, total = standings(river.fitness, learning.selectivity)
    silt_up(river.soil, learning.rate)
    for drop in range(len(river.orders)):
        share = strength(river.fitness[drop], best, mean, learning.selectivity) / total
        erode(river.soil, river.orders[drop], learning.rate * share)


@kernel
def advance(
    river: River, sight: Sight, learning: Learning, tries: int, lanes: Lanes, score: Score, rng: Rng, log: Counts
) -> int:
    drops = len(river.orders)
    for generation in range(len(log)):
        if not can_spend(score, drops * (1 + tries)):
            return generation
        for drop in range(drops):
            if is_called_off(score):
                return generation
            if len(sight.looks):
                walk_with_sight(river.soil, sight, learning.exploration, rng, river.trials[drop], river.weights)
            else:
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
    Params: ClassVar[type[Params]] = LearningParams
    soil_rows: ClassVar[SoilRows] = "position"

    def start(self) -> None:
        n, sight = self.instance.n_jobs, self.params.position_sight
        self.fill_river(flat_soil(n))
        self.sight = Sight(view_of(self.instance, sight) if sight else np.empty((0, n)), np.empty(n))

    def fill_river(self, soil: Reals) -> None:
        """Each drop starts with a random order."""
        drops, n = self.params.population, self.instance.n_jobs
        self.soil = soil
        self.population, self.fitness = np.tile(self.score.order, (drops, 1)), np.empty(drops, np.int64)
        self.lanes = make_lanes(self.times)
        sample(self.population, self.fitness, self.lanes, self.score, self.rng)
        orders, fitness = self.population, self.fitness
        self.river = River(self.soil, orders, fitness, orders.copy(), fitness.copy(), np.empty(n))

    def advance(self, log: Counts) -> int:
        p = self.params
        learning = Learning(p.learning_rate, p.selectivity, p.exploration)
        return advance(self.river, self.sight, learning, p.mutation_tries, self.lanes, self.score, self.rng, log)

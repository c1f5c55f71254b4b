"""A genetic algorithm: two parents win tournaments, their child is crossed and mutated, and it replaces the worst."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from iwdcore.problem._instance import Instance
from iwdcore.solvers._params import POPULATION, Params, param
from iwdcore.solvers._search import Search, Work
from iwdcore.solvers.algorithms._random_search import sample
from iwdcore.solvers.kernels._evaluate import make_lanes
from iwdcore.solvers.kernels._jit import kernel
from iwdcore.solvers.kernels._orders import copy, move, random_move
from iwdcore.solvers.kernels._rng import below, uniform
from iwdcore.solvers.kernels._score import Score, can_spend, is_called_off, write_log
from iwdcore.solvers.kernels._types import Counts, Orders, Rng, Times
from iwdcore.solvers.kernels._walker import evaluate_one

CHILDREN_PER_MEMBER = 2  # in a generation, as `iwd` spends two evaluations per drop


@dataclass(frozen=True)
class GaParams(Params):
    population: int = param(*POPULATION)
    tournament_size: int = param(5, 1, 100)
    crossover_rate: float = param(0.9, 0, 1)
    mutation_rate: float = param(1.0, 0, 1)


class Breeding(NamedTuple):
    tournament_size: int
    crossover_rate: float
    mutation_rate: float


class Family(NamedTuple):
    orders: Orders  # a row per member
    fitness: Counts
    child: Orders
    is_between: Orders  # scratch space for `crossover`
    times: Times
    machine_free: Times


@kernel
def tournament(rng: Rng, fitness: Counts, size: int) -> int:
    """Draw `size` members, perhaps the same one twice. The first with the shortest makespan wins."""
    winner = below(rng, len(fitness))
    for _ in range(size - 1):
        rival = below(rng, len(fitness))
        if fitness[np.uint32(rival)] < fitness[np.uint32(winner)]:
            winner = rival
    return winner


@kernel
def random_cuts(rng: Rng, n_jobs: int) -> tuple[int, int]:
    """A stretch `start:end` of at least one position."""
    one, other = below(rng, n_jobs), below(rng, n_jobs)
    return min(one, other), max(one, other) + 1


@kernel
def crossover(mother: Orders, father: Orders, start: int, end: int, child: Orders, is_between: Orders) -> None:
    """Two-point order crossover: the child is the mother, with her jobs in `start:end` put in the father's order."""
    for position in range(len(mother)):
        child[position] = mother[position]
        is_between[np.uint32(mother[position])] = start <= position < end
    for job in father:
        if start < end:
            child[np.uint32(start)] = job  # the next job overwrites it, unless it belongs here
            start += is_between[np.uint32(job)]


@kernel
def breed(family: Family, breeding: Breeding, rng: Rng) -> None:
    """Make `family.child`."""
    mother = family.orders[tournament(rng, family.fitness, breeding.tournament_size)]
    father = family.orders[tournament(rng, family.fitness, breeding.tournament_size)]
    if uniform(rng) < breeding.crossover_rate:
        start, end = random_cuts(rng, len(mother))
        crossover(mother, father, start, end, family.child, family.is_between)
    else:
        copy(mother, family.child)
    if uniform(rng) < breeding.mutation_rate:
        origin, place = random_move(rng, len(mother))
        move(family.child, origin, place)


@kernel
def worst(fitness: Counts) -> int:
    """The first member with the longest makespan."""
    found, longest = 0, fitness[0]
    for member in range(len(fitness)):
        if fitness[member] > longest:
            found, longest = member, fitness[member]
    return found


@kernel
def advance(family: Family, breeding: Breeding, score: Score, rng: Rng, log: Counts) -> int:
    """A child replaces the worst member if it is no worse than that one."""
    children = CHILDREN_PER_MEMBER * len(family.orders)
    loser = worst(family.fitness)
    for generation in range(len(log)):
        if not can_spend(score, children):
            return generation
        for _ in range(children):
            if is_called_off(score):
                return generation
            breed(family, breeding, rng)
            makespan = evaluate_one(score, family.times, family.child, family.machine_free)
            if makespan <= family.fitness[loser]:
                copy(family.child, family.orders[loser])
                family.fitness[loser] = makespan
                loser = worst(family.fitness)
        write_log(score, log[generation], family.orders, family.fitness)
    return len(log)


class Genetic(Search):
    Params = GaParams

    @classmethod
    def work(cls, instance: Instance, params: GaParams) -> Work:
        children = CHILDREN_PER_MEMBER * params.population
        breeding = 4 * instance.n_jobs + 10 * params.tournament_size + params.population
        return Work.of(instance, children, params.population, children * breeding)

    def start(self) -> None:
        p, order = self.params, self.score.order
        self.population, self.fitness = np.tile(order, (p.population, 1)), np.empty(p.population, np.int64)
        sample(self.population, self.fitness, make_lanes(self.times), self.score, self.rng)
        child, is_between, machine_free = order.copy(), order.copy(), self.times[0].copy()
        self.family = Family(self.population, self.fitness, child, is_between, self.times, machine_free)
        self.breeding = Breeding(p.tournament_size, p.crossover_rate, p.mutation_rate)

    def advance(self, log: Counts) -> int:
        return advance(self.family, self.breeding, self.score, self.rng, log)

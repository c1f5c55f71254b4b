"""MAX-MIN ant system (Stützle and Hoos): ants follow a trail. It evaporates, and the best ant lays more.

trail[position, job] is the pull of that job to that position. Unlike soil, more is likelier. As is usual
for this method, local search improves the best ant's order first. It spends what IWD spends on mutation.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from iwdcore.solvers._params import POPULATION, Params, param
from iwdcore.solvers._search import Search
from iwdcore.solvers.algorithms._climb import climb
from iwdcore.solvers.algorithms._equations import roulette
from iwdcore.solvers.algorithms._random_search import sample
from iwdcore.solvers.kernels._evaluate import Lanes, make_lanes
from iwdcore.solvers.kernels._jit import kernel
from iwdcore.solvers.kernels._orders import move
from iwdcore.solvers.kernels._rng import uniform
from iwdcore.solvers.kernels._score import Score, can_spend, evaluate, is_called_off, write_log
from iwdcore.solvers.kernels._types import Counts, Orders, Reals, Rng, Times
from iwdcore.solvers.kernels._walker import Walker

MAX_TRAIL = 1.0


@dataclass(frozen=True)
class AcoParams(Params):
    population: int = param(*POPULATION)
    evaporation: float = param(0.7, 0, 1)
    trail_floor: float = param(0.01, 0.001, 1000)
    mutation_tries: int = param(1, 0, 1000)

    def min_trail(self, n_jobs: int) -> float:
        """The jobs share the floor, so that an ant strays about as often at each step, however many there are."""
        return min(self.trail_floor / n_jobs, MAX_TRAIL)


class Colony(NamedTuple):
    trail: Reals
    orders: Orders  # a row per ant
    fitness: Counts
    weights: Reals
    evaporation: float
    min_trail: float
    moves: int  # of local search in a generation
    trial: Orders
    times: Times
    machine_free: Times


@kernel
def pull(trail_here: Reals, candidates: Orders, weights: Reals) -> float:
    """A job's weight for one position is simply its trail there. Returns the sum of the weights."""
    total = 0.0
    for i in range(len(candidates)):
        weights[i] = trail_here[np.uint32(candidates[i])]
        total += weights[i]
    return total


@kernel
def walk(trail: Reals, rng: Rng, order: Orders, weights: Reals) -> None:
    """One ant fills the positions in turn. Unlike a drop, it changes nothing on its way."""
    for job in range(len(order)):
        order[job] = job
    for position in range(len(order)):
        candidates = order[position:]  # the jobs not yet placed, lowest number first
        total = pull(trail[position], candidates, weights)
        move(candidates, roulette(weights, len(candidates), uniform(rng) * total), 0)


@kernel
def next_trail(trail: float, is_used: bool, evaporation: float, min_trail: float) -> float:
    """A share evaporates. Where the best ant went, it lays what leads up to MAX_TRAIL, and never beyond."""
    return max((1 - evaporation) * trail + (evaporation * MAX_TRAIL if is_used else 0.0), min_trail)


@kernel
def update_trail(trail: Reals, order: Orders, evaporation: float, min_trail: float) -> None:
    for position in range(len(order)):
        for job in range(len(order)):
            trail[position, job] = next_trail(trail[position, job], job == order[position], evaporation, min_trail)


@kernel
def best_ant(fitness: Counts) -> int:
    """The first with the shortest makespan."""
    best = 0
    for ant in range(len(fitness)):
        if fitness[ant] < fitness[best]:
            best = ant
    return best


@kernel
def improve_best(colony: Colony, score: Score, rng: Rng) -> None:
    """Local search: the best ant climbs for some moves."""
    ant = best_ant(colony.fitness)
    walker = Walker(colony.orders[ant], colony.fitness[ant : ant + 1], colony.trial, colony.times, colony.machine_free)
    climb(walker, colony.moves, score, rng)


@kernel
def advance(colony: Colony, lanes: Lanes, score: Score, rng: Rng, log: Counts) -> int:
    ants = len(colony.orders)
    for generation in range(len(log)):
        if not can_spend(score, ants + colony.moves):
            return generation
        update_trail(colony.trail, colony.orders[best_ant(colony.fitness)], colony.evaporation, colony.min_trail)
        for ant in range(ants):
            if is_called_off(score):
                return generation
            walk(colony.trail, rng, colony.orders[ant], colony.weights)
        evaluate(score, lanes, colony.orders, colony.fitness)
        improve_best(colony, score, rng)
        write_log(score, log[generation], colony.orders, colony.fitness, colony.trail)
    return len(log)


class AntColony(Search):
    Params = AcoParams
    soil_rows = "position"
    matrix = "trail"

    def start(self) -> None:
        """The trail starts at its highest everywhere, so the first ants' orders are simply random."""
        p, n = self.params, self.instance.n_jobs
        self.soil = np.full((n, n), MAX_TRAIL)
        self.population, self.fitness = np.tile(self.score.order, (p.population, 1)), np.empty(p.population, np.int64)
        self.lanes = make_lanes(self.times)
        sample(self.population, self.fitness, self.lanes, self.score, self.rng)
        self.colony = Colony(
            trail=self.soil,
            orders=self.population,
            fitness=self.fitness,
            weights=np.empty(n),
            evaporation=p.evaporation,
            min_trail=p.min_trail(n),
            moves=p.population * p.mutation_tries,
            trial=self.score.order.copy(),
            times=self.times,
            machine_free=self.times[0].copy(),
        )

    def advance(self, log: Counts) -> int:
        return advance(self.colony, self.lanes, self.score, self.rng, log)

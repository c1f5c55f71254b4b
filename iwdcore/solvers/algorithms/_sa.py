"""Simulated annealing: a hill climber that sometimes accepts a worse order, and ever more rarely as it cools."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from iwdcore.solvers._params import Params, param
from iwdcore.solvers.algorithms._climb import Climb
from iwdcore.solvers.algorithms._rules import rule_orders
from iwdcore.solvers.kernels._jit import kernel
from iwdcore.solvers.kernels._rng import uniform
from iwdcore.solvers.kernels._score import Score, can_spend, evaluate, write_log
from iwdcore.solvers.kernels._types import Counts, Orders, Rng, Times
from iwdcore.solvers.kernels._walker import MOVES_PER_GENERATION, Walker, step_to, try_a_move


class Cooling(NamedTuple):
    hot: float  # in ticks, like a makespan
    cold: float
    generations: int


@dataclass(frozen=True)
class SaParams(Params):
    """The temperatures are shares of the mean processing time, so that they suit any unit of time."""

    start_temperature: float = param(0.2, 0, 100)
    end_temperature: float = param(0.02, 0, 100)
    cooling_generations: int = param(100, 1, 10**9)
    start_from_rule: int = param(0, 0, 1)

    def cooling(self, times: Times, heat: float = 1) -> Cooling:
        mean = int(times.sum()) / times.size * heat
        return Cooling(self.start_temperature * mean, self.end_temperature * mean, self.cooling_generations)


@kernel
def temperature(cooling: Cooling, generation: int) -> float:
    """From hot to cold, by the same factor in each generation; the first generation is 0.

    A run that goes on after that heats up again and cools over twice as many generations, and so on. The run's
    limit plays no part, so a longer run repeats a shorter one, whether generations, evaluations or time end it.
    """
    length = cooling.generations
    while generation >= length:
        generation, length = generation - length, 2 * length
    cooled = generation / max(length - 1, 1)
    return math.pow(cooling.hot, 1 - cooled) * math.pow(cooling.cold, cooled)


@kernel
def acceptance_chance(increase: float, temperature: float) -> float:
    """The chance to go on from an order whose makespan is longer by `increase`."""
    if increase <= 0:
        return 1.0
    return math.exp(-increase / temperature) if temperature > 0 else 0.0


@kernel
def advance(walker: Walker, cooling: Cooling, done: int, score: Score, rng: Rng, log: Counts) -> int:
    """`done` generations have been run before. Only a worse order costs a random number."""
    for generation in range(len(log)):
        if not can_spend(score, MOVES_PER_GENERATION):
            return generation
        heat = temperature(cooling, done + generation)
        for _ in range(MOVES_PER_GENERATION):
            makespan = try_a_move(walker, score, rng)
            increase = makespan - walker.makespan[0]
            if increase <= 0 or uniform(rng) < acceptance_chance(increase, heat):
                step_to(walker, walker.trial, makespan)
        write_log(score, log[generation], walker.order, walker.makespan)
    return len(log)


class Annealing(Climb):
    Params = SaParams

    def start(self) -> None:
        super().start()
        self.cooling = self.params.cooling(self.times, self.heat)
        self.spent_on_start = int(self.score.evaluations[0])

    def choose_start(self, population: Orders, fitness: Counts) -> None:
        """A random order, or the best that the textbook's rule for the objective gives."""
        if self.params.start_from_rule:
            orders = rule_orders(self.instance, self.objective)
            evaluate(self.score, self.lanes, orders, np.empty(len(orders), np.int64))
            population[0], fitness[0] = self.score.order, self.score.makespan[0]
        else:
            super().choose_start(population, fitness)

    def advance(self, log: Counts) -> int:
        done = (int(self.score.evaluations[0]) - self.spent_on_start) // MOVES_PER_GENERATION
        return advance(self.walker, self.cooling, done, self.score, self.rng, log)

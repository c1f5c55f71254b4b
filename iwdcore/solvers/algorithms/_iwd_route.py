"""Our IWD for tours: the paper's soil between neighbours, with the reward of `iwd-learning` and with sight."""

from dataclasses import dataclass

import numpy as np

from iwdcore.solvers._params import POPULATION, Params, param
from iwdcore.solvers.algorithms._channels import MAX_SIGHT, silt_up, view_of
from iwdcore.solvers.algorithms._equations import roulette
from iwdcore.solvers.algorithms._iwd import River, keep_if_no_worse, mutate
from iwdcore.solvers.algorithms._iwd_learning import IwdLearning, Learning, standings, strength
from iwdcore.solvers.kernels._evaluate import Lanes
from iwdcore.solvers.kernels._jit import kernel
from iwdcore.solvers.kernels._orders import move
from iwdcore.solvers.kernels._rng import uniform
from iwdcore.solvers.kernels._score import Score, can_spend, is_called_off, write_log
from iwdcore.solvers.kernels._types import Counts, Orders, Reals, Rng


@dataclass(frozen=True)
class RouteParams(Params):
    population: int = param(*POPULATION)
    sight: float = param(4.0, 0, MAX_SIGHT)
    path_learning_rate: float = param(0.2, 0, 1)
    path_selectivity: float = param(2.0, 0, 100)
    path_exploration: float = param(0.05, 0.001, 1000)
    mutation_tries: int = param(1, 0, 1000)

    def learning(self) -> Learning:
        return Learning(self.path_learning_rate, self.path_selectivity, self.path_exploration)


@kernel
def path_weights(soil: Reals, view: Reals, exploration: float, candidates: Orders, weights: Reals) -> float:
    """A path's weight is what the drops remember of it, times how good it looks. Returns the sum of the weights.

    `soil[j]` and `view[j]` belong to the path from the drop's junction to job j.
    """
    total, untouched = 0.0, exploration / len(soil)
    for i in range(len(candidates)):
        job = np.uint32(candidates[i])
        depth = 1.0 - soil[job]
        weights[i] = (untouched + depth) * view[job]
        total += weights[i]
    return total


@kernel
def walk(soil: Reals, view: Reals, exploration: float, rng: Rng, order: Orders, weights: Reals) -> None:
    """One drop builds an order by walking source -> job -> job. It changes no soil on its way."""
    for job in range(len(order)):
        order[job] = job
    junction = 0
    for step in range(len(order)):
        candidates = order[step:]  # the jobs not yet visited, lowest number first
        total = path_weights(soil[junction], view[junction], exploration, candidates, weights)
        move(candidates, roulette(weights, len(candidates), uniform(rng) * total), 0)
        junction = candidates[0] + 1


@kernel
def erode(soil: Reals, order: Orders, taken: float) -> None:
    """A drop takes soil from each path of its route."""
    junction = 0
    for job in order:
        soil[junction, job] = max(0.0, soil[junction, job] - taken)
        junction = job + 1


@kernel
def reshape_bed(river: River, learning: Learning) -> None:
    """The reward: every path silts up, and the better a drop's route is, the more soil the drop takes from it."""
    best, mean, total = standings(river.fitness, learning.selectivity)
    silt_up(river.soil, learning.rate)
    for drop in range(len(river.orders)):
        share = strength(river.fitness[drop], best, mean, learning.selectivity) / total
        erode(river.soil, river.orders[drop], learning.rate * share)


@kernel
def advance(
    river: River, view: Reals, learning: Learning, tries: int, lanes: Lanes, score: Score, rng: Rng, log: Counts
) -> int:
    drops = len(river.orders)
    for generation in range(len(log)):
        if not can_spend(score, drops * (1 + tries)):
            return generation
        for drop in range(drops):
            if is_called_off(score):
                return generation
            walk(river.soil, view, learning.exploration, rng, river.trials[drop], river.weights)
        keep_if_no_worse(river, lanes, score)
        for _ in range(tries):
            if is_called_off(score):
                return generation
            mutate(river, lanes, score, rng)
        reshape_bed(river, learning)
        write_log(score, log[generation], river.orders, river.fitness, river.soil)
    return len(log)


class IwdRoute(IwdLearning):
    Params = RouteParams
    soil_rows = "junction"

    def start(self) -> None:
        n = self.instance.n_jobs
        self.fill_river(np.full((n + 1, n), 1 - 1 / n))
        self.view = view_of(self.instance, self.params.sight)

    def advance(self, log: Counts) -> int:
        p = self.params
        return advance(self.river, self.view, p.learning(), p.mutation_tries, self.lanes, self.score, self.rng, log)

"""Intelligent Water Drops, as docs/method.md reads section 4 of Zhou, Ye and Sheng."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from iwdcore.solvers._params import POPULATION, Params, param
from iwdcore.solvers._search import Search
from iwdcore.solvers.algorithms._equations import (
    AS_PRINTED,
    BLIND,
    LESS_SOIL,
    initial_load,
    initial_velocity,
    next_load,
    next_soil,
    next_velocity,
    path_weights,
    roulette,
    soil_taken,
)
from iwdcore.solvers.algorithms._rov import rov, rov_scratch
from iwdcore.solvers.kernels._evaluate import Lanes, make_lanes
from iwdcore.solvers.kernels._jit import kernel
from iwdcore.solvers.kernels._orders import copy, move, random_move
from iwdcore.solvers.kernels._rng import fill_uniform, uniform
from iwdcore.solvers.kernels._score import Score, can_spend, evaluate, is_called_off, write_log
from iwdcore.solvers.kernels._types import Counts, Orders, Reals, Rng


class Constants(NamedTuple):
    """The parameters of eqs. 6-11, in the form that kernels take."""

    rule: int
    k: float
    a_v: float
    b_v: float
    c_v: float
    a_s: float
    b_s: float
    c_s: float
    rho: float
    printed_time: bool = False


@dataclass(frozen=True)
class IwdParams(Params):
    """Table 3, then the two values that the paper leaves open."""

    population: int = param(*POPULATION)
    rho: float = param(0.9, 0, 1)
    a_v: float = param(0.1, 0, 1e6)
    b_v: float = param(1.0, 1e-6, 1e6)
    c_v: float = param(1.0, 0, 1e6)
    a_s: float = param(0.1, 0, 1e6)
    b_s: float = param(1.0, 1e-6, 1e6)
    c_s: float = param(1.0, 0, 1e6)
    k: float = param(1000.0, 1e-6, 1e12)
    mutation_tries: int = param(1, 0, 1000)

    def constants(self, rule: int, decimals: int = 0) -> Constants:
        """k is scaled like the ticks, so that k / fit does not depend on how times are stored."""
        k = self.k * 10**decimals
        return Constants(rule, k, self.a_v, self.b_v, self.c_v, self.a_s, self.b_s, self.c_s, self.rho)


@dataclass(frozen=True)
class ShopParams(IwdParams):
    """On a flow shop, eq. 10 can also run as printed: with the velocity before eq. 9, and not the one after."""

    printed_time: int = param(0, 0, 1)

    def constants(self, rule: int, decimals: int = 0) -> Constants:
        return super().constants(rule, decimals)._replace(printed_time=bool(self.printed_time))


class River(NamedTuple):
    soil: Reals  # (n + 1) x n: row 0 leaves the source, row j + 1 leaves job j
    orders: Orders  # a row per drop
    fitness: Counts
    trials: Orders  # the order that each drop tries next
    trial_fitness: Counts
    weights: Reals


@kernel
def start(river: River, lanes: Lanes, score: Score, rng: Rng, scratch: Orders) -> None:
    """Steps 2-4: random keys give each drop its first order; the soil is drawn once."""
    keys = river.weights
    for drop in range(len(river.orders)):
        fill_uniform(rng, keys, 0.0, 1.0)
        rov(keys, 1.0, river.orders[drop], scratch)
    evaluate(score, lanes, river.orders, river.fitness)
    for junction in range(len(river.soil)):
        fill_uniform(rng, river.soil[junction], 0.0, 1.0)


@kernel
def walk(soil: Reals, c: Constants, fit: float, rng: Rng, order: Orders, weights: Reals) -> float:
    """Steps 4-7: one drop builds an order by walking source -> job -> job. Returns the soil that it carries."""
    velocity = initial_velocity(c.k, fit)
    load = initial_load(c.k, fit)
    for job in range(len(order)):
        order[job] = job
    paths = soil[0]
    for step in range(len(order)):
        candidates = order[step:]  # the jobs not yet visited, lowest number first
        total = path_weights(c.rule, paths, candidates, weights)
        move(candidates, roulette(weights, len(candidates), uniform(rng) * total), 0)
        job = candidates[0]
        before, velocity = velocity, next_velocity(velocity, paths[job], c.a_v, c.b_v, c.c_v)
        taken = soil_taken(before if c.printed_time else velocity, c.a_s, c.b_s, c.c_s)
        paths[job] = next_soil(paths[job], taken, c.rho)
        load = next_load(load, taken)
        paths = soil[job + 1]
    return load


@kernel
def keep_if_no_worse(river: River, lanes: Lanes, score: Score) -> None:
    evaluate(score, lanes, river.trials, river.trial_fitness)
    for drop in range(len(river.orders)):
        if river.trial_fitness[drop] <= river.fitness[drop]:
            river.fitness[drop] = river.trial_fitness[drop]
            copy(river.trials[drop], river.orders[drop])


@kernel
def mutate(river: River, lanes: Lanes, score: Score, rng: Rng) -> None:
    """Step 8, mutation: each drop moves one random job to another place, and keeps that if it is no worse."""
    for drop in range(len(river.orders)):
        copy(river.orders[drop], river.trials[drop])
        origin, place = random_move(rng, river.orders.shape[1])
        move(river.trials[drop], origin, place)
    keep_if_no_worse(river, lanes, score)


@kernel
def advance(river: River, c: Constants, tries: int, lanes: Lanes, score: Score, rng: Rng, log: Counts) -> int:
    """Step 9: repeat steps 4-8."""
    drops = len(river.orders)
    for generation in range(len(log)):
        if not can_spend(score, drops * (1 + tries)):
            return generation
        for drop in range(drops):
            if is_called_off(score):
                return generation
            fit = float(max(river.fitness[drop], 1))  # eq. 6 divides by it
            walk(river.soil, c, fit, rng, river.trials[drop], river.weights)
        keep_if_no_worse(river, lanes, score)  # step 8, evolution
        for _ in range(tries):
            if is_called_off(score):
                return generation
            mutate(river, lanes, score, rng)
        write_log(score, log[generation], river.orders, river.fitness, river.soil)
    return len(log)


class Iwd(Search):
    Params = ShopParams
    soil_rows = "junction"
    rule = LESS_SOIL

    def start(self) -> None:
        drops, n = self.params.population, self.instance.n_jobs
        self.soil = np.empty((n + 1, n))
        self.population, self.fitness = np.empty((drops, n), np.int32), np.empty(drops, np.int64)
        trials, trial_fitness = np.empty_like(self.population), np.empty_like(self.fitness)
        self.river = River(self.soil, self.population, self.fitness, trials, trial_fitness, np.empty(n))
        self.lanes = make_lanes(self.times)
        self.constants = self.params.constants(self.rule, self.unit.decimals)
        start(self.river, self.lanes, self.score, self.rng, rov_scratch(n))

    def advance(self, log: Counts) -> int:
        tries = self.params.mutation_tries
        return advance(self.river, self.constants, tries, self.lanes, self.score, self.rng, log)


class IwdPrinted(Iwd):
    rule = AS_PRINTED


class IwdBlind(Iwd):
    rule = BLIND

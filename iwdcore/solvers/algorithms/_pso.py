"""Standard particle swarm optimisation with ROV decoding: the paper's rival (Table 2)."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from iwdcore.solvers._params import POPULATION, Params, param
from iwdcore.solvers._search import Search
from iwdcore.solvers.algorithms._rov import rov, rov_scratch
from iwdcore.solvers.kernels._evaluate import Lanes, make_lanes
from iwdcore.solvers.kernels._jit import kernel
from iwdcore.solvers.kernels._orders import copy
from iwdcore.solvers.kernels._rng import fill_uniform
from iwdcore.solvers.kernels._score import UNLIMITED, Score, can_spend, evaluate, write_log
from iwdcore.solvers.kernels._types import Counts, Orders, Reals, Rng

X_MAX = 4.0  # positions stay in [0, X_MAX]
V_MAX = 4.0  # velocities stay in [-V_MAX, V_MAX]


@dataclass(frozen=True)
class PsoParams(Params):
    population: int = param(*POPULATION)
    w: float = param(1.0, 0, 10)
    c1: float = param(2.0, 0, 10)
    c2: float = param(2.0, 0, 10)


class Swarm(NamedTuple):
    positions: Reals  # a row of keys per particle
    velocities: Reals
    own_best: Reals  # the best position that each particle has had
    own_fitness: Counts
    swarm_best: Reals
    orders: Orders
    fitness: Counts
    draws: Reals  # r1 for each key, then r2 for each key
    scratch: Orders


@kernel
def particle_velocity(
    v: float, x: float, own: float, swarm: float, w: float, c1: float, c2: float, r1: float, r2: float
) -> float:
    """Inertia, plus a pull to the particle's own best, plus a pull to the swarm's best."""
    return min(max(w * v + c1 * r1 * (own - x) + c2 * r2 * (swarm - x), -V_MAX), V_MAX)


@kernel
def particle_position(x: float, v: float) -> float:
    return min(max(x + v, 0.0), X_MAX)


@kernel
def assess(swarm: Swarm, lanes: Lanes, score: Score) -> None:
    """Decode and evaluate every particle, then update the bests."""
    for particle in range(len(swarm.orders)):
        rov(swarm.positions[particle], X_MAX, swarm.orders[particle], swarm.scratch)
    best = score.makespan[0]
    evaluate(score, lanes, swarm.orders, swarm.fitness)
    for particle in range(len(swarm.orders)):
        if swarm.fitness[particle] < swarm.own_fitness[particle]:
            swarm.own_fitness[particle] = swarm.fitness[particle]
            copy(swarm.positions[particle], swarm.own_best[particle])
        if swarm.fitness[particle] < best:
            best = swarm.fitness[particle]
            copy(swarm.positions[particle], swarm.swarm_best)


@kernel
def start(swarm: Swarm, lanes: Lanes, score: Score, rng: Rng) -> None:
    for particle in range(len(swarm.orders)):
        fill_uniform(rng, swarm.positions[particle], 0.0, X_MAX)
        fill_uniform(rng, swarm.velocities[particle], -V_MAX, V_MAX)
    assess(swarm, lanes, score)


@kernel
def advance(swarm: Swarm, w: float, c1: float, c2: float, lanes: Lanes, score: Score, rng: Rng, log: Counts) -> int:
    particles, n = swarm.orders.shape
    r1, r2 = swarm.draws[:n], swarm.draws[n:]
    for generation in range(len(log)):
        if not can_spend(score, particles):
            return generation
        for particle in range(particles):
            x, v, own = swarm.positions[particle], swarm.velocities[particle], swarm.own_best[particle]
            fill_uniform(rng, swarm.draws, 0.0, 1.0)
            for i in range(n):
                v[i] = particle_velocity(v[i], x[i], own[i], swarm.swarm_best[i], w, c1, c2, r1[i], r2[i])
                x[i] = particle_position(x[i], v[i])
        assess(swarm, lanes, score)
        write_log(score, log[generation], swarm.orders, swarm.fitness)
    return len(log)


class Pso(Search):
    Params = PsoParams

    def start(self) -> None:
        particles, n = self.params.population, self.instance.n_jobs
        self.population, self.fitness = np.empty((particles, n), np.int32), np.empty(particles, np.int64)
        self.swarm = Swarm(
            positions=np.empty((particles, n)),
            velocities=np.empty((particles, n)),
            own_best=np.empty((particles, n)),
            own_fitness=np.full(particles, UNLIMITED),
            swarm_best=np.empty(n),
            orders=self.population,
            fitness=self.fitness,
            draws=np.empty(2 * n),
            scratch=rov_scratch(n),
        )
        self.lanes = make_lanes(self.times)
        start(self.swarm, self.lanes, self.score, self.rng)

    def advance(self, log: Counts) -> int:
        p = self.params
        return advance(self.swarm, p.w, p.c1, p.c2, self.lanes, self.score, self.rng, log)

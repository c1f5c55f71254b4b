"""Iterated greedy with local search (Ruiz and Stützle, 2007): take a few jobs out, put them back, improve."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from iwdcore.solvers._params import Params, param
from iwdcore.solvers._search import Search
from iwdcore.solvers.algorithms._neh import build, cost_of_build, start_with_neh
from iwdcore.solvers.kernels._chain import OPERATIONS_PER_GENERATION, Chain, accept_or_return, make_chain
from iwdcore.solvers.kernels._cost import MAKESPAN
from iwdcore.solvers.kernels._insertion import Tables, insert_last
from iwdcore.solvers.kernels._jit import kernel
from iwdcore.solvers.kernels._orders import move, shuffle
from iwdcore.solvers.kernels._rng import below
from iwdcore.solvers.kernels._score import Score, can_spend, offer, write_log
from iwdcore.solvers.kernels._types import Counts, Orders, Rng


@dataclass(frozen=True)
class IgParams(Params):
    """The published values."""

    removed_jobs: int = param(4, 1, 100)
    temperature: float = param(0.4, 0, 100)


class Sweep(NamedTuple):
    """Where the local search stands in its pass over the jobs."""

    jobs: Orders  # in the order in which they are tried
    tried: Counts
    began_at: Counts  # the makespan before this pass


@kernel
def begin_sweep(sweep: Sweep, makespan: int, rng: Rng) -> None:
    shuffle(rng, sweep.jobs)
    sweep.tried[0], sweep.began_at[0] = 0, makespan


@kernel
def reinsert(chain: Chain, job: int, tables: Tables, score: Score) -> None:
    """Move `job` to its best place in the trial, if that shortens it."""
    origin = 0
    while chain.trial[origin] != job:
        origin += 1
    move(chain.trial, origin, len(chain.trial) - 1)
    chain.trial_makespan[0] = insert_last(tables, chain.trial, score, chain.trial_makespan[0], origin)
    offer(score, chain.trial, chain.trial_makespan[0])


@kernel
def improve(chain: Chain, sweep: Sweep, tables: Tables, score: Score, rng: Rng) -> None:
    """Local search: reinsert every job, in random order, until a whole pass gains nothing."""
    n = len(sweep.jobs)
    timings = 1 if score.goal.kind == MAKESPAN else n  # of a whole order, for one job
    for _ in range(max(OPERATIONS_PER_GENERATION // (timings * tables.heads.times.size), 1)):
        if sweep.tried[0] == n or not can_spend(score, n):
            return
        reinsert(chain, sweep.jobs[sweep.tried[0]], tables, score)
        sweep.tried[0] += 1
        if sweep.tried[0] == n and chain.trial_makespan[0] < sweep.began_at[0]:
            begin_sweep(sweep, chain.trial_makespan[0], rng)


@kernel
def advance(chain: Chain, sweep: Sweep, removed: int, tables: Tables, score: Score, rng: Rng, log: Counts) -> int:
    n = len(chain.order)
    kept = max(n - removed, 0)
    for generation in range(len(log)):
        improved = sweep.tried[0] == n
        if not can_spend(score, cost_of_build(n, kept) if improved else n):
            return generation
        if improved:
            accept_or_return(chain, rng)
            for left in range(n, kept, -1):  # destruction
                move(chain.trial, below(rng, left), n - 1)
            chain.trial_makespan[0] = build(tables, chain.trial, kept, score)  # construction
            begin_sweep(sweep, chain.trial_makespan[0], rng)
        improve(chain, sweep, tables, score, rng)
        write_log(score, log[generation])
    return len(log)


class IteratedGreedy(Search):
    Params = IgParams
    is_accelerated = True

    def start(self) -> None:
        self.tables = start_with_neh(self)
        self.chain = make_chain(self.score, self.times, self.params.temperature * self.heat)
        self.sweep = Sweep(self.score.order.copy(), np.zeros(1, np.int64), np.zeros(1, np.int64))
        begin_sweep(self.sweep, self.score.makespan[0], self.rng)

    def advance(self, log: Counts) -> int:
        removed = self.params.removed_jobs
        return advance(self.chain, self.sweep, removed, self.tables, self.score, self.rng, log)

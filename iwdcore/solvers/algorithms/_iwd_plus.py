"""Our strongest water-drop solver: each drop washes a few jobs out of the order, which then settles."""

from dataclasses import dataclass
from typing import NamedTuple

from iwdcore.solvers._params import Params, param
from iwdcore.solvers._search import Search
from iwdcore.solvers.algorithms._channels import erode, flat_soil, silt_up
from iwdcore.solvers.algorithms._neh import build, cost_of_build, start_with_neh
from iwdcore.solvers.kernels._chain import Chain, accept_or_return, make_chain
from iwdcore.solvers.kernels._insertion import Tables
from iwdcore.solvers.kernels._jit import kernel
from iwdcore.solvers.kernels._moves import Moves, make_moves
from iwdcore.solvers.kernels._orders import move, shuffle
from iwdcore.solvers.kernels._rng import below, uniform
from iwdcore.solvers.kernels._score import Score, can_spend, offer, write_log
from iwdcore.solvers.kernels._settle import Queue, cost_of_step, make_queue, settle
from iwdcore.solvers.kernels._types import Counts, Orders, Reals, Rng

LEARNING_RATE = 0.02


@dataclass(frozen=True)
class PlusParams(Params):
    washed_jobs: int = param(5, 1, 100)
    turbulence: float = param(0.7, 0, 100)
    soil_influence: float = param(0.5, 0, 0.99)


class Bed(NamedTuple):
    soil: Reals
    influence: float
    kept: int  # how many jobs a drop leaves in place


@kernel
def wash_out(bed: Bed, order: Orders, rng: Rng) -> None:
    """Move random jobs to the end of `order`. The deeper a job's channel, the likelier it is to hold on."""
    left = len(order)
    while left > bed.kept:
        position = below(rng, left)
        if uniform(rng) >= bed.influence * (1.0 - bed.soil[position, order[position]]):
            move(order, position, len(order) - 1)
            left -= 1


@kernel
def advance(
    chain: Chain, bed: Bed, queue: Queue, tables: Tables, moves: Moves, score: Score, rng: Rng, log: Counts
) -> int:
    n = len(chain.order)
    for generation in range(len(log)):
        settled = queue.calm[0] >= n
        if not can_spend(score, cost_of_build(n, bed.kept) if settled else cost_of_step(n)):
            return generation
        if settled:
            accept_or_return(chain, rng)
            silt_up(bed.soil, LEARNING_RATE)
            erode(bed.soil, chain.order, LEARNING_RATE)
            wash_out(bed, chain.trial, rng)
            chain.trial_makespan[0] = build(tables, chain.trial, bed.kept, score)
            shuffle(rng, queue.jobs)
            queue.calm[0] = 0
        chain.trial_makespan[0] = settle(chain.trial, chain.trial_makespan[0], queue, moves, score)
        offer(score, chain.trial, chain.trial_makespan[0])
        write_log(score, log[generation], soil=bed.soil)
    return len(log)


class IwdPlus(Search):
    Params = PlusParams
    soil_rows = "position"
    makespan_only = "shortcut"

    def start(self) -> None:
        tables = start_with_neh(self)
        n, params = self.instance.n_jobs, self.params
        self.soil = flat_soil(n)
        chain = make_chain(self.score, self.times, params.turbulence)
        bed = Bed(self.soil, params.soil_influence, max(n - params.washed_jobs, 0))
        self.state = chain, bed, make_queue(n), tables, make_moves(self.times), self.score, self.rng

    def advance(self, log: Counts) -> int:
        return advance(*self.state, log)

"""The local search of `iwd-plus`: price the moves of WIDTH jobs at once; make the best if no worse."""

from typing import NamedTuple

import numpy as np

from iwdcore.solvers.kernels._chain import OPERATIONS_PER_GENERATION
from iwdcore.solvers.kernels._jit import kernel
from iwdcore.solvers.kernels._moves import Moves, price_moves
from iwdcore.solvers.kernels._orders import move
from iwdcore.solvers.kernels._score import UNLIMITED, Score, can_spend
from iwdcore.solvers.kernels._types import WIDTH, Counts, Orders


class Queue(NamedTuple):
    """The jobs take turns in the lanes, round and round."""

    jobs: Orders
    turn: Counts  # one cell: the next job's place in `jobs`
    calm: Counts  # one cell: the jobs priced since the makespan last fell


def make_queue(n_jobs: int) -> Queue:
    return Queue(np.arange(n_jobs, dtype=np.int32), np.zeros(1, np.int64), np.zeros(1, np.int64))


@kernel
def cost_of_step(n_jobs: int) -> int:
    return min(WIDTH, n_jobs) * n_jobs


@kernel
def best_lane(moves: Moves, lanes: int) -> int:
    """The lane whose move has the lowest price and, among equals, eases the strain most."""
    best, lowest, least = 0, UNLIMITED, 0
    for lane in range(lanes):
        gap, origin = moves.gaps[lane], moves.origins[lane]
        price, change = moves.prices[gap, lane], moves.strains[gap, lane] - moves.strains[origin, lane]
        if price < lowest or (price == lowest and change < least):
            best, lowest, least = lane, price, change
    return best


@kernel
def settle(order: Orders, makespan: int, queue: Queue, moves: Moves, score: Score) -> int:
    """Move jobs until each has had a turn without gain, or the generation is over. Returns the makespan."""
    n, lanes = len(order), min(WIDTH, len(order))
    for _ in range(OPERATIONS_PER_GENERATION // moves.times.size):
        if queue.calm[0] >= n or not can_spend(score, cost_of_step(n)):
            break
        for lane in range(lanes):
            moves.jobs[lane] = queue.jobs[queue.turn[0]]
            queue.turn[0] = queue.turn[0] + 1 if queue.turn[0] + 1 < n else 0
        price_moves(moves, order)
        score.evaluations[0] += cost_of_step(n)
        lane = best_lane(moves, lanes)
        origin, gap = moves.origins[lane], moves.gaps[lane]
        price = moves.prices[gap, lane]
        queue.calm[0] = 0 if price < makespan else queue.calm[0] + lanes
        if price <= makespan:
            move(order, origin, gap - 1 if gap > origin else gap)
            makespan = price
    return makespan

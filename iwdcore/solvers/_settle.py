"""The local search of `iwd-plus`: price the moves of WIDTH jobs at once; make the best if no worse."""

from typing import NamedTuple

import numpy as np

from iwdcore.solvers._chain import OPERATIONS_PER_GENERATION
from iwdcore.solvers._jit import kernel
from iwdcore.solvers._moves import Moves, price_moves
from iwdcore.solvers._orders import move
from iwdcore.solvers._rng import below
from iwdcore.solvers._score import Score, can_spend
from iwdcore.solvers._types import Counts, Orders, Rng
from iwdcore.solvers._vectors import WIDTH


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
def make_move(moves: Moves, lane: int, order: Orders, rng: Rng) -> None:
    """Move the lane's job to a gap of the lowest price, drawing lots if there are several."""
    origin = 0
    while order[origin] != moves.jobs[lane]:
        origin += 1
    place, ties = origin, 0
    for gap in range(len(order) + 1):
        if moves.prices[gap, lane] == moves.lowest[lane] and gap != origin and gap != origin + 1:
            ties += 1
            if below(rng, ties) == 0:
                place = gap - 1 if gap > origin else gap
    move(order, origin, place)


@kernel
def settle(order: Orders, makespan: int, queue: Queue, moves: Moves, score: Score, rng: Rng) -> int:
    """Move jobs until each has had a turn without gain, or the generation is over. Returns the makespan."""
    n = len(order)
    for _ in range(OPERATIONS_PER_GENERATION // moves.times.size):
        if queue.calm[0] >= n or not can_spend(score, cost_of_step(n)):
            break
        for lane in range(min(WIDTH, n)):
            moves.jobs[lane] = queue.jobs[queue.turn[0]]
            queue.turn[0] = queue.turn[0] + 1 if queue.turn[0] + 1 < n else 0
        price_moves(moves, order)
        score.evaluations[0] += cost_of_step(n)
        best = 0
        for lane in range(min(WIDTH, n)):
            if moves.lowest[lane] < moves.lowest[best]:
                best = lane
        queue.calm[0] = 0 if moves.lowest[best] < makespan else queue.calm[0] + WIDTH
        if moves.lowest[best] <= makespan:
            make_move(moves, best, order, rng)
            makespan = moves.lowest[best]
    return makespan

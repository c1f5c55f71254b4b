"""The score that every kernel keeps: the best order so far and the evaluations spent."""

from typing import NamedTuple

import numpy as np

from iwdcore.solvers.kernels._evaluate import Lanes, makespans
from iwdcore.solvers.kernels._jit import kernel
from iwdcore.solvers.kernels._memory import copy_bytes
from iwdcore.solvers.kernels._orders import copy
from iwdcore.solvers.kernels._types import Counts, Orders

UNLIMITED = 2**63 - 1


class Score(NamedTuple):
    """The numbers are arrays of one cell, so that a kernel can change them."""

    order: Orders
    makespan: Counts
    evaluations: Counts
    limit: Counts  # on evaluations


def new_score(n_jobs: int, limit: int = UNLIMITED) -> Score:
    numbers = np.array([[UNLIMITED], [0], [limit]], dtype=np.int64)
    return Score(np.arange(n_jobs, dtype=np.int32), numbers[0], numbers[1], numbers[2])


@kernel
def can_spend(score: Score, evaluations: int) -> bool:
    return score.evaluations[0] + evaluations <= score.limit[0]


@kernel
def is_called_off(score: Score) -> bool:
    """Whether another thread has taken the budget away. A generation that can last for seconds asks as it goes."""
    return score.limit[0] == 0


@kernel
def offer(score: Score, order: Orders, makespan: int) -> None:
    """Step 3: remember `order` if it is the best so far."""
    if makespan < score.makespan[0]:
        score.makespan[0] = makespan
        copy(order, score.order)


@kernel
def evaluate(score: Score, lanes: Lanes, orders: Orders, out: Counts) -> None:
    """Work out a population's makespans, count them and remember the best."""
    makespans(lanes, orders, out)
    score.evaluations[0] += len(orders)
    for i in range(len(orders)):
        offer(score, orders[i], out[i])


@kernel
def write_log(score: Score, row: Counts) -> None:
    """End a generation: note the evaluations spent and the best makespan so far.

    In a recorded run the row goes on with a source, a target and a size for each array of the frame.
    """
    row[0], row[1] = score.evaluations[0], score.makespan[0]
    for at in range(2, len(row), 3):
        copy_bytes(row[at], row[at + 1], row[at + 2])

"""The score that every kernel keeps: the best order so far and the evaluations spent."""

from typing import NamedTuple

import numpy as np

from iwdcore.solvers.kernels._cost import MAKESPAN, SHORTEST, Goal, cost_of
from iwdcore.solvers.kernels._evaluate import Lanes, makespans
from iwdcore.solvers.kernels._jit import kernel
from iwdcore.solvers.kernels._orders import copy
from iwdcore.solvers.kernels._types import Counts, Orders, Reals

UNLIMITED = 2**63 - 1


class Score(NamedTuple):
    """The numbers are arrays of one cell, so that a kernel can change them.

    The searches speak of the makespan, as the paper does. Under another `goal`, read "the objective's value".
    """

    order: Orders
    makespan: Counts
    evaluations: Counts
    limit: Counts  # on evaluations
    goal: Goal


def new_score(n_jobs: int, limit: int = UNLIMITED, goal: Goal = SHORTEST) -> Score:
    numbers = np.array([[UNLIMITED], [0], [limit]], dtype=np.int64)
    return Score(np.arange(n_jobs, dtype=np.int32), numbers[0], numbers[1], numbers[2], goal)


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
    if score.goal.kind == MAKESPAN:
        makespans(lanes, orders, out)
    else:
        for i in range(len(orders)):
            out[i] = cost_of(score.goal, orders[i])
    score.evaluations[0] += len(orders)
    for i in range(len(orders)):
        offer(score, orders[i], out[i])


@kernel
def write_cells(cells: Orders | Counts, row: Counts, at: int) -> int:
    """Copy as many as fit into `row`, from `at` on. Returns where the next array goes."""
    for i in range(min(cells.size, len(row) - at)):
        row[at + i] = cells.flat[i]
    return at + cells.size


@kernel
def write_log(
    score: Score,
    row: Counts,
    population: Orders | None = None,
    fitness: Counts | None = None,
    soil: Reals | None = None,
) -> None:
    """End a generation: note the evaluations spent and the best makespan so far.

    In a recorded run the row is longer, and takes the frame too: the best order, then the three arrays. Pass those
    that the search has.
    """
    row[0], row[1] = score.evaluations[0], score.makespan[0]
    at = write_cells(score.order, row, 2)
    if population is not None:
        at = write_cells(population, row, at)
    if fitness is not None:
        at = write_cells(fitness, row, at)
    if soil is not None:
        for i in range(min(soil.size, len(row) - at)):
            row[at + i] = np.float64(soil.flat[i]).view(np.int64)  # the same bits, which the recorder reads as floats

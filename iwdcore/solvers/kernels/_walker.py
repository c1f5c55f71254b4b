"""What `climb`, `sa` and `tabu` share: one order that wanders from neighbour to neighbour."""

from typing import NamedTuple

from iwdcore.solvers.kernels._cost import MAKESPAN, cost_of
from iwdcore.solvers.kernels._evaluate import makespan_of
from iwdcore.solvers.kernels._jit import kernel
from iwdcore.solvers.kernels._orders import copy, move, random_move
from iwdcore.solvers.kernels._score import Score, offer
from iwdcore.solvers.kernels._types import Counts, Orders, Rng, Times

MOVES_PER_GENERATION = 60  # what `iwd` spends with its 30 drops, so that a race by generations is fair


class Walker(NamedTuple):
    order: Orders  # where the search stands, which need not be its best order
    makespan: Counts  # one cell, as in Score
    trial: Orders
    times: Times
    machine_free: Times


@kernel
def random_neighbour(rng: Rng, order: Orders, neighbour: Orders) -> tuple[int, int]:
    """Make `neighbour` a copy of `order` with one random job moved. Returns from and to which position."""
    origin, place = random_move(rng, len(order))
    copy(order, neighbour)
    move(neighbour, origin, place)
    return origin, place


@kernel
def evaluate_one(score: Score, times: Times, order: Orders, machine_free: Times) -> int:
    """Work out one makespan, count it and remember the best."""
    makespan = makespan_of(times, order, machine_free) if score.goal.kind == MAKESPAN else cost_of(score.goal, order)
    score.evaluations[0] += 1
    offer(score, order, makespan)
    return makespan


@kernel
def try_a_move(walker: Walker, score: Score, rng: Rng) -> int:
    """Put a random neighbour into `walker.trial`, and return its makespan."""
    random_neighbour(rng, walker.order, walker.trial)
    return evaluate_one(score, walker.times, walker.trial, walker.machine_free)


@kernel
def step_to(walker: Walker, order: Orders, makespan: int) -> None:
    copy(order, walker.order)
    walker.makespan[0] = makespan

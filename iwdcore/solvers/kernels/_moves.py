"""Taillard's acceleration for WIDTH jobs at once: each lane of a vector takes its own job out of one order.

A job whose times are all zero delays nothing, so a lane takes its job out by reading its times as zero.
Gap i lies before position i. With the job in a gap, each machine has a longest path through the job's
operation and on to the next job: the longest of these is the makespan, and their sum is the "strain".
"""

from typing import NamedTuple

from iwdcore.solvers.kernels._jit import faster_in, kernel
from iwdcore.solvers.kernels._types import Orders, Times, make_vectors


class Moves(NamedTuple):
    """All but `times` have a last axis of WIDTH lanes."""

    times: Times
    jobs: Times  # the job that each lane takes out
    own: Times  # [machine]: that job's times, for the fast path
    heads: Times  # [machine]: when the jobs before the present gap leave the machine
    tails: Times  # [gap, machine]: the time that the jobs after the gap need from that machine on
    prices: Times  # [gap]: the makespan with the job in that gap
    strains: Times  # [gap]: it only breaks ties, so it may wrap around on huge times
    origins: Times  # the job's position
    gaps: Times  # its best gap elsewhere


def make_moves(times: Times) -> Moves:
    n, m = times.shape
    shapes = (), (m,), (m,), (n + 1, m), (n + 1,), (n + 1,), (), ()
    return Moves(times, *(make_vectors(times.dtype, *shape) for shape in shapes))


@kernel
def time_tails(moves: Moves, order: Orders, lane: int) -> None:
    times, tails, out = moves.times, moves.tails, moves.jobs[lane]
    for position in range(len(order) - 1, -1, -1):
        job, tail = order[position], 0
        for machine in range(times.shape[1] - 1, -1, -1):
            tail = max(tail, tails[position + 1, machine, lane]) + (0 if job == out else times[job, machine])
            tails[position, machine, lane] = tail


@kernel
def price_gaps(moves: Moves, order: Orders, lane: int) -> None:
    """Price each gap, and in the same pass move the heads on past the job after it."""
    times, heads, tails, out = moves.times, moves.heads, moves.tails, moves.jobs[lane]
    for machine in range(len(heads)):
        heads[machine, lane] = 0
    for gap in range(len(order) + 1):
        passed = order[min(gap, len(order) - 1)]
        inserted = head = price = strain = 0
        for machine in range(len(heads)):
            inserted = max(inserted, heads[machine, lane]) + times[out, machine]
            path = inserted + tails[gap, machine, lane]
            price, strain = max(price, path), strain + path
            head = max(head, heads[machine, lane]) + (0 if passed == out else times[passed, machine])
            heads[machine, lane] = head
        moves.prices[gap, lane], moves.strains[gap, lane] = price, strain


@kernel
def choose_gap(moves: Moves, order: Orders, lane: int) -> None:
    """Find the gap of the lowest price, then the least strain, but for the two beside the job. A lone job stays."""
    prices, strains = moves.prices[:, lane], moves.strains[:, lane]
    origin = 0
    while order[origin] != moves.jobs[lane]:
        origin += 1
    best = -1
    for gap in range(len(order) + 1):
        is_beside = gap == origin or gap == origin + 1
        if not is_beside and (best < 0 or (prices[gap], strains[gap]) < (prices[best], strains[best])):
            best = gap
    moves.origins[lane], moves.gaps[lane] = origin, max(best, 0)


@faster_in("_vector_moves")
@kernel
def price_moves(moves: Moves, order: Orders) -> None:
    """Fill in `prices`, `strains`, `origins` and `gaps` for the `jobs` in the lanes."""
    for lane in range(len(moves.jobs)):
        time_tails(moves, order, lane)
        price_gaps(moves, order, lane)
        choose_gap(moves, order, lane)

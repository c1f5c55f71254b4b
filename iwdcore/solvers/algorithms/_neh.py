"""NEH (Nawaz, Enscore and Ham, 1983): take the jobs longest first, and put each where it fits best."""

import numpy as np

from iwdcore.problem._objectives import SUMS
from iwdcore.solvers._search import Search
from iwdcore.solvers.algorithms._rules import rule_orders
from iwdcore.solvers.kernels._insertion import Tables, insert_last, make_tables
from iwdcore.solvers.kernels._jit import kernel
from iwdcore.solvers.kernels._score import UNLIMITED, Score, offer
from iwdcore.solvers.kernels._types import Counts, Orders


@kernel
def build(tables: Tables, order: Orders, placed: int, score: Score) -> int:
    """Insert each job after the first `placed` among those before it. Returns the makespan."""
    makespan = too_long = int(np.int64(UNLIMITED))  # as a constant, it would compile a second `insert_last`
    for last in range(placed, len(order)):
        makespan = insert_last(tables, order[: last + 1], score, too_long, last)
    offer(score, order, makespan)
    return makespan


@kernel
def cost_of_build(n_jobs: int, placed: int) -> int:
    """The evaluations that `build` spends."""
    return (n_jobs * (n_jobs + 1) - placed * (placed + 1)) // 2


def jobs_in_turn(search: Search) -> Orders:
    """Longest first. For a sum over jobs, that objective's own rule does better."""
    if search.objective in SUMS:
        return np.array(rule_orders(search.instance, search.objective)[0])
    return np.argsort(-search.times.sum(axis=1), kind="stable").astype(np.int32)


def start_with_neh(search: Search) -> Tables:
    """Put the NEH order into the search's score, and return the tables for further insertions."""
    tables = make_tables(search.times)
    build(tables, jobs_in_turn(search), 0, search.score)
    return tables


class Neh(Search):
    ends_by_itself = True
    is_accelerated = True

    def start(self) -> None:
        start_with_neh(self)

    def advance(self, log: Counts) -> int:
        return 0

"""One small shop under every objective, with all of its orders tried."""

from collections import Counter
from itertools import permutations
from typing import NamedTuple

from iwdcore.problem._instance import Instance, Time
from iwdcore.problem._objectives import OBJECTIVES, objective_value
from iwdcore.problem._tour import gaps

WORKSHOP_DUE_DATES = (14, 22, 32, 18, 26)


class Goals(NamedTuple):
    best: dict[str, Time]  # by objective
    worst: dict[str, Time]
    orders: int
    most_at_once: int  # no order is the best for more objectives than this


def goals_of(shop: Instance) -> Goals:
    orders = list(permutations(range(shop.n_jobs)))
    values = {goal: {order: objective_value(shop, order, goal) for order in orders} for goal in OBJECTIVES}
    best, worst = ({goal: pick(each.values()) for goal, each in values.items()} for pick in (min, max))
    wins = Counter(order for goal in OBJECTIVES for order in orders if values[goal][order] == best[goal])
    return Goals(best, worst, len(orders), max(wins.values()))


def nearest_by_gap(shop: Instance) -> list[int]:
    """Nearest neighbour as a student can follow it in the table of gaps. The solvers' rule goes by idle time."""
    table, orders = gaps(shop), [[first] for first in range(shop.n_jobs)]
    for order in orders:
        while left := [job for job in range(shop.n_jobs) if job not in order]:
            order.append(left[table[order[-1], left].argmin()])
    return min(orders, key=lambda order: objective_value(shop, order, "no_wait"))

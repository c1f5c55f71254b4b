"""What the textbook's rule gets: the yardstick that pages show beside a search."""

from typing import NamedTuple

from iwdcore._texts import text
from iwdcore.problem._instance import Instance, Time
from iwdcore.problem._objectives import check_fits, objective_value
from iwdcore.solvers.algorithms._rules import rule_orders
from iwdcore.solvers.kernels._cost import cost_of, make_goal

RULES = {
    "makespan": "johnson",
    "flow_time": "shortest_first",
    "tardiness": "earliest_due_date",
    "no_wait": "nearest_neighbour",
}


class Yardstick(NamedTuple):
    rule: str
    order: tuple[int, ...]
    value: Time


def textbook(instance: Instance, objective: str) -> Yardstick:
    check_fits(instance, objective)
    best, *others = rule_orders(instance, objective)
    if others:
        goal = make_goal(instance, objective)
        best = min(best, *others, key=lambda order: cost_of.py_func(goal, order))  # type: ignore[attr-defined]
    order = tuple(best.tolist())
    return Yardstick(RULES[objective], order, objective_value(instance, order, objective))


def rule_label(objective: str, lang: str = "en") -> str:
    return text(f"objectives.{objective}.rule", lang)

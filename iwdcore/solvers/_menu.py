"""How the pickers offer the algorithms: in groups, and as ready-made races."""

from typing import Any, NamedTuple

from iwdcore._texts import text
from iwdcore.solvers._registry import ALGORITHMS, takes
from iwdcore.solvers._task import LIMITS

_LISTED = {
    "paper": ("iwd", "iwd-printed", "pso"),
    "rules": ("johnson", "palmer", "cds", "neh"),
    "searches": ("random", "climb", "sa", "tabu", "ga", "aco", "ig"),
    "proof": ("exact",),
}


class ReadyRace(NamedTuple):
    algorithms: tuple[str, ...]  # no more than the Lab shows at once
    limit: dict[str, Any]  # one under which the race is fair, as `solve` takes it


_EQUAL_EVALUATIONS = {"evaluations": LIMITS["evaluations"].default}
_EQUAL_TIME = {"time_limit": LIMITS["time_limit"].default}  # for methods whose evaluations differ in cost

RACES = {
    "paper": ReadyRace(("iwd", "pso", "random"), _EQUAL_EVALUATIONS),
    "parts": ReadyRace(("iwd", "iwd-blind", "climb"), _EQUAL_EVALUATIONS),
    "rules": ReadyRace(_LISTED["rules"], _EQUAL_EVALUATIONS),
    "searches": ReadyRace(("iwd", "sa", "tabu", "ga"), _EQUAL_EVALUATIONS),
    "ants": ReadyRace(("iwd", "iwd-learning", "aco"), _EQUAL_EVALUATIONS),
    "route": ReadyRace(("iwd-route", "iwd-learning", "sa"), _EQUAL_EVALUATIONS),
    "strongest": ReadyRace(("sa", "ig", "iwd-plus", "exact"), _EQUAL_TIME),
}


def group_of(algorithm: str) -> str:
    """Whatever is listed nowhere else was made here."""
    return next((group for group, names in _LISTED.items() if algorithm in names), "ours")


def groups(objective: str = "makespan") -> dict[str, tuple[str, ...]]:
    """Every algorithm that takes `objective` once, in the order in which a picker shows them."""
    every = _LISTED | {"ours": tuple(name for name in ALGORITHMS if group_of(name) == "ours")}
    able = {group: tuple(name for name in names if takes(name, objective)) for group, names in every.items()}
    return {group: names for group, names in able.items() if names}


def races(objective: str = "makespan") -> dict[str, ReadyRace]:
    return {name: race for name, race in RACES.items() if all(takes(each, objective) for each in race.algorithms)}


def group_label(group: str, lang: str = "en") -> str:
    return text(f"algorithms.group.{group}.label", lang)


def group_about(group: str, lang: str = "en") -> str:
    return text(f"algorithms.group.{group}.about", lang)


def race_label(race: str, lang: str = "en") -> str:
    return text(f"algorithms.race.{race}.label", lang)


def race_about(race: str, lang: str = "en") -> str:
    return text(f"algorithms.race.{race}.about", lang)

"""The list of algorithms. A line here puts one in every page and in the command line."""

from iwdcore._errors import check_choice
from iwdcore._texts import has_text, text
from iwdcore.solvers._params import Spec, specs
from iwdcore.solvers._search import Search
from iwdcore.solvers.algorithms import (
    _aco,
    _cds,
    _climb,
    _exact,
    _ga,
    _ig,
    _iwd,
    _iwd_learning,
    _iwd_plus,
    _iwd_route,
    _johnson,
    _neh,
    _palmer,
    _pso,
    _random_search,
    _sa,
    _tabu,
)

ALGORITHMS: dict[str, type[Search]] = {
    "iwd": _iwd.Iwd,
    "iwd-printed": _iwd.IwdPrinted,
    "iwd-blind": _iwd.IwdBlind,
    "iwd-learning": _iwd_learning.IwdLearning,
    "iwd-plus": _iwd_plus.IwdPlus,
    "pso": _pso.Pso,
    "random": _random_search.RandomSearch,
    "neh": _neh.Neh,
    "ig": _ig.IteratedGreedy,
    "exact": _exact.Exact,
    "johnson": _johnson.Johnson,
    "palmer": _palmer.Palmer,
    "cds": _cds.Cds,
    "climb": _climb.Climb,
    "sa": _sa.Annealing,
    "tabu": _tabu.Tabu,
    "ga": _ga.Genetic,
    "aco": _aco.AntColony,
    "iwd-route": _iwd_route.IwdRoute,
}


def algorithm_names() -> list[str]:
    """The names that `solve` knows."""
    return list(ALGORITHMS)


def check_algorithm(name: object) -> str:
    return check_choice("errors.noun.algorithm", name, ALGORITHMS)


def takes(algorithm: str, objective: str) -> bool:
    return objective == "makespan" or not ALGORITHMS[algorithm].makespan_only


def parameters(algorithm: str) -> dict[str, Spec]:
    return specs(ALGORITHMS[algorithm].Params)


def algorithm_label(algorithm: str, lang: str = "en") -> str:
    """Its label in `texts/algorithms.toml`, or else its name."""
    key = f"algorithms.{algorithm}.label"
    return text(key, lang) if has_text(key) else algorithm
